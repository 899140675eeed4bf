# The built-in lessons, in the order in which they are listed: NAME.lesson.
lesson_names = [
  'why-pml', 'strong-pml', 'pade-order', 'coarse-grid', 'preconditioner',
  'modes', 'wedge-shadow', 'radials', 'lloyd-mirror', 'sound-channel', 'shear',
  'echoes', 'dispersion', 'twice', 'crescendo',
  'horizon', 'edge', 'brewster', 'coast', 'standing-wave',
]

configure_file(output: 'lesson-names.h',
  configuration: {'MF_LESSON_NAMES': '"' + '", "'.join(lesson_names) + '"'})

lessons_resource = gnome.compile_resources('lessons-resource',
  configure_file(input: 'lessons.gresource.xml.in', output: 'lessons.gresource.xml',
    configuration: {
      'FILES': '<file>' + '.lesson</file><file>'.join(lesson_names) + '.lesson</file>',
    }),
  c_name: 'mf_lessons')
