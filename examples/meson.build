foreach name : [
  'first',
  'machined_part',
  'part_viewer',
  'scene',
  'segments',
  'thermostat',
]
  executable(name, name + '.c', dependencies: scanlight_dep)
endforeach
