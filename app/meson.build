subdir('loop')
subdir('logical')
subdir('testing')
