core_sources += files('column.c', 'element.c', 'mesh.c', 'model.c', 'pencil.c', 'resolution.c',
  'root.c', 'stair.c', 'starter.c', 'survey.c')
