sources += files(
  'cells.c', 'draw.c', 'engine.c', 'glyph_cache.c', 'measure.c',
  'fonts/builtin_font.c', 'fonts/builtin_glyphs.c', 'fonts/font.c', 'fonts/outline_font.c',
  'fonts/psf.c', 'fonts/system_fonts.c',
  'layout/bidi.c', 'layout/characters.c', 'layout/layout.c', 'layout/layout_cache.c',
  'layout/paragraph.c',
)
