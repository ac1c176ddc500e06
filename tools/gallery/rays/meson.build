tool_sources += files('room.c', 'spheres.c', 'traced.c', 'valve.c')
demos += ['spheres', 'valve', 'room']
