core_tests += {'trust': files('random-scenario.c', 'test-trust.c')}
