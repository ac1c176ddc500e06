fuzzers += {
  'color': files('color.c'),
  'exif': files('exif.c'),
  'image': files('image.c'),
  'run_length': files('run_length.c'),
}
