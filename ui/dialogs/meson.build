app_resources += gnome.compile_resources('dialogs-resources', 'dialogs.gresource.xml',
  c_name: 'ibiscope_dialogs')
