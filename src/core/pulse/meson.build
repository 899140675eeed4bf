core_sources += files(
  'delays.c', 'frames.c', 'grams.c', 'hearing.c', 'length.c', 'plan.c',
  'pulse-export.c', 'pulse.c',
  'recording.c', 'review.c', 'signal.c', 'source.c', 'spectra.c', 'speeds.c', 'wave.c', 'window.c')
