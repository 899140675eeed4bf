completion_dir = get_option('datadir') / 'bash-completion/completions'
cli_completion = files('completion/marchfield-cli')
install_data(cli_completion, install_dir: completion_dir)

subdir('man')

if get_option('window')
  install_data('completion/marchfield', install_dir: completion_dir)
  install_data(app_id + '.gschema.xml',
    install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
  # The program reads a compiled copy of its own, so it runs from the build folder, and from a
  # package that was only unpacked.
  schemas = custom_target('schemas',
    input: app_id + '.gschema.xml', output: 'gschemas.compiled',
    command: [find_program('glib-compile-schemas'), '--strict', '--targetdir=@OUTDIR@',
      '@CURRENT_SOURCE_DIR@'],
    install: true, install_dir: get_option('datadir') / 'marchfield')
  programs += schemas

  subdir('desktop')
endif
