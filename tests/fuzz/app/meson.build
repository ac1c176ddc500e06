fuzzers += {'recording': files('recording.c'), 'control': files('control.c')}
