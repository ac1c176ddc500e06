tool_sources += files('object.c', 'projections.c', 'shadings.c', 'shadows.c', 'show.c', 'textures.c')
demos += ['object', 'projections', 'shadings', 'textures', 'shadows']
