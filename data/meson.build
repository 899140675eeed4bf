completion_dir = get_option('datadir') / 'bash-completion/completions'
cli_completion = files('completion/marchfield-cli')
install_data(cli_completion, install_dir: completion_dir)

subdir('man')

if get_option('window')
  install_data('completion/marchfield', install_dir: completion_dir)
  install_data(app_id + '.gschema.xml',
    install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
  # For running from the build folder.
  schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
  programs += schemas

  subdir('desktop')
endif
