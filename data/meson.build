completion_dir = get_option('datadir') / 'bash-completion/completions'
cli_completion = files('completion/marchfield-cli')
install_data(cli_completion, install_dir: completion_dir)

subdir('man')

if get_option('window')
  install_data('completion/marchfield', install_dir: completion_dir)
  subdir('desktop')
endif
