core_tests += {'export': files('test-export.c', '../support/runs.c', '../support/scratch.c')}
