cli_test = executable('test-cli',
  'harness.c', 'test-faults.c', 'test-profile.c', 'test-reference.c', 'test-run.c', 'test-sweep.c',
  'test-figures.c', 'test-map.c', 'test-outputs.c', 'test-pulse.c', 'test-view.c',
  '../support/scratch.c',
  c_args: '-DMF_SANITIZED=@0@'.format(get_option('b_sanitize') == 'none' ? 0 : 1),
  dependencies: core_dep)

cli_env = test_env
cli_env.set('MF_CLI', cli_exe.full_path())

foreach part : ['run', 'faults', 'outputs', 'view', 'profile', 'sweep', 'map', 'pulse', 'figures',
    'reference']
  test(part, cli_test, args: ['-p', '/' + part],
    suite: 'cli', env: cli_env, depends: cli_exe, protocol: 'tap', timeout: 300)
endforeach

run_target('update-docs', env: cli_env, depends: cli_exe,
  command: ['env', 'MF_UPDATE_DOCS=1', cli_test, '-p', '/reference'])

test('saved', executable('test-saved', '../promises/test-saved.c', dependencies: plot_dep),
  suite: 'promises', env: test_env, protocol: 'tap')
test('offer', find_program('../promises/test-offer'), args: cli_exe,
  suite: 'promises', env: test_env, protocol: 'tap', timeout: 300)
