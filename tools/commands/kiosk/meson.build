tool_sources += files('channel.c', 'client.c', 'kiosk.c')
commands += 'kiosk'
