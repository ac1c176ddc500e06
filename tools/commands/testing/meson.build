tool_sources += files(
  'compare.c',
  'comparison.c',
  'expect.c',
  'remote.c',
  'shot.c',
  'source.c',
  'pattern/command.c',
  'pattern/moving.c',
  'pattern/still.c',
  'send/command.c',
  'send/to_socket.c',
)
tool_sources += features['evdev'] ? files('send/readers.c', 'send/to_kernel.c') : files('send/absent.c')
commands += ['pattern', 'shot', 'send', 'compare', 'expect']
