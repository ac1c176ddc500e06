tool_sources += files('loading.c', 'menu.c', 'progress.c', 'viewer.c')
