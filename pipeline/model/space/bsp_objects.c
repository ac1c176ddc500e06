/*
 * A BSP tree of whole objects, whose planes pass between them. A direction separates a set if the
 * objects' extents along it leave a gap. The axes are tried first, then the objects' own faces,
 * which part those that touch, and last the shortest way from one object's hull to that of all the
 * others.
 */
#include <stdlib.h>

#include "base/error.h"
#include "pipeline/model/box_tree.h"
#include "pipeline/model/check.h"
#include "pipeline/model/space/bsp.h"

enum {
    FACES_TRIED = 64,
    OBJECTS_TRIED = 32,
    GILBERT_STEPS = 256
};

typedef struct object {
    uint32_t source;
    size_t first, count; /* Its vertices, in the tree's points. */
    double low, high;    /* Its extent along the direction being tried. */
} object;

typedef struct task {
    size_t first, count;
    int parent, side;
} task;

typedef struct sorter {
    sl_bsp *bsp;
    const sl_mesh *const *meshes;
    const sl_mat4 *placements;
    object *set;
    size_t count;
    sl_plane plane; /* What a try that succeeds has found, */
    size_t behind;  /* with this many of the set, now sorted, behind it. */
} sorter;

static sl_vec3 farthest(const sl_bsp *bsp, const object *set, size_t count, sl_vec3 direction) {
    sl_vec3 best = bsp->points.items[set->first];
    for (const object *each = set; each < set + count; each++)
        for (size_t i = each->first; i < each->first + each->count; i++)
            if (sl_vec3_dot(direction, bsp->points.items[i]) > sl_vec3_dot(direction, best))
                best = bsp->points.items[i];
    return best;
}

static int by_middle(const void *left, const void *right) {
    const object *a = left, *b = right;
    double gap = (a->low + a->high) - (b->low + b->high);
    return gap != 0 ? (gap > 0) - (gap < 0) : (a->source > b->source) - (a->source < b->source);
}

/* Of the gaps along a direction, takes the one nearest the middle of the set. */
static bool try_direction(sorter *self, sl_vec3 direction) {
    direction = sl_vec3_normalize(direction);
    if (sl_vec3_length(direction) == 0)
        return false;
    object *set = self->set;
    for (size_t i = 0; i < self->count; i++) {
        set[i].high = sl_vec3_dot(direction, farthest(self->bsp, &set[i], 1, direction));
        set[i].low =
            sl_vec3_dot(direction, farthest(self->bsp, &set[i], 1, sl_vec3_scale(direction, -1)));
    }
    qsort(set, self->count, sizeof *set, by_middle);
    for (size_t i = 1; i < self->count; i++) {
        set[i].high = fmax(set[i].high, set[i - 1].high);
        set[self->count - 1 - i].low = fmin(set[self->count - 1 - i].low, set[self->count - i].low);
    }
    self->behind = 0;
    for (size_t i = 1; i < self->count; i++)
        if (set[i - 1].high <= set[i].low + self->bsp->tolerance &&
            self->count - i > self->behind) {
            self->behind = i;
            self->plane = (sl_plane){direction, -(set[i - 1].high + set[i].low) / 2};
        }
    return self->behind > 0;
}

static bool try_faces(sorter *self, uint32_t source) {
    const sl_mesh *mesh = self->meshes[source];
    size_t count = sl_mesh_face_count(mesh);
    for (size_t face = 0; face < count; face += count / FACES_TRIED + 1) {
        sl_vec3 normal = sl_mesh_face_normal(mesh, face);
        if (try_direction(self, self->placements
                                    ? sl_mat4_apply_normal(self->placements[source], normal)
                                    : normal))
            return true;
    }
    return false;
}

/* Gilbert's iteration toward the shortest difference between two hulls. */
static bool try_against_others(sorter *self, uint32_t source) {
    for (size_t i = 1; i < self->count; i++)
        if (self->set[i].source == source)
            SL_SWAP(self->set[0], self->set[i]);
    const object *one = self->set, *others = one + 1;
    sl_vec3 way =
        sl_vec3_sub(self->bsp->points.items[others->first], self->bsp->points.items[one->first]);
    for (int step = 0; step < GILBERT_STEPS; step++) {
        sl_vec3 nearest =
            sl_vec3_sub(farthest(self->bsp, others, self->count - 1, sl_vec3_scale(way, -1)),
                        farthest(self->bsp, one, 1, way));
        if (sl_vec3_dot(nearest, way) > 0)
            break;
        double t = sl_line3_nearest(way, nearest, sl_vec3_make(0, 0, 0));
        way = sl_vec3_lerp(way, nearest, SL_CLAMP(t, 0, 1));
    }
    return try_direction(self, way);
}

static bool separate(sorter *self) {
    for (int axis = 0; axis < 3; axis++)
        if (try_direction(self, sl_vec3_make(axis == 0, axis == 1, axis == 2)))
            return true;
    uint32_t sources[OBJECTS_TRIED];
    size_t tried = SL_MIN(self->count, OBJECTS_TRIED);
    for (size_t i = 0; i < tried; i++)
        sources[i] = self->set[i].source;
    for (size_t i = 0; i < tried; i++)
        if (try_faces(self, sources[i]) || try_against_others(self, sources[i]))
            return true;
    return false;
}

static sl_status partition(sorter *self, object *objects, size_t count, task *tasks,
                           sl_error *error) {
    sl_bsp *bsp = self->bsp;
    size_t pending = 0;
    if (count > 0)
        tasks[pending++] = (task){0, count, -1, 0};
    while (pending > 0) {
        task work = tasks[--pending];
        int node = (int)bsp->nodes.count;
        self->set = objects + work.first;
        self->count = work.count;
        if (work.count > 1 && !separate(self))
            return sl_error_set(error, SL_ERROR_GEOMETRY,
                                "found no plane between the objects of a group of %zu, with %u and "
                                "%u in it; move them "
                                "apart, or make a tree of their polygons",
                                work.count, self->set[0].source, self->set[1].source);
        if (!sl_bsp_add_node(bsp, self->plane, work.parent, work.side))
            return sl_error_no_memory(error);
        if (work.count > 1) {
            tasks[pending++] = (task){work.first, self->behind, node, SL_BSP_BACK};
            tasks[pending++] =
                (task){work.first + self->behind, work.count - self->behind, node, SL_BSP_FRONT};
            continue;
        }
        bsp->nodes.items[node].count = 1;
        if (!SL_ARRAY_PUSH(bsp->context, &bsp->fragments,
                           (sl_bsp_fragment){.source = self->set->source}))
            return sl_error_no_memory(error);
    }
    return SL_OK;
}

/* A mesh with no vertices is left out. */
static sl_status place_objects(sorter *self, object *objects, size_t *count, sl_error *error) {
    sl_bsp *bsp = self->bsp;
    sl_box3 bounds = sl_box3_empty();
    size_t placed = 0;
    for (size_t i = 0; i < *count; i++) {
        size_t vertices = sl_mesh_vertex_count(self->meshes[i]);
        if (vertices > 0)
            objects[placed++] =
                (object){.source = (uint32_t)i, .first = bsp->points.count, .count = vertices};
        for (size_t v = 0; v < vertices; v++) {
            sl_vec3 point = sl_mesh_position(self->meshes[i], v);
            point = self->placements ? sl_mat4_apply_point(self->placements[i], point) : point;
            if (!sl_is_model_point(point))
                return sl_error_set(error, SL_ERROR_ARGUMENT,
                                    "object %zu is placed out of range; give it a finite transform",
                                    i);
            if (!SL_ARRAY_PUSH(bsp->context, &bsp->points, point))
                return sl_error_no_memory(error);
            bounds = sl_bounds_add(bounds, point);
        }
    }
    bsp->tolerance = SL_SOLID_TOLERANCE * sl_bounds_size(bounds);
    *count = placed;
    return SL_OK;
}

sl_bsp *sl_bsp_create_from_objects(sl_context *context, const sl_mesh *const *meshes,
                                   const sl_mat4 *placements, size_t count, sl_error *error) {
    sl_bsp *bsp = SL_NEW(context, sl_bsp);
    object *objects = SL_NEW_ARRAY(context, object, count);
    task *tasks = SL_NEW_ARRAY(context, task, count);
    sorter self = {.bsp = bsp, .meshes = meshes, .placements = placements};
    if (bsp)
        bsp->context = context;
    sl_status status = bsp && objects && tasks ? place_objects(&self, objects, &count, error)
                                               : sl_error_no_memory(error);
    if (status == SL_OK)
        status = partition(&self, objects, count, tasks, error);
    sl_context_free(context, objects);
    sl_context_free(context, tasks);
    if (status != SL_OK) {
        sl_bsp_destroy(bsp);
        return NULL;
    }
    SL_ARRAY_FINISH(context, &bsp->points);
    return bsp;
}
