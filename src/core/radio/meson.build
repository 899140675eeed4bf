core_sources += files('antenna.c')
