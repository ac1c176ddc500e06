sources += files(
  'coordinates.c',
  'lines_and_planes.c',
  'matrix.c',
  'predicates.c',
)
