core_tests += {
  'pulse': files('pulses.c', 'test-arrival.c', 'test-frames.c', 'test-study.c',
    '../support/runs.c', '../support/scratch.c'),
}
