/* Projections, view specifications and cameras. Figures with many digits are worked examples. */
#include "tests/render3d/rig.h"

static const sl_vec3 cube[8] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                {0, 1, 1}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}};
static const sl_plane ground = {{0, 0, 1}, 0};

static sl_mat4 onto(sl_plane plane, sl_vec4 center) {
    sl_mat4 projection;
    assert_ok(sl_mat4_project_onto(plane, center, &projection, &test_error));
    return projection;
}

static void assert_cube_drawn_at(sl_mat4 projection, const sl_vec2 expected[8]) {
    for (int i = 0; i < 8; i++) {
        sl_vec3 image = sl_mat4_apply_point(projection, cube[i]);
        assert_vec2_near(sl_vec2_make(image.x, image.y), expected[i].x, expected[i].y, 1e-7);
    }
}

static void assert_maps(sl_mat4 matrix, const sl_vec3 pairs[][2], size_t count) {
    for (size_t i = 0; i < count; i++)
        assert_point_near(sl_mat4_apply_point(matrix, pairs[i][0]), pairs[i][1], 1e-6);
}

static sl_mat4 to_clip(const sl_camera *camera, double aspect, sl_box3 bounds) {
    sl_mat4 view, projection;
    assert_ok(sl_camera_matrices(camera, aspect, bounds, &view, &projection, &test_error));
    return sl_mat4_multiply(projection, view);
}

TEST(a_standard_perspective_shrinks_with_depth) {
    const double s = 0.909090909;
    assert_cube_drawn_at(
        onto(ground, (sl_vec4){0, 0, -1, 1}),
        (sl_vec2[]){{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0.5}, {0, 0}, {0.5, 0}, {0.5, 0.5}});
    assert_cube_drawn_at(
        onto(ground, (sl_vec4){0, 0, -10, 1}),
        (sl_vec2[]){{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, s}, {0, 0}, {s, 0}, {s, s}});
}

TEST(a_segment_through_the_eye_plane_has_a_point_with_no_image) {
    sl_mat4 projection = onto(ground, (sl_vec4){0, 0, -2, 1});
    sl_vec4 from = {-1, 1, -4, 1}, to = {2, -2, 0, 1};
    assert_maps(projection,
                (const sl_vec3[][2]){{{-1, 1, -4}, {1, -1, 0}}, {{2, -2, 0}, {2, -2, 0}}}, 2);
    double w = sl_mat4_apply(projection, from).w, t = w / (w - sl_mat4_apply(projection, to).w);
    assert_true(w < 0);
    assert_near(t, 0.5, 1e-12);
    assert_false(sl_vec3_is_finite(sl_mat4_apply_point(projection, sl_vec3_make(0.5, -0.5, -2))));
}

TEST(any_eye_projects_onto_any_plane_and_into_its_frame) {
    static const sl_vec3 world[8] = {{0.88185397, 1.204634926, 0.220463493},
                                     {1.224009238, 0.612004619, 0.112004619},
                                     {1, 1, 0},
                                     {0.666666667, 1.577350269, 0.166666667},
                                     {0.666666667, 1.577350269, 0.833333333},
                                     {0.88185397, 1.204634926, 0.779536507},
                                     {1.224009238, 0.612004619, 0.887995381},
                                     {1, 1, 1}};
    static const sl_vec2 framed[8] = {{-0.236292059, 0.220463493},
                                      {0.448018475, 0.112004619},
                                      {0, 0},
                                      {-0.666666667, 0.166666667},
                                      {-0.666666667, 0.833333333},
                                      {-0.236292059, 0.779536507},
                                      {0.448018475, 0.887995381},
                                      {0, 1}};
    sl_view_spec spec =
        SL_VIEW_SPEC(.reference = {1, 1, 0}, .normal = {0.866025404, 0.5, 0}, .up = {0, 0, 1});
    sl_mat4 projection =
                onto(sl_plane_make(spec.normal, spec.reference), (sl_vec4){2, 2.732050808, 0.5, 1}),
            frame;
    for (int i = 0; i < 8; i++)
        assert_point_near(sl_mat4_apply_point(projection, cube[i]), world[i], 1e-7);
    assert_ok(sl_view_spec_frame(&spec, &frame, &test_error));
    assert_vec3_near(sl_vec3_make(frame.m[0][0], frame.m[0][1], frame.m[0][2]), 0.5, -0.866025404,
                     0, 1e-8);
    assert_vec3_near(sl_vec3_make(frame.m[1][0], frame.m[1][1], frame.m[1][2]), 0, 0, 1, 1e-8);
    assert_cube_drawn_at(sl_mat4_multiply(frame, projection), framed);
}

TEST(any_direction_projects_onto_any_plane) {
    sl_mat4 projection =
        onto(sl_plane_make((sl_vec3){1, 1, 2}, (sl_vec3){1, 0, 1}), (sl_vec4){1, 2, 3, 0});
    assert_maps(projection,
                (const sl_vec3[][2]){{{0, 0, 0}, {0.333333333, 0.666666667, 1}},
                                     {{4, 5, 6}, {2, 1, 0}},
                                     {{-2, 1, 3}, {-2.222222222, 0.555555556, 2.333333333}}},
                3);
    assert_fails(sl_mat4_project_onto(ground, (sl_vec4){1, 1, 0, 0}, &projection, &test_error),
                 SL_ERROR_GEOMETRY, "in the plane");
}

TEST(one_formula_gives_every_planar_projection) {
    static const struct {
        double plane, distance; /* A distance of 0 stands for infinity. */
        sl_vec3 direction, image;
    } cases[] = {
        {0, 0, {0, 0, -1}, {3, 2, 0}},
        {2, 2, {0, 0, -1}, {1.5, 1, 2}},
        {0, 2, {0, 0, -1}, {1, 0.66666667, 0}},
        {0, 0, {0.8660254, 0.5, -1}, {6.46410162, 4, 0}},
        {0, 0, {0.4330127, 0.25, -1}, {4.73205081, 3, 0}},
        {1, 7, {0.28571429, 0.42857143, -0.85714286}, {2.66666667, 2.33333333, 1}},
    };
    for (size_t i = 0; i < SL_COUNT(cases); i++) {
        double q = cases[i].distance;
        sl_vec3 d = cases[i].direction;
        sl_vec4 center = q > 0 ? (sl_vec4){q * d.x, q * d.y, q * d.z + cases[i].plane, 1}
                               : (sl_vec4){d.x, d.y, d.z, 0};
        assert_point_near(sl_mat4_apply_point(onto((sl_plane){{0, 0, 1}, -cases[i].plane}, center),
                                              (sl_vec3){3, 2, 4}),
                          cases[i].image, 1e-6);
    }
}

TEST(cavalier_and_isometric_drawings_of_a_cube) {
    const double h = 0.707106781;
    assert_cube_drawn_at(
        sl_mat4_oblique(1, 45 * DEGREES),
        (sl_vec2[]){
            {0, 0}, {1, 0}, {1, 1}, {0, 1}, {h, 1 + h}, {h, h}, {1 + h, h}, {1 + h, 1 + h}});
    assert_cube_drawn_at(sl_mat4_multiply(sl_mat4_rotation_y(35.264389683 * DEGREES),
                                          sl_mat4_rotation_x(45 * DEGREES)),
                         (sl_vec2[]){{0, 0},
                                     {0.816496581, 0},
                                     {1.224744871, h},
                                     {0.40824829, h},
                                     {0.816496581, 0},
                                     {0.40824829, -h},
                                     {1.224744871, -h},
                                     {1.632993162, 0}});
}

TEST(standard_views_shorten_the_axes_as_their_names_say) {
    static const sl_vec3 lengths[] = {[SL_VIEW_FRONT] = {1, 1, 0},
                                      [SL_VIEW_BACK] = {1, 1, 0},
                                      [SL_VIEW_TOP] = {1, 0, 1},
                                      [SL_VIEW_BOTTOM] = {1, 0, 1},
                                      [SL_VIEW_RIGHT] = {0, 1, 1},
                                      [SL_VIEW_LEFT] = {0, 1, 1},
                                      [SL_VIEW_ISOMETRIC] = {0.816496581, 0.816496581, 0.816496581},
                                      [SL_VIEW_DIMETRIC] = {0.942809042, 0.942809042, 0.471404521},
                                      [SL_VIEW_TRIMETRIC] = {0.864027649, 0.960030721, 0.576018433},
                                      [SL_VIEW_CAVALIER] = {1, 1, 1},
                                      [SL_VIEW_CABINET] = {1, 1, 0.5}};
    for (size_t view = 0; view < SL_COUNT(lengths); view++) {
        sl_mat4 map = sl_mat4_standard_view((sl_standard_view)view);
        sl_vec3 seen = {hypot(map.m[0][0], map.m[1][0]), hypot(map.m[0][1], map.m[1][1]),
                        hypot(map.m[0][2], map.m[1][2])};
        assert_point_near(seen, lengths[view], 1e-6);
        sl_camera camera = SL_CAMERA(.eye = {1, 2, 3}, .height = 2);
        sl_camera_set_standard_view(&camera, (sl_standard_view)view);
        sl_vec2 expected[8];
        for (int i = 0; i < 8; i++)
            expected[i] = sl_vec2_make(sl_mat4_apply_point(map, cube[i]).x,
                                       sl_mat4_apply_point(map, cube[i]).y);
        assert_cube_drawn_at(to_clip(&camera, 1, sl_box3_empty()), expected);
    }
    assert_near(sl_mat4_apply_point(sl_mat4_standard_view(SL_VIEW_TOP), cube[3]).z, 1, 1e-12);
    assert_near(sl_mat4_apply_point(sl_mat4_standard_view(SL_VIEW_RIGHT), cube[1]).z, 1, 1e-12);
    assert_fails(sl_mat4_axonometric((sl_vec3){3, 1, 1}, &(sl_mat4){0}, &test_error),
                 SL_ERROR_GEOMETRY, "longest");
}

TEST(a_frustum_is_that_of_opengl_with_depth_from_zero) {
    static const double expected[4][4] = {
        {1, 0, 0.5, 0}, {0, 1.33333333, 0.33333333, 0}, {0, 0, -1.5, -5}, {0, 0, -1, 0}};
    static const double pyramid[4][4] = {
        {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1.25, 0.25}, {0, 0, -1, 0}};
    sl_mat4 frustum, flip = sl_mat4_scaling(1, 1, -1);
    assert_ok(sl_mat4_frustum((sl_box2){{-1, -1}, {3, 2}}, 2, 10, &frustum, &test_error));
    frustum = sl_mat4_multiply(
        sl_mat4_multiply(sl_mat4_translation(0, 0, -1), sl_mat4_scaling(1, 1, 2)), frustum);
    sl_mat4 cube_to_box =
        sl_mat4_multiply(sl_mat4_translation(-1, -1, 0), sl_mat4_scaling(2, 2, -1));
    sl_mat4 to_box =
        sl_mat4_multiply(cube_to_box, sl_mat4_multiply(sl_mat4_pyramid_to_cube(0.2), flip));
    for (int i = 0; i < 16; i++) {
        assert_near(frustum.m[i / 4][i % 4], expected[i / 4][i % 4], 1e-7);
        assert_near(to_box.m[i / 4][i % 4], pyramid[i / 4][i % 4], 1e-7);
    }
    assert_maps(frustum,
                (const sl_vec3[][2]){{{-1, -1, -2}, {-1, -1, -1}},
                                     {{15, 10, -10}, {1, 1, 1}},
                                     {{1, 1, -4}, {-0.25, 0, 0.25}}},
                3);
    assert_maps(to_box,
                (const sl_vec3[][2]){{{0.2, -0.2, -0.2}, {1, -1, 0}},
                                     {{1, 1, -1}, {1, 1, -1}},
                                     {{0.25, 0.1, -0.5}, {0.5, 0.2, -0.75}}},
                3);
    assert_maps(sl_mat4_pyramid_to_cube(0.25),
                (const sl_vec3[][2]){{{-0.25, -0.25, 0.25}, {0, 0, 0}},
                                     {{1, 1, 1}, {1, 1, 1}},
                                     {{0.25, -0.125, 0.5}, {0.75, 0.375, 0.666666667}}},
                3);
}

TEST(a_perspective_normalizes_to_the_pyramid) {
    sl_view_spec spec = SL_VIEW_SPEC(.center = {1, 2, 7}, .reference = {1, 2, 3},
                                     .window = {{-2, -1}, {3, 3}}, .front = -2, .back = 4);
    sl_mat4 to_volume;
    double front;
    assert_ok(sl_view_spec_normalize(&spec, &to_volume, &front, &test_error));
    assert_near(front, 0.25, 1e-12);
    assert_maps(to_volume,
                (const sl_vec3[][2]){{{1, 2, 7}, {0, 0, 0}},
                                     {{4, 5, 3}, {0.5, 0.5, 0.5}},
                                     {{-1, 1, 3}, {-0.5, -0.5, 0.5}},
                                     {{7, 8, -1}, {1, 1, 1}},
                                     {{1.25, 2.5, 5}, {0, 0, 0.25}}},
                5);
    spec.front = -4;
    assert_fails(sl_view_spec_normalize(&spec, &to_volume, &front, &test_error), SL_ERROR_ARGUMENT,
                 "behind the eye");
}

TEST(a_camera_shows_what_a_view_specification_does) {
    sl_random random = {1};
    for (int i = 0; i < 60; i++) {
        sl_view_spec spec = SL_VIEW_SPEC(.projection = (sl_projection)(i % 2),
                                         .window = {{-1, -2}, {4, 1}}, .front = -1, .back = 5);
        spec.reference = random_point(&random, 3);
        spec.normal = sl_vec3_normalize(random_point(&random, 1));
        spec.center = sl_vec3_add(sl_vec3_sub(spec.reference, sl_vec3_scale(spec.normal, 5)),
                                  random_point(&random, 1.5));
        sl_camera camera = SL_CAMERA();
        sl_mat4 to_cube;
        double front;
        assert_ok(sl_view_spec_normalize(&spec, &to_cube, &front, &test_error));
        assert_ok(sl_camera_set_view_spec(&camera, &spec, &test_error));
        if (spec.projection == SL_PROJECTION_PERSPECTIVE)
            to_cube = sl_mat4_multiply(sl_mat4_pyramid_to_cube(front), to_cube);
        sl_vec3 point = sl_vec3_add(spec.reference, random_point(&random, 1)),
                expected = sl_mat4_apply_point(to_cube, point);
        assert_vec3_near(sl_mat4_apply_point(to_clip(&camera, 7, sl_box3_empty()), point),
                         2 * expected.x - 1, 2 * expected.y - 1, expected.z, 1e-9);
        assert_vec2_near(sl_vec2_make(sl_mat4_apply_point(to_cube, spec.reference).x,
                                      sl_mat4_apply_point(to_cube, spec.reference).y),
                         0.2, 2 / 3.0, 1e-9);
    }
}

TEST(look_at_builds_the_camera_frame) {
    static const double expected[3][4] = {{0.89442719, 0, -0.4472136, -1.34164079},
                                          {-0.12777531, 0.95831485, -0.25555063, -1.08609016},
                                          {-0.42857143, -0.28571429, -0.85714286, 6.85714286}};
    sl_mat4 view;
    assert_ok(sl_mat4_look_at((sl_vec3){4, 3, 5}, (sl_vec3){1, 1, -1}, (sl_vec3){0, 1, 0}, &view,
                              &test_error));
    view = sl_mat4_multiply(sl_mat4_scaling(1, 1, -1), view); /* The example looks along +z. */
    for (int i = 0; i < 12; i++)
        assert_near(view.m[i / 4][i % 4], expected[i / 4][i % 4], 1e-7);
    sl_vec3 seen = sl_mat4_apply_point(view, (sl_vec3){2, 2, 0});
    assert_vec3_near(seen, 0.4472136, 0.57498891, 5.42857143, 1e-7);
    assert_vec3_near(
        sl_mat4_apply_point(onto((sl_plane){{0, 0, 1}, -2}, (sl_vec4){0, 0, 0, 1}), seen),
        0.1647629, 0.21183802, 2, 1e-7);
}

TEST(perspectives_have_one_two_or_three_vanishing_points) {
    const sl_vec3 eyes[] = {{0, 0, 5}, {3, 0, 4}, {3, 2, 4}};
    for (int i = 0; i < 3; i++)
        assert_int_equal(
            sl_mat4_vanishing_point_count(to_clip(&SL_CAMERA(.eye = eyes[i]), 1, sl_box3_empty())),
            i + 1);
    assert_int_equal(sl_mat4_vanishing_point_count(sl_mat4_standard_view(SL_VIEW_CABINET)), 0);
    sl_vec3 point;
    assert_true(
        sl_mat4_vanishing_point(onto(ground, (sl_vec4){0, 0, -2, 1}), (sl_vec3){1, 3, 2}, &point));
    assert_vec3_near(point, 1, 3, 0, 1e-12);
}

TEST(unprojecting_undoes_projecting) {
    sl_mat4 matrix = to_clip(&SL_CAMERA(.eye = {0, 0, 2}, .field_of_view = SL_PI / 2,
                                        .near_distance = 1, .far_distance = 3),
                             2, sl_box3_empty());
    sl_rect viewport = {10, 20, 200, 100};
    sl_vec3 pixel, point;
    assert_true(sl_mat4_project(matrix, viewport, (sl_vec3){2, 1, 0}, &pixel));
    assert_vec3_near(pixel, 160, 45, 0.75, 1e-9);
    assert_ok(sl_mat4_unproject(matrix, viewport, pixel, &point, &test_error));
    assert_vec3_near(point, 2, 1, 0, 1e-9);
    assert_false(sl_mat4_project(matrix, viewport, (sl_vec3){0, 0, 3}, &pixel));
}

TEST(a_framed_box_is_wholly_in_view_at_any_scale) {
    sl_random random = {2};
    for (int i = 0; i < 100; i++) {
        double scale = pow(10, i % 19 - 9), aspect = sl_random_real(&random, 0.3, 3);
        sl_box3 box = sl_box3_extend(sl_box3_empty(), random_point(&random, scale));
        box = sl_box3_extend(box, random_point(&random, scale));
        sl_camera camera = SL_CAMERA(.eye = random_point(&random, 1));
        if (i % 2)
            sl_camera_set_standard_view(&camera, (sl_standard_view)(i % 11));
        sl_camera_frame(&camera, box, aspect);
        for (int corner = 0; corner < 8; corner++) {
            sl_vec3 at = sl_box3_corner(box, corner);
            assert_int_equal(sl_volume_outcode(NULL, sl_mat4_apply(to_clip(&camera, aspect, box),
                                                                   (sl_vec4){at.x, at.y, at.z, 1})),
                             0);
        }
    }
}

TEST(a_camera_orbits_pans_and_zooms) {
    sl_camera camera = SL_CAMERA(.eye = {0, 0, 4}, .field_of_view = SL_PI / 2);
    sl_camera_orbit(&camera, SL_PI / 2, 0);
    assert_vec3_near(camera.eye, 4, 0, 0, 1e-12);
    sl_camera_zoom(&camera, 2);
    sl_camera_pan(&camera, 0.5, 0.25);
    assert_vec3_near(camera.eye, 2, 1, -2, 1e-12);
    sl_camera_orbit(&camera, 0, 9);
    assert_vec3_near(camera.eye, 0, 3, -2, 0.03);
    sl_camera copy = SL_CAMERA(.target = {0, 0, 2});
    sl_camera_set_pose(&copy, sl_camera_pose(&camera));
    assert_point_near(copy.target, camera.target, 1e-9);
    sl_camera_orbit(&camera, NAN, 0);
    sl_camera_zoom(&camera, INFINITY);
    assert_point_near(camera.eye, copy.eye, 0);
}

TEST(impossible_cameras_are_named_errors) {
    sl_mat4 a, b;
    sl_box3 none = sl_box3_empty();
    assert_fails(sl_camera_matrices(&SL_CAMERA(.eye = {0, 3, 0}), 1, none, &a, &b, &test_error),
                 SL_ERROR_GEOMETRY, "up vector");
    assert_fails(sl_camera_matrices(&SL_CAMERA(.near_distance = -1), 1, none, &a, &b, &test_error),
                 SL_ERROR_ARGUMENT, "behind the eye");
    assert_fails(sl_camera_matrices(&SL_CAMERA(.near_distance = 2, .far_distance = 1), 1, none, &a,
                                    &b, &test_error),
                 SL_ERROR_ARGUMENT, "near one first");
    assert_fails(sl_camera_matrices(&SL_CAMERA(.field_of_view = 45), 1, none, &a, &b, &test_error),
                 SL_ERROR_ARGUMENT, "radians");
    assert_fails(sl_camera_matrices(&SL_CAMERA(.eye.x = NAN), 1, none, &a, &b, &test_error),
                 SL_ERROR_ARGUMENT, "finite");
    assert_fails(sl_mat4_perspective(1, 1, 0, 10, &a, &test_error), SL_ERROR_ARGUMENT,
                 "at or behind the eye");
    assert_fails(sl_mat4_orthographic((sl_box2){{1, 1}, {1, 2}}, 0, 1, &a, &test_error),
                 SL_ERROR_ARGUMENT, "window");
    assert_ok(sl_mat4_perspective(1, 1, 1, INFINITY, &a, &test_error));
    assert_near(sl_mat4_apply_point(a, (sl_vec3){0, 0, -4}).z, 0.75, 1e-12);
}
