sources += files('facets.c')
subdir('surfaces')
subdir('lines')
