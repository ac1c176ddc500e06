ray_rig = files('../render3d/rig.c', 'scenes.c')
unit_tests += {
  'ray_shapes': {'sources': [ray_rig, files('intersections.c', 'shapes.c')]},
  'ray_search': {'sources': [ray_rig, files('search.c')]},
  'ray_pictures': {'sources': [ray_rig, files('light.c', 'pictures.c')]},
  'ray_threads': {'sources': [ray_rig, files('threads.c')], 'suite': 'threads'},
}
if peers['embree'].found()
  unit_tests += {'ray_embree': {'sources': [ray_rig, files('embree.c')], 'dependencies': peers['embree']}}
endif
