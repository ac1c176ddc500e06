foreach name : ['context', 'file', 'geometry', 'memory', 'text', 'text_file']
  unit_tests += {'base_' + name: {'sources': files(name + '.c'), 'suite': name == 'context' ? 'threads' : []}}
endforeach
