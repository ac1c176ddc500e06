foreach name : ['lines', 'curves', 'fills', 'plots', 'every_shape']
  unit_tests += {'primitives_' + name: {'sources': files(name + '.c', 'sheet.c')}}
endforeach
