app_resources += gnome.compile_resources('pages-resources', 'pages.gresource.xml',
  c_name: 'ibiscope_pages')
