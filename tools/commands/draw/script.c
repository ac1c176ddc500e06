/* Finds a line's command, and checks its arguments. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include <scanlight/color.h>
#include <scanlight/palette.h>

#include "base/error.h"
#include "base/numeric.h"
#include "base/text.h"
#include "tools/commands/draw/statement.h"

#define LONGEST_WAIT 1e9 /* In seconds. */

sl_status statement_misused(const struct statement *statement, const char *format, ...) {
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const struct verb *verb = statement->verb;
    return sl_error_set(statement->error, SL_ERROR_DATA, "%s; write: %s%s%s", cause, verb->name,
                        *verb->usage ? " " : "", verb->usage);
}

sl_status statement_number(const struct statement *statement, const char *word, double *number) {
    const char *end;
    *number = sl_number_parse(word, &end);
    if (end != word && !*end && isfinite(*number))
        return SL_OK;
    return statement_misused(statement, "\"%.60s\" is not a number%s", word,
                             *end == ',' ? " (decimals take a point, and spaces part numbers)"
                                         : "");
}

sl_status statement_color(const struct statement *statement, const char *word, sl_color *color,
                          int *index) {
    *index = -1;
    if (!*word || word[strspn(word, "0123456789")])
        return sl_color_parse(word, color, statement->error);
    const sl_palette *palette = sl_surface_palette(sl_canvas_surface(statement->canvas));
    if (!palette)
        return sl_error_set(statement->error, SL_ERROR_DATA,
                            "%.20s is a palette index, but the canvas has no palette; add "
                            "--format indexed8, or give a color such as #ff8000",
                            word);
    double number = sl_number_parse(word, &(const char *){NULL});
    if (number >= sl_palette_size(palette))
        return sl_error_set(statement->error, SL_ERROR_DATA,
                            "the palette has no entry %.20s; use 0 to %d", word,
                            sl_palette_size(palette) - 1);
    *index = (int)number;
    *color = sl_palette_get(palette, *index);
    return SL_OK;
}

sl_status statement_choice(const struct statement *statement, const char *word,
                           const char *const *choices, int *choice) {
    for (int i = 0; choices[i]; i++) {
        if (strcasecmp(word, choices[i]) == 0) {
            *choice = i;
            return SL_OK;
        }
    }
    return statement_misused(statement, "\"%.60s\" is not one of the choices", word);
}

sl_status statement_path(const struct statement *statement, sl_fill_rule *rule) {
    static const char *const rules[] = {"nonzero", "even-odd", NULL};
    int choice = 0;
    if (statement->count > 1 &&
        statement_choice(statement, statement->words[1], rules, &choice) != SL_OK)
        return SL_ERROR_DATA;
    *rule = choice ? SL_FILL_EVEN_ODD : SL_FILL_NONZERO;
    sl_path_clear(statement->script->path);
    return sl_path_add_svg(statement->script->path, statement->words[0], statement->error);
}

sl_rect statement_rect(const struct statement *statement) {
    int sides[4];
    for (int i = 0; i < 4; i++)
        sides[i] = sl_saturate_int(floor(statement->numbers[i] + 0.5));
    return (sl_rect){sides[0], sides[1], sides[2], sides[3]};
}

bool is_whole_shift(sl_affine map) {
    return map.xx == 1 && map.yy == 1 && map.xy == 0 && map.yx == 0 && map.tx == floor(map.tx) &&
           map.ty == floor(map.ty);
}

static sl_status run_present(const struct statement *statement) {
    statement->script->request = SCRIPT_PRESENT;
    return SL_OK;
}

static sl_status run_wait(const struct statement *statement) {
    struct script *script = statement->script;
    if (strcasecmp(statement->words[0], "key") == 0) {
        script->request = SCRIPT_WAIT_FOR_KEY;
        return SL_OK;
    }
    double seconds;
    sl_status status = statement_number(statement, statement->words[0], &seconds);
    if (status != SL_OK)
        return status;
    if (seconds < 0 || seconds > LONGEST_WAIT)
        return statement_misused(statement, "cannot wait for %g seconds", seconds);
    script->request = SCRIPT_WAIT;
    script->duration = llround(seconds * SL_SECOND);
    return SL_OK;
}

static const struct verb timing_verbs[] = {
    {"present", "", "", run_present},
    {"wait", "SECONDS|key", "w", run_wait},
    {0},
};

static const struct verb *const verb_tables[] = {shape_verbs, state_verbs, text_verbs,
                                                 timing_verbs};

/* How many letters of two names differ, once their common start and end are taken off. */
static size_t difference(const char *a, const char *b) {
    size_t a_length = strlen(a), b_length = strlen(b);
    for (; a_length && b_length && strncasecmp(a, b, 1) == 0; a++, b++)
        a_length--, b_length--;
    while (a_length && b_length && strncasecmp(a + a_length - 1, b + b_length - 1, 1) == 0)
        a_length--, b_length--;
    return SL_MAX(a_length, b_length);
}

static const struct verb *find_verb(const char *name, sl_error *error) {
    for (size_t i = 0; i < SL_COUNT(verb_tables); i++)
        for (const struct verb *verb = verb_tables[i]; verb->name; verb++)
            if (strcasecmp(name, verb->name) == 0)
                return verb;

    const struct verb *nearest = shape_verbs;
    for (size_t i = 0; i < SL_COUNT(verb_tables); i++)
        for (const struct verb *verb = verb_tables[i]; verb->name; verb++)
            if (difference(name, verb->name) < difference(name, nearest->name))
                nearest = verb;
    if (difference(name, nearest->name) <= 2)
        sl_error_set(error, SL_ERROR_DATA, "unknown command \"%.60s\"; did you mean \"%s\"?", name,
                     nearest->name);
    else
        sl_error_set(error, SL_ERROR_DATA,
                     "unknown command \"%.60s\"; \"scanlight draw --list\" shows the commands",
                     name);
    return NULL;
}

void script_list_commands(void) {
    for (size_t i = 0; i < SL_COUNT(verb_tables); i++)
        for (const struct verb *verb = verb_tables[i]; verb->name; verb++)
            printf("%s%s%s\n", verb->name, *verb->usage ? " " : "", verb->usage);
}

static sl_status read_argument(const struct statement *statement, char kind, const char *word,
                               double *number) {
    if (kind == 'w')
        return SL_OK;
    sl_status status = statement_number(statement, word, number);
    if (status == SL_OK && kind == 'r' && *number < 0)
        return statement_misused(statement, "%.60s is negative", word);
    if (status == SL_OK && kind != 'n' && (*number < INT_MIN || *number > INT_MAX))
        return statement_misused(statement, "%.60s is beyond %d", word,
                                 *number < 0 ? INT_MIN : INT_MAX);
    return status;
}

static sl_status read_arguments(const struct statement *statement, double *numbers) {
    const char *kinds = statement->verb->kinds;
    int least = (int)strcspn(kinds, "|*"), most = (int)strlen(kinds) - (strchr(kinds, '|') != NULL);
    if (statement->count < least)
        return statement_misused(statement, "too few arguments");
    if (statement->count > most && !strchr(kinds, '*'))
        return statement_misused(
            statement, "too many arguments%s",
            strchr(kinds, 'w') ? " (put straight quotes around words that belong together)" : "");
    for (int i = 0; i < statement->count; i++) {
        kinds += *kinds == '|';
        sl_status status = read_argument(statement, *kinds, statement->words[i], &numbers[i]);
        if (status != SL_OK)
            return status;
        kinds += kinds[1] != '*';
    }
    return SL_OK;
}

sl_status script_run_line(struct script *script, char *line, sl_error *error) {
    script->request = SCRIPT_GO_ON;
    sl_status status = script_split_words(script, line, error);
    if (status != SL_OK || script->words.count == 0)
        return status;
    const struct verb *verb = find_verb(script->words.items[0], error);
    if (!verb)
        return SL_ERROR_DATA;
    if (!SL_ARRAY_RESERVE(script->context, &script->numbers, script->words.count))
        return sl_error_no_memory(error);

    struct statement statement = {script,
                                  script->canvas,
                                  verb,
                                  script->words.items + 1,
                                  (int)script->words.count - 1,
                                  script->numbers.items,
                                  error};
    status = read_arguments(&statement, script->numbers.items);
    if (status == SL_OK)
        status = verb->run(&statement);
    if (status == SL_OK)
        status = sl_canvas_status(script->canvas, error);
    sl_canvas_clear_status(script->canvas);
    return status;
}

struct script *script_create(sl_canvas *canvas, sl_error *error) {
    sl_context *context = sl_canvas_context(canvas);
    struct script *script = SL_NEW(context, struct script);
    sl_path *path = script ? sl_path_create(context, error) : NULL;
    if (!path) {
        sl_context_free(context, script);
        sl_error_no_memory(error);
        return NULL;
    }
    script->context = context;
    script->canvas = canvas;
    script->path = path;
    script->state.text = SL_TEXT_OPTIONS(.wrap = true, .ellipsize = true);
    script->state.pen = SL_STROKE_OPTIONS(.width = 1);
    sl_canvas_save(canvas);
    sl_canvas_reset(canvas);
    return script;
}

void script_destroy(struct script *script) {
    if (!script)
        return;
    sl_context *context = script->context;
    for (int i = 0; i <= script->save_count; i++)
        sl_canvas_restore(script->canvas);
    for (int i = 0; i < script->font_count; i++) {
        sl_font_destroy(script->fonts[i].font);
        sl_context_free(context, script->fonts[i].name);
    }
    sl_path_destroy(script->path);
    SL_ARRAY_FINISH(context, &script->words);
    SL_ARRAY_FINISH(context, &script->numbers);
    SL_ARRAY_FINISH(context, &script->points);
    sl_context_free(context, script);
}
