foreach name : ['cie', 'dither', 'models', 'quantize']
  unit_tests += {'color_' + name: {'sources': files(name + '.c')}}
endforeach
