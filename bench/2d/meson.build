if peers['cairo'].found()
  benchmarks += {'2d': {'sources': files('shapes.c'), 'dependencies': peers['cairo']}}
endif
