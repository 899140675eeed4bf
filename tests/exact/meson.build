core_tests += {'exact': files('test-exact.c', '../support/runs.c')}
