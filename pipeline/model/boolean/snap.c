/*
 * Puts the operands on the lattice, and brings points back from it. Coordinates that differ by no
 * more than the rounding of a float become one first, so that 0.1 + 0.2 is flush with 0.3.
 */
#include <stdlib.h>

#include "pipeline/model/boolean/arrangement.h"

typedef struct coordinate {
    double value;
    size_t vertex; /* Counted through all operands. */
} coordinate;

typedef int32_t lattice_point[3];

static int by_value(const void *left, const void *right) {
    const coordinate *a = left, *b = right;
    return (a->value > b->value) - (a->value < b->value);
}

static bool snap_axis(sl_arrangement3 *arrangement, int index, const sl_solid *const *operands,
                      coordinate *sorted, lattice_point *snapped) {
    sl_lattice_axis *axis = &arrangement->axes[index];
    size_t count = 0;
    for (size_t i = 0; i < arrangement->operand_count; i++)
        for (size_t v = 0; v < operands[i]->vertices.count; v++, count++)
            sorted[count] = (coordinate){
                sl_vec3_dot(axis->measure, operands[i]->vertices.items[v].position), count};
    qsort(sorted, count, sizeof *sorted, by_value);
    axis->center = (sorted[0].value + sorted[count - 1].value) / 2;

    double gap = SL_SAME_COORDINATE * arrangement->size;
    for (size_t first = 0, end; first < count; first = end) {
        coordinate leader = sorted[first]; /* The earliest operand keeps its value. */
        for (end = first + 1; end < count && sorted[end].value - sorted[end - 1].value <= gap &&
                              sorted[end].value - sorted[first].value <= 3 * gap;
             end++)
            if (sorted[end].vertex < leader.vertex)
                leader = sorted[end];
        double step = rint((leader.value - axis->center) * arrangement->scale);
        sl_lattice_mark mark = {(int32_t)SL_CLAMP(step, -SL_LATTICE_LIMIT, SL_LATTICE_LIMIT),
                                leader.value};
        if (!SL_ARRAY_PUSH(arrangement->context, &axis->marks, mark))
            return false;
        for (size_t i = first; i < end; i++)
            snapped[sorted[i].vertex][index] = mark.step;
    }
    return true;
}

/* A triangle with no area is left out: stitching closes the slit that it filled. */
static bool add_triangle(sl_arrangement3 *arrangement, sl_lattice_triangle triangle) {
    sl_exact_plane support =
        sl_exact_plane_through(triangle.corners[0], triangle.corners[1], triangle.corners[2]);
    for (int i = 1; i < 3; i++)
        if (llabs(support.normal[i]) > llabs(support.normal[triangle.axis]))
            triangle.axis = i;
    if (support.normal[triangle.axis] == 0)
        return true;
    int sign = support.normal[triangle.axis] > 0 ? 1 : -1;
    bool ok = SL_ARRAY_PUSH(arrangement->context, &arrangement->triangles, triangle) &&
              SL_ARRAY_PUSH(arrangement->context, &arrangement->planes, support);
    for (int i = 0; ok && i < 3; i++)
        ok = SL_ARRAY_PUSH(arrangement->context, &arrangement->planes,
                           sl_exact_plane_along(triangle.corners[i], triangle.corners[(i + 1) % 3],
                                                triangle.axis, sign));
    return ok;
}

static bool add_operand(sl_arrangement3 *arrangement, const sl_solid *solid, int operand,
                        lattice_point *snapped) {
    sl_solid_triangles triangles = {0};
    bool ok = sl_solid_triangulate(solid, &triangles);
    for (size_t t = 0; ok && t < triangles.count; t++) {
        const sl_face_record *face = &solid->faces.items[triangles.items[t].face];
        sl_lattice_triangle triangle = {.operand = operand};
        if (face->warp <= SL_SOLID_TOLERANCE * arrangement->size)
            triangle.face_normal = face->normal;
        for (int c = 0; c < 3; c++)
            for (int i = 0; i < 3; i++)
                triangle.corners[c][i] =
                    snapped[solid->halves.items[triangles.items[t].halves[c]].vertex][i];
        ok = add_triangle(arrangement, triangle);
    }
    SL_ARRAY_FINISH(solid->context, &triangles);
    return ok;
}

static bool index_triangles(sl_arrangement3 *arrangement) {
    if (!sl_box_tree_init(&arrangement->tree, arrangement->context, arrangement->triangles.count))
        return false;
    for (int t = 0; t < arrangement->tree.item_count; t++) {
        sl_box3 box = sl_box3_empty();
        for (int c = 0; c < 3; c++) {
            const int32_t *at = arrangement->triangles.items[t].corners[c];
            box = sl_bounds_add(box, sl_vec3_make(at[0], at[1], at[2]));
        }
        arrangement->tree.items[t] = (sl_box_tree_item){box, t};
    }
    sl_box_tree_build(&arrangement->tree);
    return true;
}

bool sl_arrangement3_snap(sl_arrangement3 *arrangement, const sl_solid *const *operands) {
    size_t count = 0;
    for (size_t i = 0; i < arrangement->operand_count; i++)
        count += operands[i]->vertices.count;
    /* A power of two keeps what is aligned to a grid on the lattice. No axis is longer than the
     * diagonal, which is less than twice the size. */
    arrangement->scale = ldexp(SL_LATTICE_LIMIT, -ilogb(arrangement->size) - 1);

    coordinate *sorted = SL_NEW_ARRAY(arrangement->context, coordinate, count);
    lattice_point *snapped = SL_NEW_ARRAY(arrangement->context, lattice_point, count);
    bool ok = sorted && snapped;
    for (int i = 0; ok && i < 3; i++)
        ok = snap_axis(arrangement, i, operands, sorted, snapped);
    for (size_t i = 0, first = 0; ok && i < arrangement->operand_count; i++) {
        ok = add_operand(arrangement, operands[i], (int)i, snapped + first);
        first += operands[i]->vertices.count;
    }
    sl_context_free(arrangement->context, sorted);
    sl_context_free(arrangement->context, snapped);
    return ok && index_triangles(arrangement);
}

static int find_step(const void *key, const void *item) {
    double step = *(const double *)key, mark = ((const sl_lattice_mark *)item)->step;
    return (step > mark) - (step < mark);
}

/* A coordinate that an operand had comes back to the last bit. */
sl_vec3 sl_arrangement3_world_point(const sl_arrangement3 *arrangement, const double at[3]) {
    sl_vec3 point = {0};
    for (int i = 0; i < 3; i++) {
        const sl_lattice_axis *axis = &arrangement->axes[i];
        const sl_lattice_mark *mark =
            bsearch(&at[i], axis->marks.items, axis->marks.count, sizeof *mark, find_step);
        double value = mark ? mark->value : axis->center + at[i] / arrangement->scale;
        point = sl_vec3_add(point, sl_vec3_scale(axis->unit, value));
    }
    return point;
}

sl_vec3 sl_arrangement3_world_normal(const sl_arrangement3 *arrangement, int triangle) {
    const sl_exact_plane *plane = &arrangement->planes.items[sl_support_plane(triangle)];
    sl_vec3 normal = {0};
    for (int i = 0; i < 3; i++)
        normal =
            sl_vec3_add(normal, sl_vec3_scale(arrangement->axes[i].measure, plane->rounded[i]));
    return sl_vec3_normalize(normal);
}
