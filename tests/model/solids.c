/* Winged edges, the manifold test, and Euler operators. */
#include "tests/model/oracle.h"

#define V sl_vec3_make
#define AT sl_solid_corner_make

static sl_solid *from_quads(const sl_vec3 *points, size_t point_count, const uint32_t *quads,
                            size_t count, bool touching) {
    uint32_t sizes[12];
    for (size_t i = 0; i < count; i++)
        sizes[i] = 4;
    return sl_solid_create_from_data(test_context(),
                                     &SL_MESH_DATA(.vertex_count = point_count, .points = points,
                                                   .index_count = 4 * count, .indices = quads,
                                                   .face_count = count, .face_sizes = sizes),
                                     &SL_SOLID_OPTIONS(.allow_touching = touching), &test_error);
}

static const uint32_t cube_faces[] = {0, 1, 3, 2, 4, 6, 7, 5, 0, 4, 5, 1,
                                      2, 3, 7, 6, 0, 2, 6, 4, 1, 5, 7, 3};
static const sl_vec3 cube_points[] = {{0, 0, 0}, {0, 0, 1}, {0, 1, 0}, {0, 1, 1},
                                      {1, 0, 0}, {1, 0, 1}, {1, 1, 0}, {1, 1, 1}};

static sl_solid *cube(void) {
    return MADE(from_quads(cube_points, 8, cube_faces, 6, false));
}

static void expect_counts(const sl_solid *solid, sl_solid_counts expected) {
    sl_solid_counts counts = check_structure(solid);
    assert_memory_equal(&counts, &expected, sizeof counts);
}

TEST(worked_example_of_eulers_formula) {
    sl_solid *solid = cube();
    expect_counts(solid, (sl_solid_counts){8, 12, 6, 0, 1, 0});
    sl_solid_destroy(solid);

    static const uint32_t torus[] = {0, 3, 4, 1, 1, 4, 5, 2, 2, 5, 3, 0, 3, 6, 7, 4, 4, 7,
                                     8, 5, 5, 8, 6, 3, 6, 0, 1, 7, 7, 1, 2, 8, 8, 2, 0, 6};
    sl_vec3 points[9];
    for (int ring = 0; ring < 3; ring++)
        for (int i = 0; i < 3; i++) {
            double around = 2 * SL_PI * ring / 3, radius = 3 + cos(2 * SL_PI * i / 3);
            points[3 * ring + i] =
                V(radius * cos(around), radius * sin(around), sin(2 * SL_PI * i / 3));
        }
    solid = MADE(from_quads(points, 9, torus, 9, false));
    expect_counts(solid, (sl_solid_counts){9, 18, 9, 0, 1, 1});
    sl_solid_destroy(solid);
}

TEST(adjacency_follows_the_face_list) {
    sl_solid *solid = cube();
    int parts[4];
    assert_int_equal(sl_solid_around_face(solid, 1, 0, SL_SOLID_VERTICES, parts, 4), 4);
    assert_memory_equal(parts, ((int[]){4, 6, 7, 5}), sizeof parts);
    sl_solid_around_face(solid, 1, 0, SL_SOLID_FACES, parts, 4);
    assert_memory_equal(parts, ((int[]){4, 3, 5, 2}), sizeof parts);
    assert_int_equal(sl_solid_around_vertex(solid, 0, SL_SOLID_VERTICES, parts, 4), 3);
    assert_memory_equal(parts, ((int[]){1, 2, 4}), 3 * sizeof(int));
    sl_solid_around_vertex(solid, 0, SL_SOLID_FACES, parts, 4);
    assert_memory_equal(parts, ((int[]){0, 4, 2}), 3 * sizeof(int));
    assert_vec3_near(sl_solid_face_plane(solid, 1).normal, 1, 0, 0, 0);
    assert_near(sl_solid_face_plane(solid, 1).offset, -1, 0);
    assert_int_equal(sl_solid_edge(solid, 12).faces[0], SL_SOLID_NONE);
    assert_int_equal(sl_solid_around_vertex(solid, -1, SL_SOLID_EDGES, parts, 4) +
                         sl_solid_around_face(solid, 0, 1, SL_SOLID_EDGES, parts, 4),
                     0);
    sl_solid_destroy(solid);
}

TEST(bad_meshes_say_what_is_wrong_and_where) {
    assert_refused(from_quads(cube_points, 8, cube_faces, 5, false), SL_ERROR_GEOMETRY,
                   "open: face 0 has no neighbor across the edge from (0, 0, 1) to (0, 1, 1)");
    uint32_t faces[48];
    sl_vec3 points[16];
    for (uint32_t i = 0; i < 48; i++)
        faces[i] = cube_faces[i % 24];
    assert_refused(from_quads(cube_points, 8, faces, 7, false), SL_ERROR_GEOMETRY,
                   "not a manifold: 3 faces");
    SL_SWAP(faces[1], faces[3]);
    assert_refused(from_quads(cube_points, 8, faces, 6, false), SL_ERROR_GEOMETRY,
                   "faces 0 and 2 turn opposite ways");
    for (int i = 0; i < 8; i++)
        points[i] = sl_vec3_scale(cube_points[i], -1);
    assert_refused(from_quads(points, 8, cube_faces, 6, false), SL_ERROR_GEOMETRY, "inside out");

    for (int z = 0; z < 2; z++) { /* A second cube at an edge of the first, then at a corner. */
        for (int i = 0; i < 16; i++)
            points[i] = sl_vec3_add(cube_points[i % 8], i < 8 ? V(0, 0, 0) : V(1, 1, z));
        for (uint32_t i = 0; i < 48; i++) {
            uint32_t index = cube_faces[i % 24];
            faces[i] = i < 24             ? index
                       : index == 0       ? 6 + (uint32_t)z
                       : index == 1 && !z ? 7
                                          : 8 + index;
        }
        assert_refused(from_quads(points, 16, faces, 12, false), SL_ERROR_GEOMETRY,
                       z ? "only at the vertex (1, 1, 1)" : "4 faces");
        expect_solid(from_quads(points, 16, faces, 12, true), 2, 1e-12, 2, 0);
    }
}

TEST(seams_that_differ_by_rounding_are_joined_and_flat_faces_merge) {
    sl_vec3 soup[36];
    sl_random random = {1};
    for (size_t i = 0; i < 36; i++)
        soup[i] = sl_vec3_add(cube_points[cube_faces[i / 6 * 4 + (size_t) "\0\1\2\0\2\3"[i % 6]]],
                              random_point(&random, 1e-8));
    for (int merge = 0; merge < 2; merge++) {
        sl_solid *solid = MADE(sl_solid_create_from_data(
            test_context(), &SL_MESH_DATA(.vertex_count = 36, .points = soup),
            &SL_SOLID_OPTIONS(.merge_faces = merge), &test_error));
        expect_counts(solid, (sl_solid_counts){8, merge ? 12 : 18, merge ? 6 : 12, 0, 1, 0});
        sl_solid_destroy(solid);
    }
}

TEST(a_pyramid_has_its_centroid_a_quarter_of_the_way_up) {
    sl_solid *pyramid = moved(sl_solid_create_cone(test_context(), sqrt(2), 0, 4, 4, &test_error),
                              sl_mat4_translation(5, 2, -3));
    sl_solid_measures measures = sl_solid_measure(pyramid);
    assert_vec3_near(measures.centroid, 5, 1, -3, 1e-12);
    assert_near(measures.area, 4 + 4 * sqrt(17), 1e-12);
    assert_fails(sl_solid_transform(pyramid, sl_mat4_scaling(1, 0, 1), &test_error),
                 SL_ERROR_GEOMETRY, "no inverse");
    assert_fails(sl_solid_transform(pyramid, sl_mat4_scaling(1e30, 1, 1), &test_error),
                 SL_ERROR_ARGUMENT, "out of range");
    expect_solid(moved(pyramid, sl_mat4_scaling(-3, 1, 1)), 16, 1e-12, 1, 0);
}

TEST(points_in_line_with_edges_and_vertices_are_classified) {
    sl_solid *solid = combined(block_between(V(0, 0, 0), V(4, 4, 4)), SL_BOOLEAN_DIFFERENCE,
                               block_between(V(2, 2, 2), V(4, 4, 4)));
    for (int i = 0; i < 7 * 7 * 7; i++) {
        int x = i % 7 - 1, y = i / 7 % 7 - 1, z = i / 49 - 1, low = SL_MIN(x, SL_MIN(y, z)),
            high = SL_MAX(x, SL_MAX(y, z));
        sl_containment expected = low < 0 || high > 4 || low > 2 ? SL_CONTAINMENT_OUTSIDE
                                  : low == 1 && high < 4         ? SL_CONTAINMENT_INSIDE
                                                                 : SL_CONTAINMENT_BOUNDARY;
        assert_int_equal(sl_solid_classify(solid, V(x, y, z)), expected);
    }
    assert_int_equal(sl_solid_classify(solid, V(NAN, 1, 1)), SL_CONTAINMENT_OUTSIDE);
    sl_solid_destroy(solid);
}

TEST(moving_a_face_an_edge_or_a_vertex_changes_the_volume) {
    sl_solid *solid = cube();
    assert_ok(sl_solid_move(solid, SL_SOLID_FACES, 1, V(1, 0, 0), &test_error));
    assert_near(sl_solid_measure(solid).volume, 2, 1e-12);
    assert_ok(sl_solid_move(solid, SL_SOLID_EDGES, 0, V(0, -1, 0), &test_error));
    assert_fails(sl_solid_move(solid, SL_SOLID_VERTICES, 8, V(0, 0, 0), &test_error),
                 SL_ERROR_ARGUMENT, "no vertex 8");
    assert_fails(sl_solid_move(solid, SL_SOLID_VERTICES, 0, V(NAN, 0, 0), &test_error),
                 SL_ERROR_ARGUMENT, "out of range");
    expect_solid(solid, 3, 1e-12, 1, 0);

    solid = cube(); /* The warped face is two triangles, and both have vertex 4. */
    assert_ok(sl_solid_move(solid, SL_SOLID_VERTICES, 4, V(3, 0, 0), &test_error));
    assert_int_equal(sl_solid_classify(solid, V(2.5, 0.5, 0.25)), SL_CONTAINMENT_BOUNDARY);
    expect_solid(combined(solid, SL_BOOLEAN_UNION, cube()), 2, 1e-6, 1, 0);
}

static int edge_between(const sl_solid *solid, int a, int b) {
    int ends[16], edges[16];
    size_t count = sl_solid_around_vertex(solid, a, SL_SOLID_VERTICES, ends, 16);
    sl_solid_around_vertex(solid, a, SL_SOLID_EDGES, edges, 16);
    for (size_t i = 0; i < count; i++)
        if (ends[i] == b)
            return edges[i];
    return SL_SOLID_NONE;
}

/* Draws the rest of a square from the corner `first`. Returns the face inside it. */
static int draw_square(sl_solid *solid, sl_solid_corner first, double side) {
    sl_vec3 start = sl_solid_vertex(solid, first.vertex);
    int vertex = first.vertex, second = 0, inner;
    for (int i = 1; i < 4; i++) {
        assert_ok(sl_solid_make_edge_vertex(
            solid, AT(first.face, vertex), sl_vec3_add(start, V(side * (i < 3), side * (i > 1), 0)),
            &vertex, &test_error));
        second = i == 1 ? vertex : second;
    }
    first.toward = second;
    assert_ok(sl_solid_make_edge_face(solid, first, AT(first.face, vertex), &inner, &test_error));
    return inner;
}

/* The face keeps its number, and walls grow beneath it. */
static void lift(sl_solid *solid, int face, double height) {
    int base[4], top[4];
    sl_solid_around_face(solid, face, 0, SL_SOLID_VERTICES, base, 4);
    for (int i = 0; i < 4; i++)
        assert_ok(sl_solid_make_edge_vertex(
            solid, AT(face, base[i]), sl_vec3_add(sl_solid_vertex(solid, base[i]), V(0, 0, height)),
            &top[i], &test_error));
    for (int i = 0; i < 4; i++)
        assert_ok(sl_solid_make_edge_face(solid, AT(face, top[i]), AT(face, top[(i + 1) % 4]), NULL,
                                          &test_error));
}

static sl_solid *build_pierced_block(void) {
    sl_solid *solid = MADE(sl_solid_create(test_context(), &test_error));
    sl_solid_corner start;
    assert_ok(sl_solid_make_vertex_face(solid, V(0, 0, 0), &start, &test_error));
    expect_counts(solid, (sl_solid_counts){1, 0, 1, 0, 1, 0});
    int top = draw_square(solid, start, 3), corner, inner;
    lift(solid, top, 1);
    expect_counts(solid, (sl_solid_counts){8, 12, 6, 0, 1, 0});
    assert_near(sl_solid_measure(solid).volume, 9, 1e-12);

    sl_solid_around_face(solid, top, 0, SL_SOLID_VERTICES, &corner, 1);
    assert_ok(sl_solid_make_edge_vertex(solid, AT(top, corner), V(1, 1, 1), &inner, &test_error));
    assert_ok(sl_solid_kill_edge_make_ring(solid, edge_between(solid, corner, inner), &test_error));
    expect_counts(solid, (sl_solid_counts){9, 12, 6, 1, 1, 0});
    int floor = draw_square(solid, AT(top, inner), 1);
    lift(solid, floor, -1);
    assert_ok(sl_solid_kill_face_make_ring(solid, floor, start.face, &test_error));
    expect_counts(solid, (sl_solid_counts){16, 24, 10, 2, 1, 1});
    return solid;
}

TEST(euler_operators_build_a_block_with_a_hole) {
    expect_solid(build_pierced_block(), 8, 1e-12, 1, 1);
}

static bool try_random_removal(sl_solid *solid, sl_random *random, sl_solid_counts counts) {
    int edge = sl_random_int(random, 0, counts.edges),
        face = sl_random_int(random, 0, counts.faces - 1), a = -1, b = -1;
    switch (sl_random_int(random, 0, 5)) {
    case 0:
        return sl_solid_kill_edge_vertex(solid, edge, sl_solid_edge(solid, edge).vertices[face % 2],
                                         NULL) == SL_OK;
    case 1:
        return sl_solid_kill_edge_face(solid, edge, NULL) == SL_OK;
    case 2:
        return sl_solid_kill_edge_make_ring(solid, edge, NULL) == SL_OK;
    case 3:
        return sl_solid_make_face_kill_ring(solid, face, 1, NULL, NULL) == SL_OK;
    case 4:
        sl_solid_around_face(solid, face, 0, SL_SOLID_VERTICES, &a, 1);
        sl_solid_around_face(solid, face, 1, SL_SOLID_VERTICES, &b, 1);
        return sl_solid_make_edge_kill_ring(solid, AT(face, a), AT(face, b), NULL, NULL) == SL_OK;
    default:
        return sl_solid_kill_vertex_face(solid, face, NULL) == SL_OK;
    }
}

TEST(random_euler_operators_take_it_apart_and_never_break_it) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        sl_random random = {seed};
        sl_solid *solid = build_pierced_block();
        sl_solid_counts counts = check_structure(solid);
        for (int step = 0; counts.faces > 0; step++) {
            assert_true(step < 10000);
            if (step % 16 == 0 && step < 64)
                sl_solid_split_edge(solid, sl_random_int(&random, 0, counts.edges),
                                    random_point(&random, 3), NULL, NULL);
            else if (!try_random_removal(solid, &random, counts))
                continue;
            counts = check_structure(solid);
            if (seed < 5)
                assert_int_equal(examine_solid(solid).open_edges, 0);
        }
        expect_counts(solid, (sl_solid_counts){0});
        sl_solid_destroy(solid);
    }
}

TEST(dividing_a_face_gives_each_ring_to_the_part_that_holds_it) {
    sl_solid *solid = combined(block_between(V(0, 0, 0), V(9, 9, 1)), SL_BOOLEAN_DIFFERENCE,
                               block_between(V(4, 1, 0), V(5, 2, 1)));
    int face = 0, corners[4], made;
    while (sl_solid_loop_count(solid, face) == 1)
        face++;
    sl_solid_around_face(solid, face, 0, SL_SOLID_VERTICES, corners, 4);
    for (int i = 0; i < 4; i++) {
        sl_solid *copy = MADE(sl_solid_copy(solid, &test_error));
        assert_ok(sl_solid_make_edge_face(copy, AT(face, corners[i]),
                                          AT(face, corners[(i + 2) % 4]), &made, &test_error));
        assert_int_equal(sl_solid_loop_count(copy, made),
                         sl_solid_vertex(copy, corners[(i + 1) % 4]).y == 0 ? 2 : 1);
        expect_solid(copy, 80, 1e-12, 1, 1);
    }
    assert_fails(
        sl_solid_make_edge_face(solid, AT(face, corners[0]), AT(face, 99), NULL, &test_error),
        SL_ERROR_ARGUMENT, "no such corner");
    assert_fails(sl_solid_make_edge_kill_ring(solid, AT(face, corners[0]), AT(face, corners[2]),
                                              NULL, &test_error),
                 SL_ERROR_GEOMETRY, "different loops");
    assert_fails(sl_solid_kill_vertex_face(solid, face, &test_error), SL_ERROR_GEOMETRY,
                 "more than a lone vertex");
    sl_solid_destroy(solid);
}
