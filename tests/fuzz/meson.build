core_tests += {'fuzz-corpus': files('targets.c', 'test-corpus.c', '../support/scratch.c')}

# tests/fuzz/run configures a build with clang, the sanitizers and the coverage that these need.
if get_option('fuzz')
  foreach name : ['text', 'table', 'seabird', 'wyoming', 'esri', 'toolbox', 'ram', 'probes',
      'soundings', 'paths', 'scenario', 'lesson', 'netcdf', 'raster']
    executable('fuzz-' + name, 'entry.c', 'targets.c', '../support/scratch.c',
      dependencies: core_dep, link_args: '-fsanitize=fuzzer')
  endforeach
endif
