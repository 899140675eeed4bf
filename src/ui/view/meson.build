ui_sources += files('canvas.c', 'canvas-draw.c', 'canvas-input.c', 'exacts.c', 'fit.c', 'picture.c',
  'pins.c', 'reading.c', 'scene.c', 'trace.c', 'view.c', 'view-actions.c', 'view-bar.c')
