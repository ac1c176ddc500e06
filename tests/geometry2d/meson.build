foreach name : ['curves', 'line_clipping', 'linear', 'polygons']
  unit_tests += {'geometry2d_' + name: {'sources': files(name + '.c')}}
endforeach
