core_tests += {
  'cases': files('test-cases.c', '../support/runs.c'),
  'field': files('test-field.c', '../support/runs.c'),
  'run': files('test-run.c', '../support/runs.c'),
}
