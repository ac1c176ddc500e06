sources += files('compare.c', 'control.c', 'control_requests.c', 'player.c', 'recorder.c', 'recording.c')
