sources += files(
  'files/bmp.c',
  'files/exif.c',
  'files/jpeg.c',
  'files/load.c',
  'files/png.c',
  'files/pnm.c',
  'files/run_length.c',
  'files/save.c',
)
