app_sources += files(
  'ibiscope-model-page.c',
  'ibiscope-spice-bench.c',
  'ibiscope-spice-panel.c',
  'ibiscope-spice-setup.c',
  'spice-export.c',
  'spice-readings.c',
)
