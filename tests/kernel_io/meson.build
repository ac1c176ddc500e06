# The programs that tests/vm runs in its guest: one for each C file in tests/vm/guest.
guest_files = run_command('sh', '-c', 'cd "$0" && ls *.c',
                          meson.current_source_dir() / '../vm/guest', check: true).stdout().split()
guests = []
foreach file : guest_files
  guests += executable(file.split('.')[0], '../vm/guest' / file, dependencies: internal_dep,
                       build_by_default: false)
endforeach
alias_target('vm-guests', guests)
