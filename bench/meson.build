benchmark('recolour', executable('bench-recolour', 'recolour.c', dependencies: plot_dep),
  verbose: true)

cases = meson.project_source_root() / 'tests' / 'cases'
foreach name : ['solver', 'heavy', 'pulse', 'ample']
  benchmark(name,
    executable('bench-' + name, name + '.c', 'process.c', include_directories: includes,
      dependencies: [m_dep, gio_dep, fftw_dep]),
    args: [cli_exe, cases], verbose: true, timeout: 900)
endforeach
benchmark('map',
  executable('bench-map', 'map.c', 'process.c', include_directories: includes,
    dependencies: [m_dep, gio_dep, fftw_dep]),
  args: cli_exe, verbose: true, timeout: 900)
benchmark('methods', executable('bench-methods', 'methods.c', dependencies: core_dep),
  args: [cases], verbose: true, timeout: 900)
if get_option('window')
  benchmark('window', executable('bench-window', 'window.c', dependencies: rig_dep),
    depends: schemas, timeout: 1800, verbose: true)
endif

benchmark('import', executable('bench-import', 'import.c', dependencies: core_dep),
  verbose: true, timeout: 300)
