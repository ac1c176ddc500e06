sources += files(
  'check.c',
  'mesh/builder.c',
  'mesh/edges.c',
  'mesh/save.c',
  'shapes/flat.c',
  'shapes/round.c',
)
