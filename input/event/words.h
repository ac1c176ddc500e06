/* Lines of `name=value` words, as in the text form of events and in the calibration file. */
#ifndef SL_INPUT_EVENT_WORDS_H
#define SL_INPUT_EVENT_WORDS_H

#include <scanlight/core.h>

typedef struct sl_word {
    char name[32];
    char value[256]; /* With quotes and escapes resolved. */
    bool has_value;
} sl_word;

/* Moves past blanks, and says whether a word follows. */
bool sl_word_follows(const char **cursor);

/* Reads `name`, `name=value` or `name="value"`, and moves past it. */
sl_status sl_word_read(const char **cursor, sl_word *word, sl_error *error);

/*
 * Writes at most `length` bytes of `text` in double quotes, with escapes for all that could break a
 * line or steer a terminal. Returns `quoted`, which holds SL_QUOTED_SIZE(length) bytes.
 */
#define SL_QUOTED_SIZE(length) (4 * (length) + 3)
const char *sl_word_quote(const char *text, size_t length, char *quoted);

/* Whether a character is one of the C0 or C1 controls, or Delete. */
static inline bool sl_character_is_control(uint32_t character) {
    return character < 0x20 || (character >= 0x7f && character < 0xa0);
}

/* Copies whole characters while they fit, with "?" for controls and for bytes that are no UTF-8. */
void sl_text_copy_printable(char *copy, size_t size, const char *text);

#endif
