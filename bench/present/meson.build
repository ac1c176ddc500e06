benchmarks += {'small_change': {'sources': files('small_change.c')}}
if peers['pixman'].found() and peers['sdl2'].found()
  benchmarks += {'present': {'sources': files('present.c'), 'dependencies': [peers['pixman'], peers['sdl2']]}}
endif
