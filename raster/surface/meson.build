sources += files(
  'format.c',
  'palette.c',
  'rows.c',
  'surface.c',
)
kernel_sources += files('row_kernels.c')
