#include "input/event/words.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

#define BLANKS " \t\r\n"

bool sl_word_follows(const char **cursor) {
    *cursor += strspn(*cursor, BLANKS);
    return **cursor != '\0';
}

/* The byte that the escape after a backslash stands for, or 0 if it is none. */
static char read_escape(const char **cursor) {
    const char *at = *cursor;
    if (*at == '"' || *at == '\\')
        return *(*cursor)++;
    if (*at != 'x' || strspn(at + 1, "0123456789abcdefABCDEF") < 2)
        return 0;
    *cursor += 3;
    return (char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16);
}

static sl_status read_value(const char **cursor, sl_word *word, sl_error *error) {
    bool quoted = **cursor == '"';
    const char *at = *cursor + quoted;
    for (size_t length = 0; *at && !strchr(quoted ? "\"" : BLANKS, *at); length++) {
        char byte = *at++;
        if (quoted && byte == '\\')
            byte = read_escape(&at);
        if (!byte)
            return sl_error_set(error, SL_ERROR_DATA,
                                "%s has a bad escape; use \\\", \\\\ or \\x01 to \\xff",
                                word->name);
        if (length + 1 == sizeof word->value)
            return sl_error_set(error, SL_ERROR_DATA, "%s is too long; keep it to %zu bytes",
                                word->name, length);
        word->value[length] = byte;
    }
    if (quoted && *at != '"')
        return sl_error_set(error, SL_ERROR_DATA, "%s lacks its closing quote; add one",
                            word->name);
    *cursor = at + quoted;
    return SL_OK;
}

sl_status sl_word_read(const char **cursor, sl_word *word, sl_error *error) {
    *word = (sl_word){.has_value = false};
    size_t length = strcspn(*cursor, "=" BLANKS);
    char name[sizeof word->name] = "";
    memcpy(name, *cursor, length < sizeof name ? length : sizeof name - 1);
    sl_text_copy_printable(word->name, sizeof word->name, name); /* Messages quote it. */
    if (length == 0 || length >= sizeof name)
        return sl_error_set(error, SL_ERROR_DATA, "\"%s\" is not a name; write NAME=VALUE",
                            word->name);
    *cursor += length;
    word->has_value = **cursor == '=';
    if (!word->has_value)
        return SL_OK;
    ++*cursor;
    return read_value(cursor, word, error);
}

/* Moves past one character, and says whether it is safe to show. */
static bool skip_printable(const char **cursor, const char *end) {
    const char *start = *cursor;
    uint32_t character = sl_utf8_next(cursor, end);
    bool invalid = character == SL_REPLACEMENT_CHARACTER && *cursor == start + 1;
    return !invalid && !sl_character_is_control(character);
}

const char *sl_word_quote(const char *text, size_t length, char *quoted) {
    char *out = quoted;
    *out++ = '"';
    for (const char *end = text + strnlen(text, length); text < end;) {
        const char *start = text;
        bool printable = skip_printable(&text, end);
        if (*start == '"' || *start == '\\')
            *out++ = '\\';
        for (; start < text; start++) {
            if (printable)
                *out++ = *start;
            else
                out += snprintf(out, 5, "\\x%02x", (unsigned char)*start);
        }
    }
    memcpy(out, "\"", 2);
    return quoted;
}

void sl_text_copy_printable(char *copy, size_t size, const char *text) {
    size_t used = 0;
    for (const char *end = text + strlen(text); text < end;) {
        const char *start = text;
        bool printable = skip_printable(&text, end);
        size_t length = printable ? (size_t)(text - start) : 1;
        if (used + length >= size)
            break;
        memcpy(copy + used, printable ? start : "?", length);
        used += length;
    }
    copy[used] = '\0';
}
