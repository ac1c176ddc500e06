# Each folder adds its programs to `benchmarks`, as a name and a dictionary of `sources` and
# `dependencies`.
benchmarks = {}
subdir('present')
subdir('2d')
subdir('text')
subdir('image')
subdir('segments')
subdir('3d')
subdir('visibility')
subdir('rays')
subdir('footprint')

foreach name, suite : benchmarks
  executable('bench_' + name, suite['sources'], 'harness.c',
             dependencies: [internal_dep, suite.get('dependencies', [])])
endforeach
