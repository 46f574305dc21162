example_ibs = files('examples/example.ibs')
install_data(example_ibs, 'examples/features.ibs', 'examples/package.pkg', 'examples/board.ebd',
  install_dir: get_option('datadir') / meson.project_name() / 'examples')
install_data('examples/connector.icm', 'examples/connector.jpg',
  install_dir: get_option('datadir') / meson.project_name() / 'examples')

subdir('examples')

foreach program : get_option('window') ? ['ibiscope-cli', 'ibiscope'] : ['ibiscope-cli']
  install_data('completion.bash', rename: program,
    install_dir: get_option('datadir') / 'bash-completion' / 'completions')
endforeach

desktop_data = []
if get_option('window')
  gnome = import('gnome')
  icon_dir = get_option('datadir') / 'icons' / 'hicolor'
  install_data('icons' / app_id + '.svg', install_dir: icon_dir / 'scalable' / 'apps')
  install_data('icons' / app_id + '-symbolic.svg', install_dir: icon_dir / 'symbolic' / 'apps')

  schema = files(app_id + '.gschema.xml')
  install_data(schema, install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
  # For a program that is run from the build folder.
  compiled_schema = gnome.compile_schemas(depend_files: schema)

  # The whole path, since the prefix need not be on PATH. Some launchers cannot read quotes, so it
  # has them only where the Desktop Entry Specification demands them.
  exec = (get_option('prefix') / get_option('bindir') / 'ibiscope').replace('%', '%%')
  needs_quotes = false
  foreach reserved : '''\ " ` $ ' > < ~ | & ; * ? # ( )'''.split() + [' ']
    needs_quotes = needs_quotes or exec.contains(reserved)
  endforeach
  foreach escaped : ['\\', '"', '`', '$']
    exec = exec.replace(escaped, '\\' + escaped)
  endforeach
  exec = needs_quotes ? '"@0@"'.format(exec.replace('\\', '\\\\')) : exec

  i18n = import('i18n')
  desktop_data += i18n.merge_file(type: 'desktop', po_dir: '../po',
    input: configure_file(input: app_id + '.desktop.in', output: app_id + '.desktop.in',
      configuration: {'EXEC': exec}),
    output: app_id + '.desktop',
    install: true, install_dir: get_option('datadir') / 'applications')
  desktop_data += i18n.merge_file(po_dir: '../po',
    input: app_id + '.metainfo.xml.in', output: app_id + '.metainfo.xml',
    install: true, install_dir: get_option('datadir') / 'metainfo')
  desktop_data += i18n.merge_file(po_dir: '../po',
    input: app_id + '.mime.xml.in', output: app_id + '.xml',
    install: true, install_dir: get_option('datadir') / 'mime' / 'packages')

  icon_cache_tool = find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false)
  gnome.post_install(
    glib_compile_schemas: true,
    gtk_update_icon_cache: icon_cache_tool.found(),
    update_desktop_database: find_program('update-desktop-database', required: false).found(),
    update_mime_database: find_program('update-mime-database', required: false).found(),
  )
endif
