tool_sources += files('command.c', 'look.c', 'menu.c', 'preview.c', 'run.c')
commands += 'demo'

subdir('raster')
subdir('text')
subdir('color')
subdir('input')
subdir('view2d')
subdir('render3d')
subdir('model')
subdir('visibility')
subdir('rays')
