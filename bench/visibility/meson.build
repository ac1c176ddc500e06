benchmarks += {'visibility': {'sources': files('visibility.c')}}
