install_subdir('.', install_dir: get_option('includedir') / 'scanlight',
               exclude_files: 'meson.build', strip_directory: true)
