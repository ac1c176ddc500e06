/* Transforms, quaternions and poses. Figures with many digits are worked examples. */
#include "tests/render3d/rig.h"

static sl_vec3 map(sl_mat4 matrix, double x, double y, double z) {
    return sl_mat4_apply_point(matrix, sl_vec3_make(x, y, z));
}

static void assert_same_matrix(sl_mat4 a, sl_mat4 b, double tolerance) {
    for (int i = 0; i < 16; i++)
        assert_near(a.m[i / 4][i % 4], b.m[i / 4][i % 4], tolerance);
}

static void assert_quat(sl_quat q, double w, double x, double y, double z) {
    assert_near(q.w, w, 1e-6);
    assert_vec3_near(sl_vec3_make(q.x, q.y, q.z), x, y, z, 1e-6);
}

static sl_mat4 random_affine(sl_random *random) {
    sl_vec3 columns[4];
    for (int i = 0; i < 4; i++)
        columns[i] = random_point(random, 3);
    return sl_mat4_from_frame(columns[0], columns[1], columns[2], columns[3]);
}

TEST(the_order_of_turns_matters) {
    sl_mat4 x = sl_mat4_rotation_x(30 * DEGREES), y = sl_mat4_rotation_y(60 * DEGREES);
    assert_vec3_near(map(sl_mat4_multiply(y, x), 1, 2, 3), 3.616025404, 0.232050808, 0.933012702,
                     1e-8);
    assert_vec3_near(map(sl_mat4_multiply(x, y), 1, 2, 3), 3.098076211, 1.415063509, 1.549038106,
                     1e-8);
    assert_vec3_near(map(sl_mat4_roll_pitch_yaw(SL_PI / 2, 30 * DEGREES, 60 * DEGREES), 2, -1, 3),
                     3.616025404, 0.232050808, 0.933012702, 1e-8);
}

TEST(a_direction_is_aligned_to_z_about_x_and_then_y) {
    sl_mat4 turn = sl_mat4_align_to_z(sl_vec3_make(1, 1, 1));
    assert_vec3_near(map(turn, 1, 1, 1), 0, 0, 1.732050808, 1e-8);
    assert_vec3_near(map(turn, 1, 0, 0), 0.816496581, 0, 0.577350269, 1e-8);
    assert_vec3_near(map(turn, 0, 1, 0), -0.40824829, 0.707106781, 0.577350269, 1e-8);
    assert_vec3_near(map(sl_mat4_align_to_z(sl_vec3_make(-2, 0, 0)), -2, 0, 0), 0, 0, 2, 1e-12);
}

TEST(points_turn_about_any_line) {
    sl_mat4 turn =
        sl_mat4_about(sl_mat4_rotation(sl_vec3_make(0, 1, 1), 45 * DEGREES), sl_vec3_make(0, 1, 0));
    assert_vec3_near(map(turn, 0, 0, 0), 0.5, 0.146446609, -0.146446609, 1e-8);
    assert_vec3_near(map(turn, 1, 0, 0), 1.207106781, 0.646446609, -0.646446609, 1e-8);
    assert_vec3_near(map(turn, 0, 1, 0), 0, 1, 0, 1e-8);
    assert_vec3_near(map(turn, 0, 0, 1), 1, 0.292893219, 0.707106781, 1e-8);
}

TEST(axis_matrix_and_quaternion_agree) {
    const sl_mat4 expected = {{{0.55555556, -0.46623916, 0.68846138, 0},
                               {0.68846138, 0.72222222, -0.06645291, 0},
                               {-0.46623916, 0.51089736, 0.72222222, 0},
                               {0, 0, 0, 1}}};
    sl_vec3 axis = {1, 2, 2};
    sl_quat turn = sl_quat_from_axis(axis, 60 * DEGREES);
    assert_same_matrix(sl_mat4_rotation(axis, 60 * DEGREES), expected, 1e-7);
    assert_same_matrix(sl_quat_to_matrix(turn), expected, 1e-7);
    assert_quat(turn, 0.8660254, 0.16666667, 0.33333333, 0.33333333);
    assert_quat(sl_quat_from_matrix(expected), 0.8660254, 0.16666667, 0.33333333, 0.33333333);
    assert_vec3_near(sl_quat_apply(turn, sl_vec3_make(3, -1, 2)), 3.50982859, 1.21025609,
                     -0.46517039, 1e-7);
    assert_near(sl_quat_to_axis(sl_quat_scale(turn, -1), &axis), 60 * DEGREES, 1e-12);
    assert_vec3_near(axis, 1 / 3.0, 2 / 3.0, 2 / 3.0, 1e-12);
}

TEST(quaternions_multiply_and_motions_compose) {
    sl_quat a = {1, 2, 3, 4}, b = {5, 6, 7, 8};
    assert_quat(sl_quat_multiply(a, b), -60, 12, 30, 24);
    assert_quat(sl_quat_multiply(b, a), -60, 20, 14, 32);
    assert_quat(sl_quat_add(a, b), 6, 8, 10, 12);
    assert_quat(sl_quat_inverse(a), 0.03333333, -0.06666667, -0.1, -0.13333333);
    sl_pose outer = {{1, 2, 3}, {0.70710678, 0, 0, 0.70710678}},
            inner = {{4, 0, -1}, {0.70710678, 0.70710678, 0, 0}};
    sl_pose both = sl_pose_multiply(outer, inner);
    assert_vec3_near(both.position, 1, 6, 2, 1e-6);
    assert_quat(both.rotation, 0.5, 0.5, 0.5, 0.5);
    assert_vec3_near(sl_pose_apply(both, sl_vec3_make(1, 2, 0)), 1, 7, 4, 1e-6);
    assert_vec3_near(map(sl_pose_to_matrix(sl_pose_inverse(both)), 1, 7, 4), 1, 2, 0, 1e-6);
}

TEST(every_rotation_survives_its_matrix_even_a_half_turn) {
    sl_random random = {1};
    for (int i = 0; i < 200; i++) {
        sl_vec3 axis = random_point(&random, 1);
        sl_mat4 turn = sl_mat4_rotation(axis, i % 2 ? SL_PI : sl_random_real(&random, -4, 4));
        assert_same_matrix(sl_quat_to_matrix(sl_quat_from_matrix(turn)), turn, 1e-12);
    }
}

TEST(slerp_turns_evenly_and_the_short_way) {
    sl_vec3 y = {0, 1, 0};
    sl_quat from = sl_quat_from_axis(y, 10 * DEGREES), to = sl_quat_from_axis(y, 290 * DEGREES);
    assert_same_matrix(sl_quat_to_matrix(sl_quat_slerp(from, to, 0.25)),
                       sl_mat4_rotation_y(-10 * DEGREES), 1e-12);
    assert_quat(sl_quat_slerp(from, from, 0.3), from.w, from.x, from.y, from.z);
    sl_mat4 stretch = sl_mat4_scaling(1, 2, -3);
    sl_mat4 end = sl_mat4_multiply(sl_mat4_translation(4, 0, 0),
                                   sl_mat4_multiply(sl_mat4_rotation_z(2), stretch));
    assert_same_matrix(sl_mat4_blend(stretch, end, 0.5),
                       sl_mat4_multiply(sl_mat4_translation(2, 0, 0),
                                        sl_mat4_multiply(sl_mat4_rotation_z(1), stretch)),
                       1e-12);
}

TEST(a_camera_path_meets_its_keys_without_a_jerk) {
    sl_random random = {2};
    sl_pose keys[5];
    for (size_t i = 0; i < SL_COUNT(keys); i++) {
        keys[i].position = random_point(&random, 5);
        keys[i].rotation = sl_quat_from_axis(random_point(&random, 1), 0.6);
    }
    const double step = 1e-6;
    for (int key = 0; key <= 5; key++) {
        sl_vec3 probes[3];
        for (int i = 0; i < 3; i++)
            probes[i] = sl_pose_apply(sl_pose_along_path(keys, 5, true, key + (i - 1) * step),
                                      sl_vec3_make(3, 1, 2));
        assert_point_near(probes[1], sl_pose_apply(keys[key % 5], sl_vec3_make(3, 1, 2)), 1e-9);
        assert_point_near(sl_vec3_sub(probes[1], probes[0]), sl_vec3_sub(probes[2], probes[1]),
                          step / 1000);
    }
    assert_point_near(sl_pose_along_path(keys, 5, false, 99).position, keys[4].position, 1e-12);
    assert_point_near(sl_pose_along_path(keys, 5, true, NAN).position, keys[0].position, 1e-12);
}

TEST(mirrors_shears_and_handedness) {
    sl_mat4 mirror = sl_mat4_reflection(sl_vec3_make(1, 0, 0), sl_vec3_make(2, 2, 0));
    assert_vec3_near(map(mirror, 0, 0, 7), 1, 1, 7, 1e-12);
    assert_true(sl_mat4_is_mirroring(mirror));
    assert_false(sl_mat4_is_mirroring(sl_mat4_multiply(mirror, mirror)));
    assert_vec3_near(map(sl_mat4_shear(SL_AXIS_Y, sl_vec3_make(2, 9, 3)), 1, 2, 3), 5, 2, 9, 0);
    assert_same_matrix(sl_mat4_swap_handedness(sl_mat4_rotation_x(1)), sl_mat4_rotation_x(-1),
                       1e-15);
}

TEST(vectors_and_triples_of_points_are_aligned) {
    sl_random random = {3};
    for (int i = 0; i < 50; i++) {
        sl_vec3 from[3], to[3];
        sl_pose pose = {.position = random_point(&random, 4)};
        pose.rotation = sl_quat_from_axis(random_point(&random, 1), i);
        for (int k = 0; k < 3; k++)
            to[k] = sl_pose_apply(pose, from[k] = random_point(&random, 2));
        sl_mat4 motion;
        assert_ok(sl_mat4_align_points(from, to, &motion, &test_error));
        assert_same_matrix(motion, sl_pose_to_matrix(pose), 1e-9);
        sl_vec3 goal = i % 2 ? to[0] : sl_vec3_scale(from[0], -3);
        assert_point_near(
            sl_mat4_apply_point(sl_mat4_align(from[0], goal), sl_vec3_normalize(from[0])),
            sl_vec3_normalize(goal), 1e-9);
    }
    const sl_vec3 line[3] = {{0, 0, 0}, {1, 1, 1}, {3, 3, 3}};
    assert_fails(sl_mat4_align_points(line, line, &(sl_mat4){0}, &test_error), SL_ERROR_GEOMETRY,
                 "one line");
}

TEST(inverses_undo_and_normals_and_planes_follow_their_surfaces) {
    sl_random random = {4};
    for (int i = 0; i < 100; i++) {
        sl_mat4 matrix = random_affine(&random), inverse;
        sl_vec3 normal = random_point(&random, 1), point = random_point(&random, 2);
        sl_vec3 image = sl_mat4_apply_normal(matrix, normal);
        assert_near(
            sl_vec3_dot(image, sl_mat4_apply_direction(matrix, sl_vec3_perpendicular(normal))), 0,
            1e-9);
        assert_true(sl_vec3_dot(image, sl_mat4_apply_direction(matrix, normal)) > 0);
        sl_plane plane;
        assert_ok(sl_mat4_apply_plane(matrix, (sl_plane){normal, 0.5}, &plane, &test_error));
        assert_near(sl_plane_evaluate(plane, sl_mat4_apply_point(matrix, point)),
                    sl_vec3_dot(normal, point) + 0.5, 1e-8);
        matrix.m[3][i % 3] = 0.25;
        assert_ok(sl_mat4_invert(matrix, &inverse, &test_error));
        assert_same_matrix(sl_mat4_multiply(inverse, matrix), sl_mat4_identity(), 1e-8);
    }
    assert_fails(sl_mat4_invert(sl_mat4_scaling(1, 0, 1), &(sl_mat4){0}, &test_error),
                 SL_ERROR_GEOMETRY, "no inverse");
    assert_fails(sl_mat4_invert(sl_mat4_scaling(1, NAN, 1), &(sl_mat4){0}, &test_error),
                 SL_ERROR_GEOMETRY, "no inverse");
    assert_vec3_near(sl_mat4_apply_normal(sl_mat4_scaling(1, 0, 1), sl_vec3_make(0.1, 1, 0)), 0, 1,
                     0, 1e-12);
}
