#include "tests/support/support.h"

#include <stdlib.h>

#include <scanlight/curve.h>
#include <scanlight/linear.h>

#define V3 sl_vec3_make
#define assert_same_point(a, b, tolerance) assert_near(sl_vec3_distance(a, b), 0, tolerance)

static const sl_vec3 four[] = {{0, 0}, {1, 2}, {3, 3}, {4, 0}};
static const sl_vec3 data[] = {{0, 0}, {1, 2}, {2, 1}, {3, -1}, {4, 10}, {5, 5}};

static sl_curve *new_curve(void) {
    return MADE(sl_curve_create(test_context(), &test_error));
}

static void random_points(sl_random *random, sl_vec3 *points, size_t count) {
    /* A coarse grid makes repeated and collinear controls common. */
    for (size_t i = 0; i < count; i++) {
        points[i].x = 25 * sl_random_int(random, 0, 4);
        points[i].y = 25 * sl_random_int(random, 0, 4);
        points[i].z = 25 * sl_random_int(random, 0, 1);
    }
}

TEST(bezier_points_and_derivatives_match_the_worked_example) {
    assert_vec3_near(sl_bezier_evaluate(data, 4, 0.25, 0), 0.75, 0.96875, 0, 1e-15);
    assert_vec3_near(sl_bezier_evaluate(data, 4, 0.5, 0), 1.5, 1, 0, 1e-15);
    assert_vec3_near(sl_bezier_evaluate(data, 4, 1, 0), 3, -1, 0, 0);
    assert_vec3_near(sl_bezier_evaluate(data, 4, 0, 1), 3, 6, 0, 0);
    assert_vec3_near(sl_bezier_evaluate(data, 4, 1, 1), 3, -6, 0, 0);
    assert_vec3_near(sl_bezier_evaluate(data, 4, 0.3, 4), 0, 0, 0, 0);
    assert_true(isnan(sl_bezier_evaluate(data, 0, 0, 0).x));
    double weights[4];
    sl_bezier_basis(3, 0.25, weights);
    assert_memory_equal(weights, ((double[]){27 / 64., 27 / 64., 9 / 64., 1 / 64.}),
                        sizeof weights);
}

TEST(bezier_split_matches_the_worked_example_and_raising_keeps_the_curve) {
    sl_vec3 left[5], right[4];
    sl_bezier_split(four, 4, 0.25, left, right);
    assert_memory_equal(left,
                        ((sl_vec3[]){{0, 0}, {0.25, 0.5}, {0.5625, 0.9375}, {0.90625, 1.265625}}),
                        sizeof right);
    assert_memory_equal(right,
                        ((sl_vec3[]){{0.90625, 1.265625}, {1.9375, 2.25}, {3.25, 2.25}, {4, 0}}),
                        sizeof right);
    sl_bezier_raise_degree(left, 4, left);
    assert_same_point(sl_bezier_evaluate(left, 5, 0.4, 0), sl_bezier_evaluate(four, 4, 0.1, 0),
                      1e-15);
}

TEST(continuity_tells_the_kinds_of_joint_apart) {
    sl_vec3 a[4], b[4];
    sl_bezier_split(four, 4, 0.5, a, b);
    assert_int_equal(sl_bezier_continuity(a, 4, b, 4, 1e-9), 31);
    b[2].y += 1;
    assert_int_equal(sl_bezier_continuity(a, 4, b, 4, 1e-9),
                     SL_CONTINUITY_C0 | SL_CONTINUITY_G1 | SL_CONTINUITY_C1);
    b[1].y += 1;
    assert_int_equal(sl_bezier_continuity(a, 4, b, 4, 1e-9), SL_CONTINUITY_C0);
    assert_int_equal(sl_bezier_continuity(b, 4, a, 4, 1e-9), 0);
    sl_bezier_split(four, 4, 0.25, a, b);
    assert_int_equal(sl_bezier_continuity(a, 4, b, 4, 1e-9),
                     SL_CONTINUITY_C0 | SL_CONTINUITY_G1 | SL_CONTINUITY_G2);
}

TEST(nearest_parameter_is_no_worse_than_any_sample) {
    sl_random random = {5};
    for (int round = 0; round < 200; round++) {
        sl_vec3 control[9], point;
        size_t count = 1 + round % 9;
        random_points(&random, control, count);
        random_points(&random, &point, 1);
        double t = sl_bezier_nearest(control, count, point);
        double distance = sl_vec3_distance(sl_bezier_evaluate(control, count, t, 0), point);
        for (int i = 0; i <= 200; i++)
            assert_true(distance <=
                        sl_vec3_distance(sl_bezier_evaluate(control, count, i / 200., 0), point) +
                            1e-6);
    }
    assert_near(sl_bezier_nearest(four, 4, sl_bezier_evaluate(four, 4, 0.3, 0)), 0.3, 1e-12);
}

TEST(catmull_rom_and_beta_splines_match_the_worked_example) {
    sl_cubic_basis bases[] = {sl_cubic_basis_catmull_rom(), sl_cubic_basis_bspline(),
                              sl_cubic_basis_beta(2, 3)};
    static const double at[] = {0, 0.25, 0.5, 1};
    static const sl_vec3 expected[3][4] = {
        {{1, 2}, {1.453125, 2.4140625}, {2, 2.8125}, {3, 3}},
        {{1.16666667, 1.83333333},
         {1.56770833, 2.16927083},
         {2, 2.39583333},
         {2.83333333, 2.33333333}},
        {{0.73333333, 1.33333333},
         {1.15208333, 1.84861111},
         {1.58333333, 2.20555556},
         {2.33333333, 2.51111111}},
    };
    sl_curve *curve = new_curve();
    for (int i = 0; i < 3; i++) {
        assert_ok(sl_curve_set_cubics(curve, &bases[i], four, 4, SL_CHAIN_OPEN, &test_error));
        for (int j = 0; j < 4; j++)
            assert_same_point(sl_curve_evaluate(curve, at[j], NULL), expected[i][j], 1e-6);
        assert_ok(sl_curve_set_cubics(curve, &bases[i], four, 4, SL_CHAIN_PINNED, &test_error));
        assert_int_equal(sl_curve_piece_count(curve), i == 0 ? 3 : 5);
        assert_same_point(sl_curve_evaluate(curve, 0, NULL), four[0], 1e-14);
        assert_same_point(sl_curve_evaluate(curve, 9, NULL), four[3], 1e-14);
        assert_ok(sl_curve_set_cubics(curve, &bases[i], four, 4, SL_CHAIN_CLOSED, &test_error));
        assert_same_point(sl_curve_evaluate(curve, 0, NULL), sl_curve_evaluate(curve, 4, NULL),
                          1e-14);
    }
    sl_curve_destroy(curve);
}

TEST(kochanek_bartels_values_reshape_the_tangents) {
    sl_cubic_basis taut = sl_cubic_basis_kochanek_bartels(1, 0, 0);
    sl_cubic_basis overshooting = sl_cubic_basis_kochanek_bartels(0, 1, 0);
    sl_cubic_basis cornered = sl_cubic_basis_kochanek_bartels(0, 0, -1);
    assert_vec3_near(sl_cubic_evaluate(&taut, four, 0, 1), 0, 0, 0, 0);
    assert_vec3_near(sl_cubic_evaluate(&overshooting, four, 0, 1), 1, 2, 0, 0);
    assert_vec3_near(sl_cubic_evaluate(&cornered, four, 0, 1), 2, 1, 0, 0);
    assert_vec3_near(sl_cubic_evaluate(&cornered, four, 1, 1), 2, 1, 0, 0);
}

TEST(conversion_between_any_two_bases_keeps_the_cubic) {
    sl_cubic_basis own = {{{1, 2, 0, 0}, {0, 0, 1, 5}, {0, 3, 1, 0}, {2, 0, 0, 1}}};
    sl_cubic_basis bases[] = {sl_cubic_basis_power(),
                              sl_cubic_basis_lagrange(),
                              sl_cubic_basis_hermite(),
                              sl_cubic_basis_bezier(),
                              sl_cubic_basis_beta(2, 3),
                              sl_cubic_basis_catmull_rom(),
                              own};
    sl_vec3 result[4];
    for (size_t i = 0; i < SL_COUNT(bases); i++)
        for (size_t j = 0; j < SL_COUNT(bases); j++) {
            assert_ok(sl_cubic_convert(&bases[i], &bases[j], four, result, &test_error));
            for (int order = 0; order < 4; order++)
                assert_same_point(sl_cubic_evaluate(&bases[j], result, 0.3, order),
                                  sl_cubic_evaluate(&bases[i], four, 0.3, order), 1e-11);
        }
    assert_ok(sl_cubic_convert(&bases[3], &bases[2], four, result, &test_error));
    assert_vec3_near(result[3], 3, -9, 0, 1e-14);
    assert_same_point(sl_cubic_evaluate(&bases[1], four, 2.0 / 3, 0), four[2], 1e-14);
    sl_cubic_basis taut = sl_cubic_basis_kochanek_bartels(1, 0, 0);
    assert_fails(sl_cubic_convert(&own, &taut, four, result, &test_error), SL_ERROR_GEOMETRY,
                 "singular");
}

TEST(forward_differences_match_the_worked_example) {
    sl_cubic_basis power = sl_cubic_basis_power();
    sl_cubic_stepper stepper =
        sl_cubic_stepper_make(&power, (sl_vec3[]){{2}, {-3}, {4}, {1}}, 0.25);
    assert_vec3_near(V3(stepper.first.x, stepper.second.x, stepper.third.x), 0.84375, -0.1875,
                     0.1875, 0);
    static const double values[] = {1.84375, 2.5, 3.15625, 4};
    for (int i = 0; i < 4; i++)
        assert_near(sl_cubic_stepper_next(&stepper).x, values[i], 0);
}

TEST(bspline_basis_and_knot_insertion_match_the_worked_examples) {
    double values[4], slopes[4], knots[11] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
    assert_int_equal(sl_bspline_basis(knots, 7, 3, 5.5, values, slopes), 2);
    for (int i = 0; i < 4; i++) {
        assert_near(values[i], i % 3 ? 0.479166667 : 0.020833333, 1e-8);
        assert_near(slopes[i], (i < 2 ? -1 : 1) * (i % 3 ? 0.625 : 0.125), 1e-15);
    }
    sl_vec3 control[5] = {{5}, {8}, {9}, {6}};
    sl_knots_clamped(knots, 4, 3);
    sl_bspline spline = {3, 4, control, NULL, knots};
    assert_ok(sl_bspline_insert_knot(&spline, 0.5, control, NULL, knots, &test_error));
    spline.count++;
    assert_memory_equal(knots, ((double[]){0, 0, 0, 0, 0.5, 1, 1, 1, 1}), 9 * sizeof *knots);
    assert_memory_equal(control, ((sl_vec3[]){{5}, {6.5}, {8.5}, {7.5}, {6}}), sizeof control);
    assert_near(sl_bspline_evaluate(&spline, 0.3, NULL).x, 7.106, 1e-12);
}

TEST(repeated_knots_give_one_curve_as_basis_sum_as_bezier_pieces_and_after_insertion) {
    sl_random random = {9};
    sl_curve *curve = new_curve();
    for (int round = 0; round < 400; round++) {
        sl_vec3 control[2][13];
        double weights[2][13], knots[2][19] = {0};
        sl_bspline spline = {1 + round % 5, 12, control[0], weights[0], knots[0]};
        random_points(&random, control[0], 12);
        for (int i = 0; i < 12; i++)
            weights[0][i] = sl_random_real(&random, 0.2, 4);
        for (int i = 1; i < 19; i++)
            knots[0][i] = knots[0][i - 1] + (i == 8 ? 1 : sl_random_int(&random, 0, 3) >> 1);
        assert_ok(sl_curve_set_bspline(curve, &spline, &test_error));
        int start = (int)sl_curve_start(curve), end = (int)sl_curve_end(curve);
        assert_ok(sl_bspline_insert_knot(&spline, sl_random_int(&random, 2 * start, 2 * end) / 2.0,
                                         control[1], weights[1], knots[1], &test_error));
        sl_bspline finer = {spline.degree, 13, control[1], weights[1], knots[1]};
        for (int i = 4 * start; i <= 4 * end; i++) {
            sl_vec3 tangent, expected_tangent;
            sl_vec3 expected = sl_bspline_evaluate(&spline, i / 4.0, &expected_tangent);
            assert_same_point(sl_curve_evaluate(curve, i / 4.0, &tangent), expected, 1e-10);
            assert_same_point(tangent, expected_tangent, 1e-8);
            assert_same_point(sl_bspline_evaluate(&finer, i / 4.0, NULL), expected, 1e-10);
        }
    }
    sl_curve_destroy(curve);
}

TEST(nurbs_makes_a_true_circle_and_a_closed_bspline_a_smooth_loop) {
    sl_vec3 control[] = {{1, 0},   {1, 1},  {0, 1},  {-1, 1}, {-1, 0},
                         {-1, -1}, {0, -1}, {1, -1}, {1, 0}};
    double w = sqrt(0.5), weights[] = {1, w, 1, w, 1, w, 1, w, 1};
    double knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4};
    sl_curve *curve = new_curve();
    assert_ok(
        sl_curve_set_bspline(curve, &(sl_bspline){2, 9, control, weights, knots}, &test_error));
    for (int i = 0; i <= 40; i++) {
        sl_vec3 tangent, point = sl_curve_evaluate(curve, i / 10.0, &tangent);
        assert_near(sl_vec3_length(point), 1, 1e-15);
        assert_near(sl_vec3_dot(point, tangent), 0, 1e-14);
    }
    assert_vec3_near(sl_curve_evaluate(curve, sl_curve_nearest(curve, V3(-6, 8, 0)), NULL), -0.6,
                     0.8, 0, 1e-12);
    /* From the center every point is nearest, and the search must still end. */
    assert_true(isfinite(sl_curve_nearest(curve, V3(0, 0, 0))));

    sl_vec3 leaving, arriving;
    assert_ok(sl_curve_set_closed_bspline(curve, &(sl_bspline){3, 4, four}, &test_error));
    assert_vec3_near(sl_curve_evaluate(curve, 0, &leaving), 7.0 / 6, 11.0 / 6, 0, 1e-14);
    assert_vec3_near(sl_curve_evaluate(curve, 1, &arriving), 7.0 / 6, 11.0 / 6, 0, 1e-14);
    assert_same_point(leaving, arriving, 1e-13);
    sl_curve_destroy(curve);
}

TEST(lagrange_and_bspline_interpolation_match_the_worked_examples) {
    static const double lagrange[] = {-0.47265625, -1.11328125, 14.49609375};
    static const double spline[] = {1.120833333, -1.1375, 12.079166667};
    sl_curve *curve = new_curve();
    assert_ok(sl_curve_set_lagrange(curve, data, NULL, 6, &test_error));
    for (int i = 0; i < 3; i++)
        assert_vec3_near(sl_curve_evaluate(curve, 0.5 + 2 * i, NULL), 0.5 + 2 * i, lagrange[i], 0,
                         1e-12);
    double knots[10];
    sl_knots_averaged(knots, 6, 3, (double[]){0, 1, 2, 3, 4, 5}, -1, 6);
    assert_memory_equal(knots, ((double[]){-1, -1, -1, -1, 2, 3, 6, 6, 6, 6}), sizeof knots);
    for (int own = 0; own < 2; own++) {
        assert_ok(sl_curve_set_interpolating_bspline(curve, data, NULL, 6, 3, own ? knots : NULL,
                                                     &test_error));
        for (int i = 0; i < 3; i++)
            assert_near(sl_curve_evaluate(curve, 0.5 + 2 * i, NULL).y, spline[i], 1e-8);
    }
    knots[4] = knots[5] = 5.5;
    assert_fails(sl_curve_set_interpolating_bspline(curve, data, NULL, 6, 3, knots, &test_error),
                 SL_ERROR_GEOMETRY, "point 4");
    sl_curve_destroy(curve);
}

static sl_vec3 derivative(const sl_curve *curve, size_t index, double t, int order) {
    sl_curve_piece piece = sl_curve_piece_at(curve, index);
    sl_vec3 control[4];
    for (int i = 0; i < 4; i++)
        control[i] = sl_vec4_to_point(piece.control[i]);
    return sl_vec3_scale(sl_bezier_evaluate(control, 4, t, order),
                         pow(piece.end - piece.start, -order));
}

TEST(cubic_splines_are_smooth_and_meet_their_end_conditions) {
    static const double parameters[] = {0, 0.5, 2, 2.25, 5, 6};
    sl_curve *curve = new_curve();
    for (size_t count = 2; count <= 6; count++)
        for (sl_spline_ends ends = 0; ends <= SL_SPLINE_ANTICYCLIC; ends++) {
            sl_spline_options options =
                SL_SPLINE_OPTIONS(.ends = ends, .parameters = parameters,
                                  .start_tangent = {1, 2, 3}, .end_tangent = {4, 5, 6});
            assert_ok(sl_curve_set_spline(curve, data, count, &options, &test_error));
            for (size_t i = 0; i < count; i++)
                assert_same_point(sl_curve_evaluate(curve, parameters[i], NULL), data[i], 0);
            for (int order = 1; order <= 2; order++) {
                for (size_t i = 1; i + 1 < count; i++)
                    assert_same_point(derivative(curve, i - 1, 1, order),
                                      derivative(curve, i, 0, order), 1e-10);
                sl_vec3 first = derivative(curve, 0, 0, order);
                sl_vec3 last = derivative(curve, count - 2, 1, order);
                if (ends == SL_SPLINE_NATURAL && order == 2)
                    assert_near(sl_vec3_length(first) + sl_vec3_length(last), 0, 1e-10);
                if (ends == SL_SPLINE_CLAMPED && order == 1)
                    assert_vec3_near(sl_vec3_add(first, sl_vec3_scale(last, 10)), 41, 52, 63,
                                     1e-10);
                if (ends >= SL_SPLINE_CYCLIC)
                    assert_same_point(first, sl_vec3_scale(last, ends == SL_SPLINE_CYCLIC ? 1 : -1),
                                      1e-10);
            }
        }
    sl_vec3 tangent;
    assert_ok(sl_curve_set_hermite(curve, data, four, parameters, 4, &test_error));
    assert_same_point(sl_curve_evaluate(curve, 2, &tangent), data[2], 0);
    assert_same_point(tangent, four[2], 1e-13);
    sl_curve_destroy(curve);
}

typedef struct follower {
    const sl_curve *curve;
    double tolerance, t;
    sl_vec3 point;
    int count;
} follower;

static void check_chord(void *state, sl_vec3 point, double t) {
    follower *self = state;
    assert_same_point(point, sl_curve_evaluate(self->curve, t, NULL), 1e-7);
    assert_true(self->count == 0 || t > self->t);
    for (int i = 1; i < 4 && self->count > 0; i++) {
        sl_vec3 between = sl_curve_evaluate(self->curve, self->t + (t - self->t) * i / 4, NULL);
        assert_true(sl_edge3_distance(self->point, point, between) <= self->tolerance + 1e-7);
    }
    *self = (follower){self->curve, self->tolerance, t, point, self->count + 1};
}

TEST(every_way_of_drawing_stays_within_tolerance) {
    sl_random random = {11};
    sl_curve *curve = new_curve();
    for (int round = 0; round < 90; round++) {
        sl_vec3 control[SL_MAX_CURVE_DEGREE + 1];
        double weights[SL_COUNT(control)];
        size_t count = round < 2 ? SL_COUNT(control) : round < 6 ? 24 : 2 + (size_t)round % 7;
        random_points(&random, control, count);
        for (size_t i = 0; i < count; i++)
            weights[i] = sl_random_real(&random, 0.3, 3);
        if (round % 3 == 2)
            assert_ok(sl_curve_set_spline(curve, control, count, NULL, &test_error));
        else
            assert_ok(sl_curve_set_bezier(curve, control, round % 3 ? weights : NULL, count, NULL));
        for (sl_curve_method method = SL_CURVE_HORNER; method <= SL_CURVE_SUBDIVISION; method++) {
            follower self = {curve, round % 4 == 3 ? 0.02 : 0.5};
            assert_ok(sl_curve_flatten(curve, method, self.tolerance, check_chord, &self, NULL));
            assert_near(self.t, sl_curve_end(curve), 0);
        }
    }
    sl_curve_destroy(curve);
}

TEST(adaptive_methods_spend_fewer_lines_where_the_curve_is_straight) {
    sl_curve *curve = new_curve();
    sl_vec3 hook[] = {{0, 0}, {100, 0}, {200, 0}, {300, 0}, {400, 0}, {0, 300}};
    assert_ok(sl_curve_set_bezier(curve, hook, NULL, 6, &test_error));
    int counts[SL_CURVE_SUBDIVISION + 1];
    for (sl_curve_method method = 0; method <= SL_CURVE_SUBDIVISION; method++) {
        follower self = {curve, 0.01};
        assert_ok(sl_curve_flatten(curve, method, 0.01, check_chord, &self, &test_error));
        counts[method] = self.count;
    }
    assert_true(counts[SL_CURVE_ADAPTIVE_DIFFERENCES] < counts[SL_CURVE_FORWARD_DIFFERENCES]);
    assert_true(counts[SL_CURVE_SUBDIVISION] < counts[SL_CURVE_HORNER]);
    sl_curve_destroy(curve);
}

TEST(paths_keep_cubics_and_breaks) {
    sl_curve *curve = new_curve();
    sl_path *path = MADE(sl_path_create(test_context(), &test_error));
    sl_bspline broken = {1, 4, four, NULL, (double[]){0, 0, 1, 1, 2, 2}};
    assert_ok(sl_curve_set_bspline(curve, &broken, &test_error));
    assert_ok(sl_path_add_curve(path, curve, SL_CURVE_DEFAULT, 1, &test_error));
    assert_ok(sl_path_add_curve(path, curve, SL_CURVE_HORNER, 1, &test_error));
    assert_ok(sl_curve_set_spline(curve, four, 3, NULL, &test_error));
    assert_ok(sl_path_add_curve(path, curve, SL_CURVE_DEFAULT, 1, &test_error));
    size_t count;
    const uint8_t *verbs = sl_path_verbs(path, &count);
    assert_int_equal(count, 11);
    assert_memory_equal(verbs, ((uint8_t[]){0, 1, 0, 1, 0, 1, 0, 1, 0, 3, 3}), 11);
    sl_path_destroy(path);
    sl_curve_destroy(curve);
}

static void count_point(void *count, sl_vec3 point, double t) {
    *(int *)count += sl_vec3_is_finite(point) && isfinite(t);
}

TEST(bad_input_is_named_and_leaves_the_curve) {
    sl_curve *curve = new_curve();
    assert_ok(sl_curve_set_bezier(curve, four, NULL, 4, &test_error));
    sl_bspline spline = {1, 4, four, NULL, (double[]){0, 0, 2, 1, 3, 3}};
    assert_fails(sl_curve_set_bspline(curve, &spline, &test_error), SL_ERROR_ARGUMENT, "decrease");
    spline.knots = (double[]){0, 1, 1, 1, 1, 3};
    assert_fails(sl_curve_set_bspline(curve, &spline, &test_error), SL_ERROR_ARGUMENT, "equal");
    assert_fails(sl_curve_set_bspline(curve, &(sl_bspline){4, 4, four}, &test_error),
                 SL_ERROR_ARGUMENT, "too few");
    assert_fails(sl_curve_set_bezier(curve, four, (double[]){1, 0, 1, 1}, 4, &test_error),
                 SL_ERROR_ARGUMENT, "weight 1");
    assert_fails(sl_curve_set_lagrange(curve, four, (double[]){0, 1, 1, 2}, 4, &test_error),
                 SL_ERROR_ARGUMENT, "parameter 2");
    assert_fails(sl_curve_set_spline(curve, (sl_vec3[]){{0}, {0, 0, NAN}}, 2, NULL, &test_error),
                 SL_ERROR_ARGUMENT, "point 1");
    sl_cubic_basis broken = sl_cubic_basis_beta(1, -12);
    assert_fails(sl_curve_set_cubics(curve, &broken, four, 4, 0, &test_error), SL_ERROR_ARGUMENT,
                 "basis");
    int count = 0;
    assert_fails(sl_curve_flatten(curve, 0, 0, count_point, &count, &test_error), SL_ERROR_ARGUMENT,
                 "tolerance");
    assert_int_equal(count, 0);
    assert_vec3_near(sl_curve_evaluate(curve, 0.5, NULL), 2, 1.875, 0, 0);
    sl_curve_destroy(curve);
}

TEST(limits_hold_just_under_and_just_over) {
    sl_curve *curve = new_curve();
    sl_vec3 *many = MADE(calloc(SL_MAX_CURVE_POINTS + 1, sizeof *many));
    for (size_t over = 0; over < 2; over++) {
        sl_status expected = over ? SL_ERROR_LIMIT : SL_OK;
        assert_int_equal(sl_curve_set_spline(curve, many, SL_MAX_CURVE_POINTS + over, NULL, NULL),
                         expected);
        assert_int_equal(
            sl_curve_set_lagrange(curve, many, NULL, SL_MAX_LAGRANGE_POINTS + over, NULL),
            expected);
        assert_int_equal(
            sl_curve_set_bezier(curve, many, NULL, SL_MAX_CURVE_DEGREE + 1 + over, NULL), expected);
        /* This parabola strays 1 / n^2 from each of n chords. */
        assert_ok(sl_curve_set_bezier(curve, (sl_vec3[]){{0, 0}, {1, 2}, {2, 0}}, NULL, 3, NULL));
        int count = 0;
        assert_int_equal(sl_curve_flatten(curve, SL_CURVE_FORWARD_DIFFERENCES,
                                          pow(SL_MAX_CURVE_STEPS + (double)over, -2), count_point,
                                          &count, NULL),
                         expected);
        assert_int_equal(count, over ? 0 : SL_MAX_CURVE_STEPS + 1);
    }
    free(many);
    sl_curve_destroy(curve);
}

TEST(running_out_of_memory_is_reported) {
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_curve *curve = sl_curve_create(context, NULL);
        sl_status status =
            curve ? sl_curve_set_spline(curve, data, 6, NULL, NULL) : SL_ERROR_MEMORY;
        if (status == SL_OK)
            status = sl_curve_set_interpolating_bspline(curve, data, NULL, 6, 4, NULL, NULL);
        assert_int_equal(status, test_allocation_failed() ? SL_ERROR_MEMORY : SL_OK);
        sl_curve_destroy(curve);
    }
}

TEST(uniform_knots_give_the_weights_of_the_uniform_cubic) {
    double knots[8], values[4], slopes[4], weights[4], rates[4];
    sl_knots_uniform(knots, 4, 3);
    assert_ok(sl_knots_check(knots, 4, 3, &test_error));
    sl_bspline_basis(knots, 4, 3, 0.5, values, slopes);
    sl_cubic_basis basis = sl_cubic_basis_bspline();
    sl_cubic_weights(&basis, 0.5, 0, weights);
    sl_cubic_weights(&basis, 0.5, 1, rates);
    static const double in_48ths[] = {1, 23, 23, 1}, in_8ths[] = {-1, -5, 5, 1};
    for (int i = 0; i < 4; i++) {
        assert_near(values[i], in_48ths[i] / 48, 1e-12);
        assert_near(weights[i], in_48ths[i] / 48, 1e-12);
        assert_near(slopes[i], in_8ths[i] / 8, 1e-12);
        assert_near(rates[i], in_8ths[i] / 8, 1e-12);
    }
}
