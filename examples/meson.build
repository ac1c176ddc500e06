foreach name : [
  'first',
  'segments',
]
  executable(name, name + '.c', dependencies: scanlight_dep)
endforeach
