/* The commands for text. */
#include <string.h>
#include <strings.h>

#include "base/error.h"
#include "tools/commands/draw/statement.h"

/* Fonts stay loaded: saved states name them, and a stream may switch between them for days. */
static sl_status find_font(struct script *script, const char *name, sl_font **font,
                           sl_error *error) {
    *font = NULL;
    if (strcasecmp(name, "built-in") == 0 || strcasecmp(name, "default") == 0)
        return SL_OK;
    for (int i = 0; i < script->font_count; i++) {
        if (strcmp(script->fonts[i].name, name) == 0) {
            *font = script->fonts[i].font;
            return SL_OK;
        }
    }
    if (!script->may_read_files)
        return sl_error_set(error, SL_ERROR_PERMISSION, "this script may not read files");
    if (script->font_count == MOST_SCRIPT_FONTS)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "the script has loaded %d fonts already; use fewer", MOST_SCRIPT_FONTS);
    char *copy = sl_string_copy(script->context, name);
    if (!copy)
        return sl_error_no_memory(error);
    *font = sl_font_load(script->context, name, NULL, error);
    if (!*font) {
        sl_context_free(script->context, copy);
        return error->status;
    }
    script->fonts[script->font_count].name = copy;
    script->fonts[script->font_count++].font = *font;
    return SL_OK;
}

static sl_status set_size(const struct statement *statement, double size) {
    if (size <= 0 || size > SL_MAX_TEXT_SIZE)
        return statement_misused(statement, "the size must be above 0 and at most %d",
                                 SL_MAX_TEXT_SIZE);
    statement->script->state.text.size = size;
    return SL_OK;
}

static sl_status run_font(const struct statement *statement) {
    sl_text_options *text = &statement->script->state.text;
    text->size = 0;
    sl_status status = statement->count > 1 ? set_size(statement, statement->numbers[1]) : SL_OK;
    return status == SL_OK
               ? find_font(statement->script, statement->words[0], &text->font, statement->error)
               : status;
}

static sl_status run_font_size(const struct statement *statement) {
    return set_size(statement, statement->numbers[0]);
}

static sl_status run_font_style(const struct statement *statement) {
    static const char *const names[] = {"bold", "italic", "monospace", "normal", NULL};
    bool chosen[4] = {false};
    for (int i = 0; i < statement->count; i++) {
        int choice;
        sl_status status = statement_choice(statement, statement->words[i], names, &choice);
        if (status != SL_OK)
            return status;
        chosen[choice] = true;
    }
    sl_text_options *text = &statement->script->state.text;
    text->bold = chosen[0];
    text->italic = chosen[1];
    text->monospace = chosen[2];
    return SL_OK;
}

static sl_status run_align(const struct statement *statement) {
    static const char *const across[] = {"left", "center", "right", "start", NULL};
    static const char *const down[] = {"baseline", "top", "middle", "bottom", NULL};
    int align = 0, anchor = 0;
    sl_status status = statement_choice(statement, statement->words[0], across, &align);
    if (status == SL_OK && statement->count > 1)
        status = statement_choice(statement, statement->words[1], down, &anchor);
    statement->script->state.text.align = align;
    statement->script->state.text.anchor = anchor;
    return status;
}

static sl_status run_text(const struct statement *statement) {
    sl_canvas_draw_text(statement->canvas, statement->numbers[0], statement->numbers[1],
                        statement->words[2], &statement->script->state.text);
    return SL_OK;
}

static sl_status run_text_box(const struct statement *statement) {
    sl_canvas_draw_text_box(statement->canvas, statement_rect(statement), statement->words[4],
                            &statement->script->state.text);
    return SL_OK;
}

const struct verb text_verbs[] = {
    {"font", "FILE-OR-NAME [SIZE]", "w|n", run_font},
    {"font-size", "SIZE", "n", run_font_size},
    {"font-style", "normal|bold|italic|monospace ...", "w*", run_font_style},
    {"align", "left|center|right|start [baseline|top|middle|bottom]", "w|w", run_align},
    {"text", "X Y \"TEXT\"", "nnw", run_text},
    {"text-box", "X Y W H \"TEXT\"", "ppppw", run_text_box},
    {0},
};
