/*
 * Junctions: the lines along which faces pass through each other, which no mesh has as edges.
 *
 * Each of two triangles cuts the other's plane in a stretch of the line that the planes share, and
 * the junction is where the two stretches overlap. A corner within rounding of a plane counts as
 * behind it, so a surface that passes through a plane just at its edges is still cut once.
 * Triangles of one plane have no junction, and neither have those that share an edge.
 */
#include "pipeline/visibility/lines/drawing.h"

/* Where a triangle passes through the plane of another, ordered along `direction`. */
static bool cut(const sl_line_drawing *drawing, const sl_drawn_triangle *triangle,
                const sl_drawn_triangle *other, sl_vec3 direction, sl_vec3 ends[2]) {
    sl_vec3 origin = sl_lines_corner(drawing, other, 0), corners[3];
    double slack = 2 * (triangle->thickness + other->thickness), heights[3];
    for (int i = 0; i < 3; i++) {
        corners[i] = sl_lines_corner(drawing, triangle, i);
        heights[i] = sl_vec3_dot(other->normal, sl_vec3_sub(corners[i], origin));
        if (fabs(heights[i]) <= slack)
            heights[i] = 0;
    }
    int count = 0;
    for (int i = 0, before = 2; i < 3; before = i++)
        if ((heights[before] > 0) != (heights[i] > 0))
            ends[count++] = sl_vec3_lerp(corners[before], corners[i],
                                         sl_zero_between(heights[before], heights[i]));
    if (count == 2 && sl_vec3_dot(sl_vec3_sub(ends[1], ends[0]), direction) < 0)
        SL_SWAP(ends[0], ends[1]);
    return count == 2;
}

static int shared_vertices(const sl_drawn_triangle *a, const sl_drawn_triangle *b) {
    int count = 0;
    for (int i = 0; i < 9; i++)
        count += a->vertices[i / 3] == b->vertices[i % 3];
    return count;
}

static bool add_junction(sl_line_drawing *drawing, const sl_drawn_triangle *a,
                         const sl_drawn_triangle *b) {
    sl_vec3 direction = sl_vec3_normalize(sl_vec3_cross(a->normal, b->normal)), on_a[2], on_b[2];
    if (shared_vertices(a, b) > 1 || !cut(drawing, a, b, direction, on_a) ||
        !cut(drawing, b, a, direction, on_b))
        return true;
    sl_drawn_line line = {.vertices = {SL_NO_INDEX, SL_NO_INDEX},
                          .edge = SL_NO_INDEX,
                          .instance = a->instance,
                          .kind = SL_EDGE_JUNCTION};
    line.world[0] = sl_vec3_dot(sl_vec3_sub(on_a[0], on_b[0]), direction) > 0 ? on_a[0] : on_b[0];
    line.world[1] = sl_vec3_dot(sl_vec3_sub(on_a[1], on_b[1]), direction) < 0 ? on_a[1] : on_b[1];
    double length = sl_vec3_dot(sl_vec3_sub(line.world[1], line.world[0]), direction);
    return !(length > 8 * (a->thickness + b->thickness)) || sl_lines_add(drawing, line);
}

static sl_box3 box_of(const sl_line_drawing *drawing, const sl_drawn_triangle *triangle) {
    sl_vec3 corners[3];
    for (int i = 0; i < 3; i++)
        corners[i] = sl_lines_corner(drawing, triangle, i);
    return sl_bounds_grow(sl_bounds_of(corners, 3), triangle->thickness);
}

bool sl_lines_add_junctions(sl_line_drawing *drawing) {
    const sl_drawn_triangle *triangles = drawing->triangles.items;
    sl_box_index *index = &drawing->face_index;
    if (!sl_box_index_start(index, drawing->context, drawing->triangles.count))
        return false;
    for (size_t i = 0; i < drawing->triangles.count; i++)
        sl_box_index_add(index, box_of(drawing, &triangles[i]), i);
    sl_box_tree_build(&index->tree);
    for (size_t i = 0; i < drawing->triangles.count; i++) {
        sl_box_search search = sl_box_search_box(&index->tree, box_of(drawing, &triangles[i]));
        for (int other; (other = sl_box_search_next(&search)) >= 0;)
            if ((size_t)other > i && !add_junction(drawing, &triangles[i], &triangles[other]))
                return false;
    }
    return true;
}
