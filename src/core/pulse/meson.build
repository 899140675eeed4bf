core_sources += files('hearing.c', 'signal.c')
