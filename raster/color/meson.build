sources += files(
  'gamma.c',
  'palette_animation.c',
  'palette_presets.c',
)
