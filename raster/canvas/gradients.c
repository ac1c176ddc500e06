/* Turns a gradient into a map from pixels to offsets, and ramps from offsets to colors. */
#include "raster/canvas/canvas.h"

static bool check_stops(sl_canvas *canvas, const sl_gradient_stop *stops, size_t count) {
    if (count < 1 || count > SL_MAX_GRADIENT_STOPS) {
        sl_canvas_fail(canvas, count ? SL_ERROR_LIMIT : SL_ERROR_ARGUMENT,
                       "a gradient cannot have %zu stops; give it 1 to %d", count,
                       SL_MAX_GRADIENT_STOPS);
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (!(stops[i].offset >= (i ? stops[i - 1].offset : 0) && stops[i].offset <= 1)) {
            sl_canvas_fail(canvas, SL_ERROR_ARGUMENT,
                           "gradient stop %zu has the offset %g; offsets must rise from 0 to 1", i,
                           stops[i].offset);
            return false;
        }
    }
    return true;
}

static bool check_place(sl_canvas *canvas, sl_vec2 a, sl_vec2 b) {
    if (sl_vec2_is_finite(a) && sl_vec2_is_finite(b))
        return true;
    sl_canvas_fail(canvas, SL_ERROR_ARGUMENT,
                   "a gradient is placed with NaN or infinity; use finite numbers");
    return false;
}

static void add_ramp(sl_gradient *gradient, sl_gradient_stop from, sl_gradient_stop to) {
    float start = (float)from.offset, length = (float)to.offset - start;
    if (length <= 0)
        return;
    if (!gradient->ramp_count)
        gradient->low = start;
    gradient->high = (float)to.offset;
    /* With even alpha, premultiplied colors mix just as straight ones do. */
    gradient->ramps[gradient->ramp_count++] =
        (sl_ramp){start, length > 1e-30f ? 32767 / length : 0,
                  gradient->straight ? from.color : sl_premultiply(from.color),
                  gradient->straight ? to.color : sl_premultiply(to.color)};
}

static void make_ramps(sl_gradient *gradient, const sl_gradient_stop *stops, size_t count) {
    const sl_gradient_stop *last = stops + count - 1;
    gradient->ramp_count = 0;
    gradient->straight = false;
    for (size_t i = 1; i < count; i++)
        gradient->straight |= stops[i].color >> 24 != stops->color >> 24;
    /* Offsets are clamped to the ramps, so an end needs one of its own only behind a hard edge. */
    if (count == 1 || (float)stops[1].offset == (float)stops->offset)
        add_ramp(gradient, (sl_gradient_stop){-1, stops->color}, *stops);
    for (size_t i = 1; i < count; i++)
        add_ramp(gradient, stops[i - 1], stops[i]);
    if (count > 1 && (float)last[-1].offset == (float)last->offset)
        add_ramp(gradient, *last, (sl_gradient_stop){2, last->color});
}

/* `placement` maps the gradient's own space to real coordinates. */
static void set_gradient(sl_canvas *canvas, sl_paint_kind kind, sl_affine placement, sl_vec2 center,
                         const sl_gradient_stop *stops, size_t count, sl_extend extend) {
    if (!check_stops(canvas, stops, count) ||
        !sl_canvas_check_enum(canvas, (int)extend, SL_EXTEND_NONE, "sl_extend"))
        return;
    sl_paint *paint = &canvas->state.paint;
    sl_affine to_surface = sl_affine_multiply(canvas->state.transform, placement);
    if (!sl_canvas_invert(canvas, &to_surface, &paint->map)) {
        sl_canvas_set_color(canvas, stops[count - 1].color);
        return;
    }
    paint->kind = kind;
    paint->extend = extend;
    paint->gradient.center = center;
    make_ramps(&paint->gradient, stops, count);
    canvas->painter.ready = false;
}

/* Takes the origin to `origin`, and the unit step along x to `step`, with no distortion. */
static sl_affine frame(sl_vec2 origin, sl_vec2 step) {
    return (sl_affine){step.x, -step.y, origin.x, step.y, step.x, origin.y};
}

void sl_canvas_set_linear_gradient(sl_canvas *canvas, sl_vec2 from, sl_vec2 to,
                                   const sl_gradient_stop *stops, size_t count, sl_extend extend) {
    if (check_place(canvas, from, to))
        set_gradient(canvas, SL_PAINT_LINEAR, frame(from, sl_vec2_sub(to, from)), (sl_vec2){0},
                     stops, count, extend);
}

void sl_canvas_set_radial_gradient(sl_canvas *canvas, sl_vec2 center, double radius,
                                   const sl_gradient_stop *stops, size_t count, sl_extend extend) {
    sl_canvas_set_focal_gradient(canvas, center, radius, center, stops, count, extend);
}

void sl_canvas_set_focal_gradient(sl_canvas *canvas, sl_vec2 center, double radius, sl_vec2 focus,
                                  const sl_gradient_stop *stops, size_t count, sl_extend extend) {
    if (!check_place(canvas, center, focus) || !check_place(canvas, center, (sl_vec2){radius, 0}))
        return;
    sl_vec2 offset = sl_vec2_sub(center, focus);
    if (radius > 0)
        offset = (sl_vec2){offset.x / radius, offset.y / radius};
    if (radius < 0)
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT,
                       "a gradient has the radius %g; it must not be negative", radius);
    else if (!(sl_vec2_dot(offset, offset) < (radius > 0 ? 1 : 1e-300)))
        sl_canvas_fail(canvas, SL_ERROR_GEOMETRY,
                       "the focus of a gradient is not inside its circle; move it inward");
    else
        set_gradient(canvas, SL_PAINT_RADIAL, frame(focus, (sl_vec2){radius, 0}), offset, stops,
                     count, extend);
}

void sl_canvas_set_conic_gradient(sl_canvas *canvas, sl_vec2 center, double angle,
                                  const sl_gradient_stop *stops, size_t count) {
    sl_vec2 start = {cos(angle), sin(angle)};
    if (check_place(canvas, center, start))
        set_gradient(canvas, SL_PAINT_CONIC, frame(center, start), (sl_vec2){0}, stops, count,
                     SL_EXTEND_PAD);
}
