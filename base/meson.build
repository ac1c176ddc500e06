sources += files(
  'context.c',
  'cpu.c',
  'error.c',
  'file.c',
  'geometry.c',
  'matrix.c',
  'memory.c',
  'text.c',
  'text_file.c',
  'thread_pool.c',
)
