sources += files(
  'bsp.c',
  'painter.c',
  'parts/convex.c',
  'parts/pieces.c',
  'parts/sheet.c',
  'parts/world_triangles.c',
  'scanline.c',
  'scanline_shadows.c',
  'shadow_polygons.c',
  'visible_polygons.c',
  'warnock.c',
  'weiler_atherton.c',
)
