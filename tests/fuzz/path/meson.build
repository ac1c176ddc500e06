fuzzers += {'svg_path': files('svg_path.c')}
