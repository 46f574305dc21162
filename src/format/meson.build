core_sources += files(
  'component.c',
  'keywords-component.c',
  'keywords-later.c',
  'keywords-model.c',
  'keywords-package.c',
  'keywords-test.c',
  'keywords.c',
  'label.c',
  'model.c',
  'open.c',
  'version.c',
  'table-export.c',
)
