ui_sources += files('device.c', 'player.c')
# ALSA is not linked but loaded when needed.
ui_deps += dependency('alsa', include_type: 'system').partial_dependency(includes: true)
