rig_deps = [
  ui_dep,
  dependency('gtk4-x11', include_type: 'system'),
  dependency('x11', include_type: 'system'),
  dependency('xtst', include_type: 'system', required: false, disabler: true),
]
if not find_program('Xvfb', required: false).found()
  rig_deps = disabler()
endif
rig_dep = declare_dependency(
  link_with: static_library('rig', 'display.c', 'events.c', 'harness.c', 'probes.c',
    dependencies: rig_deps),
  include_directories: include_directories('.'), dependencies: rig_deps)

# The cases of the one window test. Each file has a function that main.c calls.
ui_test_sources = files(
  '../support/scratch.c',
  'editing.c',
  'test-dialogs.c',
  'test-editing-model.c',
  'test-editor.c',
  'test-files.c',
  'test-lessons.c',
  'test-map.c',
  'test-export.c',
  'test-german.c',
  'test-hand.c',
  'test-heavy.c',
  'test-import.c',
  'test-insight.c',
  'test-pulse.c',
  'test-run.c',
  'test-saved-view.c',
  'test-shell.c',
  'test-stress.c',
  'test-view.c',
)
ui_test = executable('test-window', 'main.c', ui_test_sources, dependencies: rig_dep)

test('window', ui_test, args: ['--skip-prefix', '/stress', '--skip-prefix', '/dialogs'],
  suite: 'ui', depends: [schemas, catalogues], env: test_env, protocol: 'tap', timeout: 900,
  priority: 1)

# No sanitizer sees into GTK, so freed memory is spoilt: a use of it there then crashes.
stress_env = test_env
stress_env.set('G_SLICE', 'always-malloc')
stress_env.set('ASAN_OPTIONS', 'max_free_fill_size=4096')
test('stress', ui_test, args: ['-p', '/stress'], suite: ['ui', 'stress'], depends: schemas,
  env: stress_env, protocol: 'tap', timeout: 900)

# GTK's file chooser leaks, in places that no suppression can tell from ours.
dialogs_env = stress_env
dialogs_env.append('ASAN_OPTIONS', 'detect_leaks=0')
test('dialogs', ui_test, args: ['-p', '/dialogs'], suite: ['ui', 'stress'], depends: schemas,
  env: dialogs_env, protocol: 'tap', timeout: 900)

executable('pictures', 'pictures.c', 'editing.c', dependencies: rig_dep, build_by_default: false)
