app_sources += files(
  'ibiscope-matrix-page.c',
  'ibiscope-package-page.c',
)
