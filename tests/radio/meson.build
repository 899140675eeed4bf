core_tests += {'radio': files('test-radio.c', '../support/runs.c')}
