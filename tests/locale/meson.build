# German writes a decimal comma. The tests get their own copy of that locale, so that the system's
# need not be changed.
german = meson.current_build_dir() / 'de_DE.UTF-8'
if not import('fs').exists(german / 'LC_NUMERIC')
  if run_command('localedef', '-i', 'de_DE', '-f', 'UTF-8', german, check: false).returncode() != 0
    message('The tests in German need the locale sources (Debian: locales)')
  endif
endif
test_env.set('LOCPATH', meson.current_build_dir())
meson.add_devenv({'LOCPATH': meson.current_build_dir()})
