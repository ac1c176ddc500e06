/* Replaying onto a canvas. Nothing here depends on the clip, so any part redraws to the same
 * pixels. */
#include "pipeline/view2d/picture/replay.h"
#include "raster/canvas/canvas.h"

typedef struct painter {
    sl_canvas *canvas;
    sl_surface pixels; /* Of the paint, if it has any. */
    /* What the canvas had, which holds unless a file says otherwise. */
    sl_raster_op raster_op;
    uint32_t plane_mask;
    sl_dither dither;
} painter;

static void set_ink(painter *self, const sl_replayed *primitive, const sl_ink *ink) {
    sl_replayed_set_ink(self->canvas, primitive, ink, &self->pixels);
}

static void draw_shape(painter *self, const sl_replayed *primitive) {
    sl_canvas *canvas = self->canvas;
    sl_path *path = sl_canvas_scratch_path(canvas);
    if (!path)
        return;
    /* A pen in pixels strokes the mapped shape; any other is mapped along with the shape. */
    sl_affine map = primitive->instance->map, inner = map, outer = sl_affine_identity();
    if (!primitive->attributes->pen_in_pixels)
        SL_SWAP(inner, outer);
    double zoom = fabs(map.xx) + fabs(map.xy) + fabs(map.yx) + fabs(map.yy);
    sl_shape_trace(path, primitive->command, inner, zoom);
    if (primitive->filled) {
        set_ink(self, primitive, &primitive->fill);
        sl_canvas_set_transform(canvas, outer);
        sl_canvas_fill_path(canvas, path, primitive->attributes->rule);
    }
    if (primitive->fill.pattern && primitive->fill.color >> 24 != 0) {
        sl_canvas_set_color(canvas, primitive->fill.color);
        sl_canvas_fill_path(canvas, path, primitive->attributes->rule);
    }
    if (primitive->stroked) {
        set_ink(self, primitive, &primitive->line);
        sl_canvas_set_transform(canvas, outer);
        sl_canvas_set_stroke(canvas, &primitive->attributes->pen);
        sl_canvas_draw_path(canvas, path);
    }
}

/* The pixel under a point of the primitive, once that has moved right and down by `shift`. */
static sl_point pixel_at(const sl_replayed *primitive, size_t index, sl_vec2 shift) {
    sl_vec2 at =
        sl_affine_apply(primitive->instance->map, sl_command_point(primitive->command, index));
    return (sl_point){sl_saturate_int(floor(at.x + shift.x)),
                      sl_saturate_int(floor(at.y + shift.y))};
}

void sl_replayed_draw_triangle(sl_canvas *canvas, const sl_replayed *primitive, sl_point origin) {
    sl_point corners[3];
    sl_color colors[3];
    for (size_t i = 0; i < 3; i++) {
        corners[i] = pixel_at(primitive, i, sl_vec2_make(0.5 - origin.x, 0.5 - origin.y));
        colors[i] = sl_replayed_tint(primitive, (sl_color)primitive->command->numbers[6 + i]);
    }
    sl_canvas_fill_triangle(canvas, corners, colors);
}

static void draw_seed_fill(painter *self, const sl_replayed *primitive) {
    const double *n = primitive->command->numbers;
    sl_point seed = pixel_at(primitive, 0, (sl_vec2){0});
    set_ink(self, primitive, &primitive->fill);
    if (primitive->command->op == SL_OP_FLOOD_FILL)
        sl_canvas_flood_fill(self->canvas, seed.x, seed.y, (sl_connectivity)n[2]);
    else
        sl_canvas_boundary_fill(self->canvas, seed.x, seed.y, (sl_color)n[3],
                                (sl_connectivity)n[2]);
}

static void draw_marker(painter *self, const sl_replayed *primitive) {
    const double *n = primitive->command->numbers;
    sl_point pixel = pixel_at(primitive, 0, (sl_vec2){0});
    set_ink(self, primitive, &primitive->line);
    sl_canvas_draw_markers(self->canvas, &pixel, 1, (sl_marker)n[2], (int)n[3]);
}

static void draw_text(painter *self, const sl_picture *picture, const sl_replayed *primitive) {
    sl_canvas *canvas = self->canvas;
    const sl_command *text = primitive->command;
    const sl_instance *instance = primitive->instance;
    sl_text_options options = sl_text_command_options(
        text, primitive->attributes, sl_picture_font(picture, primitive->attributes->font));
    sl_canvas_save(canvas);
    /* A font can draw anywhere, and what fell outside the extent would never be erased. */
    if (instance->segment >= 0)
        sl_canvas_clip_rect(
            canvas, sl_pixels_under(sl_extent_map(sl_command_extent(text), &instance->map, 0.5)));
    set_ink(self, primitive, &primitive->line);
    sl_canvas_set_transform(canvas, sl_upright_map(text, instance->map));
    if (sl_text_command_is_boxed(text))
        sl_canvas_draw_boxed_text(canvas, sl_text_command_frame(text), sl_command_bytes(text),
                                  &options);
    else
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

static void set_mixing(const painter *self, const sl_attributes *attributes) {
    sl_canvas *canvas = self->canvas;
    sl_canvas_set_opacity(canvas, attributes->opacity);
    sl_canvas_set_operator(canvas, attributes->op);
    sl_canvas_set_antialias(canvas, attributes->antialias);
    sl_canvas_set_raster_op(
        canvas, attributes->raster_op < 0 ? self->raster_op : (sl_raster_op)attributes->raster_op);
    sl_canvas_set_plane_mask(canvas, self->plane_mask & attributes->plane_mask);
    sl_canvas_set_dither(canvas, attributes->dither ? attributes->dither : self->dither);
}

static void draw_primitive(const sl_replay *replay, const sl_replayed *primitive) {
    painter *self = replay->data;
    sl_opcode op = primitive->command->op;
    set_mixing(self, primitive->attributes);
    if (op == SL_OP_IMAGE)
        draw_image(self->canvas, primitive);
    if (!primitive->filled && !primitive->stroked)
        return;
    if (op == SL_OP_MARKER)
        draw_marker(self, primitive);
    else if (op == SL_OP_TEXT)
        draw_text(self, replay->picture, primitive);
    else if (op == SL_OP_TRIANGLE)
        sl_replayed_draw_triangle(self->canvas, primitive, (sl_point){0});
    else if (sl_command_is_seed_fill(primitive->command))
        draw_seed_fill(self, primitive);
    else
        draw_shape(self, primitive);
}

static bool enter_clip(const sl_replay *replay, const sl_attributes *attributes, sl_affine map) {
    sl_canvas *canvas = ((painter *)replay->data)->canvas;
    sl_canvas_save(canvas);
    sl_path *path = sl_canvas_scratch_path(canvas);
    if (!path)
        return false;
    sl_shape_trace(path, attributes->clip.path, map, 1);
    sl_canvas_set_transform(canvas, sl_affine_identity());
    sl_canvas_set_antialias(canvas, attributes->clip.antialias);
    sl_canvas_clip_path(canvas, path, attributes->clip.rule);
    return !sl_rect_is_empty(sl_canvas_clip_bounds(canvas));
}

static void leave_clip(const sl_replay *replay) {
    sl_canvas_restore(((painter *)replay->data)->canvas);
}

/* Saves the canvas's state, for the caller to restore after the replay. */
static sl_replay start_replay(painter *self, sl_canvas *canvas, const sl_picture *picture,
                              sl_color highlight) {
    *self = (painter){canvas, .raster_op = canvas->state.raster_op,
                      .plane_mask = canvas->state.plane_mask, .dither = canvas->state.dither};
    sl_canvas_save(canvas);
    return (sl_replay){picture,
                       sl_box_of_pixels(sl_canvas_clip_bounds(canvas)),
                       highlight,
                       .visit = draw_primitive,
                       .enter_clip = enter_clip,
                       .leave_clip = leave_clip,
                       .data = self};
}

void sl_picture_paint(const sl_picture *picture, sl_canvas *canvas, sl_affine map,
                      sl_color highlight, sl_segment_list *found) {
    painter self;
    sl_replay replay = start_replay(&self, canvas, picture, highlight);
    if (!sl_replay_picture(&replay, map, found))
        sl_canvas_fail_no_memory(canvas);
    sl_canvas_restore(canvas);
}

void sl_canvas_draw_picture(sl_canvas *canvas, const sl_picture *picture) {
    sl_segment_list found = {0};
    sl_picture_paint(picture, canvas, sl_canvas_transform(canvas), SL_DEFAULT_HIGHLIGHT, &found);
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
    painter self;
    sl_replay replay = start_replay(&self, canvas, picture, SL_DEFAULT_HIGHLIGHT);
    sl_replay_file(&replay, file, sl_canvas_transform(canvas), sl_canvas_color(canvas));
    sl_canvas_restore(canvas);
}
