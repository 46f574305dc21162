app_sources += files(
  'figure-layer.c',
  'ibiscope-plot-canvas.c',
  'ibiscope-plot.c',
  'ibiscope-thumbnail.c',
  'picture-export.c',
  'toolbar-layout.c',
  'widget-style.c',
)
