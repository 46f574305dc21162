app_sources += files('dialogs.c')
