includes = include_directories('.', '..')

subdir('core')
subdir('plot')
subdir('insight')
subdir('cli')
if get_option('window')
  subdir('ui')
endif
