/*
 * From the world to the picture: the edges that are to be drawn, and the faces that hide them.
 *
 * An edge lies in its own faces, and often in others, to within rounding. To let no such face hide
 * it, each end is lifted toward the viewer by a little more than that rounding. This is the only
 * tolerance in depth; the methods then take the lifted line at its word.
 */
#include <string.h>

#include "pipeline/render3d/scene/passes.h"
#include "pipeline/view3d/clip/clip.h"
#include "pipeline/view3d/view3d.h"
#include "pipeline/visibility/lines/drawing.h"

#define LIFT_IN_PIXELS 0.002
#define LIFT_IN_THICKNESSES 4

/* Faces that bend less than this, in radians, are flat: seen edge on they make no silhouette. */
#define FLAT 1e-4

/* So that a crease of exactly the angle asked for does not come and go with rounding. */
#define ANGLE_SLACK 1e-5

enum {
    MOST_CORNERS = 3 + 6
};

static sl_vec3 lifted(const sl_line_drawing *drawing, sl_vec3 world, sl_vec4 clip) {
    const sl_scene_view *view = drawing->view;
    double pixel = 2 * clip.w / fabs(view->projection.m[1][1] * view->viewport.height);
    double lift = LIFT_IN_PIXELS * pixel + LIFT_IN_THICKNESSES * drawing->thickness;
    if (view->center.w != 0)
        lift = fmin(lift, clip.w / 2);
    sl_vec3 nearer = sl_vec3_add(world, sl_vec3_scale(sl_view_to_eye(view, world), lift));
    sl_vec4 moved = sl_mat4_apply(view->to_clip, sl_vec4_from_point(nearer));
    sl_vec3 point = sl_clip_to_pixels(clip, view->viewport);
    point.z = moved.z / moved.w;
    return point;
}

bool sl_lines_add(sl_line_drawing *drawing, sl_drawn_line line) {
    const sl_vec3 whole[2] = {line.world[0], line.world[1]};
    sl_sides sides = sl_sides_of_clip_space();
    sl_vec4 clip[2];
    double range[2] = {0, 1};
    bool inside = true;
    for (int i = 0; i < 2; i++) {
        if (line.vertices[i] == SL_NO_INDEX) {
            clip[i] = sl_mat4_apply(drawing->view->to_clip, sl_vec4_from_point(whole[i]));
            inside = false;
        } else {
            clip[i] = drawing->vertices.items[line.vertices[i]].clip;
            inside = inside && !drawing->vertices.items[line.vertices[i]].outcode;
        }
    }
    if (!inside && !sl_liang_barsky_3d(&sides, clip[0], clip[1], range))
        return true;
    for (int i = 0; i < 2; i++) {
        sl_vec4 end = clip[i];
        if (range[i] != i) {
            end = sl_vec4_lerp(clip[0], clip[1], range[i]);
            line.world[i] = sl_vec3_lerp(whole[0], whole[1], range[i]);
            line.vertices[i] = SL_NO_INDEX;
        }
        line.w[i] = end.w;
        line.depths[i] = end.z / end.w;
        line.ends[i] = lifted(drawing, line.world[i], end);
        if (!(end.w > 0) || !sl_vec3_is_finite(line.ends[i]))
            return true;
    }
    for (uint32_t i = 0; i < 2; i++) {
        if (line.vertices[i] == SL_NO_INDEX)
            continue;
        sl_drawn_vertex *vertex = &drawing->vertices.items[line.vertices[i]];
        line.next_ends[i] = vertex->first_end;
        vertex->first_end = 2 * (uint32_t)drawing->lines.count + i;
    }
    return drawing->lines.count < INT32_MAX &&
           SL_ARRAY_PUSH(drawing->context, &drawing->lines, line);
}

static bool is_drawn(const sl_line_drawing *drawing, const sl_drawn_edge *edge,
                     sl_edge_kind *kind) {
    const sl_drawn_triangle *a = &drawing->triangles.items[edge->triangles[0]];
    const sl_drawn_triangle *b = &drawing->triangles.items[edge->triangles[1]];
    double turn = edge->twisted ? -1 : 1, crease = drawing->options.crease_angle;
    *kind = SL_EDGE_BORDER;
    if (edge->triangle_count != 2)
        return true;
    *kind = SL_EDGE_SILHOUETTE;
    if ((a->front != b->front) != edge->twisted &&
        sl_vec3_angle(a->normal, sl_vec3_scale(b->normal, turn)) > FLAT)
        return true;
    *kind = SL_EDGE_CREASE;
    if (a->face == b->face || crease >= SL_PI)
        return false;
    return crease == 0 || sl_vec3_angle(a->face_normal, sl_vec3_scale(b->face_normal, turn)) >=
                              fmax(crease - ANGLE_SLACK, crease / 2);
}

bool sl_lines_project_edges(sl_line_drawing *drawing) {
    drawing->lines.count = drawing->changes.count = 0;
    for (size_t i = 0; i < drawing->edges.count; i++) {
        const sl_drawn_edge *edge = &drawing->edges.items[i];
        sl_drawn_line line = {.edge = (uint32_t)i};
        if (!is_drawn(drawing, edge, &line.kind))
            continue;
        line.instance = drawing->triangles.items[edge->triangles[0]].instance;
        for (int k = 0; k < 2; k++) {
            line.vertices[k] = edge->vertices[k];
            line.world[k] = drawing->vertices.items[edge->vertices[k]].world;
        }
        if (!sl_lines_add(drawing, line))
            return false;
    }
    return true;
}

/* Faces are cut well outside the picture, so that no line runs along the cut. */
static sl_sides sides_with_guard_band(void) {
    sl_sides sides = sl_sides_of_clip_space();
    for (int i = 0; i < sides.count; i++) {
        sides.sides[i].x /= 2;
        sides.sides[i].y /= 2;
    }
    return sides;
}

/* Returns how many corners are left. */
static size_t project_triangle(const sl_line_drawing *drawing, const sl_drawn_triangle *triangle,
                               sl_vec3 corners[MOST_CORNERS], bool *clipped) {
    double work[4 * MOST_CORNERS], spare[4 * MOST_CORNERS];
    unsigned any = 0, all = ~0U;
    size_t count = 3;
    for (size_t i = 0; i < 3; i++) {
        const sl_drawn_vertex *vertex = &drawing->vertices.items[triangle->vertices[i]];
        memcpy(&work[4 * i], &vertex->clip, sizeof vertex->clip);
        any |= vertex->outcode;
        all &= vertex->outcode;
    }
    if (all)
        return 0;
    *clipped = any;
    if (any) {
        sl_sides sides = sides_with_guard_band();
        count = sl_sutherland_hodgman_3d(&sides, work, 3, 4, spare);
    }
    for (size_t i = 0; i < count; i++) {
        const double *at = &work[4 * i];
        corners[i] =
            sl_clip_to_pixels(sl_vec4_make(at[0], at[1], at[2], at[3]), drawing->view->viewport);
        if (!sl_vec3_is_finite(corners[i]))
            return 0;
    }
    return count;
}

/* The faces that hide are those that the z-buffer would write to its depth. */
bool sl_lines_project_blockers(sl_line_drawing *drawing) {
    drawing->blockers.count = 0;
    for (size_t i = 0; i < drawing->triangles.count; i++) {
        const sl_drawn_triangle *triangle = &drawing->triangles.items[i];
        const sl_instance *instance = &drawing->view->instances.items[triangle->instance];
        if (sl_instance_is_see_through(instance))
            continue;
        sl_vec3 corners[MOST_CORNERS];
        bool clipped = false;
        size_t count = project_triangle(drawing, triangle, corners, &clipped);
        for (size_t k = 2; k < count; k++) {
            /* With y down, a positive area looks clockwise. */
            int turn = sl_orient2d(sl_without_depth(corners[0]), sl_without_depth(corners[k - 1]),
                                   sl_without_depth(corners[k]));
            sl_blocker blocker = {{corners[0], corners[k - 1], corners[k]},
                                  (uint32_t)i,
                                  triangle->part,
                                  clipped,
                                  turn > 0};
            if (turn == 0 || (blocker.back && !instance->material.fields.two_sided))
                continue;
            if (!blocker.back)
                SL_SWAP(blocker.corners[1], blocker.corners[2]);
            if (!SL_ARRAY_PUSH(drawing->context, &drawing->blockers, blocker))
                return false;
        }
    }
    return true;
}
