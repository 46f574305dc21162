core_sources += files(
  'characters.c',
  'comments.c',
  'curves.c',
  'fix.c',
  'header.c',
  'keywords.c',
  'line-changes.c',
  'names.c',
  'pins.c',
  'repair.c',
  'thinning.c',
  'values.c',
)
