app_resources += gnome.compile_resources('plot-resources', 'plot.gresource.xml',
  c_name: 'ibiscope_plot')
