/* Regularized booleans. SCANLIGHT_TEST_ROUNDS multiplies the number of random cases. */
#include <stdlib.h>

#include "tests/model/oracle.h"

#define V sl_vec3_make

static int rounds(int usual) {
    const char *factor = getenv("SCANLIGHT_TEST_ROUNDS");
    return usual * (factor ? (int)strtol(factor, NULL, 10) : 1);
}

TEST(worked_example_of_boxes_that_overlap_touch_and_share_planes) {
    static const sl_vec3 others[][2] = {
        {{1, 1, 1}, {3, 3, 3}}, {{2, 0, 0}, {4, 2, 2}}, {{1, 0, 0}, {3, 2, 2}}};
    static const double expected[][3][2] = {
        {{15, 42}, {1, 6}, {7, 24}}, {{16, 40}, {0, 0}, {8, 24}}, {{12, 32}, {4, 16}, {4, 16}}};
    for (int i = 0; i < 3; i++)
        for (sl_boolean operation = 0; operation <= SL_BOOLEAN_DIFFERENCE; operation++) {
            sl_solid *result = combined(block_between(V(0, 0, 0), V(2, 2, 2)), operation,
                                        block_between(others[i][0], others[i][1]));
            assert_near(sl_solid_measure(result).area, expected[i][operation][1], 1e-12);
            double volume = expected[i][operation][0];
            if (i > 0)
                assert_int_equal(check_structure(result).faces, volume > 0 ? 6 : 0);
            expect_solid(result, volume, 1e-12, volume > 0, 0);
        }
}

TEST(worked_example_of_a_block_with_a_hole_and_a_pit) {
    sl_solid *block = combined(block_between(V(0, 0, 0), V(5, 2, 3)), SL_BOOLEAN_DIFFERENCE,
                               block_between(V(1, -1, 1), V(2, 3, 2)));
    block = combined(block, SL_BOOLEAN_DIFFERENCE, block_between(V(3, 1, 1), V(4, 2, 2)));
    sl_solid_counts counts = check_structure(block), expected = {24, 36, 15, 3, 1, 1};
    assert_memory_equal(&counts, &expected, sizeof counts);
    expect_solid(block, 27, 1e-12, 1, 1);
}

TEST(parts_that_touch_at_an_edge_or_a_corner_stay_separate_shells) {
    for (int z = 0; z < 2; z++)
        expect_solid(combined(block_between(V(0, 0, 0), V(1, 1, 1)), SL_BOOLEAN_UNION,
                              block_between(V(1, 1, z), V(2, 2, z + 1))),
                     2, 1e-12, 2, 0);
}

TEST(a_cavity_is_a_second_shell) {
    expect_solid(combined(block_between(V(0, 0, 0), V(3, 3, 3)), SL_BOOLEAN_DIFFERENCE,
                          block_between(V(1, 1, 1), V(2, 2, 2))),
                 26, 1e-12, 2, 0);
}

TEST(faces_that_differ_by_rounding_are_flush) {
    sl_solid *joined = combined(block_between(V(0, 0, 0), V(0.3, 1, 1)), SL_BOOLEAN_UNION,
                                block_between(V(0.1 + 0.2, 0, 0), V(1, 1, 1)));
    assert_int_equal(check_structure(joined).faces, 6);
    expect_solid(joined, 1, 1e-12, 1, 0);
}

TEST(a_solid_with_itself_or_nothing_is_itself_or_nothing) {
    sl_random random = {3};
    sl_solid *torus = moved(sl_solid_create_torus(test_context(), 2, 0.7, 10, &test_error),
                            random_motion(&random, 5));
    sl_solid *nothing = MADE(sl_solid_create(test_context(), &test_error));
    double volume = sl_solid_measure(torus).volume;
    expect_solid(sl_solid_create_boolean(torus, SL_BOOLEAN_UNION, torus, &test_error), volume, 1e-5,
                 1, 1);
    expect_solid(sl_solid_create_boolean(torus, SL_BOOLEAN_INTERSECTION, torus, &test_error),
                 volume, 1e-5, 1, 1);
    expect_solid(sl_solid_create_boolean(torus, SL_BOOLEAN_DIFFERENCE, torus, &test_error), 0, 0, 0,
                 0);
    expect_solid(sl_solid_create_boolean(nothing, SL_BOOLEAN_UNION, torus, &test_error), volume,
                 1e-5, 1, 1);
    expect_solid(sl_solid_create_boolean(nothing, SL_BOOLEAN_UNION, nothing, &test_error), 0, 0, 0,
                 0);
    assert_refused(sl_solid_create_boolean(torus, 7, torus, &test_error), SL_ERROR_ARGUMENT,
                   "no operation 7");
    sl_solid_destroy(torus);
    sl_solid_destroy(nothing);
}

enum {
    GRID = 5
};
typedef struct cell_set {
    bool full[GRID + 2][GRID + 2][GRID + 2];
} cell_set;

static void assert_matches_cells(const sl_solid *solid, const cell_set *cells, double tolerance) {
    int volume = 0, area = 0;
    for (int x = 1; x <= GRID + 1; x++)
        for (int y = 1; y <= GRID + 1; y++)
            for (int z = 1; z <= GRID + 1; z++) {
                bool full = cells->full[x][y][z];
                volume += full;
                area += (full != cells->full[x - 1][y][z]) + (full != cells->full[x][y - 1][z]) +
                        (full != cells->full[x][y][z - 1]);
            }
    check_structure(solid);
    assert_near(sl_solid_measure(solid).volume, volume, tolerance);
    assert_near(sl_solid_measure(solid).area, area, tolerance);
    mesh_facts facts = examine_solid(solid);
    assert_int_equal(facts.open_edges, 0);
    assert_near(facts.area, area, 1e-3);
}

/* Counting cells gives the volume and the area, so a film or an inner wall would show. */
static void run_grid_chain(uint64_t seed, bool tilted) {
    sl_random random = {seed};
    sl_mat4 tilt = tilted ? random_motion(&random, 3) : sl_mat4_identity();
    cell_set cells = {0};
    sl_solid *solid = MADE(sl_solid_create(test_context(), &test_error));
    for (int step = 0; step < 12; step++) {
        int low[3], high[3], choice = sl_random_int(&random, 0, 9);
        for (int i = 0; i < 3; i++) {
            low[i] = sl_random_int(&random, 1, choice == 9 ? 2 : GRID);
            high[i] = sl_random_int(&random, choice == 9 ? GRID : low[i] + 1, GRID + 1);
        }
        sl_boolean operation = choice < 6   ? SL_BOOLEAN_UNION
                               : choice < 9 ? SL_BOOLEAN_DIFFERENCE
                                            : SL_BOOLEAN_INTERSECTION;
        for (int i = 0; i < GRID * GRID * GRID; i++) {
            int x = i % GRID + 1, y = i / GRID % GRID + 1, z = i / (GRID * GRID) + 1;
            bool in = x >= low[0] && x < high[0] && y >= low[1] && y < high[1] && z >= low[2] &&
                      z < high[2];
            bool *full = &cells.full[x][y][z];
            *full = choice < 6 ? *full || in : choice < 9 ? *full && !in : *full && in;
        }
        solid = combined(
            solid, operation,
            moved(block_between(V(low[0], low[1], low[2]), V(high[0], high[1], high[2])), tilt));
        assert_matches_cells(solid, &cells, tilted ? 1e-4 : 1e-10);
    }
    sl_solid_destroy(solid);
}

TEST(chains_of_grid_aligned_boxes_match_counted_cells) {
    for (int seed = 0; seed < rounds(15); seed++)
        run_grid_chain((uint64_t)seed, false);
}

TEST(the_same_holds_on_a_tilted_grid) {
    for (int seed = 0; seed < rounds(10); seed++)
        run_grid_chain((uint64_t)seed, true);
}

/* On the grid, shapes share planes, edges and vertices, at many slants. */
static sl_solid *random_solid(sl_random *random, bool on_grid) {
    sl_context *context = test_context();
    int kind = sl_random_int(random, 0, 5), segments = 4 * sl_random_int(random, 1, 2);
    sl_solid *solid =
        kind == 0   ? sl_solid_create_box(context, 2, 1, 2, &test_error)
        : kind == 1 ? sl_solid_create_sphere(context, 1, segments, &test_error)
        : kind == 2 ? sl_solid_create_cylinder(context, 1, 2, segments, &test_error)
        : kind == 3 ? sl_solid_create_cone(context, 1, 0, 2, segments, &test_error)
        : kind == 4
            ? sl_solid_create_torus(context, 1, 0.5, segments, &test_error)
            : sl_solid_create_polyhedron(context, (sl_polyhedron)sl_random_int(random, 0, 4),
                                         sqrt(3), &test_error);
    if (!on_grid)
        return moved(solid, random_motion(random, 0.7));
    sl_vec3 at = random_point(random, 2.49), turns = random_point(random, 2);
    sl_mat4 turn = sl_mat4_roll_pitch_yaw(rint(turns.x) * SL_PI / 2, rint(turns.y) * SL_PI / 2,
                                          rint(turns.z) * SL_PI / 4);
    return moved(
        solid, sl_mat4_multiply(sl_mat4_translation(rint(at.x) / 2, rint(at.y) / 2, rint(at.z) / 2),
                                turn));
}

static double checked_volume(const sl_solid *solid) {
    check_structure(solid);
    mesh_facts facts = examine_solid(solid);
    sl_solid_measures measures = sl_solid_measure(solid);
    assert_int_equal(facts.open_edges, 0);
    assert_near(facts.volume, measures.volume, 1e-4);
    assert_near(facts.area, measures.area, 1e-3); /* No triangle is folded over. */
    return measures.volume;
}

static void assert_points_agree(sl_random *random, const sl_solid *a, const sl_solid *b,
                                sl_solid *const results[3]) {
    for (int i = 0; i < 6; i++) {
        sl_vec3 point = random_point(random, 1.5);
        sl_containment in_a = sl_solid_classify(a, point), in_b = sl_solid_classify(b, point);
        sl_containment expected[] = {SL_MAX(in_a, in_b), SL_MIN(in_a, in_b),
                                     SL_MIN(in_a, SL_CONTAINMENT_INSIDE - in_b)};
        for (int k = 0; k < 3; k++)
            assert_int_equal(abs((int)sl_solid_classify(results[k], point) - (int)expected[k]) / 2,
                             0);
    }
}

static void run_random_chain(uint64_t seed, bool on_grid) {
    sl_random random = {seed};
    sl_solid *a = random_solid(&random, on_grid), *b = random_solid(&random, on_grid);
    for (int step = 0; step < 4; step++) {
        sl_solid *results[3];
        double volumes[3], in_a = checked_volume(a), in_b = checked_volume(b);
        for (sl_boolean operation = 0; operation <= SL_BOOLEAN_DIFFERENCE; operation++) {
            results[operation] = MADE(sl_solid_create_boolean(a, operation, b, &test_error));
            volumes[operation] = checked_volume(results[operation]);
        }
        assert_near(volumes[SL_BOOLEAN_UNION] + volumes[SL_BOOLEAN_INTERSECTION], in_a + in_b,
                    3e-5);
        assert_near(volumes[SL_BOOLEAN_DIFFERENCE] + volumes[SL_BOOLEAN_INTERSECTION], in_a, 3e-5);
        assert_points_agree(&random, a, b, results);
        /* Sometimes the next operand is the last one, whose faces are in the result already. */
        int kept = sl_random_int(&random, 0, 1) ? SL_BOOLEAN_UNION : SL_BOOLEAN_DIFFERENCE;
        SL_SWAP(a, results[kept]);
        if (sl_random_int(&random, 0, 3)) {
            sl_solid_destroy(b);
            b = random_solid(&random, on_grid);
        }
        for (int k = 0; k < 3; k++)
            sl_solid_destroy(results[k]);
    }
    sl_solid_destroy(a);
    sl_solid_destroy(b);
}

TEST(random_solids_fed_back_stay_watertight_and_keep_the_volume_identity) {
    for (int seed = 0; seed < rounds(4); seed++)
        run_random_chain((uint64_t)seed, false);
}

TEST(so_do_slanted_solids_on_a_grid) {
    for (int seed = 0; seed < rounds(6); seed++)
        run_random_chain((uint64_t)seed, true);
}

TEST(eulers_formula_holds_for_the_triangles_of_generic_results) {
    sl_random random = {11};
    for (int i = 0; i < rounds(12); i++) {
        sl_solid *a = random_solid(&random, false);
        sl_solid *result = combined(a, (sl_boolean)(i % 3), random_solid(&random, false));
        sl_solid_counts counts = check_structure(result);
        mesh_facts facts = examine_solid(result);
        assert_int_equal(facts.shared_edges, 0);
        assert_int_equal(facts.euler, 2 * (counts.shells - counts.genus));
        sl_solid_destroy(result);
    }
}

TEST(a_tilted_plug_refills_its_hole_and_leaves_no_film) {
    for (int seed = 0; seed < rounds(3); seed++) {
        sl_random random = {(uint64_t)seed};
        sl_solid *plug = seed % 3
                             ? sl_solid_create_cone(test_context(), 0.8, 0.5, 2, 12, &test_error)
                             : sl_solid_create_sphere(test_context(), 1, 8, &test_error);
        moved(plug, random_motion(&random, 0.5));
        sl_solid *block = block_between(V(-2, -2, -2), V(2, 2, 0));
        sl_solid *whole = MADE(sl_solid_create_boolean(block, SL_BOOLEAN_UNION, plug, &test_error));
        sl_solid *hollow =
            MADE(sl_solid_create_boolean(block, SL_BOOLEAN_DIFFERENCE, plug, &test_error));
        sl_solid *pairs[][2] = {
            {sl_solid_create_boolean(hollow, SL_BOOLEAN_UNION, plug, &test_error), whole},
            {sl_solid_create_boolean(whole, SL_BOOLEAN_DIFFERENCE, plug, &test_error), hollow}};
        for (int i = 0; i < 2; i++) {
            sl_solid_measures expected = sl_solid_measure(pairs[i][1]);
            assert_near(sl_solid_measure(MADE(pairs[i][0])).area, expected.area, 1e-4);
            expect_solid(pairs[i][0], expected.volume, 1e-5, 1, 0);
            sl_solid_destroy(pairs[i][1]);
        }
        sl_solid_destroy(block);
        sl_solid_destroy(plug);
    }
}

TEST(crossed_cylinders_leave_the_steinmetz_solid) {
    sl_solid *upright = sl_solid_create_cylinder(test_context(), 1, 4, 64, &test_error);
    sl_solid *level = moved(sl_solid_create_cylinder(test_context(), 1, 4, 64, &test_error),
                            sl_mat4_rotation_x(SL_PI / 2));
    double volume = 0; /* A stack of square frustums, near 16 / 3. */
    for (int i = 0; i < 32; i++) {
        double from = i * SL_PI / 32, to = (i + 1) * SL_PI / 32, a = 2 * sin(from), b = 2 * sin(to);
        volume += (cos(from) - cos(to)) * (a * a + a * b + b * b) / 3;
    }
    expect_solid(combined(upright, SL_BOOLEAN_INTERSECTION, level), volume, 1e-6, 1, 0);
}

TEST(size_and_distance_from_the_origin_do_not_matter) {
    static const double scales[] = {1e-12, 1, 1e20}, offsets[] = {0, 1e6, 0};
    for (size_t i = 0; i < SL_COUNT(scales); i++) {
        double s = scales[i], o = offsets[i];
        sl_solid *result = combined(
            block_between(V(o, o, o), V(o + 2 * s, o + 2 * s, o + 2 * s)), SL_BOOLEAN_DIFFERENCE,
            block_between(V(o + s, o + s, o + s), V(o + 3 * s, o + 3 * s, o + 3 * s)));
        assert_near(sl_solid_measure(result).volume / (s * s * s), 7, 1e-9);
        sl_solid_destroy(result);
    }
}

TEST(mesh_booleans_name_the_operand_that_is_open) {
    sl_mesh *box = MADE(sl_mesh_create_box(test_context(), 2, 2, 2, &test_error));
    sl_mesh *rod = MADE(sl_mesh_create_cylinder(test_context(), 0.5, 2, 4, &test_error));
    sl_mesh *sheet = MADE(sl_mesh_create_grid(test_context(), 1, 1, 0, &test_error));
    sl_mesh *drilled =
        MADE(sl_mesh_create_boolean(box, SL_BOOLEAN_DIFFERENCE, rod, NULL, &test_error));
    mesh_facts facts = examine_mesh(drilled);
    assert_near(facts.volume, 7, 1e-6);
    assert_int_equal(facts.euler, 0);
    sl_mesh *refilled =
        MADE(sl_mesh_create_boolean(drilled, SL_BOOLEAN_UNION, rod, NULL, &test_error));
    assert_int_equal(sl_mesh_face_count(refilled), 6);
    assert_refused(sl_mesh_create_boolean(box, SL_BOOLEAN_UNION, sheet, NULL, &test_error),
                   SL_ERROR_GEOMETRY, "second operand: the mesh is open");
    sl_mesh *all[] = {box, rod, sheet, drilled, refilled};
    for (size_t i = 0; i < SL_COUNT(all); i++)
        sl_mesh_destroy(all[i]);
}

TEST(threads_change_nothing) {
    sl_mesh *meshes[2];
    for (int i = 0; i < 2; i++) {
        sl_context *context = test_context_with(SL_SIMD_AUTO, i ? 3 : 1);
        sl_solid *ball = sl_solid_create_sphere(context, 1, 24, &test_error);
        sl_solid *result = combined(ball, SL_BOOLEAN_DIFFERENCE,
                                    sl_solid_create_torus(context, 1, 0.3, 14, &test_error));
        meshes[i] = MADE(sl_mesh_create_from_solid(result, 0, &test_error));
        sl_solid_destroy(result);
    }
    assert_int_equal(sl_mesh_vertex_count(meshes[0]), sl_mesh_vertex_count(meshes[1]));
    assert_memory_equal(sl_mesh_positions(meshes[0]), sl_mesh_positions(meshes[1]),
                        3 * sizeof(float) * sl_mesh_vertex_count(meshes[0]));
    sl_mesh_destroy(meshes[0]);
    sl_mesh_destroy(meshes[1]);
}
