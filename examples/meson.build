foreach name : [
  'first',
  'machined_part',
  'scene',
  'segments',
]
  executable(name, name + '.c', dependencies: scanlight_dep)
endforeach
