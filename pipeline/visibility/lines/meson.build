sources += files(
  'appel.c', 'chains.c', 'convex_parts.c', 'depth_fill.c', 'edges.c', 'haloed.c', 'junctions.c',
  'line_drawing.c', 'lookup.c', 'methods.c', 'projection.c', 'roberts.c', 'segments.c',
  'slab_tree.c',
)
