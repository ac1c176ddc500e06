cairo_oracle = []
if peers['cairo'].found()
  cairo_oracle = declare_dependency(dependencies: peers['cairo'], compile_args: '-DHAVE_CAIRO')
endif
foreach name : ['builtin', 'layout', 'console_fonts', 'outline_fonts', 'threads']
  unit_tests += {
    'text_' + name: {
      'sources': files(name + '.c', 'page.c'),
      'dependencies': name == 'outline_fonts' ? cairo_oracle : [],
      'suite': name == 'threads' ? 'threads' : [],
    },
  }
endforeach
