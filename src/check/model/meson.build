core_sources += files(
  'common.c',
  'families.c',
  'subparameters.c',
)
