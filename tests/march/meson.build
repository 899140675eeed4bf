core_tests += {'march': files('test-march.c', '../support/runs.c')}
