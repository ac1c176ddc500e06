unit_tests += {
  'visible_surfaces': {
    'sources': [files('pictures.c', 'order.c', 'shaded.c', 'polygons.c'), hard_scene_sources],
    'suite': 'threads',
  },
}
