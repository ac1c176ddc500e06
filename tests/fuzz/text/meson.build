script_sources = []
foreach name : ['line_reader', 'script', 'shape_verbs', 'state_verbs', 'text_verbs', 'words']
  script_sources += files('../../../tools/commands/draw' / name + '.c')
endforeach
fuzzers += {
  'psf': files('psf.c'),
  'utf8': files('utf8.c'),
  'script': files('script.c') + script_sources,
}
