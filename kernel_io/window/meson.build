sources += features['sdl2'] ? files('sdl.c', 'translate.c', 'window.c') : files('absent.c')
