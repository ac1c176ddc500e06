tool_sources += files('chart.c', 'gauge.c', 'panel.c', 'paths.c')
demos += ['panel', 'paths']
