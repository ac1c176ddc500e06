fuzzers += {'cell_codes': files('cell_codes.c')}
