app_sources += files('dialogs.c', 'file-export.c', 'menu.c')
