panel_sources = files('chart.c', 'gauge.c', 'panel.c')
tool_sources += panel_sources + files('paths.c')
demos += ['panel', 'paths']
