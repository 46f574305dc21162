app_sources += files(
  'component-drafts.c',
  'ibiscope-component-page.c',
  'ibiscope-pin-details.c',
  'ibiscope-pin-map.c',
)
