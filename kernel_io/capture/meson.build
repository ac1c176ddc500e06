sources += files('capture.c', 'copy.c', 'fbdev.c', features['drm'] ? 'drm.c' : 'drm_absent.c')
