tool_sources += files('paint.c')
demos += 'paint'
