/* Voxels, quadtrees, octrees and bintrees. */
#include <stdio.h>

#include "tests/model/oracle.h"

static sl_cell_tree *parse(sl_cell_tree_kind kind, int depth, const char *codes) {
    return sl_cell_tree_create_from_codes(test_context(), kind, depth, codes, &test_error);
}

static void expect_codes(sl_cell_tree *tree, const char *expected) {
    char all[256] = "", code[SL_CELL_CODE_SIZE];
    for (size_t i = 0, length = 0; i < sl_cell_tree_leaf_count(tree); i++)
        length += (size_t)snprintf(all + length, sizeof all - length, i ? " %s" : "%s",
                                   sl_cell_tree_code(tree, sl_cell_tree_leaf(tree, i), code));
    assert_string_equal(all, expected);
    sl_cell_tree_destroy(tree);
}

static void expect_booleans(sl_cell_tree_kind kind, int depth, const char *a, const char *b,
                            uint64_t cells, const char *const expected[3]) {
    sl_cell_tree *other = MADE(parse(kind, depth, b));
    for (sl_boolean operation = 0; operation <= SL_BOOLEAN_DIFFERENCE; operation++) {
        sl_cell_tree *tree = MADE(parse(kind, depth, a));
        assert_int_equal(sl_cell_tree_volume(tree), cells);
        assert_ok(sl_cell_tree_combine(tree, operation, other, &test_error));
        expect_codes(tree, expected[operation]);
    }
    sl_cell_tree_destroy(other);
}

TEST(worked_example_of_linear_tree_booleans) {
    expect_booleans(
        SL_CELL_TREE_QUADTREE, 3,
        "00X 010 011 020 022 100 102 103 12X 130 132 20X 21X 220 222 223 230 231 232 3XX",
        "0XX 101 221 233 30X", 47,
        (const char *[]){"0XX 10X 12X 130 132 2XX 3XX", "00X 010 011 020 022 30X",
                         "100 102 103 12X 130 132 20X 21X 220 222 223 230 231 232 31X 32X 33X"});
    expect_booleans(SL_CELL_TREE_OCTREE, 2, "0X 10 11 12 13 77", "03 14 15 16 17 7X", 13,
                    (const char *[]){"0X 1X 7X", "03 77", "00 01 02 04 05 06 07 10 11 12 13"});
}

TEST(codes_merge_in_any_order_and_bad_ones_are_named) {
    expect_codes(MADE(parse(SL_CELL_TREE_QUADTREE, 2, " 13,12 0x\n01 10, 11 ")), "0X 1X");
    expect_codes(MADE(parse(SL_CELL_TREE_BINTREE_2D, 2, "00XX 01XX 1010 1011")), "0XXX 101X");
    expect_codes(MADE(parse(SL_CELL_TREE_OCTREE, SL_MAX_CELL_TREE_DEPTH, "XXXXXXXXXXXXXXXX")),
                 "XXXXXXXXXXXXXXXX");
    assert_refused(parse(SL_CELL_TREE_OCTREE, SL_MAX_CELL_TREE_DEPTH + 1, ""), SL_ERROR_LIMIT,
                   "depth");
    assert_refused(parse(SL_CELL_TREE_QUADTREE, 2, "00 04"), SL_ERROR_DATA, "\"04\" is not a code");
    assert_refused(parse(SL_CELL_TREE_QUADTREE, 2, "X0"), SL_ERROR_DATA, "X at the end");
    assert_refused(parse(SL_CELL_TREE_QUADTREE, 2, "000"), SL_ERROR_DATA, "2 digits");
}

static sl_voxels *random_blocks(sl_random *random, int depth) {
    sl_voxels *voxels = MADE(sl_voxels_create(test_context(), 8, 8, depth, &test_error));
    for (int block = 0; block < 6; block++) {
        sl_vec3 at = random_point(random, 3.5);
        for (int i = 0; i < 8 * 8 * depth; i++) {
            int x = i % 8, y = i / 8 % 8, z = i / 64;
            if (fabs(x - 3.5 - at.x) < 2 && fabs(y - 3.5 - at.y) < 1.5 &&
                (depth == 1 || fabs(z - 3.5 - at.z) < 3))
                sl_voxels_set(voxels, x, y, z, (uint8_t)(block + 1));
        }
    }
    return voxels;
}

static void expect_same(const sl_cell_tree *tree, const sl_voxels *voxels) {
    sl_voxels *expanded = MADE(sl_voxels_create_from_cell_tree(tree, &test_error));
    for (int i = 0; i < 8 * 8 * 8; i++) {
        int x = i % 8, y = i / 8 % 8, z = i / 64;
        assert_int_equal(sl_cell_tree_find(tree, x, y, z).full,
                         sl_voxels_get(voxels, x, y, z) != 0);
        assert_int_equal(sl_voxels_get(expanded, x, y, z), sl_voxels_get(voxels, x, y, z) != 0);
    }
    sl_voxels_destroy(expanded);
}

TEST(every_kind_of_tree_combines_and_turns_as_voxels_do) {
    sl_random random = {4};
    for (int i = 0; i < 24; i++) {
        sl_cell_tree_kind kind = i % 4;
        bool flat = kind == SL_CELL_TREE_QUADTREE || kind == SL_CELL_TREE_BINTREE_2D;
        sl_voxels *a = random_blocks(&random, flat ? 1 : 8),
                  *b = random_blocks(&random, flat ? 1 : 8);
        sl_cell_tree *first = MADE(sl_cell_tree_create_from_voxels(a, kind, &test_error)),
                     *second = MADE(sl_cell_tree_create_from_voxels(b, kind, &test_error));
        sl_axis axis = flat ? SL_AXIS_Z : (sl_axis)sl_random_int(&random, 0, 2);
        assert_ok(sl_voxels_turn(a, axis, i - 9, &test_error));
        assert_ok(sl_cell_tree_turn(first, axis, i - 9, &test_error));
        expect_same(first, a);
        assert_ok(sl_voxels_combine(a, i % 3, b, &test_error));
        assert_ok(sl_cell_tree_combine(first, i % 3, second, &test_error));
        expect_same(first, a);
        sl_mesh *mesh = MADE(sl_mesh_create_from_voxels(a, &test_error));
        assert_int_equal(examine_mesh(mesh).open_edges, 0);
        assert_near(examine_mesh(mesh).volume, (double)sl_cell_tree_volume(first), 1e-9);
        sl_mesh_destroy(mesh);
        sl_cell_tree_destroy(first);
        sl_cell_tree_destroy(second);
        sl_voxels_destroy(a);
        sl_voxels_destroy(b);
    }
}

TEST(a_quarter_turn_is_the_rotation_of_space) {
    for (sl_axis axis = 0; axis <= SL_AXIS_Z; axis++) {
        sl_voxels *voxels = MADE(sl_voxels_create(test_context(), 3, 4, 6, &test_error));
        sl_voxels_set(voxels, 0, 1, 4, 9);
        assert_ok(sl_voxels_turn(voxels, axis, 1, &test_error));
        sl_mat4 turn = sl_mat4_about(
            sl_mat4_rotation(sl_vec3_make(axis == 0, axis == 1, axis == 2), SL_PI / 2),
            sl_vec3_make(1.5, 2, 3));
        assert_true(
            sl_voxels_contains(voxels, sl_mat4_apply_point(turn, sl_vec3_make(0.5, 1.5, 4.5))));
        assert_int_equal(sl_voxels_count(voxels), 1);
        sl_voxels_destroy(voxels);
    }
}

TEST(neighbors_may_be_larger_or_smaller_or_missing) {
    sl_cell_tree *tree = MADE(parse(SL_CELL_TREE_QUADTREE, 3, "0XX 100 12X"));
    sl_tree_cell found[4], large = sl_cell_tree_leaf(tree, 0);
    char code[SL_CELL_CODE_SIZE];
    assert_int_equal(sl_cell_tree_neighbors(tree, large, SL_AXIS_X, 1, found, 4), 3);
    static const char *const expected[] = {"100", "102", "12X"};
    for (int i = 0; i < 3; i++) {
        assert_string_equal(sl_cell_tree_code(tree, found[i], code), expected[i]);
        assert_int_equal(found[i].full, i != 1);
    }
    assert_int_equal(sl_cell_tree_neighbors(tree, found[1], SL_AXIS_X, -1, found, 4), 1);
    assert_string_equal(sl_cell_tree_code(tree, found[0], code), "0XX");
    assert_int_equal(sl_cell_tree_neighbors(tree, large, SL_AXIS_Y, -1, NULL, 0) +
                         sl_cell_tree_neighbors(tree, large, SL_AXIS_Z, 1, NULL, 0),
                     0);
    assert_int_equal(sl_cell_tree_find(tree, 8, 0, INT_MAX).width, 0);
    assert_fails(sl_cell_tree_turn(tree, SL_AXIS_X, 1, &test_error), SL_ERROR_ARGUMENT,
                 "flat tree");
    sl_cell_tree_destroy(tree);
}

static sl_containment never_sure(void *data, sl_tree_cell cell) {
    (void)data, (void)cell;
    return SL_CONTAINMENT_BOUNDARY;
}

TEST(sizes_beyond_the_limits_are_refused) {
    /* A whole bintree of depth d has 2^(2d + 1) - 1 nodes. */
    expect_codes(MADE(sl_cell_tree_create(test_context(), SL_CELL_TREE_BINTREE_2D, 11, never_sure,
                                          NULL, &test_error)),
                 "XXXXXXXXXXXXXXXXXXXXXX");
    assert_refused(sl_cell_tree_create(test_context(), SL_CELL_TREE_BINTREE_2D, 12, never_sure,
                                       NULL, &test_error),
                   SL_ERROR_LIMIT, "less deep");
    sl_voxels *most = MADE(sl_voxels_create(test_context(), SL_MAX_VOXELS, 1, 1, &test_error));
    assert_refused(sl_cell_tree_create_from_voxels(most, SL_CELL_TREE_OCTREE, &test_error),
                   SL_ERROR_LIMIT, "depth");
    sl_voxels_destroy(most);
    assert_refused(sl_voxels_create(test_context(), SL_MAX_VOXELS + 1, 1, 1, &test_error),
                   SL_ERROR_LIMIT, "cells");
    assert_refused(sl_voxels_create(test_context(), 1, 0, 1, &test_error), SL_ERROR_ARGUMENT,
                   "cells");
}
