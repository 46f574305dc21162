core_sources += files('component.c', 'diff-pin.c', 'families.c', 'pin-mapping.c', 'pin.c')
