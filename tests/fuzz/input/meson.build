fuzzers += {'calibration': files('calibration.c'), 'event_line': files('event_line.c')}
