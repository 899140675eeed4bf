core_sources += files('csv.c', 'json.c', 'npy.c', 'sampling.c', 'stats.c')
