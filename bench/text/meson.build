if peers['cairo'].found() and features['freetype'] and features['fontconfig']
  benchmarks += {'text': {'sources': files('text.c'), 'dependencies': peers['cairo']}}
endif
