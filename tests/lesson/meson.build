core_tests += {'lesson': files('test-lesson.c', '../support/scratch.c')}
