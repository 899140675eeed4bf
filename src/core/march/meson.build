core_sources += files(
  'band.c', 'grid.c', 'layout.c', 'marcher.c', 'monitor.c', 'narrowing.c', 'plan.c',
  'reflection.c', 'spectral.c', 'stepper-fourier.c', 'stepper-pade.c', 'transverse.c')
