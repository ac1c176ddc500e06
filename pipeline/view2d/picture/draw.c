/* Replaying onto a canvas. Nothing here depends on the clip, so any part redraws to the same
 * pixels. */
#include "pipeline/view2d/picture/replay.h"
#include "raster/canvas/canvas.h"

static void set_fill(sl_canvas *canvas, const sl_replayed *primitive) {
    const sl_command *pattern = primitive->pattern;
    if (!pattern) {
        sl_canvas_set_color(canvas, primitive->fill);
        return;
    }
    const double *n = pattern->numbers;
    if (pattern->op == SL_OP_HATCH) {
        sl_canvas_set_hatch(canvas, (sl_hatch)n[0], (int)n[1],
                            sl_replayed_tint(primitive, (sl_color)n[2]),
                            sl_replayed_tint(primitive, (sl_color)n[3]));
        return;
    }
    sl_gradient_stop stops[SL_MAX_GRADIENT_STOPS];
    size_t count = sl_replayed_stops(primitive, stops);
    sl_canvas_set_transform(canvas, primitive->instance->map);
    if (pattern->op == SL_OP_LINEAR_GRADIENT)
        sl_canvas_set_linear_gradient(canvas, sl_command_point(pattern, 0),
                                      sl_command_point(pattern, 1), stops, count, SL_EXTEND_PAD);
    else
        sl_canvas_set_radial_gradient(canvas, sl_command_point(pattern, 0), n[2], stops, count,
                                      SL_EXTEND_PAD);
}

static void draw_shape(sl_canvas *canvas, const sl_replayed *primitive) {
    sl_path *path = sl_canvas_scratch_path(canvas);
    if (!path)
        return;
    /* A pen in pixels strokes the mapped shape; any other is mapped along with the shape. */
    sl_affine map = primitive->instance->map, identity = sl_affine_identity();
    bool in_pixels = primitive->attributes->pen_in_pixels;
    double zoom = fabs(map.xx) + fabs(map.xy) + fabs(map.yx) + fabs(map.yy);
    sl_shape_trace(path, primitive->command, in_pixels ? map : identity, zoom);
    if (primitive->filled)
        set_fill(canvas, primitive);
    sl_canvas_set_transform(canvas, in_pixels ? identity : map);
    if (primitive->filled)
        sl_canvas_fill_path(canvas, path, primitive->attributes->rule);
    if (primitive->stroked) {
        sl_canvas_set_color(canvas, primitive->line);
        sl_canvas_set_stroke(canvas, &primitive->attributes->pen);
        sl_canvas_draw_path(canvas, path);
    }
}

static void draw_marker(sl_canvas *canvas, const sl_replayed *primitive) {
    const sl_command *marker = primitive->command;
    sl_vec2 at = sl_affine_apply(primitive->instance->map, sl_command_point(marker, 0));
    sl_point pixel = {sl_saturate_int(floor(at.x)), sl_saturate_int(floor(at.y))};
    sl_canvas_set_color(canvas, primitive->line);
    sl_canvas_draw_markers(canvas, &pixel, 1, (sl_marker)marker->numbers[2],
                           (int)marker->numbers[3]);
}

static void draw_text(sl_canvas *canvas, const sl_picture *picture, const sl_replayed *primitive) {
    const sl_command *text = primitive->command;
    const sl_instance *instance = primitive->instance;
    sl_text_options options =
        sl_text_command_options(text, sl_picture_font(picture, primitive->attributes->font));
    sl_canvas_save(canvas);
    /* A font can draw anywhere, and what fell outside the extent would never be erased. */
    if (instance->segment >= 0)
        sl_canvas_clip_rect(
            canvas, sl_pixels_under(sl_extent_map(sl_command_extent(text), &instance->map, 0.5)));
    sl_canvas_set_color(canvas, primitive->line);
    sl_canvas_set_transform(canvas, sl_upright_map(text, instance->map));
    sl_canvas_draw_text(canvas, 0, 0, sl_command_bytes(text), &options);
    sl_canvas_restore(canvas);
}

static void draw_image(sl_canvas *canvas, const sl_replayed *primitive) {
    const sl_command *image = primitive->command;
    sl_surface pixels = sl_image_command_surface(sl_canvas_context(canvas), image);
    sl_canvas_set_transform(canvas, sl_upright_map(image, primitive->instance->map));
    sl_canvas_draw_image(canvas, &pixels, sl_image_command_box(image),
                         (sl_sampling)image->numbers[4]);
}

static void draw_primitive(const sl_replay *replay, const sl_replayed *primitive) {
    sl_canvas *canvas = replay->data;
    sl_opcode op = primitive->command->op;
    sl_canvas_set_opacity(canvas, primitive->attributes->opacity);
    sl_canvas_set_operator(canvas, primitive->attributes->op);
    sl_canvas_set_antialias(canvas, primitive->attributes->antialias);
    if (op == SL_OP_IMAGE)
        draw_image(canvas, primitive);
    if (!primitive->filled && !primitive->stroked)
        return;
    if (op == SL_OP_MARKER)
        draw_marker(canvas, primitive);
    else if (op == SL_OP_TEXT)
        draw_text(canvas, replay->picture, primitive);
    else
        draw_shape(canvas, primitive);
}

static sl_replay replay_on(sl_canvas *canvas, const sl_picture *picture, sl_color highlight) {
    return (sl_replay){picture, sl_box_of_pixels(sl_canvas_clip_bounds(canvas)), highlight,
                       .visit = draw_primitive, .data = canvas};
}

void sl_picture_paint(const sl_picture *picture, sl_canvas *canvas, sl_affine map,
                      sl_color highlight, sl_segment_list *found) {
    sl_replay replay = replay_on(canvas, picture, highlight);
    if (!sl_replay_picture(&replay, map, found))
        sl_canvas_fail_no_memory(canvas);
}

void sl_canvas_draw_picture(sl_canvas *canvas, const sl_picture *picture) {
    sl_segment_list found = {0};
    sl_canvas_save(canvas);
    sl_picture_paint(picture, canvas, sl_canvas_transform(canvas), SL_DEFAULT_HIGHLIGHT, &found);
    sl_canvas_restore(canvas);
    SL_ARRAY_FINISH(picture->context, &found);
}

void sl_canvas_draw_display_file(sl_canvas *canvas, const sl_display_file *file,
                                 const sl_picture *picture) {
    sl_error error;
    bool usable = sl_display_file_status(file, &error) == SL_OK;
    for (const sl_command *c = sl_command_at(&file->commands, 0); c && usable;
         c = sl_command_after(&file->commands, c))
        usable = c->op != SL_OP_CALL || sl_picture_find(picture, (int)c->numbers[0], &error);
    if (!usable) {
        sl_canvas_fail_with(canvas, &error);
        return;
    }
    sl_replay replay = replay_on(canvas, picture, SL_DEFAULT_HIGHLIGHT);
    sl_canvas_save(canvas);
    sl_replay_file(&replay, file, sl_canvas_transform(canvas), sl_canvas_color(canvas));
    sl_canvas_restore(canvas);
}
