foreach name : ['formats', 'palettes', 'transfer']
  unit_tests += {'surface_' + name: {'sources': files(name + '.c')}}
endforeach
