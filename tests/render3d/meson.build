unit_tests += {
  'view3d': {'sources': files('rig.c', 'transform.c', 'projection.c', 'clip.c')},
  'scene': {'sources': files('rig.c', 'mesh.c', 'texture.c', 'shading.c', 'scene.c', 'shadows.c')},
  'model_file': {'sources': files('rig.c', 'model_file.c')},
  'zbuffer': {'sources': files('rig.c', 'rasterizer.c', 'pipeline.c')},
  'zbuffer_threads': {'sources': files('rig.c', 'threads.c'), 'suite': 'threads'},
}
if peers['osmesa'].found()
  unit_tests += {'zbuffer_osmesa': {'sources': files('rig.c', 'osmesa.c'), 'dependencies': peers['osmesa']}}
endif
