app_sources += files(
  'extraction.c',
  'file-link.c',
  'form-fields.c',
  'form-users.c',
  'form.c',
  'link.c',
)
