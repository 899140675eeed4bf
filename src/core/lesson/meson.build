core_sources += files('checker.c', 'claim.c', 'lesson.c', 'library.c', 'view.c')
core_sources += lessons_resource
