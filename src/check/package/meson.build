core_sources += files('definition.c', 'families.c', 'faults.c', 'files.c', 'use.c', 'values.c')
