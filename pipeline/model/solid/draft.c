#include "pipeline/model/solid/draft.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/numeric.h"

void sl_draft_finish(sl_draft *draft) {
    SL_ARRAY_FINISH(draft->context, &draft->points);
    SL_ARRAY_FINISH(draft->context, &draft->halves);
    SL_ARRAY_FINISH(draft->context, &draft->faces);
}

bool sl_draft_add_polygon(sl_draft *draft, const int *points, size_t count, sl_vec3 normal,
                          sl_vec3 face_normal) {
    if (draft->halves.count + count > INT_MAX / 2 ||
        !SL_ARRAY_RESERVE(draft->context, &draft->halves, draft->halves.count + count))
        return false;
    int first = (int)draft->halves.count, end = first, face = (int)draft->faces.count;
    sl_draft_half *halves = draft->halves.items;
    for (size_t i = 0; i < count; i++)
        if (points[i] != points[(i + 1) % count]) {
            halves[end] = (sl_draft_half){points[i], end + 1, end - 1, SL_SOLID_NONE, face};
            end++;
        }
    if (end - first >= 3) {
        halves[first].previous = end - 1;
        halves[end - 1].next = first;
        draft->halves.count = (size_t)end;
    } else {
        first = SL_SOLID_NONE;
    }
    return SL_ARRAY_PUSH(draft->context, &draft->faces,
                         (sl_draft_face){first, normal, face_normal});
}

sl_vec3 sl_draft_loop_area(const sl_draft *draft, int first) {
    sl_vec3 sum = {0}, origin = sl_draft_start(draft, first);
    for (int half = draft->halves.items[first].next; half != first;
         half = draft->halves.items[half].next)
        sum = sl_vec3_add(sum, sl_vec3_cross(sl_vec3_sub(sl_draft_start(draft, half), origin),
                                             sl_vec3_sub(sl_draft_end(draft, half), origin)));
    return sum;
}

bool sl_draft_add_face(sl_draft *draft, const int *points, size_t count) {
    if (!sl_draft_add_polygon(draft, points, count, (sl_vec3){0}, (sl_vec3){0}))
        return false;
    sl_draft_face *face = &draft->faces.items[draft->faces.count - 1];
    if (face->half >= 0)
        face->normal = face->face_normal = sl_vec3_normalize(sl_draft_loop_area(draft, face->half));
    return true;
}

/* One face's use of an edge. */
typedef struct edge_use {
    int low, high; /* The points. */
    int half;
    bool forward; /* It runs from low to high. */
    double angle; /* Of its face about the edge. */
} edge_use;

static int by_edge_then_angle(const void *left, const void *right) {
    const edge_use *a = left, *b = right;
    if (a->low != b->low)
        return a->low - b->low;
    if (a->high != b->high)
        return a->high - b->high;
    return a->angle != b->angle ? (a->angle > b->angle) - (a->angle < b->angle) : a->half - b->half;
}

static void sort_around_edge(const sl_draft *draft, edge_use *uses, size_t count) {
    sl_vec3 axis = sl_vec3_normalize(
        sl_vec3_sub(draft->points.items[uses->high], draft->points.items[uses->low]));
    sl_vec3 right = sl_vec3_perpendicular(axis), up = sl_vec3_cross(axis, right);
    for (edge_use *use = uses; use < uses + count; use++) {
        sl_vec3 normal = draft->faces.items[draft->halves.items[use->half].face].normal;
        sl_vec3 inward = sl_vec3_scale(sl_vec3_cross(normal, axis), use->forward ? 1 : -1);
        use->angle = atan2(sl_vec3_dot(inward, up), sl_vec3_dot(inward, right));
    }
    qsort(uses, count, sizeof *uses, by_edge_then_angle);
}

/*
 * Going around the edge, material starts at a backward half and ends at a forward one. Matching
 * them as brackets gives each wedge of material an edge of its own.
 */
static void pair_wedges(sl_draft *draft, const edge_use *uses, size_t count) {
    sl_draft_half *halves = draft->halves.items;
    int open = SL_SOLID_NONE; /* A stack, linked through `twin`. */
    for (size_t i = 0; i < 2 * count; i++) {
        const edge_use *use = &uses[i < count ? i : i - count];
        int half = use->half;
        if (!use->forward) {
            if (i < count) {
                halves[half].twin = open;
                open = half;
            }
        } else if (halves[half].twin < 0 && open >= 0) {
            int twin = open;
            open = halves[twin].twin;
            halves[twin].twin = half;
            halves[half].twin = twin;
        }
    }
}

static sl_status fail_at_edge(const sl_draft *draft, const edge_use *uses, size_t count,
                              bool balanced, sl_error *error) {
    sl_vec3 a = sl_draft_start(draft, uses->half), b = sl_draft_end(draft, uses->half);
    int face = draft->halves.items[uses->half].face;
    char edge[160];
    snprintf(edge, sizeof edge, "the edge from (%g, %g, %g) to (%g, %g, %g)", a.x, a.y, a.z, b.x,
             b.y, b.z);
    if (count == 1)
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the mesh is open: face %d has no neighbor across %s; close the hole",
                            face, edge);
    if (count == 2)
        return sl_error_set(
            error, SL_ERROR_GEOMETRY,
            "faces %d and %d turn opposite ways at %s; reverse one, so that all run "
            "counterclockwise from outside",
            face, draft->halves.items[uses[1].half].face, edge);
    return sl_error_set(
        error, SL_ERROR_GEOMETRY,
        "the mesh is not a manifold: %zu faces, face %d among them, share %s; %s", count, face,
        edge, balanced ? "separate the parts, or set allow_touching" : "remove the extra faces");
}

sl_status sl_draft_pair_edges(sl_draft *draft, bool allow_touching, sl_error *error) {
    size_t count = draft->halves.count;
    edge_use *uses = SL_NEW_ARRAY(draft->context, edge_use, count);
    if (!uses)
        return sl_error_no_memory(error);
    const sl_draft_half *halves = draft->halves.items;
    for (size_t i = 0; i < count; i++) {
        int from = halves[i].point, to = halves[halves[i].next].point;
        uses[i] = (edge_use){SL_MIN(from, to), SL_MAX(from, to), (int)i, from < to, 0};
    }
    qsort(uses, count, sizeof *uses, by_edge_then_angle);

    sl_status status = SL_OK;
    for (size_t first = 0, end; status == SL_OK && first < count; first = end) {
        int balance = 0;
        for (end = first;
             end < count && uses[end].low == uses[first].low && uses[end].high == uses[first].high;
             end++)
            balance += uses[end].forward ? 1 : -1;
        if (balance != 0 || (end - first > 2 && !allow_touching)) {
            status = fail_at_edge(draft, uses + first, end - first, balance == 0, error);
            break;
        }
        if (end - first > 2)
            sort_around_edge(draft, uses + first, end - first);
        pair_wedges(draft, uses + first, end - first);
    }
    sl_context_free(draft->context, uses);
    return status;
}

sl_status sl_draft_check_vertices(const sl_draft *draft, sl_error *error) {
    bool *half_seen = SL_NEW_ARRAY(draft->context, bool, draft->halves.count + draft->points.count);
    if (!half_seen)
        return sl_error_no_memory(error);
    bool *point_seen = half_seen + draft->halves.count;
    const sl_draft_half *halves = draft->halves.items;
    sl_status status = SL_OK;
    for (int first = 0; status == SL_OK && (size_t)first < draft->halves.count; first++) {
        sl_vec3 at = sl_draft_start(draft, first);
        if (!half_seen[first] && point_seen[halves[first].point])
            status = sl_error_set(
                error, SL_ERROR_GEOMETRY,
                "the mesh is not a manifold: two parts meet only at the vertex (%g, %g, %g) "
                "of face %d; separate them, or set allow_touching",
                at.x, at.y, at.z, halves[first].face);
        point_seen[halves[first].point] = true;
        for (int half = first; !half_seen[half]; half = halves[halves[half].twin].next)
            half_seen[half] = true;
    }
    sl_context_free(draft->context, half_seen);
    return status;
}

/* Gives twins neighboring numbers. `numbers` maps the draft's halves to the solid's. */
static bool copy_halves(const sl_draft *draft, sl_solid *solid, int *numbers) {
    const sl_draft_half *halves = draft->halves.items;
    int count = 0;
    for (int i = 0; (size_t)i < draft->halves.count; i++)
        if (halves[i].face >= 0 && i < halves[i].twin) {
            numbers[i] = count++;
            numbers[halves[i].twin] = count++;
        }
    if (!SL_ARRAY_RESERVE(solid->context, &solid->halves, count))
        return false;
    solid->halves.count = (size_t)count;
    for (size_t i = 0; i < draft->halves.count; i++)
        if (halves[i].face >= 0)
            solid->halves.items[numbers[i]] = (sl_half_record){
                SL_SOLID_NONE, SL_SOLID_NONE, numbers[halves[i].next], numbers[halves[i].previous]};
    return true;
}

/* Vertices keep the order of their points: the first fan of each, and then any further fans. */
static bool find_vertices(const sl_draft *draft, sl_solid *solid, const int *numbers) {
    int *first_use = SL_NEW_ARRAY(draft->context, int, draft->points.count); /* A half + 1. */
    if (!first_use)
        return false;
    for (size_t i = draft->halves.count; i-- > 0;)
        if (draft->halves.items[i].face >= 0)
            first_use[draft->halves.items[i].point] = (int)i + 1;
    bool ok = true;
    for (size_t i = 0; ok && i < draft->points.count + draft->halves.count; i++) {
        int half = i < draft->points.count ? first_use[i] - 1 : (int)(i - draft->points.count);
        if (half < 0 || draft->halves.items[half].face < 0 ||
            solid->halves.items[numbers[half]].vertex >= 0)
            continue;
        int vertex = (int)solid->vertices.count;
        ok = SL_ARRAY_PUSH(solid->context, &solid->vertices,
                           (sl_vertex_record){sl_draft_start(draft, half), numbers[half]});
        if (ok)
            SL_FOR_EACH_SPOKE (spoke, solid, vertex) {
                solid->halves.items[spoke].vertex = vertex;
            }
    }
    sl_context_free(draft->context, first_use);
    return ok;
}

/* Of a face's loops, the outer one encloses the most. */
typedef struct face_slot {
    int face; /* In the solid, + 1. */
    double outer_area;
} face_slot;

static bool add_loop(const sl_draft *draft, sl_solid *solid, int first, int number,
                     face_slot *slot) {
    sl_vec3 normal = draft->faces.items[draft->halves.items[first].face].face_normal;
    double area = sl_vec3_dot(sl_draft_loop_area(draft, first), normal);
    int loop = (int)solid->loops.count;
    if (!slot->face) {
        *slot = (face_slot){(int)solid->faces.count + 1, -INFINITY};
        if (!SL_ARRAY_PUSH(solid->context, &solid->faces, (sl_face_record){.loop = SL_SOLID_NONE}))
            return false;
    }
    if (!SL_ARRAY_PUSH(solid->context, &solid->loops,
                       (sl_loop_record){.face = slot->face - 1, .half = number}))
        return false;
    int *link = &solid->faces.items[slot->face - 1].loop;
    if (area > slot->outer_area)
        slot->outer_area = area;
    else
        link = &solid->loops.items[*link].next;
    solid->loops.items[loop].next = *link;
    *link = loop;
    SL_FOR_EACH_HALF (half, solid, loop) {
        solid->halves.items[half].loop = loop;
    }
    return true;
}

sl_solid *sl_draft_to_solid(const sl_draft *draft, sl_error *error) {
    sl_solid *solid = sl_solid_create(draft->context, error);
    int *numbers = SL_NEW_ARRAY(draft->context, int, draft->halves.count);
    face_slot *slots = SL_NEW_ARRAY(draft->context, face_slot, draft->faces.count);
    bool ok = solid && numbers && slots && copy_halves(draft, solid, numbers) &&
              find_vertices(draft, solid, numbers);
    for (int i = 0; ok && (size_t)i < draft->halves.count; i++) {
        int face = draft->halves.items[i].face;
        if (face >= 0 && solid->halves.items[numbers[i]].loop < 0)
            ok = add_loop(draft, solid, i, numbers[i], &slots[face]);
    }
    for (size_t face = 0; ok && face < solid->faces.count; face++)
        sl_solid_refresh_face(solid, (int)face);
    sl_context_free(draft->context, numbers);
    sl_context_free(draft->context, slots);
    if (ok)
        return solid;
    sl_solid_destroy(solid);
    sl_error_no_memory(error);
    return NULL;
}
