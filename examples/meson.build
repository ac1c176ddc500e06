foreach name : [
  'first',
  'machined_part',
  'part_viewer',
  'scene',
  'segments',
  'technical_drawing',
  'thermostat',
]
  executable(name, name + '.c', dependencies: scanlight_dep)
endforeach
