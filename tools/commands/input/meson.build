tool_sources += files(
  'adjust.c', 'ask.c', 'calibrate.c', 'choose.c', 'events.c', 'locate.c', 'prompt.c', 'targets.c',
)
commands += ['choose', 'locate', 'ask', 'adjust', 'events', 'calibrate']
