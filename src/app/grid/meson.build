app_sources += files(
  'grid-cursor.c',
  'grid-editor.c',
  'grid-figures.c',
  'grid-keys.c',
  'grid-layout.c',
  'grid-order.c',
  'grid-pointer.c',
  'grid-table.c',
  'ibiscope-grid-bar.c',
  'ibiscope-grid-row.c',
  'ibiscope-grid.c',
  'marks.c',
)
