cmocka = dependency('cmocka', required: get_option('tests'))
if not cmocka.found()
  subdir_done()
endif

# Each folder adds its test programs to `unit_tests`, as a name and a dictionary of `sources`, with
# optional `dependencies`, `link_args` and `suite`.
unit_tests = {}
subdir('base')
subdir('surface')
subdir('color')
subdir('image')
subdir('canvas')
subdir('primitives')
subdir('text')
subdir('geometry2d')
subdir('view2d')
subdir('render3d')
subdir('model')
subdir('visibility')
subdir('rays')
subdir('kernel_io')
subdir('input')
subdir('logical')
subdir('app')
subdir('tools')

support = static_library('support', 'support/support.c', dependencies: [internal_dep, cmocka],
                         build_by_default: false)
foreach name, unit : unit_tests
  program = executable(
    'test_' + name, unit['sources'],
    dependencies: [internal_dep, cmocka, unit.get('dependencies', [])],
    link_with: support,
    link_args: unit.get('link_args', []),
    build_by_default: false,
  )
  test(name, program, suite: unit.get('suite', []), timeout: 900)
endforeach

# Each folder adds its targets to `fuzzers`, as a name and its sources.
fuzzers = {}
subdir('fuzz')
if get_option('fuzzers')
  foreach name, fuzzer_sources : fuzzers
    executable('fuzz_' + name, fuzzer_sources, dependencies: internal_dep,
               link_args: '-fsanitize=fuzzer')
  endforeach
endif
