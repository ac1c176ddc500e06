unit_tests += {
  'display': {'sources': files('display.c')},
}
fake_machine = files('fake.c', 'seam.c')
if features['drm']
  fake_machine += files('fake_card.c')
  unit_tests += {'display_drm': {'sources': files('drm.c') + fake_machine}}
endif
unit_tests += {'display_fbdev': {'sources': files('fbdev.c') + fake_machine}}

# The programs that tests/vm runs in its guest: one for each C file in tests/vm/guest.
guest_files = run_command('sh', '-c', 'cd "$0" && ls *.c',
                          meson.current_source_dir() / '../vm/guest', check: true).stdout().split()
guests = []
foreach file : guest_files
  guests += executable(file.split('.')[0], '../vm/guest' / file, dependencies: internal_dep,
                       build_by_default: false)
endforeach
guests += executable('console_faults', 'console_faults.c', 'seam.c', dependencies: internal_dep,
                     build_by_default: false)
alias_target('vm-guests', guests)
