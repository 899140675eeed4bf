ui_sources += files('export.c', 'export-dialog.c', 'film-dialog.c', 'saving.c', 'shot.c',
  'slider-film.c')
