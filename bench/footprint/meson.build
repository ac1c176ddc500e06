footprint_program = executable('program', 'program.c', dependencies: scanlight_dep)
benchmarks += {'footprint': {
  'sources': files('footprint.c'),
  'dependencies': declare_dependency(
    compile_args: '-DFOOTPRINT_PROGRAM="@0@"'.format(footprint_program.full_path()),
  ),
}}
