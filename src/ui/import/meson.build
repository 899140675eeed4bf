ui_sources += files(
  'adoption.c',
  'column-group.c',
  'curve-view.c',
  'footprint.c',
  'import-dialog.c',
  'import-job.c',
  'map-painter.c',
  'map-view.c',
  'note-list.c',
  'place-group.c',
)
