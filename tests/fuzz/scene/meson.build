fuzzers += {'targa': files('targa.c')}
