sources += files('capture.c', 'copy.c', 'fbdev.c', 'drm_absent.c')
