core_sources += files('curve.c', 'driving-state.c')
