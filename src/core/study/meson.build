core_sources += files('study.c', 'tone.c')
