tool_sources += files(
  'cie.c', 'dithers.c', 'filters.c', 'landscape.c', 'palette.c', 'picker.c', 'shaded_area.c',
)
demos += ['palette', 'picker', 'cie', 'dithers', 'filters']
