core_sources += files('families.c', 'fields.c', 'header.c', 'keywords.c', 'references.c')
