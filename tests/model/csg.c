/* CSG trees, and that every representation of one solid agrees. */
#include "pipeline/model/csg/csg.h"
#include "tests/model/oracle.h"

#define V sl_vec3_make

/* Frees `other`. */
static sl_csg *with(sl_csg *csg, sl_boolean operation, sl_csg *other, sl_mat4 placement) {
    assert_ok(sl_csg_combine(MADE(csg), operation, MADE(other), placement, &test_error));
    sl_csg_destroy(other);
    return csg;
}

static sl_csg *unit_cube(void) {
    return MADE(sl_csg_create_box(test_context(), 1, 1, 1, &test_error));
}

TEST(surfaces_that_cancel_are_not_the_boundary) {
    static const sl_containment expected[] = {SL_CONTAINMENT_INSIDE, SL_CONTAINMENT_OUTSIDE,
                                              SL_CONTAINMENT_BOUNDARY};
    for (sl_boolean operation = 0; operation <= SL_BOOLEAN_DIFFERENCE; operation++) {
        sl_csg *pair = with(unit_cube(), operation, unit_cube(), sl_mat4_translation(1, 0, 0));
        assert_int_equal(sl_csg_classify(pair, V(0.5, 0.1, 0.2)), expected[operation]);
        assert_int_equal(sl_csg_classify(pair, V(0.5, 0.5, 0)), operation == SL_BOOLEAN_INTERSECTION
                                                                    ? SL_CONTAINMENT_OUTSIDE
                                                                    : SL_CONTAINMENT_BOUNDARY);
        assert_int_equal(sl_csg_classify(pair, V(INFINITY, 0, 0)), SL_CONTAINMENT_OUTSIDE);
        sl_csg_destroy(pair);
    }
}

TEST(half_spaces_alone_make_a_solid_within_bounds) {
    sl_csg *corner =
        MADE(sl_csg_create_half_space(test_context(), (sl_plane){{1, 1, 1}, -3}, &test_error));
    for (int axis = 0; axis < 3; axis++)
        with(corner, SL_BOOLEAN_DIFFERENCE,
             sl_csg_create_half_space(
                 test_context(), (sl_plane){{axis == 0, axis == 1, axis == 2}, 0}, &test_error),
             sl_mat4_identity());
    assert_refused(sl_solid_create_from_csg(corner, NULL, &test_error), SL_ERROR_GEOMETRY,
                   "give bounds");
    sl_solid *tetrahedron = MADE(sl_solid_create_from_csg(
        corner, &SL_CSG_OPTIONS(.bounds = &(sl_box3){{-1, -1, -1}, {4, 4, 4}}), &test_error));
    assert_int_equal(check_structure(tetrahedron).faces, 4);
    expect_solid(tetrahedron, 4.5, 1e-6, 1, 0);
    expect_solid(
        sl_solid_create_from_csg(
            corner, &SL_CSG_OPTIONS(.bounds = &(sl_box3){{0, 0, 0}, {1, 1, 1}}), &test_error),
        1, 1e-6, 1, 0);
    assert_refused(sl_csg_create_half_space(test_context(), (sl_plane){{0, 0, 0}, 1}, &test_error),
                   SL_ERROR_ARGUMENT, "normal");
    sl_csg_destroy(corner);
}

TEST(a_quadric_cut_by_a_box_is_a_bowl) {
    sl_quadric paraboloid = sl_quadric_standard(SL_QUADRIC_ELLIPTIC_PARABOLOID);
    sl_csg *bowl = with(sl_csg_create_quadric(test_context(), &paraboloid, &test_error),
                        SL_BOOLEAN_INTERSECTION, unit_cube(), sl_mat4_scaling(2.5, 2, 2.5));
    assert_int_equal(sl_csg_classify(bowl, V(0.5, 0.25, 0)), SL_CONTAINMENT_BOUNDARY);
    expect_solid(sl_solid_create_from_csg(bowl, &SL_CSG_OPTIONS(.segments = 16), &test_error),
                 SL_PI / 2, 0.05, 1, 0);
    sl_csg_destroy(bowl);
}

TEST(a_tree_may_be_as_deep_as_it_has_leaves) {
    sl_csg *nest = unit_cube(); /* Each larger cube has the rest taken out of it. */
    for (int size = 2; size <= 300; size++) {
        sl_csg *larger = sl_csg_create_box(test_context(), size, size, size, &test_error);
        nest = with(larger, SL_BOOLEAN_DIFFERENCE, nest, sl_mat4_identity());
    }
    for (int size = 1; size <= 300; size += 37)
        assert_int_equal(sl_csg_classify(nest, V(size / 2.0 - 0.25, 0, 0)),
                         size % 2 ? SL_CONTAINMENT_OUTSIDE : SL_CONTAINMENT_INSIDE);
    assert_vec3_near(sl_csg_bounds(nest).max, 150, 150, 150, 0);
    sl_csg_destroy(nest);

    sl_csg *row = unit_cube(), *one = unit_cube();
    for (int count = 1; count < SL_MAX_CSG_LEAVES; count *= 2)
        assert_ok(sl_csg_combine(row, SL_BOOLEAN_UNION, row, sl_mat4_translation(count, 0, 0),
                                 &test_error));
    assert_fails(sl_csg_combine(row, SL_BOOLEAN_UNION, one, sl_mat4_identity(), &test_error),
                 SL_ERROR_LIMIT, "leaves");
    assert_fails(sl_csg_transform(row, sl_mat4_scaling(1, 0, 1), &test_error), SL_ERROR_GEOMETRY,
                 "no inverse");
    assert_int_equal(sl_csg_classify(row, V(SL_MAX_CSG_LEAVES - 1, 0, 0)), SL_CONTAINMENT_INSIDE);
    sl_csg_destroy(row);
    sl_csg_destroy(one);
}

static sl_csg *create_leaf(int kind) {
    sl_context *context = test_context();
    if (kind == 5) {
        sl_solid *solid =
            MADE(sl_solid_create_polyhedron(context, SL_POLYHEDRON_DODECAHEDRON, 1, &test_error));
        sl_csg *leaf = sl_csg_create_from_solid(solid, &test_error);
        sl_solid_destroy(solid);
        return MADE(leaf);
    }
    return MADE(kind == 0   ? sl_csg_create_box(context, 1, 2, 1.5, &test_error)
                : kind == 1 ? sl_csg_create_sphere(context, 0.9, &test_error)
                : kind == 2 ? sl_csg_create_cylinder(context, 0.5, 2, &test_error)
                : kind == 3 ? sl_csg_create_cone(context, 1, 0.2, 1.5, &test_error)
                            : sl_csg_create_torus(context, 0.7, 0.3, &test_error));
}

TEST(the_walls_of_a_leaf_enclose_it) {
    sl_random random = {2};
    for (int kind = 0; kind < 4; kind++) {
        sl_csg *leaf = create_leaf(kind);
        sl_quadric walls[6];
        int count = sl_csg_leaf_walls(leaf->leaves.items, walls);
        for (int i = 0; i < 500; i++) {
            sl_vec3 point = random_point(&random, 1.2);
            bool inside = true;
            for (int wall = 0; wall < count; wall++)
                inside &= sl_quadric_evaluate(&walls[wall], point) < 0;
            assert_int_equal(sl_csg_classify(leaf, point),
                             inside ? SL_CONTAINMENT_INSIDE : SL_CONTAINMENT_OUTSIDE);
        }
        sl_csg_destroy(leaf);
    }
}

static sl_csg *random_tree(sl_random *random, int leaves) {
    if (leaves == 1)
        return create_leaf(sl_random_int(random, 0, 5));
    int left = sl_random_int(random, 1, leaves - 1), choice = sl_random_int(random, 0, 4);
    sl_csg *a = random_tree(random, left), *b = random_tree(random, leaves - left);
    return with(a, choice < 3 ? (sl_boolean)choice : SL_BOOLEAN_UNION, b,
                sl_mat4_multiply(random_motion(random, 0.5), sl_mat4_scaling(-1, 0.8, 1.1)));
}

TEST(mesh_csg_octree_and_bsp_classify_random_points_alike) {
    enum {
        DEPTH = 5,
        CELLS = 1 << DEPTH
    };
    const sl_box3 bounds = {{-1.6, -1.6, -1.6}, {1.6, 1.6, 1.6}};
    int inside = 0;
    for (uint64_t seed = 0; seed < 8; seed++) {
        sl_random random = {seed};
        sl_csg *csg = random_tree(&random, 4);
        sl_solid *solid =
            MADE(sl_solid_create_from_csg(csg, &SL_CSG_OPTIONS(.segments = 16), &test_error));
        sl_mesh *mesh = MADE(sl_mesh_create_from_solid(solid, 0, &test_error));
        sl_bsp *trees[] = {MADE(sl_bsp_create_from_solid(solid, &test_error)),
                           MADE(sl_bsp_create_from_mesh(mesh, &test_error))};
        sl_cell_tree *octree = MADE(
            sl_cell_tree_create_from_csg(csg, bounds, SL_CELL_TREE_OCTREE, DEPTH, &test_error));
        sl_voxels *voxels =
            MADE(sl_voxels_create_from_csg(csg, bounds, CELLS, CELLS, CELLS, &test_error));
        assert_int_equal(sl_cell_tree_volume(octree), sl_voxels_count(voxels));
        for (int i = 0; i < 150; i++) {
            sl_vec3 point = random_point(&random, 10); /* Moved to the center of its cell. */
            point = sl_vec3_scale(
                V(floor(point.x) + 0.5, floor(point.y) + 0.5, floor(point.z) + 0.5), 0.1);
            sl_containment exact = sl_csg_classify(csg, point),
                           faceted = sl_solid_classify(solid, point);
            assert_int_equal(sl_bsp_classify(trees[0], point), faceted);
            assert_int_equal(sl_bsp_classify(trees[1], point), faceted);
            if (exact == SL_CONTAINMENT_BOUNDARY || faceted == SL_CONTAINMENT_BOUNDARY)
                continue;
            assert_near(winding_of(mesh, point), faceted == SL_CONTAINMENT_INSIDE, 1e-6);
            assert_int_equal(sl_cell_tree_contains(octree, point), exact == SL_CONTAINMENT_INSIDE);
            assert_int_equal(sl_voxels_contains(voxels, point), exact == SL_CONTAINMENT_INSIDE);
            if (faceted != exact) /* Only between a curved surface and its facets. */
                assert_int_equal(sl_csg_classify_ball(csg, point, 0.05), SL_CONTAINMENT_BOUNDARY);
            inside += faceted == SL_CONTAINMENT_INSIDE && exact == SL_CONTAINMENT_INSIDE;
        }
        sl_voxels_destroy(voxels);
        sl_cell_tree_destroy(octree);
        sl_bsp_destroy(trees[0]);
        sl_bsp_destroy(trees[1]);
        sl_mesh_destroy(mesh);
        sl_solid_destroy(solid);
        sl_csg_destroy(csg);
    }
    assert_true(inside > 200);
}
