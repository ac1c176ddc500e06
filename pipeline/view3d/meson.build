sources += files(
  'matrix.c',
  'transform.c',
)
