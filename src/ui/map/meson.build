ui_sources += files('link-view.c', 'map-canvas.c', 'map-page.c', 'map-save.c', 'mapper.c')
