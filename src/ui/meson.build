# Each folder adds to these.
ui_sources = files('advice-bar.c', 'application.c', 'arrangement.c', 'easel.c',
  'field-actions.c', 'help.c', 'jobs.c', 'markdown.c', 'report.c', 'result.c', 'run-actions.c',
  'runner.c', 'settings.c', 'status-bar.c', 'widgets.c', 'window.c')
ui_deps = [
  plot_dep,
  dependency('epoxy', include_type: 'system'),
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

subdir('files')
subdir('editor')
subdir('lessons')
subdir('import')
subdir('insight')
subdir('view')
subdir('export')
subdir('sound')
subdir('map')
subdir('pulse')

config.set_quoted('MF_SCHEMADIR', get_option('prefix') / get_option('datadir') / 'marchfield')

ui_sources += gnome.compile_resources('ui-resources', '../../data/ui/ui.gresource.xml',
  source_dir: ['../../data/ui', '../../data', '../../docs'], c_name: 'mf_ui')

ui_args = [
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
]
ui_lib = static_library('marchfield-ui', ui_sources, c_args: ui_args, dependencies: ui_deps)
# Linked whole, since nothing names the resources.
ui_dep = declare_dependency(link_whole: ui_lib, compile_args: ui_args, dependencies: ui_deps)
