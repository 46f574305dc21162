app_sources += files(
  'ibiscope-plot-canvas.c',
  'ibiscope-plot.c',
  'ibiscope-thumbnail.c',
  'picture-export.c',
  'widget-style.c',
)
