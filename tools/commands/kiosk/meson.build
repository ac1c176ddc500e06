tool_sources += files('client.c')
