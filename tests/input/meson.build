rig = files('rig.c')
unit_tests += {
  'input_text_form': {'sources': files('text_form.c')},
  'input_keymap': {'sources': files('keymap.c') + rig},
  'input_calibration': {'sources': files('calibration.c')},
  'input_decoder': {
    'sources': files('keys.c', 'pointers.c', 'touch.c', 'gestures.c', 'streams.c') + rig,
  },
}
if features['evdev']
  unit_tests += {
    'input_devices': {'sources': files('devices.c', 'fake_kernel.c') + rig, 'suite': 'threads'},
  }
endif
