if peers['pixman'].found()
  benchmarks += {'image': {'sources': files('image.c'), 'dependencies': peers['pixman']}}
endif
