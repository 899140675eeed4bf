ui_sources += files('pulse-actions.c', 'pulse-canvas.c', 'pulse-page.c', 'pulser.c')
