sources += files(
  'import/absent.c',
  'import/targa.c',
  'mesh/edit.c',
  'mesh/mesh.c',
  'mesh/polygon.c',
  'mesh/vertex_normals.c',
  'node.c',
  'picking.c',
  'scene.c',
  'shading/fog.c',
  'shading/light.c',
  'shading/material.c',
  'shading/phong.c',
  'shading/surface.c',
  'texture/elliptical_filter.c',
  'texture/mapping.c',
  'texture/texture.c',
  'triangle_point.c',
  'view.c',
)
kernel_sources += files('texture/sampling.c', 'texture/solid.c')

if features['assimp']
  # Its structs change between major versions, so only the one that we compile against will do.
  major = dependency('assimp', method: 'pkg-config').version().split('.')[0]
  configure_file(output: 'assimp_library.h',
                 configuration: {'SL_ASSIMP_LIBRARY': '"libassimp.so.@0@"'.format(major)})
  sources += files('import/files.c', 'import/import.c', 'import/materials.c', 'import/meshes.c',
                   'import/pictures.c')
  if get_option('b_sanitize').contains('address')
    # Assimp throws, and the sanitizer can pass that on only if C++'s library was there at start.
    library_dependencies += declare_dependency(
      link_args: '-Wl,--push-state,--no-as-needed,-l:libstdc++.so.6,--pop-state')
  endif
endif
