core_sources += files(
  'curve.c',
  'driving-state.c',
  'edge.c',
  'load-line.c',
  'passivity.c',
  'reversal.c',
  'test-load.c',
)
