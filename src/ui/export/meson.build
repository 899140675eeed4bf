ui_sources += files('export.c', 'export-dialog.c')
