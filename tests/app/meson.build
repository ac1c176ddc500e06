foreach name : ['compare', 'loop', 'replay']
  unit_tests += {'app_' + name: {'sources': files(name + '.c'), 'suite': name == 'loop' ? 'threads' : []}}
endforeach
unit_tests += {'stored_formats': {
  'sources': files('stored_formats.c'),
  'dependencies': declare_dependency(
    compile_args: '-DSAMPLES="@0@"'.format(meson.current_source_dir() / '../formats'),
  ),
}}
