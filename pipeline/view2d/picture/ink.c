/* From the paints that a display file records to those of a canvas. */
#include "pipeline/view2d/picture/replay.h"
#include "raster/canvas/canvas.h"

static void set_gradient(sl_canvas *canvas, const sl_replayed *primitive,
                         const sl_command *gradient) {
    const double *n = gradient->numbers;
    sl_vec2 first = sl_command_point(gradient, 0);
    sl_extend extend = primitive->attributes->extend;
    sl_gradient_stop stops[SL_MAX_GRADIENT_STOPS];
    size_t count = sl_replayed_stops(primitive, gradient, stops);
    if (gradient->op == SL_OP_LINEAR_GRADIENT)
        sl_canvas_set_linear_gradient(canvas, first, sl_command_point(gradient, 1), stops, count,
                                      extend);
    else if (gradient->op == SL_OP_RADIAL_GRADIENT)
        sl_canvas_set_radial_gradient(canvas, first, n[2], stops, count, extend);
    else if (gradient->op == SL_OP_FOCAL_GRADIENT)
        sl_canvas_set_focal_gradient(canvas, first, n[4], sl_command_point(gradient, 1), stops,
                                     count, extend);
    else
        sl_canvas_set_conic_gradient(canvas, first, n[2], stops, count);
}

static void set_stipple(sl_canvas *canvas, const sl_replayed *primitive,
                        const sl_command *pattern) {
    const double *n = pattern->numbers;
    sl_stipple stipple = {(int)n[0], (int)pattern->count - 3};
    for (int y = 0; y < stipple.height; y++)
        stipple.rows[y] = (uint32_t)n[3 + y];
    sl_canvas_set_stipple(canvas, &stipple, sl_replayed_tint(primitive, (sl_color)n[1]),
                          sl_replayed_tint(primitive, (sl_color)n[2]));
}

void sl_replayed_set_ink(sl_canvas *canvas, const sl_replayed *primitive, const sl_ink *ink,
                         sl_surface *pixels) {
    const sl_command *pattern = ink->pattern;
    /* This comes first, so that a pattern which the canvas refuses leaves no other in its place. */
    sl_canvas_set_color(canvas, ink->color);
    if (ink->index && *ink->index < sl_surface_index_count(&canvas->target))
        sl_canvas_set_index(canvas, (int)*ink->index);
    if (!pattern)
        return;
    const double *n = pattern->numbers;
    if (sl_command_forms[pattern->op].payload == SL_PAYLOAD_PIXELS)
        *pixels = sl_image_command_surface(canvas->context, pattern);
    sl_canvas_set_transform(canvas, primitive->instance->map);
    switch (pattern->op) {
    case SL_OP_IMAGE_FILL:
        sl_canvas_set_image(canvas, pixels, sl_affine_from_numbers(n), (sl_sampling)n[6],
                            primitive->attributes->extend);
        break;
    case SL_OP_TILE:
        sl_canvas_set_tile(canvas, pixels, (int)n[0], (int)n[1]);
        break;
    case SL_OP_STIPPLE:
        set_stipple(canvas, primitive, pattern);
        break;
    case SL_OP_HATCH:
        sl_canvas_set_hatch(canvas, (sl_hatch)n[0], (int)n[1],
                            sl_replayed_tint(primitive, (sl_color)n[2]),
                            sl_replayed_tint(primitive, (sl_color)n[3]));
        break;
    default:
        set_gradient(canvas, primitive, pattern);
    }
}
