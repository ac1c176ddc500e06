sources += files(
  'coordinates.c',
  'lines_and_planes.c',
  'predicates.c',
  'vectors.c',
)
