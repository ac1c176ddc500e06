/* Extrusions, revolutions, sweeps along paths, and gears. */
#include <stdlib.h>

#include "tests/model/oracle.h"

static const sl_vec2 square[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};

TEST(an_extrusion_keeps_holes_whichever_way_they_run) {
    const sl_vec2 frame[] = {{0, 0}, {0, 3}, {4, 3}, {4, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}};
    sl_solid *solid = MADE(sl_solid_create_extruded(
        test_context(), frame, 8, 2,
        &SL_SWEEP_OPTIONS(.contour_sizes = (size_t[]){4, 4}, .contour_count = 2), &test_error));
    assert_int_equal(check_structure(solid).faces, 10);
    assert_vec3_near(sl_solid_bounds(solid).min, 0, 0, -3, 0);
    expect_solid(solid, 22, 1e-12, 1, 1);
}

TEST(tapers_give_frustums_and_pyramids_and_a_twist_keeps_the_volume) {
    sl_context *context = test_context();
    expect_solid(sl_solid_create_extruded(context, square, 4, 3, &SL_SWEEP_OPTIONS(.taper = 0.5),
                                          &test_error),
                 7, 1e-12, 1, 0);
    sl_solid *pyramid = MADE(sl_solid_create_extruded(
        context, square, 4, 3, &SL_SWEEP_OPTIONS(.taper = 1, .segments = 3), &test_error));
    assert_int_equal(check_structure(pyramid).vertices, 5);
    expect_solid(pyramid, 4, 1e-12, 1, 0);
    expect_solid(sl_solid_create_extruded(context, square, 4, 3,
                                          &SL_SWEEP_OPTIONS(.twist = SL_PI, .segments = 64),
                                          &test_error),
                 12, 0.01, 1, 0);
}

TEST(revolutions_obey_the_theorem_of_pappus) {
    const sl_vec2 ring[] = {{2, 0}, {4, 0}, {4, 1}, {2, 1}}, solid[] = {{0, 0}, {2, 0}, {0, 3}};
    double full = 12 * sin(SL_PI / 6),
           quarter = 3 * sin(SL_PI / 6); /* In place of 2 pi, with flat sides. */
    sl_sweep_options round = SL_SWEEP_OPTIONS(.segments = 12),
                     part = SL_SWEEP_OPTIONS(.segments = 3, .angle = SL_PI / 2);
    expect_solid(sl_solid_create_revolved(test_context(), ring, 4, &round, &test_error),
                 full * 3 * 2, 1e-12, 1, 1);
    expect_solid(sl_solid_create_revolved(test_context(), ring, 4, &part, &test_error),
                 quarter * 3 * 2, 1e-12, 1, 0);
    expect_solid(sl_solid_create_revolved(test_context(), solid, 3, &round, &test_error), full * 2,
                 1e-12, 1, 0);
    sl_solid *wedge = MADE(sl_solid_create_revolved(test_context(), solid, 3, &part, &test_error));
    assert_vec3_near(sl_solid_bounds(wedge).min, 0, 0, -2, 1e-15);
    expect_solid(wedge, quarter * 2, 1e-12, 1, 0);
}

TEST(a_mitered_pipe_holds_its_section_times_its_length) {
    const sl_vec3 path[] = {{0, 0, 0}, {10, 0, 0}, {10, 0, 0}, {10, 10, 0}, {10, 10, 10}},
                  loop[] = {{0, 0, 0}, {10, 0, 0}, {10, 10, 0}, {0, 10, 0}};
    sl_solid *pipe =
        MADE(sl_solid_create_along_path(test_context(), square, 4, path, 5, NULL, &test_error));
    assert_int_equal(check_structure(pipe).faces, 10);
    expect_solid(pipe, 120, 1e-10, 1, 0);
    expect_solid(sl_solid_create_along_path(test_context(), square, 4, loop, 4,
                                            &SL_SWEEP_OPTIONS(.closed = true), &test_error),
                 160, 1e-10, 1, 1);
}

TEST(a_closed_sweep_along_a_knot_meets_itself_untwisted) {
    sl_vec3 knot[24];
    for (int i = 0; i < 24; i++) {
        double a = 2 * SL_PI * i / 24;
        knot[i] = sl_vec3_scale(
            sl_vec3_make(sin(a) + 2 * sin(2 * a), cos(a) - 2 * cos(2 * a), -sin(3 * a)), 5);
    }
    sl_curve *curve = MADE(sl_curve_create(test_context(), &test_error));
    sl_cubic_basis basis = sl_cubic_basis_catmull_rom();
    assert_ok(sl_curve_set_cubics(curve, &basis, knot, 24, SL_CHAIN_CLOSED, &test_error));
    sl_solid *tube = MADE(sl_solid_create_along_curve(
        test_context(), square, 4, curve, &SL_SWEEP_OPTIONS(.closed = true), &test_error));
    double length = 0;
    for (int i = 0; i < 192; i++)
        length += sl_vec3_distance(sl_curve_evaluate(curve, i / 8.0, NULL),
                                   sl_curve_evaluate(curve, (i + 1) / 8.0, NULL));
    expect_solid(tube, 4 * length, 0.05, 1, 1);
    sl_curve_destroy(curve);
}

TEST(a_gear_has_teeth_half_a_pitch_wide_on_the_pitch_circle) {
    sl_solid *gear = MADE(sl_solid_create_gear(
        test_context(), &SL_GEAR_OPTIONS(.teeth = 16, .tooth_module = 2, .bore_radius = 5),
        &test_error));
    for (int i = 0; i < 16 * 4; i++) {
        static const double pitches[] = {0.24, 0.26, 0.74, 0.76};
        int tooth = i / 4;
        double angle = 2 * SL_PI * (tooth + pitches[i % 4]) / 16;
        assert_int_equal(sl_solid_classify(gear, sl_vec3_make(16 * cos(angle), 5, 16 * sin(angle))),
                         i % 4 % 3 ? SL_CONTAINMENT_OUTSIDE : SL_CONTAINMENT_INSIDE);
    }
    assert_near(sl_solid_bounds(gear).max.x, 18, 0.02);
    double volume = sl_solid_measure(gear).volume;
    sl_solid_destroy(gear);
    gear = sl_solid_create_gear(
        test_context(),
        &SL_GEAR_OPTIONS(.teeth = 16, .tooth_module = 2, .bore_radius = 5, .helix_angle = 0.2),
        &test_error);
    expect_solid(gear, volume, 0.002 * volume, 1, 1);
}

TEST(meshing_gears_do_not_cut_into_each_other) {
    sl_solid *driver = sl_solid_create_gear(test_context(), NULL, &test_error);
    sl_solid *driven =
        sl_solid_create_gear(test_context(), &SL_GEAR_OPTIONS(.teeth = 25), &test_error);
    driven =
        moved(driven, sl_mat4_multiply(sl_mat4_translation(22.5, 0, 0), sl_mat4_rotation_y(-0.08)));
    expect_solid(combined(moved(driver, sl_mat4_rotation_y(0.1)), SL_BOOLEAN_INTERSECTION, driven),
                 0, 0, 0, 0);
}

TEST(bad_sweeps_are_refused) {
    sl_context *context = test_context();
    const sl_vec2 line[] = {{0, 0}, {1, 1}, {2, 2}}, broken[] = {{0, 0}, {1, NAN}, {2, 0}};
    const sl_vec3 back[] = {{0, 0, 0}, {5, 0, 0}, {1, 0, 0}};
    assert_refused(sl_solid_create_extruded(context, line, 3, 1, NULL, &test_error),
                   SL_ERROR_GEOMETRY, "no area");
    assert_refused(sl_solid_create_extruded(context, broken, 3, 1, NULL, &test_error),
                   SL_ERROR_ARGUMENT, "point 1");
    assert_refused(
        sl_solid_create_extruded(context, square, 4, 1, &SL_SWEEP_OPTIONS(.taper = 2), &test_error),
        SL_ERROR_ARGUMENT, "taper");
    assert_refused(sl_solid_create_extruded(
                       context, square, 4, 1,
                       &SL_SWEEP_OPTIONS(.contour_sizes = (size_t[]){5}, .contour_count = 1),
                       &test_error),
                   SL_ERROR_ARGUMENT, "add up");
    assert_refused(sl_solid_create_revolved(context, square, 4, NULL, &test_error),
                   SL_ERROR_GEOMETRY, "point 0 is beyond the axis");
    assert_refused(sl_solid_create_along_path(context, square, 4, back, 3, NULL, &test_error),
                   SL_ERROR_GEOMETRY, "turns back on itself at (5, 0, 0)");
    assert_refused(sl_solid_create_along_path(context, square, 4, back, 1, NULL, &test_error),
                   SL_ERROR_ARGUMENT, "path points");
    assert_refused(
        sl_solid_create_gear(context, &SL_GEAR_OPTIONS(.pressure_angle = 20), &test_error),
        SL_ERROR_ARGUMENT, "radians");
    assert_refused(sl_solid_create_gear(context, &SL_GEAR_OPTIONS(.bore_radius = 9), &test_error),
                   SL_ERROR_ARGUMENT, "bore");
    assert_refused(sl_solid_create_gear(context, &SL_GEAR_OPTIONS(.teeth = SL_MAX_GEAR_TEETH + 1),
                                        &test_error),
                   SL_ERROR_LIMIT, "teeth");
    sl_solid_destroy(MADE(
        sl_solid_create_gear(context, &SL_GEAR_OPTIONS(.teeth = SL_MAX_GEAR_TEETH), &test_error)));

    sl_vec2 *dot = MADE(calloc(SL_MAX_SWEEP_POINTS / 1024,
                               sizeof *dot)); /* At the limit, it gets as far as the area. */
    assert_refused(sl_solid_create_extruded(context, dot, SL_MAX_SWEEP_POINTS / 1024, 1,
                                            &SL_SWEEP_OPTIONS(.segments = 1023), &test_error),
                   SL_ERROR_GEOMETRY, "no area");
    assert_refused(sl_solid_create_extruded(context, dot, SL_MAX_SWEEP_POINTS / 1024, 1,
                                            &SL_SWEEP_OPTIONS(.segments = 1024), &test_error),
                   SL_ERROR_LIMIT, "fewer points");
    free(dot);
}
