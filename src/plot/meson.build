core_sources += files(
  'axes.c',
  'draw.c',
  'export.c',
  'figure.c',
  'layout.c',
  'legend.c',
  'overlay.c',
  'painter.c',
  'range.c',
  'theme.c',
  'ticks.c',
  'trace.c',
  'view.c',
)
subdir('views')
subdir('compare')
