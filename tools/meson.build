# Each folder adds its files to `tool_sources`, and names to `commands` or `demos`.
tool_sources = files('dispatch.c', 'json.c', 'main.c', 'options.c', 'picture_file.c', 'screen.c')
tool_sources += files('orbit.c')
commands = []
demos = []
subdir('commands')
subdir('gallery')

catalog = {}
foreach key, names : {'COMMANDS': commands, 'DEMOS': demos}
  entries = []
  foreach name : names
    entries += 'X(@0@)'.format(name.underscorify())
  endforeach
  catalog += {key: ' '.join(entries)}
endforeach
configure_file(input: 'catalog.h.in', output: 'catalog.h', configuration: catalog)

tool = executable('scanlight', tool_sources, dependencies: internal_dep, install: true)
