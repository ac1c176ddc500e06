sources += files(
  'event/names.c',
  'event/text_form.c',
  'event/words.c',
)
