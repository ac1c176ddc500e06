subdir('window')
subdir('capture')
