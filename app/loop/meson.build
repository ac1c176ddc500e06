sources += files('alarm.c', 'app.c', 'devices.c', 'intake.c', 'rounds.c', 'timers.c', 'turns.c', 'watches.c')
