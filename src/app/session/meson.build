app_sources += files('ibiscope-document.c', 'ibiscope-loader.c')
