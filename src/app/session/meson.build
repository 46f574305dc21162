app_sources += files(
  'ami-settings.c',
  'background.c',
  'disposal.c',
  'examples.c',
  'ibiscope-document.c',
  'ibiscope-findings.c',
  'ibiscope-keeper.c',
  'ibiscope-loader.c',
  'ibiscope-watch.c',
  'open-documents.c',
  'settings.c',
)
