core_tests += {
  'numerics': files('main.c', 'test-banded.c', 'test-pade.c', 'test-transform.c'),
}
