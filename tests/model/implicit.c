/* Quadrics, metaballs and isosurfaces. */
#include "tests/model/oracle.h"

#define V sl_vec3_make

TEST(worked_example_of_transforming_a_quadric) {
    const sl_mat4 map = {{{2, 0, 0, 1}, {0, 1, 0, 2}, {0, 0, 0.5, 3}, {0, 0, 0, 1}}};
    const double expected[4][4] = {
        {0.25, 0, 0, -0.25}, {0, 1, 0, -2}, {0, 0, 4, -12}, {-0.25, -2, -12, 39.25}};
    sl_quadric sphere = sl_quadric_standard(SL_QUADRIC_ELLIPSOID),
               plane = sl_quadric_from_plane((sl_plane){{1, 1, 1}, -1});
    assert_ok(sl_quadric_transform(&sphere, map, &test_error));
    for (int i = 0; i < 16; i++)
        assert_near(sphere.matrix.m[i / 4][i % 4], expected[i / 4][i % 4], 1e-12);
    assert_vec3_near(sl_quadric_normal(&sphere, V(2.2, 2, 3.4)), 0.18428854, 0, 0.98287219, 1e-6);
    assert_ok(sl_quadric_transform(&plane, map, &test_error));
    const double *row = plane.matrix.m[3];
    assert_vec3_near(V(2 * row[0], 2 * row[1], 2 * row[2]), 0.5, 1, 2, 1e-12);
    assert_near(row[3], -9.5, 1e-12);
    assert_fails(sl_quadric_transform(&sphere, sl_mat4_scaling(0, 1, 1), &test_error),
                 SL_ERROR_GEOMETRY, "no inverse");
}

TEST(every_kind_is_recognized_wherever_it_is_put) {
    sl_random random = {5};
    for (int i = 0; i < 50 * (SL_QUADRIC_PARALLEL_PLANES + 1); i++) {
        sl_quadric_kind kind = i % (SL_QUADRIC_PARALLEL_PLANES + 1);
        sl_quadric quadric = sl_quadric_standard(kind);
        assert_int_equal(sl_quadric_classify(&quadric), kind);
        assert_ok(sl_quadric_transform(
            &quadric, sl_mat4_multiply(random_motion(&random, 20), sl_mat4_scaling(0.2, 3, 1)),
            &test_error));
        for (int k = 0; i % 2 && k < 16; k++)
            quadric.matrix.m[k / 4][k % 4] *= -1e5;
        assert_int_equal(sl_quadric_classify(&quadric), kind);
    }
}

TEST(every_kind_meshes_into_a_solid_of_the_right_volume) {
    const sl_box3 bounds = {{-2, -1, -2}, {2, 1, 2}};
    const double volumes[] = {0,
                              16,
                              4 * SL_PI / 3,
                              8 * SL_PI / 3,
                              0,
                              2 * SL_PI / 3,
                              SL_PI / 2,
                              16,
                              2 * SL_PI,
                              32 - 4 * (2 * sqrt(3) - log(2 + sqrt(3))),
                              16 * sqrt(2) / 3,
                              16,
                              16};
    for (sl_quadric_kind kind = 0; kind <= SL_QUADRIC_PARALLEL_PLANES; kind++) {
        sl_quadric quadric = sl_quadric_standard(kind);
        sl_mesh *mesh = MADE(sl_mesh_create_from_quadric(
            test_context(), &quadric, bounds, &SL_ISOSURFACE_OPTIONS(.cells = 24, .closed = true),
            &test_error));
        mesh_facts facts = examine_mesh(mesh);
        assert_int_equal(facts.open_edges + facts.shared_edges, 0);
        assert_near(facts.volume, volumes[kind], 0.1 + 0.02 * volumes[kind]);
        sl_mesh_destroy(mesh);
    }
}

TEST(an_open_quadric_lies_on_the_surface_with_its_normals) {
    sl_quadric saddle = sl_quadric_standard(SL_QUADRIC_HYPERBOLIC_PARABOLOID);
    sl_mesh *mesh = MADE(
        sl_mesh_create_from_quadric(test_context(), &saddle, (sl_box3){{-1, -2, -1}, {1, 2, 1}},
                                    &SL_ISOSURFACE_OPTIONS(.cells = 16), &test_error));
    assert_near(examine_mesh(mesh).area, 7.4463,
                0.05); /* The integral of sqrt(1 + 4 x^2 + 4 z^2). */
    for (size_t i = 0; i < sl_mesh_vertex_count(mesh); i++) {
        sl_vec3 at = sl_mesh_position(mesh, i),
                normal = sl_vec3_normalize(V(2 * at.x, -1, -2 * at.z));
        const float *found = sl_mesh_normals(mesh) + 3 * i;
        assert_near(at.x * at.x - at.z * at.z, at.y, 0.003);
        assert_vec3_near(normal, found[0], found[1], found[2], 1e-5);
    }
    sl_mesh_destroy(mesh);
}

TEST(metaballs_flow_together_when_they_come_close) {
    const double radius = sqrt(0.5); /* Where (1 - d^2)^3 is an eighth. */
    for (int close = 0; close < 2; close++) {
        const sl_metaball balls[] = {{{0, 0, 0}, 1, 1}, {{close ? 1.45 : 2, 0, 0}, 1, 1}};
        sl_mesh *mesh = MADE(sl_mesh_create_metaballs(
            test_context(), balls, 2, 0.125, &SL_ISOSURFACE_OPTIONS(.cells = 32), &test_error));
        mesh_facts facts = examine_mesh(mesh);
        assert_int_equal(facts.open_edges, 0);
        assert_int_equal(facts.euler, close ? 2 : 4);
        if (!close)
            assert_near(facts.volume, 2 * 4 * SL_PI / 3 * pow(radius, 3), 0.06);
        sl_mesh_destroy(mesh);
    }
    sl_vec3 gradient;
    assert_near(sl_metaballs_evaluate(&(sl_metaball){{1, 0, 0}, 2, 8}, 1, V(1, 1, 0), &gradient),
                3.375, 1e-12);
    assert_vec3_near(gradient, 0, -6.75, 0, 1e-12);
    assert_refused(sl_mesh_create_metaballs(test_context(), &(sl_metaball){{0, 0, 0}, 0, 1}, 1, 0.5,
                                            NULL, &test_error),
                   SL_ERROR_ARGUMENT, "metaball 0");
}

static double noise(void *data, sl_vec3 point) {
    (void)point;
    int choice = sl_random_int(data, -2, 2);
    return choice == 2 ? NAN : choice;
}

TEST(even_noise_meshes_into_a_manifold) {
    sl_random random = {1};
    const sl_box3 cube = {{0, 0, 0}, {1, 1, 1}}, rod = {{0, 0, 0}, {1, 0.001, 0.001}};
    sl_mesh *mesh = MADE(
        sl_mesh_create_isosurface(test_context(), noise, &random, cube,
                                  &SL_ISOSURFACE_OPTIONS(.cells = 6, .closed = true), &test_error));
    assert_ok(sl_mesh_check_manifold(mesh, &test_error));
    sl_mesh_destroy(mesh);
    sl_mesh_destroy(MADE(sl_mesh_create_isosurface(
        test_context(), noise, &random, rod,
        &SL_ISOSURFACE_OPTIONS(.cells = SL_MAX_ISOSURFACE_CELLS), &test_error)));
    assert_refused(sl_mesh_create_isosurface(
                       test_context(), noise, &random, rod,
                       &SL_ISOSURFACE_OPTIONS(.cells = SL_MAX_ISOSURFACE_CELLS + 1), &test_error),
                   SL_ERROR_LIMIT, "cells");
    assert_refused(sl_mesh_create_isosurface(test_context(), noise, &random, sl_box3_empty(), NULL,
                                             &test_error),
                   SL_ERROR_ARGUMENT, "bounds");
}
