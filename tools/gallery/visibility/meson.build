tool_sources += files('surfaces.c')
demos += ['visibility']
