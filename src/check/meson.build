core_sources += files(
  'check.c',
  'outline.c',
  'report.c',
  'rule.c',
  'site.c',
  'special-file.c',
)
subdir('syntax')
subdir('component')
subdir('model')
subdir('electrical')
subdir('external')
subdir('package')
subdir('connector')
subdir('board')
subdir('ami')
subdir('fix')
