core_sources += files('sound.c', 'sound-file.c')
# libsndfile is not linked but loaded when needed.
core_deps += [
  dependency('sndfile', version: '>= 1.1', include_type: 'system').partial_dependency(includes: true),
  dependency('dl')]
