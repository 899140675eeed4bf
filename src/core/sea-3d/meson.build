core_sources += files('advice.c', 'doubt.c', 'demand.c', 'equation.c', 'model.c', 'sides.c',
  'starter.c', 'weights.c')
