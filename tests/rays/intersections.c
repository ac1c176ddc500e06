/* Single shapes and optics, against worked examples and the shapes' own equations. */
#include "tests/rays/scenes.h"

static sl_ray line_of(sl_ray ray) {
    ray.t_min = -INFINITY;
    return ray;
}

TEST(plane_is_met_at_the_worked_point) {
    sl_ray ray = ray_of(-2, 1, 2, 1, 0, -1);
    sl_plane plane = sl_plane_make(sl_vec3_make(1, 1, 2), sl_vec3_make(1, 1, 0));
    double t[1];
    assert_int_equal(sl_ray_cross_plane(ray, plane, t), 1);
    assert_near(t[0], 1, 1e-12);
    assert_vec3_near(sl_ray_at(ray, t[0]), -1, 1, 1, 1e-12);
    assert_int_equal(sl_ray_cross_plane(ray_of(0, 0, 0, 1, -1, 0), plane, t), 0);

    struct rig rig = rig_plain(1, 1);
    rig_add_shape(&rig, sl_shape_create_plane(rig.context, plane, &test_error), SL_MATERIAL(),
                  sl_mat4_identity());
    sl_tracer *tracer = rig_tracer(&rig, 0);
    sl_ray_hit hit;
    assert_true(sl_tracer_nearest_hit(tracer, ray, &hit));
    assert_vec3_near(hit.position, -1, 1, 1, 1e-12);
    assert_false(hit.back);
    sl_tracer_destroy(tracer);
    rig_close(&rig);
}

TEST(spheres_have_the_worked_roots_and_the_second_is_nearest) {
    const sl_vec3 centers[] = {{2, 4, 1}, {10, -2, -5}};
    const double radii[] = {8, 10};
    const double roots[2][2] = {{-1.464101615, 5.464101615}, {2.422291236, 9.577708764}};
    sl_ray ray = ray_of(0, 2, 5, 1, 0, -2);
    struct rig rig = rig_plain(1, 1);
    sl_node *node = NULL;
    for (int i = 0; i < 2; i++) {
        double t[2];
        assert_int_equal(sl_ray_cross_sphere(line_of(ray), centers[i], radii[i], t), 2);
        assert_near(t[0], roots[i][0], 1e-8);
        assert_near(t[1], roots[i][1], 1e-8);
        assert_int_equal(sl_ray_cross_sphere(ray, centers[i], radii[i], t), 1 + i);
        node = rig_add_ball(&rig, centers[i], radii[i], SL_MATERIAL());
    }
    sl_tracer *tracer = rig_tracer(&rig, 0);
    sl_ray_hit hit;
    assert_true(sl_tracer_nearest_hit(tracer, ray, &hit));
    assert_near(hit.t, 2.422291236, 1e-8);
    assert_ptr_equal(hit.node, node);
    sl_tracer_destroy(tracer);
    rig_close(&rig);
}

TEST(quadrics_have_the_worked_roots_also_along_their_axis) {
    sl_quadric paraboloid = sl_quadric_from_coefficients((double[10]){1, 1, [8] = -1});
    sl_quadric cylinder = sl_quadric_from_coefficients((double[10]){1, 1, [9] = -4});
    sl_ray slanted = ray_of(-3, 0, 1, 1, 0, 1), upright = ray_of(1, 2, 0, 0, 0, 2);
    double t[2];
    assert_int_equal(sl_ray_cross_quadric(slanted, &paraboloid, t), 2);
    assert_near(t[0], 1.438447187, 1e-8);
    assert_near(t[1], 5.561552813, 1e-8);
    assert_int_equal(sl_ray_cross_quadric(upright, &paraboloid, t), 1);
    assert_near(t[0], 2.5, 1e-12);
    assert_int_equal(sl_ray_cross_quadric(slanted, &cylinder, t), 2);
    assert_near(t[0], 1, 1e-12);
    assert_near(t[1], 5, 1e-12);
    assert_int_equal(sl_ray_cross_quadric(upright, &cylinder, t), 0);
}

TEST(refraction_gives_the_worked_directions) {
    static const double cases[][5] = {{45, 1, 1.5, 0.47140452, -0.8819171},
                                      {30, 1.5, 1, 0.75, -0.66143783},
                                      {45, 1.5, 1, NAN, NAN},
                                      {0, 1, 1.33, 0, -1}};
    for (size_t i = 0; i < 2 * SL_COUNT(cases); i++) {
        const double *given = cases[i / 2];
        sl_vec3 in = {sin(given[0] * DEGREES), -cos(given[0] * DEGREES), 0}, out;
        bool passes =
            sl_ray_refract(in, sl_vec3_make(0, i % 2 ? -1 : 1, 0), given[1], given[2], &out);
        assert_int_equal(passes, !isnan(given[3]));
        if (passes)
            assert_vec3_near(out, given[3], given[4], 0, 1e-6);
    }
    assert_vec3_near(sl_ray_reflect(sl_vec3_make(1, -2, 3), sl_vec3_make(0, 1, 0)), 1, 2, 3, 0);
}

TEST(glass_reflects_four_percent_head_on_and_all_past_the_critical_angle) {
    assert_near(sl_fresnel_reflectance(1, 1, 1.5), 0.04, 1e-12);
    /* At Brewster's angle one polarization passes whole, and (5 / 13)^2 of the other is left. */
    assert_near(sl_fresnel_reflectance(cos(atan(1.5)), 1, 1.5), 25.0 / 169 / 2, 1e-12);
    assert_near(sl_fresnel_reflectance(cos(42 * DEGREES), 1.5, 1), 1, 0);
    assert_near(sl_fresnel_reflectance(0, 1, 1.5), 1, 1e-12);
}

TEST(triangle_gives_weights_and_concave_polygon_has_its_notch) {
    const sl_vec3 corners[] = {{0, 0, 1}, {4, 0, 1}, {4, 4, 5}, {2, 1, 2}, {0, 4, 5}};
    double t[1];
    sl_vec2 weights;
    assert_int_equal(sl_ray_cross_triangle(ray_of(3, 1, 8, 0, 0, -2), corners, t, &weights), 1);
    assert_near(t[0], 3, 1e-12);
    assert_vec2_near(weights, 0.5, 0.25, 1e-12);
    assert_int_equal(sl_ray_cross_triangle(ray_of(2, 2, 8, 0, 0, -1), corners, t, NULL), 1);
    assert_int_equal(sl_ray_cross_triangle(ray_of(1, 2, 8, 0, 0, -1), corners, t, NULL), 0);
    assert_int_equal(sl_ray_cross_polygon(ray_of(2, 2, 8, 0, 0, -1), corners, 5, t), 0);
    assert_int_equal(sl_ray_cross_polygon(ray_of(0.5, 2, 8, 0, 0, -1), corners, 5, t), 1);
    assert_near(t[0], 5, 1e-12);
    assert_int_equal(sl_ray_cross_polygon(ray_of(1, 1, -1, 0, 0, 1), corners, 5, t), 1);
    assert_near(t[0], 3, 1e-12);
}

TEST(rays_along_an_axis_cross_boxes_cylinders_and_cones) {
    const sl_vec3 bottom = {0, 0, 0}, top = {0, 2, 0};
    const sl_box3 box = {{0, 0, 0}, {1, 2, 3}};
    double t[4];
    assert_int_equal(sl_ray_cross_box(ray_of(0, 1, -1, 0, 0, 1), box, t), 2);
    assert_vec2_near(sl_vec2_make(t[0], t[1]), 1, 4, 0);
    assert_int_equal(sl_ray_cross_box(ray_of(-1e-9, 1, -1, 0, 0, 1), box, t), 0);
    assert_int_equal(sl_ray_cross_cylinder(ray_of(0.5, 5, 0, 0, -1, 0), bottom, top, 1, t), 2);
    assert_vec2_near(sl_vec2_make(t[0], t[1]), 3, 5, 1e-12);
    assert_int_equal(sl_ray_cross_cylinder(ray_of(1.5, 5, 0, 0, -1, 0), bottom, top, 1, t), 0);
    assert_int_equal(sl_ray_cross_cone(ray_of(0, 5, 0, 0, -1, 0), bottom, top, 1, 0, t), 2);
    assert_vec2_near(sl_vec2_make(t[0], t[1]), 3, 5, 1e-12);
    /* Parallel to the cone's side, so that its equation is linear. */
    assert_int_equal(sl_ray_cross_cone(ray_of(-1, 3, 0, 1, -2, 0), bottom, top, 1, 0, t), 2);
    assert_vec2_near(sl_vec2_make(t[0], t[1]), 0.75, 1.5, 1e-12);
    assert_int_equal(sl_ray_cross_torus(ray_of(-5, 0, 0, 1, 0, 0), 2, 0.5, t), 4);
    assert_vec2_near(sl_vec2_make(t[0], t[1]), 2.5, 3.5, 1e-12);
    assert_vec2_near(sl_vec2_make(t[2], t[3]), 6.5, 7.5, 1e-12);
    assert_int_equal(sl_ray_cross_torus(ray_of(0, 5, 0, 0, -1, 0), 2, 0.5, t), 0);
}

TEST(crossings_part_the_inside_from_the_outside) {
    sl_random random = {3};
    for (int round = 0; round < 3000; round++) {
        sl_ray ray = line_of(sl_ray_make(random_point(&random, 1.5), random_point(&random, 1)));
        sl_vec3 bottom = random_point(&random, 1), axis = random_point(&random, 2);
        double cone[2], torus[4], wide = sl_random_real(&random, 0.1, 1.5),
                                  narrow = round % 3 * 0.4;
        int cones = sl_ray_cross_cone(ray, bottom, sl_vec3_add(bottom, axis), wide, narrow, cone);
        int tori = sl_ray_cross_torus(ray, 1, 0.4, torus);
        for (int i = 0; i < 10; i++) {
            double t = sl_random_real(&random, -2, 2);
            sl_vec3 p = sl_ray_at(ray, t), offset = sl_vec3_sub(p, bottom);
            double up = sl_vec3_dot(offset, axis) / sl_vec3_dot(axis, axis);
            bool in_cone =
                up > 0 && up < 1 &&
                sl_vec3_distance(offset, sl_vec3_scale(axis, up)) < wide + up * (narrow - wide);
            assert_int_equal(cones == 2 && t > cone[0] && t < cone[1], in_cone);
            int passed = 0;
            while (passed < tori && torus[passed] < t)
                passed++;
            assert_int_equal(passed % 2, hypot(hypot(p.x, p.z) - 1, p.y) < 0.4);
        }
    }
}

TEST(small_sphere_is_met_precisely_from_far_away) {
    double t[2];
    assert_int_equal(
        sl_ray_cross_sphere(ray_of(0.6, 0, 1e9, 0, 0, -1), sl_vec3_make(0, 0, 0), 1, t), 2);
    assert_near(t[1] - t[0], 1.6, 1e-6);
}

TEST(rays_that_make_no_sense_cross_nothing) {
    const sl_ray rays[] = {ray_of(0, 0, 0, 0, 0, 0),
                           ray_of(NAN, 0, 0, 1, 0, 0),
                           ray_of(0, 0, 0, INFINITY, 0, 0),
                           {.direction = {1, 0, 0}, .t_max = NAN}};
    const sl_vec3 corners[] = {{1, -1, -1}, {1, 2, -1}, {1, -1, 2}};
    sl_quadric ball = sl_quadric_standard(SL_QUADRIC_ELLIPSOID);
    double t[4];
    for (const sl_ray *ray = rays; ray < rays + SL_COUNT(rays); ray++)
        assert_int_equal(sl_ray_cross_plane(*ray, (sl_plane){{1, 0, 0}, -1}, t) +
                             sl_ray_cross_triangle(*ray, corners, t, NULL) +
                             sl_ray_cross_polygon(*ray, corners, 3, t) +
                             sl_ray_cross_box(*ray, (sl_box3){{-1, -1, -1}, {1, 1, 1}}, t) +
                             sl_ray_cross_sphere(*ray, corners[0], 5, t) +
                             sl_ray_cross_cylinder(*ray, corners[0], corners[1], 5, t) +
                             sl_ray_cross_quadric(*ray, &ball, t) +
                             sl_ray_cross_torus(*ray, 2, 1, t),
                         0);
}
