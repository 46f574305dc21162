app_sources += files('ibiscope-document.c', 'ibiscope-findings.c', 'ibiscope-loader.c', 'settings.c')
