app_sources += files(
  'corner-choice.c',
  'figure-layer.c',
  'ibiscope-plot-canvas.c',
  'ibiscope-plot.c',
  'ibiscope-thumbnail.c',
  'picture-export.c',
  'toolbar-layout.c',
  'widget-style.c',
)
