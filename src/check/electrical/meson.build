core_sources += files(
  'combined.c',
  'composite-current.c',
  'driver.c',
  'families.c',
  'isso.c',
  'iv-table.c',
  'ramp.c',
  'table.c',
  'vmeas.c',
  'waveform.c',
)
