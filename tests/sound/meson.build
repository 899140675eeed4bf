core_tests += {
  'sound-files': files('test-files.c', '../support/scratch.c'),
  'hearing': files('test-hearing.c', '../support/scratch.c'),
}
