# Each folder uses only those before it: text, tables, charts, gdal, programs.
core_sources += files(
  'text/chars.c', 'text/notes.c', 'text/packed.c', 'text/text.c',
  'tables/block.c', 'tables/choice.c', 'tables/delimited.c', 'tables/dialect.c', 'tables/guess.c',
  'tables/header.c', 'tables/heading.c', 'tables/line.c', 'tables/media.c', 'tables/order.c',
  'tables/paths.c', 'tables/probes.c', 'tables/reading.c', 'tables/refractivity.c', 'tables/role.c',
  'tables/scans.c', 'tables/seabird.c', 'tables/sheet.c', 'tables/sound-speed.c', 'tables/soundings.c',
  'tables/wyoming.c',
  'charts/chart-file.c', 'charts/esri.c', 'charts/place.c', 'charts/placement.c',
  'charts/points.c',
  'charts/relief.c', 'charts/scatter.c', 'charts/site.c', 'charts/source.c', 'charts/tiles.c',
  'charts/triangles.c', 'charts/turned.c',
  'programs/bty.c', 'programs/curves.c', 'programs/env.c',
  'programs/env-files.c', 'programs/fortran.c', 'programs/ram.c', 'programs/toolbox.c',
  'programs/toolbox-media.c', 'programs/writer.c',
  'data-file.c', 'data-open.c', 'format.c', 'import.c',
)
core_deps += dependency('qhull_r', include_type: 'system')

# GDAL is not linked but loaded when needed, by the name that the linker would have recorded.
gdal_dep = dependency('gdal', version: '>= 3.6', required: get_option('gdal'), include_type: 'system')
hdf5_dep = dependency('hdf5', method: 'pkg-config', required: get_option('gdal'), include_type: 'system')
if gdal_dep.found() and hdf5_dep.found()
  gdal_library = run_command(cc.cmd_array(), '-print-file-name=libgdal.so', check: true).stdout().strip()
  gdal_headers = run_command('objdump', '-p', gdal_library, check: true).stdout()
  config.set_quoted('MF_GDAL_SONAME', gdal_headers.split('SONAME')[1].split()[0])
  core_deps += [gdal_dep.partial_dependency(compile_args: true, includes: true), dependency('dl')]
  # The address sanitizer must find C++'s exceptions at its start, and GDAL would bring them too late.
  if get_option('b_sanitize').contains('address')
    core_deps += declare_dependency(
      link_args: ['-Wl,--push-state,--no-as-needed,-l:libstdc++.so.6,--pop-state'])
  endif
  core_parts += static_library('marchfield-gdal', 'gdal/frame.c', 'gdal/hdf5.c', 'gdal/library.c',
    'gdal/netcdf.c', 'gdal/netcdf-file.c', 'gdal/netcdf-grid.c', 'gdal/netcdf-layer.c', 'gdal/raster.c',
    include_directories: includes,
    dependencies: [core_deps, hdf5_dep.partial_dependency(compile_args: true, includes: true)])
else
  core_sources += files('gdal/absent.c')
endif
