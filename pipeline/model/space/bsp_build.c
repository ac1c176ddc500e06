/*
 * Builds a BSP tree of triangles. Each node takes the plane of a fragment that cuts few others and
 * divides them evenly. On a convex surface no face divides the rest at all, and the tree would be a
 * list that takes quadratic time; so a large set may be halved across an axis instead.
 *
 * Planes have a thickness, within which a corner counts as in the plane. A fragment is therefore
 * never cut into slivers by a neighbor whose edge it shares, or by a face flush with it.
 */
#include <stdlib.h>

#include "base/error.h"
#include "base/random.h"
#include "pipeline/model/box_tree.h"
#include "pipeline/model/check.h"
#include "pipeline/model/solid/solid.h"
#include "pipeline/model/space/bsp.h"

enum {
    CANDIDATES = 5,
    SAMPLES = 40,
    COST_OF_A_CUT = 4,
    LEAST_TO_HALVE = 24
};
enum {
    IN_PLANE = 0,
    BEHIND = 1,
    IN_FRONT = 2,
    ACROSS = BEHIND | IN_FRONT
};

/* The topmost `count` pending fragments, which belong on one side of a node. */
typedef struct task {
    size_t count;
    int parent, side;
} task;

typedef SL_ARRAY(sl_bsp_fragment) fragment_list;

typedef struct builder {
    sl_bsp *bsp;
    double thickness;
    fragment_list pending, in_front;
    SL_ARRAY(task) tasks;
    size_t pieces;
    sl_random random;
} builder;

static int side_of(const builder *self, double distance) {
    return distance > self->thickness ? IN_FRONT : distance < -self->thickness ? BEHIND : IN_PLANE;
}

static int locate(const builder *self, const sl_bsp_fragment *fragment, sl_plane plane) {
    if (fragment->plane.offset == plane.offset &&
        sl_vec3_distance(fragment->plane.normal, plane.normal) == 0)
        return IN_PLANE;
    int sides = IN_PLANE;
    for (uint32_t i = 0; i < fragment->count; i++)
        sides |=
            side_of(self, sl_plane_evaluate(plane, self->bsp->points.items[fragment->first + i]));
    return sides;
}

typedef struct tally {
    double of[4];
} tally;

static tally count_sides(const builder *self, const sl_bsp_fragment *set, size_t count,
                         size_t stride, sl_plane plane) {
    tally sides = {0};
    for (size_t i = 0; i < count; i += stride)
        sides.of[locate(self, &set[i], plane)]++;
    return sides;
}

static double cost_of(tally sides) {
    return COST_OF_A_CUT * sides.of[ACROSS] + fabs(sides.of[BEHIND] - sides.of[IN_FRONT]) -
           sides.of[IN_PLANE];
}

/* Such a plane has no face to tell inside from outside, so it needs fragments on both sides. */
static bool makes_progress(tally sides, size_t count) {
    return fmin(sides.of[BEHIND], sides.of[IN_FRONT]) >= (double)count / 8;
}

static int by_value(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static sl_plane median_plane(const builder *self, const sl_bsp_fragment *set, size_t count,
                             size_t stride, int axis) {
    double values[SAMPLES];
    size_t taken = 0;
    for (size_t i = 0; i < count; i += stride)
        values[taken++] =
            sl_vec3_component(self->bsp->points.items[set[i].first + i % set[i].count], axis);
    qsort(values, taken, sizeof *values, by_value);
    return (sl_plane){{axis == 0, axis == 1, axis == 2}, -values[taken / 2]};
}

static sl_plane choose_plane(builder *self, const sl_bsp_fragment *set, size_t count) {
    size_t stride = (count + SAMPLES - 1) / SAMPLES;
    sl_plane best = set->plane;
    double least = INFINITY;
    for (size_t i = 0; i < SL_MIN(count, CANDIDATES); i++) {
        sl_plane plane = set[count <= CANDIDATES ? i : sl_random_bits(&self->random) % count].plane;
        double cost = cost_of(count_sides(self, set, count, stride, plane));
        if (cost < least) {
            least = cost;
            best = plane;
        }
    }
    for (int axis = 0; count >= LEAST_TO_HALVE && axis < 3; axis++) {
        sl_plane plane = median_plane(self, set, count, stride, axis);
        double cost = cost_of(count_sides(self, set, count, stride, plane));
        if (cost < least && makes_progress(count_sides(self, set, count, 1, plane), count)) {
            least = cost;
            best = plane;
        }
    }
    return best;
}

static bool add_corner(sl_bsp *bsp, sl_vec3 point, sl_vec3 weights) {
    return SL_ARRAY_PUSH(bsp->context, &bsp->points, point) &&
           SL_ARRAY_PUSH(bsp->context, &bsp->weights, weights);
}

/* Reduces a fragment to its part on one side. */
static bool clip(builder *self, sl_bsp_fragment *fragment, sl_plane plane, int kept) {
    sl_bsp *bsp = self->bsp;
    uint32_t first = (uint32_t)bsp->points.count;
    for (uint32_t i = 0; i < fragment->count; i++) {
        uint32_t a = fragment->first + i, b = fragment->first + (i + 1) % fragment->count;
        double from = sl_plane_evaluate(plane, bsp->points.items[a]),
               to = sl_plane_evaluate(plane, bsp->points.items[b]);
        if ((side_of(self, from) | kept) != ACROSS &&
            !add_corner(bsp, bsp->points.items[a], bsp->weights.items[a]))
            return false;
        if ((side_of(self, from) | side_of(self, to)) != ACROSS)
            continue;
        if (from < 0) { /* Always from front to back, so that a neighbor gets the same point. */
            SL_SWAP(a, b);
            SL_SWAP(from, to);
        }
        double t = from / (from - to);
        if (!add_corner(bsp, sl_vec3_lerp(bsp->points.items[a], bsp->points.items[b], t),
                        sl_vec3_lerp(bsp->weights.items[a], bsp->weights.items[b], t)))
            return false;
    }
    fragment->first = first;
    fragment->count = (uint32_t)bsp->points.count - first;
    return true;
}

static bool push_task(builder *self, size_t count, int side) {
    return count == 0 || SL_ARRAY_PUSH(self->bsp->context, &self->tasks,
                                       (task){count, (int)self->bsp->nodes.count - 1, side});
}

/* Where fragments in the plane face both ways, the larger area says which side is inside. */
static void orient_node(sl_bsp *bsp, sl_bsp_node *node) {
    double area = 0;
    for (uint32_t f = node->first; f < node->first + node->count; f++) {
        const sl_bsp_fragment *fragment = &bsp->fragments.items[f];
        const sl_vec3 *at = bsp->points.items + fragment->first;
        for (uint32_t i = 2; i < fragment->count; i++)
            area += sl_vec3_dot(node->plane.normal, sl_vec3_cross(sl_vec3_sub(at[i - 1], at[0]),
                                                                  sl_vec3_sub(at[i], at[0])));
    }
    if (area < 0)
        node->plane = (sl_plane){sl_vec3_scale(node->plane.normal, -1), -node->plane.offset};
}

static bool divide(builder *self, task work) {
    sl_bsp *bsp = self->bsp;
    size_t start = self->pending.count - work.count, behind = 0;
    sl_bsp_fragment *set = self->pending.items + start;
    sl_plane plane = choose_plane(self, set, work.count);
    bool ok = sl_bsp_add_node(bsp, plane, work.parent, work.side);
    self->in_front.count = 0;
    for (size_t i = 0; ok && i < work.count; i++) {
        sl_bsp_fragment back = set[i], front = set[i];
        int sides = locate(self, &back, plane);
        if (sides == IN_PLANE)
            ok = SL_ARRAY_PUSH(bsp->context, &bsp->fragments, back);
        if (sides == ACROSS)
            ok = clip(self, &back, plane, BEHIND) && clip(self, &front, plane, IN_FRONT);
        self->pieces += sides == ACROSS;
        if (sides & BEHIND)
            set[behind++] = back;
        if (sides & IN_FRONT)
            ok = ok && SL_ARRAY_PUSH(bsp->context, &self->in_front, front);
    }
    self->pending.count = start + behind;
    for (size_t i = 0; ok && i < self->in_front.count; i++)
        ok = SL_ARRAY_PUSH(bsp->context, &self->pending, self->in_front.items[i]);
    if (!ok)
        return false;
    sl_bsp_node *node = &bsp->nodes.items[bsp->nodes.count - 1];
    node->count = (uint32_t)bsp->fragments.count - node->first;
    orient_node(bsp, node);
    bool turned = sl_vec3_dot(node->plane.normal, plane.normal) < 0;
    return push_task(self, behind, turned) && push_task(self, self->in_front.count, !turned);
}

static bool begin(builder *self, sl_context *context, sl_error *error) {
    *self = (builder){.bsp = SL_NEW(context, sl_bsp)};
    if (self->bsp)
        *self->bsp = (sl_bsp){.context = context, .has_inside = true};
    else
        sl_error_no_memory(error);
    return self->bsp != NULL;
}

/* `plane` is the triangle's own if it has no normal. */
static bool add_triangle(builder *self, const sl_vec3 at[3], size_t source, sl_plane plane) {
    sl_bsp *bsp = self->bsp;
    if (sl_vec3_length(plane.normal) == 0) {
        sl_vec3 u = sl_vec3_sub(at[1], at[0]), v = sl_vec3_sub(at[2], at[0]),
                normal = sl_vec3_cross(u, v);
        if (sl_vec3_length(normal) <= 1e-12 * sl_vec3_length(u) * sl_vec3_length(v))
            return true;
        plane = sl_plane_make(sl_vec3_normalize(normal), at[0]);
    }
    sl_bsp_fragment fragment = {(uint32_t)source, (uint32_t)bsp->points.count, 3, plane};
    return SL_ARRAY_PUSH(bsp->context, &self->pending, fragment) &&
           add_corner(bsp, at[0], sl_vec3_make(1, 0, 0)) &&
           add_corner(bsp, at[1], sl_vec3_make(0, 1, 0)) &&
           add_corner(bsp, at[2], sl_vec3_make(0, 0, 1));
}

/* `ok` says whether all triangles were added. `precision` is theirs, as a part of their size. */
static sl_bsp *finish(builder *self, bool ok, double precision, sl_error *error) {
    sl_bsp *bsp = self->bsp;
    sl_box3 bounds = sl_box3_empty();
    for (size_t i = 0; i < bsp->points.count; i++)
        bounds = sl_bounds_add(bounds, bsp->points.items[i]);
    bsp->tolerance = SL_SOLID_TOLERANCE * sl_bounds_size(bounds);
    self->thickness = precision * sl_bounds_size(bounds);
    self->pieces = self->pending.count;
    ok = ok && push_task(self, self->pending.count, 0);
    while (ok && self->tasks.count > 0 && self->pieces <= SL_MAX_BSP_PIECES)
        ok = divide(self, self->tasks.items[--self->tasks.count]);
    SL_ARRAY_FINISH(bsp->context, &self->pending);
    SL_ARRAY_FINISH(bsp->context, &self->in_front);
    SL_ARRAY_FINISH(bsp->context, &self->tasks);
    if (ok && self->pieces <= SL_MAX_BSP_PIECES)
        return bsp;
    if (ok)
        sl_error_set(error, SL_ERROR_LIMIT,
                     "the BSP tree needs more than %d pieces; use fewer faces, or fewer that cross",
                     SL_MAX_BSP_PIECES);
    else
        sl_error_no_memory(error);
    sl_bsp_destroy(bsp);
    return NULL;
}

/* About the rounding of a float, which most triangles have been through. */
#define TRIANGLE_PRECISION 2e-7

sl_bsp *sl_bsp_create(sl_context *context, const sl_vec3 *corners, size_t count, sl_error *error) {
    builder self;
    if (!sl_check_count((int64_t)SL_MIN(count, INT_MAX), 0, SL_MAX_BSP_PIECES,
                        "number of triangles", error) ||
        !sl_check_points(corners, 3 * count, "corner", error) || !begin(&self, context, error))
        return NULL;
    bool ok = true;
    for (size_t t = 0; ok && t < count; t++)
        ok = add_triangle(&self, corners + 3 * t, t, (sl_plane){{0, 0, 0}, 0});
    return finish(&self, ok, TRIANGLE_PRECISION, error);
}

sl_bsp *sl_bsp_create_from_mesh(const sl_mesh *mesh, sl_error *error) {
    sl_context *context = sl_mesh_context(mesh);
    size_t count = sl_mesh_triangle_count(mesh);
    sl_vec3 *corners = SL_NEW_ARRAY(context, sl_vec3, 3 * count);
    if (!corners) {
        sl_error_no_memory(error);
        return NULL;
    }
    for (size_t i = 0; i < 3 * count; i++)
        corners[i] = sl_mesh_position(mesh, sl_mesh_triangles(mesh)[i]);
    sl_bsp *bsp = sl_bsp_create(context, corners, count, error);
    sl_context_free(context, corners);
    return bsp;
}

sl_bsp *sl_bsp_create_from_solid(const sl_solid *solid, sl_error *error) {
    builder self;
    if (!begin(&self, solid->context, error))
        return NULL;
    double flat = 2 * SL_SOLID_TOLERANCE * sl_bounds_size(sl_solid_bounds(solid));
    sl_solid_triangles triangles = {0};
    bool ok = sl_solid_triangulate(solid, &triangles);
    for (size_t t = 0; ok && t < triangles.count; t++) {
        const sl_solid_triangle *triangle = &triangles.items[t];
        sl_vec3 at[3];
        for (int i = 0; i < 3; i++)
            at[i] = sl_solid_half_start(solid, triangle->halves[i]);
        int face = solid->faces.items[triangle->face].warp <= flat ? triangle->face : SL_SOLID_NONE;
        ok = add_triangle(&self, at, (size_t)triangle->face, sl_solid_face_plane(solid, face));
    }
    SL_ARRAY_FINISH(solid->context, &triangles);
    return finish(&self, ok, SL_SOLID_TOLERANCE, error);
}
