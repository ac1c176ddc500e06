/* One line of a script, as the code of its command sees it. */
#ifndef TOOLS_COMMANDS_DRAW_STATEMENT_H
#define TOOLS_COMMANDS_DRAW_STATEMENT_H

#include "tools/commands/draw/script.h"

struct statement {
    struct script *script;
    sl_canvas *canvas;
    const struct verb *verb;
    char **words; /* The arguments. */
    int count;
    const double *numbers; /* By the same index; set where the verb's `kinds` ask for a number. */
    sl_error *error;
};

struct verb {
    const char *name, *usage;
    /*
     * A letter for each argument: n a number, p one within the range of int, r the same and not
     * negative, w a word. Those after "|" are optional, and "*" repeats the letter before it.
     */
    const char *kinds;
    sl_status (*run)(const struct statement *statement);
    int variant; /* For verbs that share their code. */
};

/* Each ends with a NULL name. */
extern const struct verb shape_verbs[], state_verbs[], text_verbs[];

/* Splits a line in place as a shell would, into the script's `words`. */
sl_status script_split_words(struct script *script, char *line, sl_error *error);

/* A message about the statement, followed by how it is used. */
sl_status statement_misused(const struct statement *statement, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

sl_status statement_number(const struct statement *statement, const char *word, double *number);

/* `index` becomes that of the palette entry, or -1 if the word is a color. */
sl_status statement_color(const struct statement *statement, const char *word, sl_color *color,
                          int *index);

/* The place of a word among `choices`, which end with NULL. */
sl_status statement_choice(const struct statement *statement, const char *word,
                           const char *const *choices, int *choice);

/* Makes the script's path from the SVG data in the first argument; a second may name the rule. */
sl_status statement_path(const struct statement *statement, sl_fill_rule *rule);

/* The first four numbers as x, y, width and height. */
sl_rect statement_rect(const struct statement *statement);

static inline double radians_from(double degrees) {
    return fmod(degrees, 360) * (SL_PI / 180);
}

/* Whether the transform only moves things by whole pixels. */
bool is_whole_shift(sl_affine transform);

#endif
