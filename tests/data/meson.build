# The files that are installed beside the programs. A test whose tool is missing is left out.
if get_option('window')
  test('desktop-file', find_program('desktop-file-validate', required: false, disabler: true),
    args: desktop_file, suite: 'data')
  test('metainfo', find_program('appstreamcli', required: false, disabler: true),
    args: ['validate', '--no-net', metainfo_file], suite: 'data')
  test('translations', find_program(meson.project_source_root() / 'scripts/translations'),
    args: 'check', depends: catalogues, suite: 'data')
endif

if (find_program('groff', required: false).found()
    and dependency('bash-completion', required: false).found())
  test('manuals', find_program('test-manuals'),
    args: [cli_exe, cli_completion, man_pages], suite: 'data', env: test_env, protocol: 'tap')
endif
