sources += files(
  'context.c',
  'cpu.c',
  'error.c',
  'file.c',
  'geometry.c',
  'memory.c',
  'text.c',
  'thread_pool.c',
)
