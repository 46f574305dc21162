app_sources += files(
  'ibiscope-file-page.c',
  'ibiscope-keyword-page.c',
  'ibiscope-quality-card.c',
  'ibiscope-table-page.c',
  'ibiscope-text-page.c',
  'quality-list.c',
)
