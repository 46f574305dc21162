core_sources += files('comparison.c', 'topics.c')
