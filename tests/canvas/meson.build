unit_tests += {
  'canvas': {'sources': files('blocks.c', 'compositing.c', 'paints.c', 'region.c', 'sheet.c', 'state.c')},
  'paths': {'sources': files('bad_input.c', 'fills.c', 'paths.c', 'sheet.c', 'strokes.c')},
  'canvas_invariance': {'sources': files('invariance.c', 'sheet.c')},
}
if peers['cairo'].found()
  unit_tests += {
    'canvas_cairo': {'sources': files('cairo.c', 'sheet.c'), 'dependencies': peers['cairo']},
  }
endif
if get_option('tools')
  unit_tests += {'panel': {'sources': files('panel.c', 'sheet.c', '../../tools/gallery/look.c') + panel_sources}}
endif
