sources += files(
  'dashes.c',
  'draw.c',
  'flatten.c',
  'hit_test.c',
  'path.c',
  'pen.c',
  'pixel_phasing.c',
  'point_sampling.c',
  'rasterizer.c',
  'shapes.c',
  'stations.c',
  'stroke.c',
  'svg_path.c',
)
kernel_sources += files('area_kernels.c', 'sweep_kernels.c')
