/*
 * Crosshair, rubber bands, ink and the pick's outline. Each has a dark rim, to show on any picture.
 * Only the pixels of the last shape are wiped, so the cost goes by its size.
 */
#include "app/logical/classes/classes.h"
#include "base/numeric.h"

#define RIM SL_RGBA(0, 0, 0, 110)

enum {
    SHAPE_LAYER,
    ACROSS_LAYER,
    DOWN_LAYER
};

static double pen_width(const sl_echo_state *echo) {
    return fmax(round(echo->size / 12), 1);
}

/* A hair is drawn once, and after that only moved. */
static void place_hair(sl_echo_state *echo, int layer, sl_rect line, sl_rect rim) {
    sl_canvas *canvas = sl_echo_layer_at(echo, layer, rim);
    if (canvas && echo->layers[layer].fresh) {
        sl_canvas_clear(canvas, RIM);
        sl_echo_wipe(echo, layer, line, echo->accent);
    }
}

static void draw_crosshair(sl_logical *device) {
    sl_rect box = device->box;
    int x = (int)device->value.position.x, y = (int)device->value.position.y;
    place_hair(&device->echo, ACROSS_LAYER, (sl_rect){box.x, y, box.width, 1},
               (sl_rect){box.x, y - 1, box.width, 3});
    place_hair(&device->echo, DOWN_LAYER, (sl_rect){x, box.y, 1, box.height},
               (sl_rect){x - 1, box.y, 3, box.height});
}

/* The layer for shapes, with the last one wiped unless `keep`, and an empty path. */
static sl_canvas *start_shape(sl_logical *device, bool keep) {
    sl_echo_state *echo = &device->echo;
    sl_canvas *canvas = sl_echo_layer_at(echo, SHAPE_LAYER, device->box);
    if (!canvas)
        return NULL;
    if (!keep) {
        sl_echo_wipe(echo, SHAPE_LAYER, echo->layers[SHAPE_LAYER].used, 0);
        echo->layers[SHAPE_LAYER].used = (sl_rect){0};
        sl_canvas_reset_clip(canvas);
    }
    sl_path_clear(echo->path);
    return canvas;
}

static void stroke_shape(sl_logical *device, sl_canvas *canvas, double width) {
    sl_echo_state *echo = &device->echo;
    sl_box2 bounds = sl_path_bounds(echo->path);
    sl_rect box = device->box, *used = &echo->layers[SHAPE_LAYER].used;
    double reach = width + 3, right = (double)box.x + box.width,
           bottom = (double)box.y + box.height;
    int x = (int)SL_CLAMP(bounds.min.x - reach, box.x, right);
    int y = (int)SL_CLAMP(bounds.min.y - reach, box.y, bottom);
    *used = sl_rect_union(*used, (sl_rect){x, y, (int)SL_CLAMP(bounds.max.x + reach, x, right) - x,
                                           (int)SL_CLAMP(bounds.max.y + reach, y, bottom) - y});
    sl_canvas_set_stroke(
        canvas, &SL_STROKE_OPTIONS(.width = width, .cap = SL_CAP_ROUND, .join = SL_JOIN_ROUND));
    sl_canvas_set_color(canvas, echo->accent);
    sl_canvas_draw_path(canvas, echo->path);
    /* From behind, so that it cannot cut into ink that is already there. */
    sl_canvas_set_operator(canvas, SL_OPERATOR_DESTINATION_OVER);
    sl_canvas_set_line_width(canvas, width + 2);
    sl_canvas_set_color(canvas, RIM);
    sl_canvas_draw_path(canvas, echo->path);
}

void sl_echo_locator(sl_logical *device) {
    const sl_tracker *locator = (const sl_tracker *)device;
    sl_echo kind = device->options.echo;
    if (kind == SL_ECHO_CROSSHAIR)
        draw_crosshair(device);
    sl_canvas *canvas = kind >= SL_ECHO_RUBBER_LINE ? start_shape(device, false) : NULL;
    if (!canvas || !locator->tracing)
        return;
    sl_vec2 from = locator->band[0], to = locator->band[1];
    const sl_vec2 corners[] = {from, {to.x, from.y}, to, {from.x, to.y}};
    if (kind == SL_ECHO_RUBBER_RECT)
        sl_path_add_polygon(device->echo.path, corners, SL_COUNT(corners));
    else
        sl_path_add_polyline(device->echo.path, locator->band, 2);
    stroke_shape(device, canvas, pen_width(&device->echo));
}

void sl_echo_stroke(sl_logical *device) {
    sl_tracker *stroke = (sl_tracker *)device;
    if (!stroke->tracing || device->echo.layers[SHAPE_LAYER].fresh)
        stroke->inked = 0;
    sl_canvas *canvas = start_shape(device, stroke->inked > 0);
    if (!canvas || !stroke->tracing || stroke->inked == stroke->count)
        return;
    size_t first = stroke->inked ? stroke->inked - 1 : 0;
    sl_path_move_to(device->echo.path, stroke->points[first].x, stroke->points[first].y);
    for (size_t i = stroke->inked; i < stroke->count; i++)
        sl_path_line_to(device->echo.path, stroke->points[i].x, stroke->points[i].y);
    stroke->inked = stroke->count;
    stroke_shape(device, canvas, 2 * pen_width(&device->echo));
}

void sl_echo_pick(sl_logical *device, const sl_box2 *bounds) {
    sl_echo_state *echo = &device->echo;
    if (device->options.echo == SL_ECHO_CROSSHAIR)
        draw_crosshair(device);
    sl_canvas *canvas = start_shape(device, false);
    if (!canvas || !bounds)
        return;
    sl_rect limit = sl_rect_inset(device->box, -echo->gap);
    double left = fmax(bounds->min.x - echo->gap, limit.x);
    double top = fmax(bounds->min.y - echo->gap, limit.y);
    double right = fmin(bounds->max.x + echo->gap, limit.x + limit.width);
    double bottom = fmin(bounds->max.y + echo->gap, limit.y + limit.height);
    sl_path_add_rounded_rect(echo->path, left, top, right - left, bottom - top, echo->gap / 2.0);
    stroke_shape(device, canvas, pen_width(echo));
}
