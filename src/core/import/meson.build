import_sources = files(
  # The text layer
  'chars.c', 'notes.c', 'text.c',
  # Formats
  'bty.c', 'delimited.c', 'dialect.c', 'env.c', 'esri.c', 'format.c', 'fortran.c', 'seabird.c',
  'sheet.c', 'wyoming.c',
  # Meanings
  'chart-file.c', 'data-file.c', 'heading.c', 'import.c', 'line.c', 'media.c', 'order.c',
  'points.c', 'reading.c', 'refractivity.c', 'role.c', 'scatter.c', 'sound-speed.c',
  'toolbox-media.c', 'toolbox.c', 'triangles.c',
  # Charts
  'placement.c', 'relief.c', 'site.c',
)
core_deps += dependency('qhull_r', include_type: 'system')

# libnetcdf is not linked but loaded when needed, by the name that the linker would have recorded.
netcdf_dep = dependency('netcdf', required: get_option('netcdf'), include_type: 'system')
if netcdf_dep.found()
  netcdf_library = netcdf_dep.get_variable('libdir') / 'libnetcdf.so'
  netcdf_headers = run_command('objdump', '-p', netcdf_library, check: true).stdout()
  config.set_quoted('MF_NETCDF_SONAME', netcdf_headers.split('SONAME')[1].split()[0])
  core_deps += [netcdf_dep.partial_dependency(compile_args: true, includes: true), dependency('dl')]
  import_sources += files('netcdf-library.c', 'netcdf.c')
else
  import_sources += files('netcdf-absent.c')
endif

core_sources += import_sources
