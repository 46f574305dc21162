app_resources += gnome.compile_resources('shell-resources', 'shell.gresource.xml',
  source_dir: ['.', meson.project_source_root() / 'data'],
  c_name: 'ibiscope_shell')
