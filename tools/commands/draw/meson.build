tool_sources += files(
  'draw.c', 'line_reader.c', 'script.c', 'shape_verbs.c', 'state_verbs.c', 'text_verbs.c', 'words.c',
)
commands += 'draw'
