tool_sources += files('image_controls.c', 'image_paint.c', 'image_view.c', 'view.c')
commands += 'view'
subdir('model')
