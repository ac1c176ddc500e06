#include "raster/primitives/lines/line_style.h"

#include "base/numeric.h"
#include "raster/canvas/canvas.h"

/* An odd list is gone through twice, so that every round starts with a dash. */
static size_t lengths_in_a_round(const sl_line_style *style) {
    return style->dash_count << style->dash_count % 2;
}

bool sl_line_style_init(sl_line_style *style, sl_canvas *canvas, const sl_line_options *options) {
    *style = (sl_line_style){.dashes = options->dashes,
                             .dash_count = options->dashes ? options->dash_count : 0,
                             .smooth = options->method >= SL_LINE_WU,
                             .has_colors = options->colors != NULL};
    if (style->dash_count > SL_MAX_LINE_DASHES) {
        sl_canvas_fail(canvas, SL_ERROR_LIMIT, "a line has %zu dash lengths; give at most %d",
                       style->dash_count, SL_MAX_LINE_DASHES);
        return false;
    }
    if (!style->dash_count)
        return true;
    for (size_t i = 0; i < lengths_in_a_round(style); i++) {
        double length = style->dashes[i % style->dash_count];
        style->period += length >= 0 ? length : NAN;
        style->lit_length += i % 2 ? 0 : length;
    }
    if (!(style->period > 0 && isfinite(style->period) && isfinite(options->dash_offset))) {
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT,
                       "a line's dashes are negative, not finite or all zero; give real lengths");
        return false;
    }
    style->phase = fmod(options->dash_offset, style->period);
    return true;
}

void sl_line_style_next_side(sl_line_style *style, const sl_point *points, const sl_color *colors,
                             size_t from, size_t to) {
    if (style->dash_count)
        style->phase = fmod(style->phase + style->length, style->period);
    style->start = sl_vec2_make(points[from].x, points[from].y);
    sl_vec2 along = sl_vec2_sub(sl_vec2_make(points[to].x, points[to].y), style->start);
    style->length = sl_vec2_length(along);
    style->direction =
        style->length > 0 ? sl_vec2_make(along.x / style->length, along.y / style->length) : along;
    if (colors) {
        style->colors[0] = sl_premultiply(colors[from]);
        style->colors[1] = sl_premultiply(colors[to]);
    }
}

static double place_in_round(const sl_line_style *style, double distance) {
    double place = fmod(distance, style->period);
    return place < 0 ? place + style->period : place;
}

static bool is_in_dash(const sl_line_style *style, double distance) {
    double rest = place_in_round(style, distance);
    for (size_t i = 0; i < lengths_in_a_round(style); i++) {
        rest -= style->dashes[i % style->dash_count];
        if (rest < 0)
            return i % 2 == 0;
    }
    return false;
}

/* The length of all dashes from the start of a round up to `distance`. */
static double lit_before(const sl_line_style *style, double distance) {
    double rest = place_in_round(style, distance);
    double lit = (distance - rest) * (style->lit_length / style->period);
    for (size_t i = 0; i < lengths_in_a_round(style) && rest > 0; i++) {
        double length = style->dashes[i % style->dash_count];
        lit += i % 2 ? 0 : SL_MIN(length, rest);
        rest -= length;
    }
    return lit;
}

static uint32_t color_between(const uint32_t colors[2], double t) {
    uint32_t mixed = 0;
    for (int shift = 0; shift < 32; shift += 8)
        mixed |=
            (uint32_t)((1 - t) * (colors[0] >> shift & 255) + t * (colors[1] >> shift & 255) + 0.5)
            << shift;
    return mixed;
}

int sl_line_style_apply(const sl_line_style *style, int64_t x, int64_t y, int coverage,
                        uint32_t *color) {
    sl_vec2 offset = sl_vec2_sub(sl_vec2_make((double)x, (double)y), style->start);
    double along = sl_vec2_dot(offset, style->direction);
    along = SL_CLAMP(along, 0, style->length);
    if (style->has_colors)
        *color = color_between(style->colors, style->length > 0 ? along / style->length : 0);
    if (!style->dash_count)
        return coverage;
    double distance = style->phase + along;
    if (!style->smooth)
        return is_in_dash(style, distance) ? coverage : 0;
    if (style->period < 1.0 / 256)
        return (int)(coverage * (style->lit_length / style->period) + 0.5);
    distance = place_in_round(style, distance);
    double lit = lit_before(style, distance + 1) - lit_before(style, distance);
    return (int)(coverage * SL_CLAMP(lit, 0, 1) + 0.5);
}
