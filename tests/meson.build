# The tests find their data with g_test_build_filename(G_TEST_DIST, ...), relative to this folder.
test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_DEBUG': 'fatal-criticals',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
})

subdir('locale')

# A folder of core tests adds its programs here, by name: {'pade': files('test-pade.c')}.
core_tests = {}

subdir('numerics')
subdir('import')
subdir('sound')
subdir('scenario')
subdir('march')
subdir('radio')
subdir('sea-3d')
subdir('sea-2d')
subdir('exact')
subdir('run')
subdir('levels')
subdir('study')
subdir('map')
subdir('pulse')
subdir('trust')
subdir('export')
subdir('fuzz')
subdir('lesson')

# These take minutes under a sanitizer, where CI leaves them out.
long_tests = ['cases', 'trust']

# And these cases take most of their program's time there.
sanitized_cases = get_option('b_sanitize') == 'none' ? {} : {
  'pulse': ['-s', '/arrival/random-seas', '-s', '/arrival/mode-twice', '-s', '/arrival/chirp/down',
    '-s', '/study/warnings', '-s', '/study/wrap-is-told', '-s', '/study/window-lengthens'],
}

foreach name, sources : core_tests
  test(name, executable('test-' + name, sources, dependencies: core_dep),
    args: sanitized_cases.get(name, []),
    suite: name in long_tests ? ['core', 'long'] : 'core', env: test_env, protocol: 'tap',
    timeout: 300)
endforeach

subdir('plot')
subdir('cli')
subdir('data')
if get_option('window')
  subdir('ui')
endif
