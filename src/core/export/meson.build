core_sources += files('csv.c', 'npy.c', 'output.c', 'sampling.c', 'stats.c')
