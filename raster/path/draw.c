/* The canvas's calls that take a path. */
#include "raster/canvas/span.h"
#include "raster/path/path.h"

static bool flatten(sl_canvas *canvas, const sl_path *path, sl_fill_rule rule) {
    if (!sl_canvas_check_enum(canvas, (int)rule, SL_FILL_EVEN_ODD, "sl_fill_rule"))
        return false;
    sl_error error;
    sl_point size = {canvas->target.width, canvas->target.height};
    if (sl_rasterizer_flatten(&canvas->rasterizer, path, &canvas->state.transform, size,
                              canvas->clip, &error) == SL_OK)
        return true;
    sl_canvas_fail_with(canvas, &error);
    return false;
}

static void render(sl_canvas *canvas, sl_fill_rule rule, const sl_coverage_sink *sink) {
    if (!sl_rasterizer_render(&canvas->rasterizer, rule, canvas->state.antialias, canvas->clip,
                              sink))
        sl_canvas_fail_no_memory(canvas);
}

static void paint_run(void *canvas, int x, int y, int count, const uint8_t *coverage) {
    sl_span_cover(canvas, x, y, count, coverage);
}

void sl_canvas_fill_path(sl_canvas *canvas, const sl_path *path, sl_fill_rule rule) {
    if (!flatten(canvas, path, rule) || !sl_span_begin(canvas, canvas->rasterizer.bounds))
        return;
    const sl_painter *painter = &canvas->painter;
    render(canvas, rule,
           &(sl_coverage_sink){paint_run, canvas, canvas->target.pixels, canvas->target.stride,
                               sl_format_bits(canvas->target.format) / 8,
                               painter->solid && !painter->mask ? canvas->layout : SL_PIXELS_OTHER,
                               painter->value, painter->alpha});
}

static void store_run(void *data, int x, int y, int count, const uint8_t *coverage) {
    const sl_clip_mask *mask = data;
    sl_rect run = {x, y, count, 1};
    if (!sl_rect_clip(&run, mask->rect))
        return;
    uint8_t *to = sl_clip_mask_at(mask, run.x, y);
    if (coverage)
        memcpy(to, coverage + (run.x - x), (size_t)run.width);
    else
        memset(to, 255, (size_t)run.width);
}

/* Whether the edges are just the sides of their bounds, so that a clip needs no mask. */
static bool is_whole_pixels(const sl_rasterizer *rasterizer) {
    const sl_path_edge *e = rasterizer->edges.items;
    return rasterizer->edges.count == 2 && e[0].x0 == e[0].x1 && e[1].x0 == e[1].x1 &&
           e[0].y0 == e[1].y1 && e[0].y1 == e[1].y0 &&
           (e[0].x0 | e[1].x0 | e[0].y0 | e[0].y1) % SL_SUBPIXELS == 0;
}

void sl_canvas_clip_path(sl_canvas *canvas, const sl_path *path, sl_fill_rule rule) {
    bool flat = flatten(canvas, path, rule);
    if (!flat || is_whole_pixels(&canvas->rasterizer)) {
        sl_canvas_clip_rect(canvas, flat ? canvas->rasterizer.bounds : (sl_rect){0});
        return;
    }
    sl_clip_mask *mask = sl_canvas_begin_clip_mask(canvas, canvas->rasterizer.bounds);
    if (!mask)
        return;
    render(canvas, rule, &(sl_coverage_sink){store_run, mask, .layout = SL_PIXELS_OTHER});
    sl_canvas_end_clip_mask(canvas, mask);
}

/* The most that a map stretches any direction. */
static double greatest_scale(const sl_affine *m) {
    double a = m->xx + m->yy, b = m->yx - m->xy, c = m->xx - m->yy, d = m->yx + m->xy;
    return (sqrt(a * a + b * b) + sqrt(c * c + d * d)) / 2;
}

/* A quick test that spares a redraw of one patch the stroking of everything else. */
static bool may_reach_clip(const sl_canvas *canvas, const sl_path *path, double scale) {
    const sl_rect clip = canvas->clip;
    if (!path->points.count || sl_rect_is_empty(clip))
        return false;
    if (clip.width == canvas->target.width && clip.height == canvas->target.height)
        return true;
    sl_box2 hull = {path->points.items[0], path->points.items[0]};
    for (size_t i = 1; i < path->points.count; i++)
        sl_box_include(&hull, path->points.items[i]);
    hull = sl_affine_apply_box(canvas->state.transform, hull);
    double reach = sl_pen_reach(&canvas->state.pen) * scale + 1;
    return sl_boxes_meet(hull,
                         (sl_box2){{clip.x - reach, clip.y - reach},
                                   {clip.x + clip.width + reach, clip.y + clip.height + reach}});
}

void sl_canvas_draw_path(sl_canvas *canvas, const sl_path *path) {
    const sl_canvas_state *state = &canvas->state;
    double scale = greatest_scale(&state->transform);
    sl_affine inverse;
    sl_path_clear(canvas->outline);
    if (path->status != SL_OK) {
        sl_path_fail(canvas->outline, path->status, path->problem);
    } else if (state->pen.width > 0 && may_reach_clip(canvas, path, scale) &&
               sl_canvas_invert(canvas, &state->transform, &inverse)) {
        /* The whole surface and not the clip, which must change no pixel. */
        sl_box2 surface = {{-1, -1}, {canvas->target.width + 1, canvas->target.height + 1}};
        sl_stroke(&canvas->stroker, canvas->outline, path, &state->pen, SL_CURVE_TOLERANCE / scale,
                  sl_affine_apply_box(inverse, surface));
    }
    sl_canvas_fill_path(canvas, canvas->outline, SL_FILL_NONZERO);
}

/* Whether the map only moves pixels onto pixels. */
static bool is_whole_shift(sl_affine map) {
    return map.xx == 1 && map.yy == 1 && map.xy == 0 && map.yx == 0 &&
           map.tx == sl_saturate_int(map.tx) && map.ty == sl_saturate_int(map.ty);
}

void sl_canvas_draw_image(sl_canvas *canvas, const sl_surface *image, sl_box2 box,
                          sl_sampling sampling) {
    if (!sl_canvas_check_image(canvas, image))
        return;
    sl_vec2 size = sl_vec2_sub(box.max, box.min);
    sl_affine placement = {size.x / image->width,  0,        box.min.x, 0,
                           size.y / image->height, box.min.y};
    sl_affine map = sl_affine_multiply(canvas->state.transform, placement);
    if (is_whole_shift(map)) {
        sl_canvas_draw_surface(canvas, image, (int)map.tx, (int)map.ty);
        return;
    }
    sl_paint own = canvas->state.paint;
    if (sl_canvas_place_image(canvas, image, placement, sampling, SL_EXTEND_PAD)) {
        sl_path_clear(canvas->outline);
        sl_path_add_rect(canvas->outline, box.min.x, box.min.y, size.x, size.y);
        sl_canvas_fill_path(canvas, canvas->outline, SL_FILL_NONZERO);
    }
    canvas->state.paint = own;
    canvas->painter.ready = false;
}
