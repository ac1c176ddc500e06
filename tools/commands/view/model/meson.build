tool_sources += files('loading.c', 'menu.c', 'viewer.c')
