benchmarks += {'small_change': {'sources': files('small_change.c')}}
