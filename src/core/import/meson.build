core_sources += files('chars.c', 'text.c')
