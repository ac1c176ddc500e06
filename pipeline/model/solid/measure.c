/*
 * Measures of a solid. Each face is a fan of triangles from its first vertex to all its edges. The
 * triangles of a concave face or a ring overlap with opposite signs, and so cancel in every sum.
 */
#include "base/error.h"
#include "pipeline/model/box_tree.h"
#include "pipeline/model/sets.h"
#include "pipeline/model/solid/solid.h"

sl_vec3 sl_solid_loop_area(const sl_solid *solid, int loop) {
    sl_vec3 sum = {0}, first = solid->vertices.items[sl_solid_loop_vertex(solid, loop)].position;
    SL_FOR_EACH_HALF (half, solid, loop) {
        sum = sl_vec3_add(sum,
                          sl_vec3_cross(sl_vec3_sub(sl_solid_half_start(solid, half), first),
                                        sl_vec3_sub(sl_solid_half_start(solid, half ^ 1), first)));
    }
    return sl_vec3_scale(sum, 0.5);
}

void sl_solid_refresh_face(sl_solid *solid, int face) {
    sl_face_record *record = &solid->faces.items[face];
    sl_vec3 area = {0}, anchor = sl_solid_face_anchor(solid, face);
    SL_FOR_EACH_LOOP (loop, solid, face) {
        area = sl_vec3_add(area, sl_solid_loop_area(solid, loop));
    }
    record->area = sl_vec3_length(area);
    record->normal = sl_vec3_normalize(area);
    record->warp = 0;
    SL_FOR_EACH_LOOP (loop, solid, face) {
        SL_FOR_EACH_HALF (half, solid, loop) {
            sl_vec3 offset = sl_vec3_sub(sl_solid_half_start(solid, half), anchor);
            record->warp = fmax(record->warp, fabs(sl_vec3_dot(offset, record->normal)));
        }
    }
}

sl_box3 sl_solid_bounds(const sl_solid *solid) {
    sl_box3 bounds = sl_box3_empty();
    for (size_t i = 0; i < solid->vertices.count; i++)
        bounds = sl_bounds_add(bounds, solid->vertices.items[i].position);
    return bounds;
}

static void fan_triangle(const sl_solid *solid, int half, sl_vec3 corners[3]) {
    corners[0] = sl_solid_face_anchor(solid, sl_solid_half_face(solid, half));
    corners[1] = sl_solid_half_start(solid, half);
    corners[2] = sl_solid_half_start(solid, half ^ 1);
}

/* Sums the tetrahedra from one vertex, not the origin, to keep the digits of a solid far away. */
sl_solid_measures sl_solid_measure(const sl_solid *solid) {
    sl_solid_measures measures = {0};
    sl_vec3 apex = sl_solid_vertex(solid, 0), moment = {0};
    double six_volumes = 0;
    for (size_t half = 0; half < solid->halves.count; half++) {
        sl_vec3 at[3];
        fan_triangle(solid, (int)half, at);
        sl_vec3 area = sl_vec3_cross(sl_vec3_sub(at[1], at[0]), sl_vec3_sub(at[2], at[0]));
        const sl_face_record *face = &solid->faces.items[sl_solid_half_face(solid, (int)half)];
        measures.area += copysign(sl_vec3_length(area), sl_vec3_dot(area, face->normal)) / 2;
        double weight = sl_vec3_dot(sl_vec3_sub(at[0], apex), area);
        six_volumes += weight;
        for (int i = 0; i < 3; i++)
            moment = sl_vec3_add(moment, sl_vec3_scale(sl_vec3_sub(at[i], apex), weight / 4));
    }
    measures.volume = six_volumes / 6;
    measures.centroid =
        six_volumes == 0 ? apex : sl_vec3_add(apex, sl_vec3_scale(moment, 1 / six_volumes));
    return measures;
}

/* As if the point were a hair toward +x, and far less toward +y. 0 only if a and b coincide. */
static int perturbed_side(sl_vec2 a, sl_vec2 b, sl_vec2 point) {
    int side = sl_orient2d(a, b, point);
    if (side == 0)
        side = (a.y > b.y) - (a.y < b.y);
    return side != 0 ? side : (b.x > a.x) - (b.x < a.x);
}

int sl_triangle_crossing(const sl_vec3 corners[3], sl_vec3 point) {
    sl_vec2 at = {point.x, point.y}, flat[3];
    for (int i = 0; i < 3; i++)
        flat[i] = sl_vec2_make(corners[i].x, corners[i].y);
    if (!sl_box2_contains(sl_box2_around(flat, 3), at))
        return 0;
    int facing = perturbed_side(flat[0], flat[1], at);
    if (perturbed_side(flat[1], flat[2], at) != facing ||
        perturbed_side(flat[2], flat[0], at) != facing)
        return 0;
    /* And as if it were least of all toward +z, where it lies in a fan triangle's plane. */
    int side = sl_orient3d(corners[0], corners[1], corners[2], point);
    for (int axis = 0; side == 0 && axis < 3; axis++) {
        for (int i = 0; i < 3; i++)
            flat[i] = sl_vec2_make(sl_vec3_component(corners[i], (axis + 1) % 3),
                                   sl_vec3_component(corners[i], (axis + 2) % 3));
        side = sl_orient2d(flat[0], flat[1], flat[2]);
    }
    return side == -facing ? facing : 0;
}

bool sl_triangle_is_near(const sl_vec3 corners[3], sl_vec3 point, double radius) {
    sl_plane plane = sl_plane_normalize(sl_plane_through(corners[0], corners[1], corners[2]));
    if (fabs(sl_plane_evaluate(plane, point)) > radius)
        return false;
    bool above = true;
    for (int i = 0; i < 3; i++) {
        sl_vec3 from = corners[i], to = corners[(i + 1) % 3];
        if (sl_edge3_distance(from, to, point) <= radius)
            return true;
        above &= sl_vec3_dot(sl_vec3_cross(sl_vec3_sub(to, from), sl_vec3_sub(point, from)),
                             plane.normal) > 0;
    }
    return above;
}

sl_vec2 sl_project_along(sl_vec3 point, sl_vec3 normal) {
    double x = fabs(normal.x), y = fabs(normal.y), z = fabs(normal.z);
    int axis = x > y && x > z ? 0 : y > z ? 1 : 2;
    if (x + y + z > 0)
        point = sl_vec3_sub(point, sl_vec3_scale(normal, sl_vec3_component(point, axis) /
                                                             sl_vec3_component(normal, axis)));
    double u = sl_vec3_component(point, (axis + 1) % 3),
           v = sl_vec3_component(point, (axis + 2) % 3);
    return sl_vec3_component(normal, axis) < 0 ? sl_vec2_make(v, u) : sl_vec2_make(u, v);
}

bool sl_solid_face_contains(const sl_solid *solid, int face, sl_vec3 point) {
    sl_vec3 normal = solid->faces.items[face].normal;
    sl_vec2 at = sl_project_along(point, normal);
    int winding = 0;
    SL_FOR_EACH_LOOP (loop, solid, face) {
        SL_FOR_EACH_HALF (half, solid, loop) {
            sl_vec2 a = sl_project_along(sl_solid_half_start(solid, half), normal);
            sl_vec2 b = sl_project_along(sl_solid_half_start(solid, half ^ 1), normal);
            int rising = (b.y > at.y) - (a.y > at.y);
            if (rising != 0 && sl_orient2d(a, b, at) == rising)
                winding += rising;
        }
    }
    return winding != 0;
}

static bool is_on_boundary(const sl_solid *solid, sl_vec3 point, double tolerance) {
    for (size_t half = 0; half < solid->halves.count; half += 2)
        if (sl_edge3_distance(sl_solid_half_start(solid, (int)half),
                              sl_solid_half_start(solid, (int)half + 1), point) <= tolerance)
            return true;
    for (int half = 0; (size_t)half < solid->halves.count; half++) {
        int face = sl_solid_half_face(solid, half);
        sl_vec3 corners[3];
        fan_triangle(solid, half, corners);
        if (sl_triangle_is_near(corners, point, tolerance) &&
            sl_solid_face_contains(solid, face, point))
            return true;
    }
    return false;
}

sl_containment sl_solid_classify(const sl_solid *solid, sl_vec3 point) {
    sl_box3 bounds = sl_solid_bounds(solid);
    double tolerance = SL_SOLID_TOLERANCE * sl_bounds_size(bounds);
    bounds = sl_bounds_grow(bounds, tolerance);
    if (!sl_bounds_touch(&bounds, &(sl_box3){point, point}))
        return SL_CONTAINMENT_OUTSIDE;
    if (is_on_boundary(solid, point, tolerance))
        return SL_CONTAINMENT_BOUNDARY;
    int winding = 0;
    for (size_t half = 0; half < solid->halves.count; half++) {
        sl_vec3 corners[3];
        fan_triangle(solid, (int)half, corners);
        winding += sl_triangle_crossing(corners, point);
    }
    return winding > 0 ? SL_CONTAINMENT_INSIDE : SL_CONTAINMENT_OUTSIDE;
}

sl_status sl_solid_count(const sl_solid *solid, sl_solid_counts *counts, sl_error *error) {
    int faces = (int)solid->faces.count;
    int *sets = sl_sets_create(solid->context, solid->faces.count);
    if (!sets)
        return sl_error_no_memory(error);
    *counts = (sl_solid_counts){(int)solid->vertices.count,
                                (int)solid->halves.count / 2,
                                faces,
                                (int)solid->loops.count - faces,
                                faces,
                                0};
    for (int edge = 0; edge < counts->edges; edge++) {
        int a = sl_sets_find(sets, sl_solid_half_face(solid, 2 * edge));
        int b = sl_sets_find(sets, sl_solid_half_face(solid, 2 * edge + 1));
        counts->shells -= a != b;
        sets[a] = b;
    }
    counts->genus = counts->shells - (counts->vertices - counts->edges + faces - counts->rings) / 2;
    sl_context_free(solid->context, sets);
    return SL_OK;
}
