core_tests += {'sound-files': files('test-files.c', '../support/scratch.c')}
