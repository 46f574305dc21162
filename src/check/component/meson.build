core_sources += files(
  'component.c',
  'diff-model.c',
  'diff-pin.c',
  'emi.c',
  'families.c',
  'pin-mapping.c',
  'pin-table.c',
  'pin.c',
  'series-pin.c',
  'switch-groups.c',
)
