/*
 * Euler operators. Each checks and reserves first, and then only relinks, so none fails halfway.
 * A loop with no edges is a lone vertex; every operator can start from one or leave one.
 */
#include <scanlight/euler.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/model/check.h"
#include "pipeline/model/solid/solid.h"

/* A corner, found. `half` leaves it, unless the loop is a lone vertex. */
typedef struct place {
    int loop, half, vertex;
} place;

static sl_status reserve(sl_solid *solid, sl_error *error) {
    sl_context *context = solid->context;
    bool ok = SL_ARRAY_RESERVE(context, &solid->vertices, solid->vertices.count + 1) &&
              SL_ARRAY_RESERVE(context, &solid->halves, solid->halves.count + 2) &&
              SL_ARRAY_RESERVE(context, &solid->loops, solid->loops.count + 1) &&
              SL_ARRAY_RESERVE(context, &solid->faces, solid->faces.count + 1);
    return ok ? SL_OK : sl_error_no_memory(error);
}

static sl_status reserve_vertex(sl_solid *solid, sl_vec3 position, sl_error *error) {
    return sl_check_points(&position, 1, "new vertex", error) ? reserve(solid, error)
                                                              : SL_ERROR_ARGUMENT;
}

static sl_status find(const sl_solid *solid, sl_solid_corner corner, place *found,
                      sl_error *error) {
    sl_status status = sl_solid_check_part(solid, SL_SOLID_FACES, corner.face, error);
    if (status != SL_OK)
        return status;
    const sl_half_record *halves = solid->halves.items;
    int matches = 0;
    SL_FOR_EACH_LOOP (loop, solid, corner.face) {
        if (solid->loops.items[loop].half < 0 && solid->loops.items[loop].vertex == corner.vertex) {
            *found = (place){loop, SL_SOLID_NONE, corner.vertex};
            return SL_OK;
        }
        SL_FOR_EACH_HALF (half, solid, loop) {
            if (halves[half].vertex != corner.vertex)
                continue;
            *found = (place){loop, half, corner.vertex};
            if (halves[half ^ 1].vertex == corner.toward)
                return SL_OK;
            matches += corner.toward < 0;
        }
    }
    if (matches == 1)
        return SL_OK;
    return sl_error_set(
        error, SL_ERROR_ARGUMENT,
        matches ? "face %d passes vertex %d more than once; say which corner with `toward`"
                : "face %d has no such corner at vertex %d; see sl_solid_around_face()",
        corner.face, corner.vertex);
}

static void link(sl_solid *solid, int half, int next) {
    solid->halves.items[half].next = next;
    solid->halves.items[next].previous = half;
}

/* Makes the cycle through `half` be `loop`. */
static void claim(sl_solid *solid, int loop, int half) {
    solid->loops.items[loop].half = half;
    SL_FOR_EACH_HALF (each, solid, loop) {
        solid->halves.items[each].loop = loop;
    }
}

static int add_vertex(sl_solid *solid, sl_vec3 position) {
    solid->vertices.items[solid->vertices.count] = (sl_vertex_record){position, SL_SOLID_NONE};
    return (int)solid->vertices.count++;
}

static int add_face(sl_solid *solid) {
    solid->faces.items[solid->faces.count] = (sl_face_record){.loop = SL_SOLID_NONE};
    return (int)solid->faces.count++;
}

/* The link that points at `loop` in a face's list; for SL_SOLID_NONE, the list's end. */
static int *link_to(sl_solid *solid, int face, int loop) {
    int *at = &solid->faces.items[face].loop;
    while (*at != loop)
        at = &solid->loops.items[*at].next;
    return at;
}

static void attach_loop(sl_solid *solid, int loop, int face) {
    *link_to(solid, face, SL_SOLID_NONE) = loop;
    solid->loops.items[loop].face = face;
    solid->loops.items[loop].next = SL_SOLID_NONE;
}

static void detach_loop(sl_solid *solid, int loop) {
    *link_to(solid, solid->loops.items[loop].face, loop) = solid->loops.items[loop].next;
}

static int add_loop(sl_solid *solid, int face, int vertex) {
    int loop = (int)solid->loops.count++;
    solid->loops.items[loop] = (sl_loop_record){.half = SL_SOLID_NONE, .vertex = vertex};
    attach_loop(solid, loop, face);
    return loop;
}

/* Splices an edge in between two corners, and returns its half from the first to the second. */
static int add_edge(sl_solid *solid, place from, place to) {
    int forth = (int)solid->halves.count;
    solid->halves.count += 2;
    sl_half_record *halves = solid->halves.items;
    halves[forth] = (sl_half_record){from.vertex, from.loop, forth + 1, forth + 1};
    halves[forth + 1] = (sl_half_record){to.vertex, from.loop, forth, forth};
    for (int side = 0; side < 2; side++) {
        place end = side ? to : from;
        int leaving = forth + side;
        solid->vertices.items[end.vertex].half = leaving;
        if (end.half >= 0) {
            link(solid, halves[end.half].previous, leaving);
            link(solid, leaving ^ 1, end.half);
        }
    }
    return forth;
}

/* Takes an edge out of the cycles. Gives, for each end, the corner that is left there. */
static void cut_edge(sl_solid *solid, int edge, place ends[2]) {
    sl_half_record *halves = solid->halves.items;
    for (int side = 0; side < 2; side++) {
        int leaving = 2 * edge + side, onward = halves[leaving ^ 1].next;
        ends[side] = (place){halves[leaving].loop, onward == leaving ? SL_SOLID_NONE : onward,
                             halves[leaving].vertex};
        solid->vertices.items[ends[side].vertex].half = ends[side].half;
        link(solid, halves[leaving].previous, onward);
    }
}

static void restart_loop(sl_solid *solid, int loop, place corner) {
    solid->loops.items[loop].vertex = corner.vertex;
    claim(solid, loop, corner.half);
}

/* These four drop a record that nothing refers to, by moving the last one into its place. */

static void drop_vertex(sl_solid *solid, int vertex) {
    int last = (int)--solid->vertices.count;
    if (vertex == last)
        return;
    solid->vertices.items[vertex] = solid->vertices.items[last];
    SL_FOR_EACH_SPOKE (half, solid, vertex) {
        solid->halves.items[half].vertex = vertex;
    }
    for (size_t loop = 0; solid->vertices.items[vertex].half < 0 && loop < solid->loops.count;
         loop++)
        if (solid->loops.items[loop].vertex == last)
            solid->loops.items[loop].vertex = vertex;
}

static void drop_edge(sl_solid *solid, int edge) {
    solid->halves.count -= 2;
    for (int side = 0; side < 2 && (size_t)edge != solid->halves.count / 2; side++) {
        int from = (int)solid->halves.count + side, to = 2 * edge + side;
        sl_half_record half = solid->halves.items[to] = solid->halves.items[from];
        link(solid, half.previous, to);
        link(solid, to, half.next);
        if (solid->vertices.items[half.vertex].half == from)
            solid->vertices.items[half.vertex].half = to;
        if (solid->loops.items[half.loop].half == from)
            solid->loops.items[half.loop].half = to;
    }
}

static void drop_loop(sl_solid *solid, int loop) {
    detach_loop(solid, loop);
    int last = (int)--solid->loops.count;
    if (loop == last)
        return;
    *link_to(solid, solid->loops.items[last].face, last) = loop;
    solid->loops.items[loop] = solid->loops.items[last];
    claim(solid, loop, solid->loops.items[loop].half);
}

static void drop_face(sl_solid *solid, int face) {
    int last = (int)--solid->faces.count;
    if (face == last)
        return;
    solid->faces.items[face] = solid->faces.items[last];
    SL_FOR_EACH_LOOP (loop, solid, face) {
        solid->loops.items[loop].face = face;
    }
}

static sl_status report(int *made, int value) {
    if (made)
        *made = value;
    return SL_OK;
}

sl_status sl_solid_make_vertex_face(sl_solid *solid, sl_vec3 position, sl_solid_corner *made,
                                    sl_error *error) {
    sl_status status = reserve_vertex(solid, position, error);
    if (status != SL_OK)
        return status;
    int vertex = add_vertex(solid, position), face = add_face(solid);
    add_loop(solid, face, vertex);
    if (made)
        *made = sl_solid_corner_make(face, vertex);
    return SL_OK;
}

sl_status sl_solid_kill_vertex_face(sl_solid *solid, int face, sl_error *error) {
    sl_status status = sl_solid_check_part(solid, SL_SOLID_FACES, face, error);
    if (status != SL_OK)
        return status;
    int loop = solid->faces.items[face].loop;
    sl_loop_record record = solid->loops.items[loop];
    if (record.half >= 0 || record.next >= 0)
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "face %d has more than a lone vertex; remove its edges and rings first",
                            face);
    drop_loop(solid, loop);
    drop_face(solid, face);
    drop_vertex(solid, record.vertex);
    return SL_OK;
}

sl_status sl_solid_make_edge_vertex(sl_solid *solid, sl_solid_corner from, sl_vec3 position,
                                    int *made, sl_error *error) {
    place start = {0};
    sl_status status = find(solid, from, &start, error);
    if (status == SL_OK)
        status = reserve_vertex(solid, position, error);
    if (status != SL_OK)
        return status;
    int vertex = add_vertex(solid, position);
    int half = add_edge(solid, start, (place){start.loop, SL_SOLID_NONE, vertex});
    if (start.half < 0)
        claim(solid, start.loop, half);
    sl_solid_refresh_face(solid, from.face);
    return report(made, vertex);
}

sl_status sl_solid_split_edge(sl_solid *solid, int edge, sl_vec3 position, int *made,
                              sl_error *error) {
    sl_status status = sl_solid_check_part(solid, SL_SOLID_EDGES, edge, error);
    if (status == SL_OK)
        status = reserve_vertex(solid, position, error);
    if (status != SL_OK)
        return status;
    sl_half_record *halves = solid->halves.items;
    int forth = 2 * edge, back = forth + 1, added = (int)solid->halves.count;
    int vertex = add_vertex(solid, position), end = halves[back].vertex;
    solid->halves.count += 2;
    halves[added] = (sl_half_record){.vertex = vertex, .loop = halves[forth].loop};
    halves[added + 1] = (sl_half_record){.vertex = end, .loop = halves[back].loop};
    halves[back].vertex = vertex;
    link(solid, added, halves[forth].next);
    link(solid, forth, added);
    link(solid, halves[back].previous, added + 1);
    link(solid, added + 1, back);
    solid->vertices.items[vertex].half = added;
    solid->vertices.items[end].half = added + 1;
    sl_solid_refresh_face(solid, sl_solid_half_face(solid, forth));
    sl_solid_refresh_face(solid, sl_solid_half_face(solid, back));
    return report(made, vertex);
}

sl_status sl_solid_kill_edge_vertex(sl_solid *solid, int edge, int vertex, sl_error *error) {
    sl_status status = sl_solid_check_part(solid, SL_SOLID_EDGES, edge, error);
    if (status != SL_OK)
        return status;
    sl_half_record *halves = solid->halves.items;
    int leaving = 2 * edge + (halves[2 * edge].vertex != vertex), kept = halves[leaving ^ 1].vertex;
    if (halves[leaving].vertex != vertex)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "vertex %d is not an end of edge %d; see sl_solid_edge()", vertex,
                            edge);
    int survivor = SL_SOLID_NONE; /* A half that will leave the vertex that is kept. */
    SL_FOR_EACH_SPOKE (half, solid, kept) {
        if (half != (leaving ^ 1) && halves[half ^ 1].vertex == vertex)
            return sl_error_set(error, SL_ERROR_GEOMETRY,
                                "edge %d joins the same vertices as edge %d; remove it first",
                                half / 2, edge);
        survivor = half != (leaving ^ 1) ? half : survivor;
    }
    SL_FOR_EACH_SPOKE (half, solid, vertex) {
        halves[half].vertex = kept;
        survivor = half != leaving ? half : survivor;
    }
    for (int half = 2 * edge; half < 2 * edge + 2; half++) {
        int loop = halves[half].loop, next = halves[half].next;
        link(solid, halves[half].previous, next);
        solid->loops.items[loop].vertex = kept;
        if (solid->loops.items[loop].half == half)
            solid->loops.items[loop].half = next == half ? SL_SOLID_NONE : next;
    }
    solid->vertices.items[kept].half = survivor;
    SL_FOR_EACH_SPOKE (half, solid, kept) {
        sl_solid_refresh_face(solid, sl_solid_half_face(solid, half));
    }
    drop_edge(solid, edge);
    drop_vertex(solid, vertex);
    return SL_OK;
}

static sl_status find_pair(sl_solid *solid, sl_solid_corner from, sl_solid_corner to,
                           bool same_loop, place ends[2], sl_error *error) {
    sl_status status = find(solid, from, &ends[0], error);
    if (status == SL_OK)
        status = find(solid, to, &ends[1], error);
    if (status != SL_OK)
        return status;
    if (from.face != to.face || from.vertex == to.vertex ||
        (ends[0].loop == ends[1].loop) != same_loop)
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "no such edge can join vertices %d and %d; give two different vertices "
                            "on %s of one face",
                            from.vertex, to.vertex,
                            same_loop ? "the same loop" : "different loops");
    return reserve(solid, error);
}

/* The outer loop encloses the most, whichever way it runs. */
static void put_outer_loop_first(sl_solid *solid, int face) {
    int outer = solid->faces.items[face].loop;
    SL_FOR_EACH_LOOP (loop, solid, face) {
        if (sl_vec3_length(sl_solid_loop_area(solid, loop)) >
            sl_vec3_length(sl_solid_loop_area(solid, outer)))
            outer = loop;
    }
    detach_loop(solid, outer);
    solid->loops.items[outer].next = solid->faces.items[face].loop;
    solid->faces.items[face].loop = outer;
    sl_solid_refresh_face(solid, face);
}

sl_status sl_solid_make_edge_face(sl_solid *solid, sl_solid_corner from, sl_solid_corner to,
                                  int *made, sl_error *error) {
    place ends[2] = {{0}};
    sl_status status = find_pair(solid, from, to, true, ends, error);
    if (status != SL_OK)
        return status;
    int half = add_edge(solid, ends[0], ends[1]), face = add_face(solid);
    claim(solid, ends[0].loop, half);
    claim(solid, add_loop(solid, face, 0), half ^ 1);
    sl_solid_refresh_face(solid, face);
    for (int loop = solid->loops.items[solid->faces.items[from.face].loop].next, next; loop >= 0;
         loop = next) {
        next = solid->loops.items[loop].next;
        sl_vec3 point = solid->vertices.items[sl_solid_loop_vertex(solid, loop)].position;
        if (loop != ends[0].loop && sl_solid_face_contains(solid, face, point)) {
            detach_loop(solid, loop);
            attach_loop(solid, loop, face);
        }
    }
    sl_solid_refresh_face(solid, face);
    sl_solid_refresh_face(solid, from.face);
    return report(made, face);
}

static void move_loops(sl_solid *solid, int from, int to) {
    for (int loop; (loop = solid->faces.items[from].loop) >= 0;) {
        detach_loop(solid, loop);
        attach_loop(solid, loop, to);
    }
}

sl_status sl_solid_kill_edge_face(sl_solid *solid, int edge, sl_error *error) {
    sl_status status = sl_solid_check_part(solid, SL_SOLID_EDGES, edge, error);
    if (status != SL_OK)
        return status;
    int left = sl_solid_half_face(solid, 2 * edge), right = sl_solid_half_face(solid, 2 * edge + 1);
    if (left == right)
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "edge %d has face %d on both sides; use sl_solid_kill_edge_make_ring()",
                            edge, left);
    place ends[2];
    cut_edge(solid, edge, ends);
    int kept = left > right;
    restart_loop(solid, ends[kept].loop, ends[kept]);
    drop_loop(solid, ends[!kept].loop);
    move_loops(solid, SL_MAX(left, right), SL_MIN(left, right));
    put_outer_loop_first(solid, SL_MIN(left, right));
    drop_edge(solid, edge);
    drop_face(solid, SL_MAX(left, right));
    return SL_OK;
}

sl_status sl_solid_kill_edge_make_ring(sl_solid *solid, int edge, sl_error *error) {
    sl_status status = sl_solid_check_part(solid, SL_SOLID_EDGES, edge, error);
    if (status == SL_OK &&
        solid->halves.items[2 * edge].loop != solid->halves.items[2 * edge + 1].loop)
        status =
            sl_error_set(error, SL_ERROR_GEOMETRY,
                         "edge %d lies between two loops; use sl_solid_kill_edge_face()", edge);
    if (status == SL_OK)
        status = reserve(solid, error);
    if (status != SL_OK)
        return status;
    int face = sl_solid_half_face(solid, 2 * edge);
    place ends[2];
    cut_edge(solid, edge, ends);
    restart_loop(solid, ends[0].loop, ends[0]);
    restart_loop(solid, add_loop(solid, face, 0), ends[1]);
    put_outer_loop_first(solid, face);
    drop_edge(solid, edge);
    return SL_OK;
}

sl_status sl_solid_make_edge_kill_ring(sl_solid *solid, sl_solid_corner from, sl_solid_corner to,
                                       int *made, sl_error *error) {
    place ends[2] = {{0}};
    sl_status status = find_pair(solid, from, to, false, ends, error);
    if (status != SL_OK)
        return status;
    int half = add_edge(solid, ends[0], ends[1]);
    int kept = ends[1].loop == solid->faces.items[from.face].loop;
    claim(solid, ends[kept].loop, half);
    drop_loop(solid, ends[!kept].loop);
    sl_solid_refresh_face(solid, from.face);
    return report(made, half / 2);
}

sl_status sl_solid_kill_face_make_ring(sl_solid *solid, int face, int host, sl_error *error) {
    sl_status status = sl_solid_check_part(solid, SL_SOLID_FACES, face, error);
    if (status == SL_OK)
        status = sl_solid_check_part(solid, SL_SOLID_FACES, host, error);
    if (status != SL_OK)
        return status;
    if (face == host || sl_solid_loop_count(solid, face) > 1)
        return sl_error_set(
            error, SL_ERROR_GEOMETRY,
            "face %d cannot become a ring of face %d; give another face, with no rings", face,
            host);
    move_loops(solid, face, host);
    sl_solid_refresh_face(solid, host);
    drop_face(solid, face);
    return SL_OK;
}

sl_status sl_solid_make_face_kill_ring(sl_solid *solid, int face, int loop, int *made,
                                       sl_error *error) {
    sl_status status = sl_solid_check_part(solid, SL_SOLID_FACES, face, error);
    if (status == SL_OK && (loop < 1 || loop >= sl_solid_loop_count(solid, face)))
        status = sl_error_set(error, SL_ERROR_ARGUMENT,
                              "face %d has no ring %d; rings count from 1", face, loop);
    if (status == SL_OK)
        status = reserve(solid, error);
    if (status != SL_OK)
        return status;
    int ring = solid->faces.items[face].loop, added = add_face(solid);
    while (loop-- > 0)
        ring = solid->loops.items[ring].next;
    detach_loop(solid, ring);
    attach_loop(solid, ring, added);
    sl_solid_refresh_face(solid, face);
    sl_solid_refresh_face(solid, added);
    return report(made, added);
}
