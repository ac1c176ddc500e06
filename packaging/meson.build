install_man('scanlight.1')
install_data('scanlight.bash', rename: 'scanlight',
             install_dir: get_option('datadir') / 'bash-completion/completions')
install_subdir('../docs', install_dir: get_option('datadir') / 'doc/scanlight',
               strip_directory: true, exclude_files: 'Doxyfile')
install_data('scanlight-kiosk.service', '60-scanlight-backlight.rules',
             install_dir: get_option('datadir') / 'doc/scanlight/examples')
