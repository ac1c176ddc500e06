bunny_sources = files('bunny.c')
if peers['osmesa'].found()
  benchmarks += {'3d': {
    'sources': [files('3d.c', 'llvmpipe.c'), bunny_sources],
    'dependencies': peers['osmesa'],
  }}
endif
