tool_sources += files('info.c', 'info_json.c', 'reset.c')
commands += ['info', 'reset']
