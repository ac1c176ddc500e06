hard_scene_sources = files('hard_scenes.c')
subdir('surfaces')
subdir('lines')
