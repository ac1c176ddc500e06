tool_sources += files('machined_part.c', 'part.c', 'patch_editor.c', 'surface_plot.c', 'surfaces.c', 'terrain.c')
demos += ['part', 'surfaces', 'patch', 'terrain', 'surface_plot']
