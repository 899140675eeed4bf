plot_deps = [
  core_dep,
  dependency('pangocairo', include_type: 'system'),
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
  dependency('libpng', include_type: 'system'),
  dependency('libdeflate', include_type: 'system'),
]

plot_lib = static_library('marchfield-plot',
  'chart-draw.c', 'chart-fit.c', 'chart-legend.c', 'chart.c', 'colouring.c', 'contours.c',
  'figure-csv.c', 'figure.c', 'film.c', 'frame.c', 'hatch.c', 'layout.c', 'overlay.c', 'page.c', 'pen.c',
  'arrival-picture.c', 'cells.c', 'pulse-figure.c', 'pulse-view.c', 'wave-picture.c',
  'map-kmz.c', 'map-picture.c', 'map-raster.c',
  'png-read.c', 'png-write.c', 'raster-mask.c', 'raster-paint.c', 'raster.c', 'section.c',
  'text.c', 'theme.c', 'ticks.c', 'trace.c', 'transect.c', 'view-figure.c', 'view.c',
  # These let the compiler vectorise the loops that recolour a raster.
  c_args: cc.get_supported_arguments('-fno-trapping-math'),
  override_options: ['optimization=3'],
  dependencies: plot_deps)
plot_dep = declare_dependency(link_with: plot_lib, dependencies: plot_deps)
