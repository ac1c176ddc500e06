/* Shell-like quoting: '...', "..." with \" and \\, $'...' with \n and \t, and a bare backslash. */
#include <string.h>

#include "base/error.h"
#include "tools/commands/draw/statement.h"

/* The length of a blank, counting no-break spaces and byte-order marks that came with pasted text.
 */
static size_t blank_at(const char *text) {
    if (*text && strchr(" \t\f\v\x1a", *text))
        return 1;
    return strncmp(text, "\xc2\xa0", 2) == 0 ? 2 : strncmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
}

static char *skip_blanks(char *text) {
    while (blank_at(text))
        text += blank_at(text);
    return text;
}

/* Copies from after an opening quote, and returns the place after the closing one, or NULL. */
static char *copy_quoted(char *from, char **to, char quote, const char *escapes,
                         const char *meanings) {
    for (; *from != quote; from++) {
        if (!*from)
            return NULL;
        const char *escape = *from == '\\' && from[1] ? strchr(escapes, from[1]) : NULL;
        from += escape != NULL;
        *(*to)++ = escape ? meanings[escape - escapes] : *from;
    }
    return from + 1;
}

/* Unquotes a word in place, and returns the place after it; NULL if a quote is left open. */
static char *read_word(char *from) {
    char *to = from;
    while (*from && !blank_at(from)) {
        if (*from == '"') {
            from = copy_quoted(from + 1, &to, '"', "\"\\$`", "\"\\$`");
        } else if (*from == '\'') {
            from = copy_quoted(from + 1, &to, '\'', "", "");
        } else if (*from == '$' && from[1] == '\'') {
            from = copy_quoted(from + 2, &to, '\'', "'\"\\nt", "'\"\\\n\t");
        } else {
            from += *from == '\\' && from[1];
            *to++ = *from++;
        }
        if (!from)
            return NULL;
    }
    from = skip_blanks(from);
    *to = '\0';
    return from;
}

sl_status script_split_words(struct script *script, char *line, sl_error *error) {
    script->words.count = 0;
    for (line = skip_blanks(line); *line;) {
        /* After the command, "#" starts a comment only when alone, since colors start with it. */
        if (*line == '#' && (script->words.count == 0 || !line[1] || blank_at(line + 1)))
            break;
        if (!SL_ARRAY_PUSH(script->context, &script->words, line))
            return sl_error_no_memory(error);
        line = read_word(line);
        if (!line)
            return sl_error_set(error, SL_ERROR_DATA,
                                "a quote is never closed; close it, or put a backslash before it");
    }
    return SL_OK;
}
