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

# The front page shows one of each kind; the rest keep their order.
ordered = []
foreach name : ['object', 'panel', 'paint', 'palette', 'spheres', 'part', 'diagram', 'text', 'terrain',
                'paths', 'dithers', 'fractals'] + demos
  if name in demos and name not in ordered
    ordered += name
  endif
endforeach
demos = ordered
