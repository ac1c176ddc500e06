tool_sources += files('clippers.c', 'curves.c', 'diagram.c', 'fractals.c', 'steering.c')
demos += ['diagram', 'curves', 'clippers', 'fractals']
