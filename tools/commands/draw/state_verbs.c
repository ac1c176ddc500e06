/* The commands that set the paint, the pen, the transform and the clip. */
#include <string.h>

#include <scanlight/paint.h>
#include <scanlight/palette.h>

#include "base/numeric.h"
#include "tools/commands/draw/statement.h"

enum gradient {
    LINEAR,
    RADIAL,
    CONIC
};
enum transform {
    TRANSLATE,
    SCALE,
    ROTATE,
    MATRIX,
    IDENTITY
};

static sl_status run_color(const struct statement *statement) {
    sl_color color;
    int index;
    sl_status status = statement_color(statement, statement->words[0], &color, &index);
    if (status == SL_OK && index >= 0)
        sl_canvas_set_index(statement->canvas, index);
    else if (status == SL_OK)
        sl_canvas_set_color(statement->canvas, color);
    return status;
}

static sl_status run_palette(const struct statement *statement) {
    sl_color old, color;
    int index, source;
    sl_status status = statement_color(statement, statement->words[0], &old, &index);
    if (status == SL_OK && index < 0)
        status =
            statement_misused(statement, "\"%.60s\" is not a palette index", statement->words[0]);
    if (status == SL_OK)
        status = statement_color(statement, statement->words[1], &color, &source);
    if (status == SL_OK)
        sl_palette_set(sl_surface_palette(sl_canvas_surface(statement->canvas)), index, color);
    return status;
}

/* Reads COLOR or COLOR@OFFSET. A stop with no offset gets NaN. */
static sl_status read_stop(const struct statement *statement, char *word, sl_gradient_stop *stop) {
    char *offset = strchr(word, '@');
    stop->offset = NAN;
    if (offset) {
        *offset++ = '\0';
        sl_status status = statement_number(statement, offset, &stop->offset);
        if (status != SL_OK)
            return status;
    }
    return statement_color(statement, word, &stop->color, &(int){0});
}

/* As in CSS, the ends default to 0 and 1, and the stops between two offsets are spread evenly. */
static void spread_stops(sl_gradient_stop *stops, int count) {
    stops[0].offset = isnan(stops[0].offset) ? 0 : stops[0].offset;
    stops[count - 1].offset = isnan(stops[count - 1].offset) ? 1 : stops[count - 1].offset;
    for (int i = 1; i < count - 1; i++) {
        int next = i;
        while (next < count - 1 && isnan(stops[next].offset))
            next++;
        if (next > i)
            stops[i].offset =
                stops[i - 1].offset + (stops[next].offset - stops[i - 1].offset) / (next - i + 1);
    }
}

static sl_status run_gradient(const struct statement *statement) {
    int first = statement->verb->variant == LINEAR ? 4 : 3, count = statement->count - first;
    sl_gradient_stop stops[SL_MAX_GRADIENT_STOPS] = {0};
    if (count > SL_MAX_GRADIENT_STOPS)
        return statement_misused(statement, "more than %d colors", SL_MAX_GRADIENT_STOPS);
    for (int i = 0; i < count; i++) {
        sl_status status = read_stop(statement, statement->words[first + i], &stops[i]);
        if (status != SL_OK)
            return status;
    }
    spread_stops(stops, count);

    sl_canvas *canvas = statement->canvas;
    const double *number = statement->numbers;
    sl_vec2 origin = {number[0], number[1]};
    if (statement->verb->variant == LINEAR)
        sl_canvas_set_linear_gradient(canvas, origin, sl_vec2_make(number[2], number[3]), stops,
                                      count, SL_EXTEND_PAD);
    else if (statement->verb->variant == RADIAL)
        sl_canvas_set_radial_gradient(canvas, origin, number[2], stops, count, SL_EXTEND_PAD);
    else
        sl_canvas_set_conic_gradient(canvas, origin, radians_from(number[2]), stops, count);
    return SL_OK;
}

static sl_status run_hatch(const struct statement *statement) {
    static const char *const names[] = {"horizontal", "vertical",       "rising", "falling",
                                        "cross",      "diagonal-cross", NULL};
    sl_color colors[2] = {0};
    int hatch;
    sl_status status = statement_choice(statement, statement->words[0], names, &hatch);
    for (int i = 2; status == SL_OK && i < statement->count; i++)
        status = statement_color(statement, statement->words[i], &colors[i - 2], &(int){0});
    if (status == SL_OK)
        sl_canvas_set_hatch(statement->canvas, hatch, (int)statement->numbers[1], colors[0],
                            colors[1]);
    return status;
}

static sl_status run_opacity(const struct statement *statement) {
    if (statement->numbers[0] > 1)
        return statement_misused(statement, "%g is more than 1", statement->numbers[0]);
    sl_canvas_set_opacity(statement->canvas, statement->numbers[0]);
    return SL_OK;
}

static sl_status run_dither(const struct statement *statement) {
    static const char *const names[] = {"none",      "bayer",      "blue-noise",
                                        "clustered", "dot-screen", NULL};
    int choice;
    sl_status status = statement_choice(statement, statement->words[0], names, &choice);
    if (status == SL_OK)
        sl_canvas_set_dither(statement->canvas, SL_DITHER_NONE + choice);
    return status;
}

static sl_status run_antialias(const struct statement *statement) {
    static const char *const names[] = {"on", "off", NULL};
    int is_off;
    sl_status status = statement_choice(statement, statement->words[0], names, &is_off);
    if (status == SL_OK)
        sl_canvas_set_antialias(statement->canvas, is_off ? SL_ANTIALIAS_NONE : SL_ANTIALIAS_AREA);
    return status;
}

static sl_status run_width(const struct statement *statement) {
    statement->script->state.pen.width = statement->numbers[0];
    return SL_OK;
}

static sl_status run_cap(const struct statement *statement) {
    static const char *const names[] = {"butt", "round", "square", NULL};
    int cap = statement->script->state.pen.cap;
    sl_status status = statement_choice(statement, statement->words[0], names, &cap);
    statement->script->state.pen.cap = cap;
    return status;
}

static sl_status run_join(const struct statement *statement) {
    static const char *const names[] = {"miter", "round", "bevel", NULL};
    int join = statement->script->state.pen.join;
    sl_status status = statement_choice(statement, statement->words[0], names, &join);
    statement->script->state.pen.join = join;
    return status;
}

static sl_status run_dash(const struct statement *statement) {
    struct script_state *state = &statement->script->state;
    if (statement->count > SL_MAX_DASH_LENGTHS)
        return statement_misused(statement, "more than %d lengths", SL_MAX_DASH_LENGTHS);
    bool has_length = false;
    for (int i = 0; i < statement->count; i++) {
        state->dashes[i] = statement->numbers[i];
        has_length |= state->dashes[i] > 0;
    }
    state->pen.dash_count = has_length ? (size_t)statement->count : 0;
    return SL_OK;
}

/* Quarter turns are exact, so that rectangles and text stay on whole pixels. */
static sl_affine turning(double degrees) {
    sl_affine map = sl_affine_rotation(radians_from(degrees));
    if (fmod(degrees, 90) == 0)
        map = (sl_affine){round(map.xx), round(map.xy), 0, round(map.yx), round(map.yy), 0};
    return map;
}

static sl_status run_transform(const struct statement *statement) {
    sl_canvas *canvas = statement->canvas;
    const double *n = statement->numbers;
    switch (statement->verb->variant) {
    case TRANSLATE:
        sl_canvas_translate(canvas, n[0], n[1]);
        break;
    case SCALE:
        sl_canvas_scale(canvas, n[0], n[statement->count - 1]);
        break;
    case ROTATE:
        sl_canvas_concat(canvas, turning(n[0]));
        break;
    case MATRIX:
        sl_canvas_concat(canvas, (sl_affine){n[0], n[2], n[4], n[1], n[3], n[5]});
        break;
    default:
        sl_canvas_set_transform(canvas, sl_affine_identity());
    }
    return SL_OK;
}

static sl_status run_clip(const struct statement *statement) {
    sl_affine map = sl_canvas_transform(statement->canvas);
    sl_rect rect = statement_rect(statement);
    if (is_whole_shift(map) || sl_rect_is_empty(rect)) {
        rect.x = sl_saturate_int(rect.x + map.tx);
        rect.y = sl_saturate_int(rect.y + map.ty);
        sl_canvas_clip_rect(statement->canvas, rect);
        return SL_OK;
    }
    sl_path *path = statement->script->path;
    const double *n = statement->numbers;
    sl_path_clear(path);
    sl_path_add_rect(path, n[0], n[1], n[2], n[3]);
    sl_canvas_clip_path(statement->canvas, path, SL_FILL_NONZERO);
    return SL_OK;
}

static sl_status run_clip_path(const struct statement *statement) {
    sl_fill_rule rule;
    sl_status status = statement_path(statement, &rule);
    if (status == SL_OK)
        sl_canvas_clip_path(statement->canvas, statement->script->path, rule);
    return status;
}

static sl_status run_reset_clip(const struct statement *statement) {
    sl_canvas_reset_clip(statement->canvas);
    return SL_OK;
}

static sl_status run_save(const struct statement *statement) {
    struct script *script = statement->script;
    if (script->save_count == MOST_SCRIPT_SAVES)
        return sl_error_set(statement->error, SL_ERROR_LIMIT,
                            "%d states are saved already; give each \"save\" its \"restore\"",
                            MOST_SCRIPT_SAVES);
    script->saved[script->save_count++] = script->state;
    sl_canvas_save(statement->canvas);
    return SL_OK;
}

static sl_status run_restore(const struct statement *statement) {
    struct script *script = statement->script;
    if (script->save_count == 0)
        return sl_error_set(statement->error, SL_ERROR_STATE,
                            "nothing is saved; put a \"save\" before this \"restore\"");
    script->state = script->saved[--script->save_count];
    sl_canvas_restore(statement->canvas);
    return SL_OK;
}

const struct verb state_verbs[] = {
    {"color", "COLOR", "w", run_color},
    {"palette", "INDEX COLOR", "ww", run_palette},
    {"linear-gradient", "X0 Y0 X1 Y1 COLOR COLOR ...", "nnnnww*", run_gradient, LINEAR},
    {"radial-gradient", "X Y R COLOR COLOR ...", "nnrww*", run_gradient, RADIAL},
    {"conic-gradient", "X Y DEGREES COLOR COLOR ...", "nnnww*", run_gradient, CONIC},
    {"hatch", "horizontal|vertical|rising|falling|cross|diagonal-cross SPACING COLOR [COLOR]",
     "wrw|w", run_hatch},
    {"opacity", "FRACTION", "r", run_opacity},
    {"dither", "none|bayer|blue-noise|clustered|dot-screen", "w", run_dither},
    {"antialias", "on|off", "w", run_antialias},
    {"width", "W", "r", run_width},
    {"cap", "butt|round|square", "w", run_cap},
    {"join", "miter|round|bevel", "w", run_join},
    {"dash", "[ON OFF ...]", "|r*", run_dash},
    {"translate", "X Y", "nn", run_transform, TRANSLATE},
    {"scale", "X [Y]", "n|n", run_transform, SCALE},
    {"rotate", "DEGREES", "n", run_transform, ROTATE},
    {"transform", "A B C D E F", "nnnnnn", run_transform, MATRIX},
    {"reset-transform", "", "", run_transform, IDENTITY},
    {"clip", "X Y W H", "pppp", run_clip},
    {"clip-path", "\"SVG PATH\" [nonzero|even-odd]", "w|w", run_clip_path},
    {"reset-clip", "", "", run_reset_clip},
    {"save", "", "", run_save},
    {"restore", "", "", run_restore},
    {0},
};
