benchmarks += {'segments': {'sources': files('segments.c')}}
