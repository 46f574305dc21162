core_sources += files(
  'check.c',
  'report.c',
  'rule.c',
  'site.c',
)
subdir('syntax')
subdir('component')
