/*
 * Picking: replay what the spatial index finds near the position, from the front, and test each
 * primitive's true shape on the device, where the radius is a circle whatever the transforms are.
 */
#include <scanlight/transform2d.h>

#include "base/error.h"
#include "pipeline/curves/bezier.h"
#include "pipeline/math/coordinates.h"
#include "pipeline/view2d/picture/replay.h"

typedef struct picker {
    sl_vec2 position;
    double radius;
    sl_path *shape, *outline;
    sl_pick result;
    sl_status status;
    sl_error *error;
} picker;

/* Whether any line or curve of the path comes within `radius`; with `filled`, closing lines too. */
static bool passes_near(const sl_path *path, sl_vec2 position, double radius, bool filled) {
    size_t verb_count, point_count;
    const uint8_t *verbs = sl_path_verbs(path, &verb_count);
    const sl_vec2 *points = sl_path_points(path, &point_count);
    sl_vec2 start = {0}, pen = {0};
    for (size_t i = 0; i < verb_count; i++) {
        int count = sl_path_verb_points(verbs[i]);
        sl_vec4 control[4] = {{pen.x, pen.y, 0, 1}};
        for (int k = 1; k <= count; k++) {
            pen = *points++;
            control[k] = sl_vec4_make(pen.x, pen.y, 0, 1);
        }
        double distance = nextafter(radius, INFINITY), t;
        if (verbs[i] == SL_PATH_MOVE)
            start = pen;
        else if (count == 1)
            distance = sl_edge2_distance(sl_vec2_make(control[0].x, control[0].y), pen, position);
        else if (count > 1)
            sl_bezier4_approach(control, (size_t)count + 1, sl_vec3_make(position.x, position.y, 0),
                                &distance, &t);
        bool ends = i + 1 == verb_count || verbs[i + 1] == SL_PATH_MOVE;
        if (distance <= radius || ((verbs[i] == SL_PATH_CLOSE || (filled && ends)) &&
                                   sl_edge2_distance(pen, start, position) <= radius))
            return true;
        if (verbs[i] == SL_PATH_CLOSE)
            pen = start;
    }
    return false;
}

static bool hits_area(picker *self, const sl_path *path, sl_fill_rule rule) {
    if (sl_path_status(path, NULL) == SL_ERROR_MEMORY)
        self->status = sl_error_no_memory(self->error);
    return sl_path_contains(path, self->position, rule) ||
           passes_near(path, self->position, self->radius, true);
}

static bool hits_mapped_outline(picker *self, sl_affine map) {
    if (sl_path_status(self->outline, NULL) == SL_ERROR_MEMORY)
        self->status = sl_error_no_memory(self->error);
    sl_path_clear(self->shape);
    sl_path_add_path(self->shape, self->outline, map);
    return hits_area(self, self->shape, SL_FILL_NONZERO);
}

static bool hits_shape(picker *self, const sl_replayed *primitive) {
    const sl_attributes *attributes = primitive->attributes;
    sl_affine map = primitive->instance->map, identity = sl_affine_identity();
    double zoom = sl_affine_stretch(map);
    sl_path_clear(self->shape);
    sl_shape_trace(self->shape, primitive->command, map, zoom);
    if ((primitive->filled || primitive->command->op == SL_OP_IMAGE) &&
        hits_area(self, self->shape, attributes->rule))
        return true;
    if (!primitive->stroked)
        return false;
    if (!attributes->pen_in_pixels) {
        sl_path_clear(self->shape);
        sl_shape_trace(self->shape, primitive->command, identity, zoom);
    }
    sl_stroke_options solid = attributes->pen;
    solid.dashes = NULL;
    solid.dash_count = 0;
    sl_path_clear(self->outline);
    sl_path_add_stroke(self->outline, self->shape, attributes->pen_in_pixels ? 0.1 : 0.1 / zoom,
                       &solid);
    return hits_mapped_outline(self, attributes->pen_in_pixels ? identity : map);
}

static bool hits_text(picker *self, const sl_picture *picture, const sl_replayed *primitive) {
    sl_box2 box;
    self->status = sl_text_command_box(picture->context, primitive->command, primitive->attributes,
                                       sl_picture_font(picture, primitive->attributes->font), &box,
                                       self->error);
    if (self->status != SL_OK)
        return false;
    sl_path_clear(self->outline);
    sl_path_add_rect(self->outline, box.min.x, box.min.y, box.max.x - box.min.x,
                     box.max.y - box.min.y);
    return hits_mapped_outline(self, sl_upright_map(primitive->command, primitive->instance->map));
}

static bool hits_marker(const picker *self, const sl_replayed *primitive) {
    sl_vec2 at = sl_affine_apply(primitive->instance->map, sl_command_point(primitive->command, 0));
    double size = primitive->command->numbers[3] + 0.5;
    return hypot(fmax(fabs(at.x - self->position.x) - size, 0),
                 fmax(fabs(at.y - self->position.y) - size, 0)) <= self->radius;
}

/* Primitives come back to front, so the last hit is the topmost. */
static void test_primitive(const sl_replay *replay, const sl_replayed *primitive) {
    picker *self = replay->data;
    sl_opcode op = primitive->command->op;
    if (self->status != SL_OK)
        return;
    bool hit = op == SL_OP_TEXT ? primitive->stroked && hits_text(self, replay->picture, primitive)
               : op == SL_OP_MARKER ? primitive->stroked && hits_marker(self, primitive)
                                    : hits_shape(self, primitive);
    if (hit) {
        self->result.primitive = primitive->outer_index;
        self->result.inner_segment = primitive->instance->segment;
        self->result.inner_primitive = primitive->index;
    }
}

static bool is_near_clip(const sl_replay *replay, const sl_attributes *attributes, sl_affine map) {
    picker *self = replay->data;
    sl_path_clear(self->shape);
    sl_shape_trace(self->shape, attributes->clip.path, map, 1);
    return hits_area(self, self->shape, attributes->clip.rule);
}

static sl_status pick_in_view(sl_picture *picture, const sl_picture_window *window, picker *self) {
    for (int i = 0; i < 2; i++)
        if (!picture->pick_paths[i] &&
            !(picture->pick_paths[i] = sl_path_create(picture->context, self->error)))
            return SL_ERROR_MEMORY;
    self->shape = picture->pick_paths[0];
    self->outline = picture->pick_paths[1];
    sl_replay replay = {picture,
                        sl_box2_grow((sl_box2){self->position, self->position}, self->radius),
                        .skipped_flags = SL_SEGMENT_UNPICKABLE,
                        .visit = test_primitive,
                        .enter_clip = is_near_clip,
                        .data = self};
    sl_segment_list *found = &picture->painters[0].found;
    if (!sl_replay_find(&replay, window->map, found))
        return sl_error_no_memory(self->error);
    for (size_t i = found->count; i-- > 0 && self->result.segment < 0;) {
        sl_replay_segment(&replay, found->items[i].slot, window->map);
        if (self->result.primitive >= 0)
            self->result.segment = picture->slots.items[found->items[i].slot].name;
    }
    if (self->status != SL_OK)
        return self->status;
    return sl_viewport_to_world(&window->view.viewport, self->position, &self->result.world,
                                self->error);
}

sl_status sl_picture_pick(sl_picture *picture, sl_vec2 position, double radius, sl_pick *pick,
                          sl_error *error) {
    if (!(radius >= 0 && radius <= SL_MAX_COORDINATE))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the radius of the pick is %g; give 0 or more pixels", radius);
    sl_status status = sl_check_points2(&position, 1, "position", error);
    picker self = {position, radius, .result = {-1, {0}, -1, -1, -1, -1}, .error = error};
    for (int i = picture->window_count; i-- > 0 && status == SL_OK && self.result.view < 0;) {
        if (sl_viewport_find(&picture->windows[i].view.viewport, 1, position) < 0)
            continue;
        self.result.view = i;
        status = pick_in_view(picture, &picture->windows[i], &self);
    }
    if (status == SL_OK)
        *pick = self.result;
    return status;
}
