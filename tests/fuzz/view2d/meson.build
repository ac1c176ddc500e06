fuzzers += {'picture': files('picture.c')}
