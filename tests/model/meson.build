foreach name : [
  'booleans', 'bsp', 'cell_trees', 'csg', 'height_fields', 'implicit', 'meshes', 'out_of_memory',
  'patches', 'solids', 'sweeps',
]
  unit_tests += {
    'model_' + name: {'sources': files(name + '.c', 'oracle.c'), 'suite': name in ['booleans', 'csg', 'sweeps'] ? 'threads' : []},
  }
endforeach
