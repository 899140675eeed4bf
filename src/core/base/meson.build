core_sources += files('axis.c', 'error.c', 'table.c')
