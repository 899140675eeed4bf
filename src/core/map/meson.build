core_sources += files('coverage.c', 'geotiff.c', 'link.c', 'map-export.c', 'meter.c', 'mosaic.c',
  'region-aim.c', 'region-grid.c', 'region-text.c', 'region.c', 'spoke-march.c', 'spoke.c', 'zone.c')
