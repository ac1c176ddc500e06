#include "tests/support/support.h"

#include <scanlight/linear.h>

#define V2 sl_vec2_make
#define V3 sl_vec3_make

TEST(plane_through_three_points_matches_the_worked_example) {
    sl_plane plane = sl_plane_through(V3(1, 5, -7), V3(2, 6, 1), V3(0, 1, 2));
    assert_vec3_near(plane.normal, 41, -17, -3, 0);
    assert_near(plane.offset, 23, 0);
}

TEST(plane_tells_which_side_points_are_on) {
    sl_plane plane = sl_plane_through(V3(1, 1, 1), V3(4, 5, 2), V3(5, 2, 5));
    assert_near(sl_plane_evaluate(plane, V3(2, 2, 0.5)), 13.5, 1e-12);
    assert_near(sl_plane_evaluate(plane, V3(0.5, 2, 5.5)), -74, 1e-12);
    sl_plane floor = {{0, 2, 0}, -4};
    assert_near(sl_plane_distance(floor, V3(9, -1, 9)), -3, 0);
    assert_vec3_near(sl_plane_nearest(floor, V3(9, -1, 8)), 9, 2, 8, 0);
}

TEST(planes_meet_lines_and_each_other_unless_parallel) {
    sl_plane plane = sl_plane_make(V3(1, 1, 2), V3(1, 1, 0));
    double t;
    assert_true(sl_plane_intersect_line(plane, V3(-2, 1, 2), V3(-1, 1, 1), &t));
    assert_near(t, 1, 1e-15);
    assert_false(sl_plane_intersect_line(plane, V3(0, 0, 0), V3(1, -1, 0), &t));

    sl_plane x = {{2, 0, 0}, -2}, y = {{0, 1, 0}, -2};
    sl_vec3 point, direction;
    assert_true(sl_plane_intersect_plane(x, y, &point, &direction));
    assert_vec3_near(point, 1, 2, 0, 0);
    assert_vec3_near(direction, 0, 0, 2, 0);
    assert_false(sl_plane_intersect_plane(x, (sl_plane){{1, 0, 0}, 5}, &point, &direction));
    assert_true(sl_plane_intersect_planes(x, y, plane, &point));
    assert_vec3_near(point, 1, 2, -0.5, 1e-15);
    assert_false(sl_plane_intersect_planes(x, y, (sl_plane){{1, 1, 0}, 0}, &point));
}

TEST(matrices_transpose_multiply_and_invert) {
    sl_mat3 a = {{{5, 4, 3}, {4, 0, 4}, {7, 10, 3}}}, transposed = sl_mat3_transpose(a), inverse;
    assert_memory_equal(&transposed, (&(sl_mat3){{{5, 4, 7}, {4, 0, 10}, {3, 4, 3}}}), sizeof a);
    assert_near(sl_mat3_determinant(a), -16, 0);
    assert_near(sl_mat3_multiply(a, transposed).m[0][2], 84, 0);
    assert_ok(sl_mat3_invert(a, &inverse, &test_error));
    sl_mat3 zero = sl_mat3_add(sl_mat3_multiply(a, inverse), sl_mat3_scale(sl_mat3_identity(), -1));
    assert_vec3_near(sl_mat3_apply(zero, V3(1, 10, 100)), 0, 0, 0, 1e-12);
    sl_mat3 flat = {{{.1, .2, .3}, {.4, .5, .6}, {.7, .8, .9}}};
    assert_fails(sl_mat3_invert(flat, &inverse, &test_error), SL_ERROR_GEOMETRY, "singular");

    sl_mat3 projective = sl_mat3_from_affine(sl_affine_translation(2, 4));
    projective.m[2][0] = 0.5;
    assert_vec2_near(sl_mat3_project(projective, V2(2, 2)), 2, 3, 0);
}

TEST(vectors_give_angles_parts_and_perpendiculars) {
    assert_near(sl_vec3_angle(V3(1, 0, 0), V3(1, 1e-12, 0)), 1e-12, 1e-24);
    assert_near(sl_vec3_angle(V3(0, 0, 0), V3(-1, -1, -1)), 0, 0);
    assert_vec3_near(sl_vec3_project(V3(3, 4, 5), V3(0, -2, 0)), 0, 4, 0, 0);
    sl_vec3 directions[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 2, 3}};
    for (size_t i = 0; i < SL_COUNT(directions); i++) {
        assert_near(sl_vec3_dot(sl_vec3_perpendicular(directions[i]), directions[i]), 0, 1e-15);
        assert_near(sl_vec3_length(sl_vec3_perpendicular(directions[i])), 1, 1e-15);
    }
}

TEST(lines_give_distances_and_meetings) {
    assert_near(sl_line2_distance(V2(0, 0), V2(2, 0), V2(9, -3)), -3, 0);
    assert_near(sl_edge2_distance(V2(0, 0), V2(2, 0), V2(6, -3)), 5, 0);
    assert_near(sl_edge2_distance(V2(2, 0), V2(2, 0), V2(6, -3)), 5, 0);
    sl_vec2 point;
    assert_true(sl_line2_intersect(V2(0, 0), V2(1, 1), V2(0, 6), V2(1, 4), &point));
    assert_vec2_near(point, 2, 2, 0);
    assert_false(sl_line2_intersect(V2(0, 0), V2(1, 1), V2(0, 6), V2(2, 8), &point));
    assert_true(sl_edge2_meets(V2(0, 0), V2(2, 2), V2(1, 1), V2(5, 0)));
    assert_true(sl_edge2_meets(V2(0, 0), V2(2, 2), V2(2, 2), V2(3, 3)));
    assert_false(sl_edge2_meets(V2(0, 0), V2(2, 2), V2(3, 3), V2(4, 4)));
    assert_false(sl_edge2_meets(V2(0, 0), V2(2, 2), V2(1, 1), V2(NAN, 4)));
    double s, t;
    assert_true(sl_line3_closest(V3(0, 0, 0), V3(2, 0, 0), V3(1, -3, 7), V3(1, -2, 7), &s, &t));
    assert_vec2_near(V2(s, t), 0.5, 3, 0);
    assert_false(sl_line3_closest(V3(0, 0, 0), V3(2, 0, 0), V3(1, 1, 1), V3(5, 1, 1), &s, &t));
}

/* Points a few units in the last place off the line y = x: plain arithmetic gets many wrong. */
TEST(orientation_is_exact_next_to_a_line_and_a_plane) {
    static const double scales[] = {1, 0x1p-600, 0x1p600};
    for (size_t k = 0; k < SL_COUNT(scales); k++)
        for (int i = 0; i < 24; i++)
            for (int j = 0; j < 24; j++) {
                double s = scales[k], x = (0.5 + i * 0x1p-53) * s, y = (0.5 + j * 0x1p-53) * s;
                int expected = (j > i) - (j < i);
                assert_int_equal(sl_orient2d(V2(x, y), V2(12 * s, 12 * s), V2(24 * s, 24 * s)),
                                 expected);
                assert_int_equal(sl_orient3d(V3(x, y, 0.3 * s), V3(12 * s, 12 * s, 0.1 * s),
                                             V3(24 * s, 24 * s, 0.7 * s), V3(12 * s, 12 * s, s)),
                                 expected);
            }
    assert_int_equal(sl_orient2d(V2(0, 0), V2(1, 0), V2(NAN, NAN)), 0);
    assert_int_equal(sl_orient3d(V3(0, 0, 0), V3(1, 0, 0), V3(0, 1, 0), V3(0, 0, INFINITY)), 0);
}

TEST(orientation_in_space_matches_integer_arithmetic) {
    sl_random random = {3};
    for (int round = 0; round < 5000; round++) {
        sl_vec3 p[4];
        for (int i = 0; i < 4; i++)
            p[i] = V3(sl_random_int(&random, -1, 1), sl_random_int(&random, -1, 1),
                      sl_random_int(&random, -1, 1));
        double volume = sl_plane_evaluate(sl_plane_through(p[0], p[1], p[2]), p[3]);
        assert_int_equal(sl_orient3d(p[0], p[1], p[2], p[3]), (volume > 0) - (volume < 0));
    }
}

TEST(nearest_parameter_of_a_line_in_space_may_pass_its_ends) {
    sl_vec3 a = {1, 1, 1}, b = {1, 3, 1};
    assert_near(sl_line3_nearest(a, b, sl_vec3_make(7, 2, -4)), 0.5, 1e-12);
    assert_near(sl_line3_nearest(a, b, sl_vec3_make(0, -3, 0)), -2, 1e-12);
    assert_near(sl_line3_nearest(a, a, b), 0, 0);
}
