foreach name : [
  'first',
]
  executable(name, name + '.c', dependencies: scanlight_dep)
endforeach
