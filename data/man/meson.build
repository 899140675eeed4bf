man_dir = get_option('mandir') / 'man1'
man_values = {'VERSION': meson.project_version(), 'COMMANDS': '@COMMANDS@'}

man_pages = [
  custom_target(
    input: configure_file(input: 'marchfield-cli.1.in', output: 'marchfield-cli.template',
      configuration: man_values),
    output: 'marchfield-cli.1',
    command: [find_program('python3'), files('from-help.py'), cli_exe, '@INPUT@'],
    capture: true, install: true, install_dir: man_dir),
]
if get_option('window')
  man_pages += configure_file(input: 'marchfield.1.in', output: 'marchfield.1',
    configuration: man_values, install: true, install_dir: man_dir)
endif
