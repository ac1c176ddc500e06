#include "tests/model/oracle.h"

#include <stdlib.h>

typedef struct side {
    sl_vec3 low, high;
    int direction;
} side;

static int by_position(const void *left, const void *right) {
    const sl_vec3 *a = left, *b = right;
    double gap = a->x != b->x ? a->x - b->x : a->y != b->y ? a->y - b->y : a->z - b->z;
    return (gap > 0) - (gap < 0);
}

static int by_ends(const void *left, const void *right) {
    const side *a = left, *b = right;
    int order = by_position(&a->low, &b->low);
    return order ? order : by_position(&a->high, &b->high);
}

static void corners_of(const sl_mesh *mesh, size_t triangle, sl_vec3 origin, sl_vec3 at[3]) {
    for (size_t i = 0; i < 3; i++)
        at[i] =
            sl_vec3_sub(sl_mesh_position(mesh, sl_mesh_triangles(mesh)[3 * triangle + i]), origin);
}

mesh_facts examine_mesh(const sl_mesh *mesh) {
    size_t count = 3 * sl_mesh_triangle_count(mesh);
    side *sides = MADE(calloc(count + 1, sizeof *sides));
    sl_vec3 *points = MADE(calloc(count + 1, sizeof *points));
    mesh_facts facts = {.euler = (int)(count / 3)};
    for (size_t t = 0; 3 * t < count; t++) {
        sl_vec3 *at = points + 3 * t;
        corners_of(mesh, t, sl_vec3_make(0, 0, 0), at);
        facts.volume += sl_vec3_dot(at[0], sl_vec3_cross(at[1], at[2])) / 6;
        facts.area +=
            sl_vec3_length(sl_vec3_cross(sl_vec3_sub(at[1], at[0]), sl_vec3_sub(at[2], at[0]))) / 2;
        for (size_t i = 0; i < 3; i++) {
            sl_vec3 from = at[i], to = at[(i + 1) % 3];
            int order = by_position(&from, &to);
            sides[3 * t + i] = order < 0 ? (side){from, to, order} : (side){to, from, order};
        }
    }
    qsort(points, count, sizeof *points, by_position);
    qsort(sides, count, sizeof *sides, by_ends);
    for (size_t i = 0; i < count; i++)
        facts.euler += i == 0 || by_position(&points[i - 1], &points[i]);
    for (size_t first = 0, end; first < count; first = end) {
        int balance = 0;
        for (end = first; end < count && by_ends(&sides[first], &sides[end]) == 0; end++)
            balance += sides[end].direction;
        facts.open_edges += abs(balance);
        facts.open_length += abs(balance) * sl_vec3_distance(sides[first].low, sides[first].high);
        facts.shared_edges += end - first > 2;
        facts.euler--;
    }
    free(sides);
    free(points);
    return facts;
}

mesh_facts examine_solid(const sl_solid *solid) {
    sl_mesh *mesh = MADE(sl_mesh_create_from_solid(solid, 0.5, &test_error));
    mesh_facts facts = examine_mesh(mesh);
    sl_mesh_destroy(mesh);
    return facts;
}

double winding_of(const sl_mesh *mesh, sl_vec3 point) {
    double sum = 0;
    for (size_t t = 0; t < sl_mesh_triangle_count(mesh); t++) {
        sl_vec3 at[3];
        corners_of(mesh, t, point, at);
        sl_vec3 a = sl_vec3_normalize(at[0]), b = sl_vec3_normalize(at[1]),
                c = sl_vec3_normalize(at[2]);
        sum += 2 * atan2(sl_vec3_dot(a, sl_vec3_cross(b, c)),
                         1 + sl_vec3_dot(a, b) + sl_vec3_dot(b, c) + sl_vec3_dot(c, a));
    }
    return sum / (4 * SL_PI);
}

static bool has_end(sl_winged_edge edge, int vertex) {
    return edge.vertices[0] == vertex || edge.vertices[1] == vertex;
}

sl_solid_counts check_structure(const sl_solid *solid) {
    sl_solid_counts counts;
    assert_ok(sl_solid_count(solid, &counts, &test_error));
    for (int e = 0; e < counts.edges; e++) {
        sl_winged_edge edge = sl_solid_edge(solid, e);
        for (int i = 0; i < 2; i++) {
            sl_winged_edge next = sl_solid_edge(solid, edge.next[i]);
            assert_true(has_end(next, edge.vertices[!i]));
            assert_true(has_end(sl_solid_edge(solid, edge.previous[i]), edge.vertices[i]));
            assert_true((next.faces[0] == edge.faces[i] && next.previous[0] == e) ||
                        (next.faces[1] == edge.faces[i] && next.previous[1] == e));
        }
    }
    size_t spokes = 0, sides = 0;
    int loops = 0;
    for (int v = 0; v < counts.vertices; v++)
        spokes += sl_solid_around_vertex(solid, v, SL_SOLID_EDGES, NULL, 0);
    for (int f = 0; f < counts.faces; f++)
        for (int loop = 0; loop < sl_solid_loop_count(solid, f); loop++, loops++)
            sides += sl_solid_around_face(solid, f, loop, SL_SOLID_EDGES, NULL, 0);
    assert_int_equal(spokes, 2 * counts.edges);
    assert_int_equal(sides, 2 * counts.edges);
    assert_int_equal(counts.vertices - counts.edges + counts.faces - (loops - counts.faces),
                     2 * (counts.shells - counts.genus));
    assert_true(counts.genus >= 0);
    return counts;
}

void expect_solid(sl_solid *solid, double volume, double tolerance, int shells, int genus) {
    sl_solid_counts counts = check_structure(MADE(solid));
    assert_int_equal(counts.shells, shells);
    assert_int_equal(counts.genus, genus);
    assert_near(sl_solid_measure(solid).volume, volume, tolerance);
    mesh_facts facts = examine_solid(solid);
    assert_int_equal(facts.open_edges, 0);
    assert_near(facts.volume, volume, tolerance + 1e-5 * volume);
    sl_solid_destroy(solid);
}

sl_solid *moved(sl_solid *solid, sl_mat4 map) {
    assert_ok(sl_solid_transform(MADE(solid), map, &test_error));
    return solid;
}

sl_solid *block_between(sl_vec3 min, sl_vec3 max) {
    sl_vec3 size = sl_vec3_sub(max, min), center = sl_vec3_lerp(min, max, 0.5);
    return moved(sl_solid_create_box(test_context(), size.x, size.y, size.z, &test_error),
                 sl_mat4_translation(center.x, center.y, center.z));
}

sl_solid *combined(sl_solid *a, sl_boolean operation, sl_solid *b) {
    sl_solid *result = MADE(sl_solid_create_boolean(MADE(a), operation, MADE(b), &test_error));
    sl_solid_destroy(a);
    sl_solid_destroy(b);
    return result;
}

sl_vec3 random_point(sl_random *random, double reach) {
    double x = sl_random_real(random, -reach, reach), y = sl_random_real(random, -reach, reach);
    return sl_vec3_make(x, y, sl_random_real(random, -reach, reach));
}

sl_mat4 random_motion(sl_random *random, double reach) {
    sl_vec3 offset = random_point(random, reach), axis = random_point(random, 1);
    return sl_mat4_multiply(sl_mat4_translation(offset.x, offset.y, offset.z),
                            sl_mat4_rotation(axis, sl_random_real(random, 0, 2 * SL_PI)));
}
