app_sources += files(
  'board-links.c',
  'ibiscope-board-list-page.c',
  'ibiscope-board-page.c',
  'ibiscope-path-page.c',
)
