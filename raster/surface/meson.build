sources += files(
  'format.c',
  'palette.c',
  'rearrange.c',
  'rows.c',
  'surface.c',
  'transfer.c',
)
kernel_sources += files('row_kernels.c')
