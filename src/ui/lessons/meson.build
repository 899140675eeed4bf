ui_sources += files(
  'lesson-bar.c',
  'lesson-list.c',
  'presenter.c',
)
