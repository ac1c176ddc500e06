if peers['embree'].found()
  benchmarks += {'rays': {'sources': [files('rays.c'), bunny_sources], 'dependencies': peers['embree']}}
endif
