tool_sources += files('primitives.c', 'text.c')
demos += ['primitives', 'text']
