sources += files(
  'blocks.c',
  'canvas.c',
  'clip.c',
  'compose.c',
  'gradients.c',
  'patterns.c',
  'raster_operations.c',
  'region.c',
  'sources.c',
  'span.c',
  'state.c',
)
kernel_sources += files(
  'blend_kernels.c',
  'operator_kernels.c',
  'paint_kernels.c',
)
