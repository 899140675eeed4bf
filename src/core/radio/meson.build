core_sources += files('air.c', 'antenna.c', 'design.c', 'model.c', 'starter.c', 'terrain.c')
