core_sources += files('signal.c')
