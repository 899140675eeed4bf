core_sources += files(
  'air.c',
  'build.c',
  'checks.c',
  'data-files.c',
  'document-edit.c',
  'document-file.c',
  'document.c',
  'examples.c',
  'ocean.c',
  'param-parse.c',
  'param-table.c',
  'params.c',
  'profiles.c',
  'scenario.c',
)
core_sources += examples_resource
