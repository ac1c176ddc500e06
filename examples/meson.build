foreach name : [
  'first',
  'machined_part',
  'segments',
]
  executable(name, name + '.c', dependencies: scanlight_dep)
endforeach
