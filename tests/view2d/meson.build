unit_tests += {
  'view2d_attributes': {'sources': files('attributes.c', 'scene.c'), 'suite': 'threads'},
  'view2d_files': {'sources': files('files.c', 'scene.c'), 'suite': 'threads'},
  'view2d_fractals': {'sources': files('fractals.c'), 'suite': 'threads'},
  'view2d_redraw': {'sources': files('redraw.c', 'scene.c'), 'suite': 'threads'},
  'view2d_segments': {'sources': files('segments.c', 'scene.c'), 'suite': 'threads'},
  'view2d_svg_peer': {'sources': files('svg_peer.c', 'scene.c'), 'suite': 'threads'},
  'view2d_viewing': {'sources': files('viewing.c')},
}
