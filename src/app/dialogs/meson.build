app_sources += files(
  'context-menu.c',
  'dialogs.c',
  'divider.c',
  'file-export.c',
  'menu.c',
  'preferences.c',
  'stock-names.c',
)
