sources += files(
  'mesh/edit.c',
  'mesh/mesh.c',
  'mesh/polygon.c',
  'mesh/vertex_normals.c',
)
