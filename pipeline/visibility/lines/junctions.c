/*
 * Junctions: the lines along which faces pass through each other, which no mesh has as edges.
 *
 * Each of two triangles cuts the other's plane in a stretch of the line that the planes share, and
 * the junction is where the two stretches overlap. A corner within rounding of a plane counts as
 * behind it, so a surface that passes through a plane just at its edges is still cut once.
 * Triangles of one plane have no junction, and neither have those that share an edge.
 */
#include "pipeline/visibility/lines/drawing.h"

/* How far the corners are above the plane of another triangle. False if all are on one side. */
static bool straddles(const sl_line_drawing *drawing, const sl_drawn_triangle *triangle,
                      const sl_drawn_triangle *other, double heights[3]) {
    sl_vec3 origin = sl_lines_corner(drawing, other, 0);
    double slack = 2 * (triangle->thickness + other->thickness);
    int above = 0;
    for (int i = 0; i < 3; i++) {
        double height =
            sl_vec3_dot(other->normal, sl_vec3_sub(sl_lines_corner(drawing, triangle, i), origin));
        heights[i] = fabs(height) <= slack ? 0 : height;
        above += height > slack;
    }
    return above == 1 || above == 2;
}

/* Where a triangle passes through the plane that it straddles, ordered along `direction`. */
static void cut(const sl_line_drawing *drawing, const sl_drawn_triangle *triangle,
                const double heights[3], sl_vec3 direction, sl_vec3 ends[2]) {
    int alone = (heights[0] > 0) == (heights[1] > 0) ? 2 : (heights[0] > 0) == (heights[2] > 0);
    for (int i = 0; i < 2; i++) {
        int from = (alone + 2 + i) % 3, to = (alone + i) % 3;
        ends[i] = sl_vec3_lerp(sl_lines_corner(drawing, triangle, from),
                               sl_lines_corner(drawing, triangle, to),
                               sl_zero_between(heights[from], heights[to]));
    }
    if (sl_vec3_dot(sl_vec3_sub(ends[1], ends[0]), direction) < 0)
        SL_SWAP(ends[0], ends[1]);
}

static int shared_vertices(const sl_drawn_triangle *a, const sl_drawn_triangle *b) {
    int count = 0;
    for (int i = 0; i < 9; i++)
        count += a->vertices[i / 3] == b->vertices[i % 3];
    return count;
}

static bool add_junction(sl_line_drawing *drawing, const sl_drawn_triangle *a,
                         const sl_drawn_triangle *b) {
    double heights_of_a[3], heights_of_b[3];
    if (!straddles(drawing, a, b, heights_of_a) || !straddles(drawing, b, a, heights_of_b) ||
        shared_vertices(a, b) > 1)
        return true;
    sl_vec3 direction = sl_vec3_normalize(sl_vec3_cross(a->normal, b->normal)), on_a[2], on_b[2];
    cut(drawing, a, heights_of_a, direction, on_a);
    cut(drawing, b, heights_of_b, direction, on_b);
    sl_drawn_line line = {.vertices = {SL_NO_INDEX, SL_NO_INDEX},
                          .edge = SL_NO_INDEX,
                          .instance = a->instance,
                          .kind = SL_EDGE_JUNCTION};
    line.world[0] = sl_vec3_dot(sl_vec3_sub(on_a[0], on_b[0]), direction) > 0 ? on_a[0] : on_b[0];
    line.world[1] = sl_vec3_dot(sl_vec3_sub(on_a[1], on_b[1]), direction) < 0 ? on_a[1] : on_b[1];
    double length = sl_vec3_dot(sl_vec3_sub(line.world[1], line.world[0]), direction);
    return !(length > 8 * (a->thickness + b->thickness)) || sl_lines_add(drawing, line);
}

static bool build_tree(sl_line_drawing *drawing) {
    if (!sl_slab_tree_start(&drawing->face_tree, drawing->context, drawing->triangles.count))
        return false;
    for (size_t i = 0; i < drawing->triangles.count; i++) {
        sl_vec3 corners[3];
        for (int k = 0; k < 3; k++)
            corners[k] = sl_lines_corner(drawing, &drawing->triangles.items[i], k);
        if (sl_vec3_is_finite(sl_vec3_add(sl_vec3_add(corners[0], corners[1]), corners[2])))
            sl_slab_tree_add_triangle(&drawing->face_tree, corners, i);
    }
    return sl_slab_tree_build(&drawing->face_tree, drawing->context);
}

bool sl_lines_add_junctions(sl_line_drawing *drawing) {
    const sl_drawn_triangle *triangles = drawing->triangles.items;
    const sl_slab_tree *tree = &drawing->face_tree;
    if (!build_tree(drawing))
        return false;
    for (uint32_t i = 0; i < tree->items.count; i++) {
        const sl_slab_item *item = &tree->items.items[i];
        sl_slab_search search = {tree, sl_probe_of_item(item, 4 * drawing->thickness),
                                 .item = i + 1};
        for (const sl_slab_item *other; (other = sl_slab_search_next(&search));)
            if (!add_junction(drawing, &triangles[SL_MIN(item->id, other->id)],
                              &triangles[SL_MAX(item->id, other->id)]))
                return false;
    }
    return true;
}
