foreach name : ['compare', 'loop', 'replay']
  unit_tests += {'app_' + name: {'sources': files(name + '.c'), 'suite': name == 'loop' ? 'threads' : []}}
endforeach
