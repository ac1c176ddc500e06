unit_tests += {
  'logical': {
    'sources': files('desk.c', 'modes.c', 'panels.c', 'string.c', 'trackers.c'),
    'suite': 'threads',
  },
}
