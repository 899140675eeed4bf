test('plot',
  executable('test-plot',
    'main.c', 'test-axes.c', 'test-chart.c', 'test-hatch.c', 'test-insight.c', 'test-page.c',
    'test-pulse.c', 'test-raster.c', '../support/runs.c',
    dependencies: insight_dep),
  suite: 'plot', env: test_env, protocol: 'tap', timeout: 300)
test('film', executable('test-film', 'test-film.c', '../support/scratch.c', dependencies: plot_dep),
  suite: 'plot', env: test_env, protocol: 'tap', timeout: 300)
