ibiscope_cli = executable('ibiscope-cli',
  'command.c',
  'console.c',
  'json-writer.c',
  'lookup.c',
  'main.c',

  'check.c',
  'diff.c',
  'dump.c',
  'export.c',
  'pins.c',
  'plot.c',
  'rules.c',
  'set.c',

  dependencies: core_dep,
  install: true,
)
