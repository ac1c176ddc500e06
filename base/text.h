/* UTF-8, and numbers in text whatever the program's locale is. */
#ifndef SL_BASE_TEXT_H
#define SL_BASE_TEXT_H

#include <scanlight/core.h>

#define SL_REPLACEMENT_CHARACTER 0xfffd

/*
 * Decodes one character at `*cursor`, which is before `end`, and moves past it. An invalid byte
 * gives SL_REPLACEMENT_CHARACTER and moves by one.
 */
uint32_t sl_utf8_next(const char **cursor, const char *end);

/* Writes 1 to 4 bytes with no terminator, and returns how many. */
int sl_utf8_encode(uint32_t character, char bytes[4]);

bool sl_utf8_is_valid(const char *text, size_t size);

/* strtod with "." as the decimal point. */
double sl_number_parse(const char *text, const char **end);

/* Short text that sl_number_parse() reads back to the same bits. Returns `text`. */
#define SL_NUMBER_SIZE 32
const char *sl_number_format(double value, char text[SL_NUMBER_SIZE]);

#endif
