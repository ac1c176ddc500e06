tool_sources += files('surfaces.c')
demos += ['visibility']
tool_sources += files('hidden_lines.c')
demos += ['hidden_lines']
