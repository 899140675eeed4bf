core_sources += files('exact.c', 'hankel.c', 'images.c', 'mode-sum.c', 'rays.c', 'request.c',
  'wave-sum.c', 'wedge.c')
