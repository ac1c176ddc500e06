/* Every allocation of every kind of model fails in turn, and none leaks or goes unreported. */
#include "tests/model/oracle.h"

static void expect_outcome(bool made) {
    assert_int_equal(made, !test_allocation_failed());
    if (!made)
        assert_int_equal(test_error.status, SL_ERROR_MEMORY);
}

TEST(meshes_and_their_files) {
    FOR_EACH_ALLOCATION_FAILURE (context) {
        size_t count;
        sl_mesh *mesh = sl_mesh_create_cone(context, 1, 0, 1, 3, &test_error);
        uint32_t *lines = mesh ? sl_mesh_list_wireframe(mesh, 0, &count, &test_error) : NULL;
        expect_outcome(lines && !sl_mesh_check_manifold(mesh, &test_error) &&
                       !sl_mesh_save(mesh, test_path("cone.obj"), &test_error));
        sl_context_free(context, lines);
        sl_mesh_destroy(mesh);
    }
}

TEST(sweeps_csg_and_booleans) {
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_solid *rod = sl_solid_create_cylinder(context, 0.2, 2, 3, &test_error);
        sl_csg *drill = rod ? sl_csg_create_from_solid(rod, &test_error) : NULL;
        sl_csg *block = drill ? sl_csg_create_box(context, 1, 1, 1, &test_error) : NULL;
        bool ok = block && !sl_csg_combine(block, SL_BOOLEAN_DIFFERENCE, drill, sl_mat4_identity(),
                                           &test_error);
        sl_solid *solid = ok ? sl_solid_create_from_csg(block, NULL, &test_error) : NULL;
        sl_mesh *mesh = solid ? sl_mesh_create_from_solid(solid, 0, &test_error) : NULL;
        sl_bsp *bsp = mesh ? sl_bsp_create_from_mesh(mesh, &test_error) : NULL;
        expect_outcome(bsp);
        sl_bsp_destroy(bsp);
        sl_mesh_destroy(mesh);
        sl_solid_destroy(solid);
        sl_csg_destroy(block);
        sl_csg_destroy(drill);
        sl_solid_destroy(rod);
    }
}

TEST(cell_trees_voxels_and_trees_of_objects) {
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_cell_tree *tree =
            sl_cell_tree_create_from_codes(context, SL_CELL_TREE_OCTREE, 2, "0X 77", &test_error);
        bool ok = tree && !sl_cell_tree_turn(tree, SL_AXIS_X, 1, &test_error) &&
                  !sl_cell_tree_combine(tree, SL_BOOLEAN_UNION, tree, &test_error);
        sl_voxels *voxels = ok ? sl_voxels_create_from_cell_tree(tree, &test_error) : NULL;
        sl_mesh *mesh = voxels && !sl_voxels_turn(voxels, SL_AXIS_Y, 1, &test_error)
                            ? sl_mesh_create_from_voxels(voxels, &test_error)
                            : NULL;
        const sl_mat4 places[] = {sl_mat4_identity(), sl_mat4_translation(9, 0, 0)};
        sl_bsp *bsp = mesh ? sl_bsp_create_from_objects(context, (const sl_mesh *[]){mesh, mesh},
                                                        places, 2, &test_error)
                           : NULL;
        expect_outcome(bsp);
        sl_bsp_destroy(bsp);
        sl_mesh_destroy(mesh);
        sl_voxels_destroy(voxels);
        sl_cell_tree_destroy(tree);
    }
}

TEST(patches_and_isosurfaces) {
    sl_curve *curve = MADE(sl_curve_create(test_context(), &test_error));
    sl_polygon *region = MADE(sl_polygon_create(test_context(), &test_error));
    const sl_vec3 net[] = {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 1}};
    assert_ok(sl_curve_set_bezier(curve, net, NULL, 4, &test_error));
    assert_ok(sl_polygon_add_box(region, sl_box2_make(0.2, 0.2, 2, 2), &test_error));
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_patch *ruled = sl_patch_create_ruled(context, curve, curve, &test_error);
        sl_patch *twisted = ruled ? sl_patch_create_bezier(context, net, 2, 2, &test_error) : NULL;
        bool ok = twisted && !sl_patch_set_trim(twisted, region, &test_error);
        sl_mesh *mesh = ok ? sl_mesh_create_from_patches(
                                 context, (const sl_patch *[]){ruled, twisted}, 2,
                                 &SL_TESSELLATION_OPTIONS(.tolerance = 0.1), &test_error)
                           : NULL;
        sl_mesh *blob =
            mesh ? sl_mesh_create_metaballs(context, &(sl_metaball){{0, 0, 0}, 1, 1}, 1, 0.5,
                                            &SL_ISOSURFACE_OPTIONS(.cells = 2), &test_error)
                 : NULL;
        expect_outcome(blob);
        sl_mesh_destroy(blob);
        sl_mesh_destroy(mesh);
        sl_patch_destroy(twisted);
        sl_patch_destroy(ruled);
    }
    sl_polygon_destroy(region);
    sl_curve_destroy(curve);
}

static void ignore_line(void *data, sl_vec3 from, sl_vec3 to, bool underside) {
    (void)data, (void)from, (void)to, (void)underside;
}

TEST(terrain_and_plots) {
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_height_field *field =
            sl_height_field_create(context, 9, 9, sl_box2_make(0, 0, 1, 1), &test_error);
        bool ok = field && !sl_height_field_displace_midpoints(field, NULL, &test_error) &&
                  !sl_height_field_raise_disks(field, 3, 1, 1, 0, &test_error);
        sl_horizon *horizon = ok ? sl_horizon_create(context, &test_error) : NULL;
        expect_outcome(horizon && !sl_horizon_plot(horizon, field, sl_vec4_make(1, 1, 2, 0), 0,
                                                   ignore_line, NULL, &test_error));
        sl_horizon_destroy(horizon);
        sl_height_field_destroy(field);
    }
}
