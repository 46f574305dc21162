app_resources += gnome.compile_resources('grid-resources', 'grid.gresource.xml',
  c_name: 'ibiscope_grid')
