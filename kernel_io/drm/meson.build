sources += files('address.c', 'fourcc.c')
if features['drm']
  sources += files(
    'atomic.c',
    'buffer.c',
    'card.c',
    'connector.c',
    'legacy.c',
    'list.c',
    'pipe.c',
    'properties.c',
    'quirks.c',
    'screen.c',
    'search.c',
    'show.c',
  )
else
  sources += files('absent.c')
endif
