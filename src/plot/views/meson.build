core_sources += files(
  'model-figure.c',
  'operating-range.c',
  'table-figure.c',
)
