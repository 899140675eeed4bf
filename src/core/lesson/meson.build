core_sources += files('checker.c', 'claim.c', 'lesson.c', 'library.c', 'pulse-gauge.c')
core_sources += lessons_resource
