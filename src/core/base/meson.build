core_sources += files('axis.c', 'error.c', 'library.c', 'locale.c', 'memory.c', 'table.c')
