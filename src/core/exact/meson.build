core_sources += files('exact.c', 'images.c', 'rays.c', 'request.c',
  'wave-sum.c', 'wedge.c')
