# Each folder adds its files to `tool_sources`, and names to `commands` or `demos`.
tool_sources = []
commands = []
demos = []
subdir('commands')
subdir('gallery')
