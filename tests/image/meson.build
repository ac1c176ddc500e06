foreach name : ['files', 'filters', 'fourier', 'supersample']
  unit_tests += {'image_' + name: {'sources': files(name + '.c')}}
endforeach
unit_tests += {'image_threads': {'sources': files('threads.c'), 'suite': 'threads'}}
