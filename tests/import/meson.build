pointers = []
if config.has('MF_GDAL_SONAME')
  pointers = custom_target(output: 'target.h5',
    command: [executable('make-pointers', 'make-pointers.c', dependencies: hdf5_dep), '@OUTDIR@'])
endif

core_tests += {
  'import': files('main.c', 'test-charts.c', 'test-instruments.c', 'test-limits.c', 'test-netcdf.c',
    'test-paths.c', 'test-probes.c', 'test-rasters.c', 'test-site.c', 'test-tables.c', 'test-text.c',
    'test-toolbox.c', '../support/scratch.c') + [pointers],
}
