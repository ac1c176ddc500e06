/*
 * Lines. A paragraph is shaped whole; if it is too long, that tells how wide each character is, and
 * each line is shaped again by itself, since kerning and joining stop at a line's ends.
 */
#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "raster/text/layout/characters.h"
#include "raster/text/layout/paragraph.h"

#define SLACK 1e-3 /* So that text fits the width that was measured for it. */

struct typesetter {
    sl_paragraph paragraph;
    double width;
    size_t most_lines;
    float *advances; /* Of each character; NaN for those that continue a cluster. */
};

static bool add_line(sl_paragraph *paragraph, int start, int end) {
    sl_text_engine *engine = paragraph->engine;
    sl_text_line line = {.first = engine->glyphs.count,
                         .right_to_left = paragraph->right_to_left,
                         .start = start,
                         .end = end};
    if (!sl_paragraph_shape(paragraph, start, end, &line.width))
        return false;
    line.count = engine->glyphs.count - line.first;
    return SL_ARRAY_PUSH(engine->context, &engine->lines, line);
}

static sl_text_line take_back_line(sl_text_engine *engine) {
    sl_text_line line = engine->lines.items[--engine->lines.count];
    engine->glyphs.count = line.first;
    return line;
}

/* Takes back the line that holds the whole paragraph, and keeps its advances. */
static bool measure_characters(struct typesetter *setter) {
    sl_text_engine *engine = setter->paragraph.engine;
    int count = setter->paragraph.count;
    setter->advances = sl_arena_allocate(&engine->paragraph_memory, count + 1, sizeof(float));
    if (!setter->advances)
        return false;
    for (int i = 0; i < count; i++)
        setter->advances[i] = sl_character_is_space(setter->paragraph.characters[i]) ? 0 : NAN;
    sl_text_line line = take_back_line(engine);
    for (size_t i = line.first; i < line.first + line.count; i++) {
        const sl_placed_glyph *glyph = &engine->glyphs.items[i];
        float *advance = &setter->advances[glyph->cluster];
        *advance = (isnan(*advance) ? 0 : *advance) + glyph->advance;
    }
    return true;
}

/* The end of the most whole clusters from `start` that fit. Spaces may hang over the edge. */
static int fitting_end(const struct typesetter *setter, int start, double width) {
    const sl_paragraph *paragraph = &setter->paragraph;
    double pen = -paragraph->options->letter_spacing;
    for (int i = start; i < paragraph->count; i++) {
        if (isnan(setter->advances[i]))
            continue;
        pen += setter->advances[i];
        if (pen > width + SLACK && !sl_character_is_space(paragraph->characters[i]))
            return i;
    }
    return paragraph->count;
}

static int without_spaces(const sl_paragraph *paragraph, int start, int end) {
    while (end > start && sl_character_is_space(paragraph->characters[end - 1]))
        end--;
    return end;
}

/* Where the next line starts: between words if it can, and never at `start`. */
static int find_break(const struct typesetter *setter, int start) {
    const sl_paragraph *paragraph = &setter->paragraph;
    const uint32_t *characters = paragraph->characters;
    int end = fitting_end(setter, start, setter->width);
    if (end == paragraph->count)
        return end;
    for (int i = end; i > start; i--)
        if (!isnan(setter->advances[i]) && sl_line_may_break(characters[i - 1], characters[i]))
            return i;
    end = SL_MAX(end, start + 1);
    while (end < paragraph->count &&
           (isnan(setter->advances[end]) || sl_character_is_space(characters[end])))
        end++;
    return end;
}

/* The last line of the paragraph: as much from `start` as fits with "…" after it. */
static bool add_ellipsized_line(struct typesetter *setter, int start) {
    sl_paragraph *paragraph = &setter->paragraph;
    sl_text_engine *engine = paragraph->engine;
    int count = paragraph->count;
    sl_paragraph_put_ellipsis(paragraph, count);
    if (!add_line(paragraph, count, count + 1))
        return false;
    double room = setter->width - take_back_line(engine).width;
    if (room < -SLACK)
        return add_line(paragraph, start, start);

    int end = fitting_end(setter, start, room - paragraph->options->letter_spacing);
    /* A letter can be wider at the end of a line than it was inside its word. */
    for (int attempt = 0;; attempt++) {
        end = without_spaces(paragraph, start, end);
        sl_paragraph_put_ellipsis(paragraph, end);
        if (!add_line(paragraph, start, end + 1))
            return false;
        double width = engine->lines.items[engine->lines.count - 1].width;
        if (width <= setter->width + SLACK || end == start || attempt == 3)
            return true;
        take_back_line(engine);
        do
            end--;
        while (end > start && isnan(setter->advances[end]));
    }
}

static bool set_paragraph(struct typesetter *setter, bool more_follows) {
    sl_paragraph *paragraph = &setter->paragraph;
    sl_text_engine *engine = paragraph->engine;
    const sl_text_options *options = paragraph->options;
    if (!add_line(paragraph, 0, paragraph->count))
        return false;
    bool fits = engine->lines.items[engine->lines.count - 1].width <= setter->width + SLACK;
    bool is_cut_off = more_follows && engine->lines.count == setter->most_lines;
    if ((fits && !is_cut_off) || (!options->wrap && !options->ellipsize))
        return true;
    if (!measure_characters(setter))
        return false;
    if (!options->wrap)
        return add_ellipsized_line(setter, 0);

    int start = 0;
    do {
        int end = find_break(setter, start);
        if (engine->lines.count + 1 == setter->most_lines &&
            (more_follows || end < paragraph->count))
            return add_ellipsized_line(setter, start);
        if (!add_line(paragraph, start, without_spaces(paragraph, start, end)))
            return false;
        start = end;
    } while (start < paragraph->count);
    return true;
}

static size_t lines_that_fit(const sl_font_metrics *metrics, double height) {
    double more =
        floor((height + SLACK - metrics->ascent - metrics->descent) / metrics->line_height);
    return 1 + (size_t)SL_CLAMP(more, 0, (double)SL_MAX_TEXT_LENGTH);
}

static void tell_lines(const sl_line_listener *listener, const sl_paragraph *paragraph,
                       size_t first) {
    for (size_t i = first; i < paragraph->engine->lines.count; i++) {
        const sl_text_line *line = &paragraph->engine->lines.items[i];
        listener->hear(listener->data, paragraph->characters + line->start, line->end - line->start,
                       line->right_to_left);
    }
}

bool sl_layout_make(sl_text_engine *engine, const sl_layout_request *request, sl_layout *layout) {
    const sl_text_options *options = &request->options;
    sl_font *font = options->font ? options->font : &engine->builtin;
    sl_font_style style = {options->size, options->bold, options->italic, options->monospace};
    if (style.size == 0 && font == &engine->builtin)
        style.size = SL_DEFAULT_TEXT_SIZE;
    sl_font_metrics metrics = font->kind->measure(font, style);
    style.size = metrics.size;
    metrics.line_height *= options->line_spacing != 0 ? options->line_spacing : 1;

    struct typesetter setter = {
        .paragraph = {engine, options, font, style},
        .width = request->width,
        .most_lines = options->ellipsize ? lines_that_fit(&metrics, request->height) : SIZE_MAX,
    };
    engine->glyphs.count = engine->lines.count = 0;
    /* With room to spare, so that a label whose text changes does not allocate. */
    if (!SL_ARRAY_RESERVE(engine->context, &engine->glyphs, 256))
        return false;
    const char *text = request->text, *end = text + request->length, *newline;
    do {
        newline = memchr(text, '\n', (size_t)(end - text));
        size_t first_line = engine->lines.count;
        if (!sl_paragraph_read(&setter.paragraph, text, newline ? newline : end) ||
            !set_paragraph(&setter, newline && newline + 1 < end))
            return false;
        if (request->listener)
            tell_lines(request->listener, &setter.paragraph, first_line);
        text = newline ? newline + 1 : end;
    } while (newline && engine->lines.count < setter.most_lines);

    *layout =
        (sl_layout){engine->glyphs.items, engine->lines.items, engine->lines.count, style, metrics};
    return true;
}

static sl_status check_options(sl_context *context, const sl_text_options *options,
                               sl_error *error) {
    if (!(options->size >= 0))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the text size is %g; give a positive one, or 0 for the default",
                            options->size);
    if (options->size > SL_MAX_TEXT_SIZE)
        return sl_error_set(error, SL_ERROR_LIMIT, "the text size is %g; use at most %d",
                            options->size, SL_MAX_TEXT_SIZE);
    if (!(fabs(options->letter_spacing) <= SL_MAX_TEXT_SIZE) ||
        !(options->line_spacing >= 0 && options->line_spacing <= SL_MAX_TEXT_SIZE))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the spacing of letters is %g and of lines %g; keep both within %d, "
                            "and that of lines positive",
                            options->letter_spacing, options->line_spacing, SL_MAX_TEXT_SIZE);
    if ((unsigned)options->align > SL_ALIGN_START || (unsigned)options->anchor > SL_ANCHOR_BOTTOM ||
        (unsigned)options->direction > SL_DIRECTION_RIGHT_TO_LEFT)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "unknown text alignment, anchor or direction; use those of text.h");
    if (options->font && options->font->context != context)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the font belongs to another context; load it again in this one");
    return SL_OK;
}

sl_status sl_layout_request_init(sl_layout_request *request, sl_context *context, const char *text,
                                 const sl_text_options *options, sl_error *error) {
    request->text = text ? text : "";
    request->length = strnlen(request->text, SL_MAX_TEXT_LENGTH + 1);
    request->width = request->height = INFINITY;
    request->listener = NULL;
    sl_status status = SL_OPTIONS_READ(&request->options, options, error);
    if (status != SL_OK)
        return status;
    if (request->length > SL_MAX_TEXT_LENGTH)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "the text is longer than %d bytes; draw it in parts",
                            SL_MAX_TEXT_LENGTH);
    return check_options(context, &request->options, error);
}
