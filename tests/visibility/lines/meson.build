foreach name : ['drawings', 'halos', 'methods']
  unit_tests += {
    'lines_' + name: {'sources': files(name + '.c', 'oracle.c') + hard_scene_sources},
  }
endforeach
