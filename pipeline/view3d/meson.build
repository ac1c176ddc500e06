sources += files(
  'camera.c',
  'clip/cohen_sutherland.c',
  'clip/liang_barsky.c',
  'clip/sutherland_hodgman.c',
  'clip/volume.c',
  'matrix.c',
  'parallel_projection.c',
  'perspective_projection.c',
  'pose.c',
  'quaternion.c',
  'transform.c',
  'view_specification.c',
)
