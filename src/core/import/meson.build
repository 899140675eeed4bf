core_sources += files('span.c', 'text.c')
