core_sources += files('axis.c', 'error.c', 'locale.c', 'table.c')
