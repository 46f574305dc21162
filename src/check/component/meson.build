core_sources += files('diff-pin.c', 'families.c', 'pin-mapping.c', 'pin.c')
