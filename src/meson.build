includes = include_directories('.', '..')

subdir('core')
subdir('plot')
subdir('cli')
subdir('ui')
