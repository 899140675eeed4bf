core_tests += {
  'cases': files('test-cases.c', '../support/runs.c'),
  'run': files('test-run.c', '../support/runs.c'),
}
