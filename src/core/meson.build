# Each folder adds to these.
core_sources = files('kinds.c')
core_deps = [m_dep, gio_dep, fftw_dep, lapacke_dep]
core_parts = []

subdir('base')
subdir('files')
subdir('numerics')
subdir('import')
subdir('sound')
subdir('scenario')
subdir('levels')
subdir('march')
subdir('radio')
subdir('sea')
subdir('modes')
subdir('sea-3d')
subdir('sea-2d')
subdir('exact')
subdir('run')
subdir('study')
subdir('export')
subdir('map')
subdir('pulse')
subdir('lesson')

core_lib = static_library('marchfield-core', core_sources,
  include_directories: includes, dependencies: core_deps, link_whole: core_parts)
core_dep = declare_dependency(
  link_with: core_lib, include_directories: includes, dependencies: core_deps)
