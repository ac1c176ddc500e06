/* Clipping to view volumes. Figures with many digits are worked examples. */
#include "tests/render3d/rig.h"

static sl_vec4 lifted(sl_vec3 point) {
    return sl_vec4_make(point.x, point.y, point.z, 1);
}

static sl_vec3 divided(sl_vec4 point) {
    return sl_vec3_make(point.x / point.w, point.y / point.w, point.z / point.w);
}

static sl_vec4 random_homogeneous(sl_random *random) {
    sl_vec4 point = lifted(random_point(random, 2));
    point.w = sl_random_real(random, -2, 3);
    return point;
}

TEST(outcodes_of_the_cube_and_the_pyramid) {
    static const sl_vec3 points[] = {
        {0.5, 0.5, 0.5}, {0.75, 0, 0.5}, {-2, 2, 1.5}, {0, -0.5, 0.125}, {0, 0, -1}};
    static const unsigned cube[] = {0, 0, 38, 16, 1}, pyramid[] = {0, 8, 38, 17, 61};
    for (size_t i = 0; i < SL_COUNT(points); i++) {
        assert_int_equal(sl_volume_outcode(&SL_VOLUME(.shape = SL_VOLUME_CUBE), lifted(points[i])),
                         cube[i]);
        assert_int_equal(sl_volume_outcode(&SL_VOLUME(.shape = SL_VOLUME_PYRAMID, .front = 0.25),
                                           lifted(points[i])),
                         pyramid[i]);
    }
    assert_int_equal(sl_volume_outcode(NULL, (sl_vec4){NAN, 0, 0, 1}), 63);
}

TEST(both_methods_clip_the_worked_segments) {
    static const sl_vec3 segments[3][2] = {
        {{-1, 0.25, 0.5}, {2, 0.5, 0.75}}, {{0, 0, -1}, {0.5, 0.25, 2}}, {{2, 0, 0}, {0, 3, 1}}};
    static const sl_vec3 expected[2][2][2] = {
        {{{0, 0.333333333, 0.583333333}, {1, 0.416666667, 0.666666667}},
         {{0.166666667, 0.083333333, 0}, {0.333333333, 0.166666667, 1}}},
        {{{-0.538461538, 0.288461538, 0.538461538}, {0.636363636, 0.386363636, 0.636363636}},
         {{0.208333333, 0.104166667, 0.25}, {0.333333333, 0.166666667, 1}}}};
    for (int i = 0; i < 12; i++) {
        int segment = i % 3, shape = i / 3 % 2;
        sl_clipped_line3 line;
        assert_ok(sl_volume_clip_line(
            &SL_VOLUME(.shape = shape ? SL_VOLUME_PYRAMID : SL_VOLUME_CUBE, .front = 0.25),
            lifted(segments[segment][0]), lifted(segments[segment][1]),
            (sl_line3_clipper)(1 + i / 6), &line, &test_error));
        assert_int_equal(line.count, segment < 2);
        if (segment < 2) {
            assert_point_near(divided(line.from[0]), expected[shape][segment][0], 1e-8);
            assert_point_near(divided(line.to[0]), expected[shape][segment][1], 1e-8);
        }
    }
}

TEST(lines_keep_exactly_their_inside_points_on_both_sides_of_zero_w) {
    sl_random random = {1};
    int with_two_pieces = 0;
    for (int i = 0; i < 3000; i++) {
        sl_volume volume = SL_VOLUME(.negative_w = i % 2, .plane_count = i % 3 == 0,
                                     .planes = {{random_point(&random, 1), 0.3}});
        sl_vec4 from = random_homogeneous(&random), to = random_homogeneous(&random);
        sl_clipped_line3 line;
        assert_ok(sl_volume_clip_line(&volume, from, to, (sl_line3_clipper)(1 + i / 2 % 2), &line,
                                      &test_error));
        with_two_pieces += line.count == 2;
        for (int step = 0; step <= 16; step++) {
            double t = step / 16.0;
            sl_vec4 point = sl_vec4_lerp(from, to, t);
            sl_vec3 at = divided(point);
            bool inside = (point.w > 0 || volume.negative_w) && fabs(at.x) <= 1 &&
                          fabs(at.y) <= 1 && at.z >= 0 && at.z <= 1 &&
                          (!volume.plane_count || sl_plane_evaluate(volume.planes[0], at) >= 0);
            bool kept = false;
            for (int piece = 0; piece < line.count; piece++)
                kept |= t >= line.t0[piece] && t <= line.t1[piece];
            assert_int_equal(kept, inside);
        }
    }
    assert_true(with_two_pieces > 0);
}

static double area_of(const sl_vec4 *corners, size_t count) {
    sl_vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < count; i++)
        sum =
            sl_vec3_add(sum, sl_vec3_cross(divided(corners[i]), divided(corners[(i + 1) % count])));
    return sl_vec3_length(sum) / 2;
}

TEST(a_slanted_plane_cuts_a_regular_hexagon_from_the_cube) {
    const sl_vec4 triangle[] = {{11.5, -5, -5, 1}, {-5, 11.5, -5, 1}, {-5, -5, 11.5, 1}};
    sl_volume volume = SL_VOLUME(.shape = SL_VOLUME_CUBE, .planes = {{{1, -1, 0}, 0}});
    sl_clipped_polygon3 result;
    assert_ok(sl_volume_clip_polygon(&volume, triangle, 3, &result, &test_error));
    assert_int_equal(result.counts[0], 6);
    assert_near(area_of(result.corners, 6), 3 * sqrt(3) / 4, 1e-12);
    volume.plane_count = 1;
    assert_ok(sl_volume_clip_polygon(&volume, triangle, 3, &result, &test_error));
    assert_near(area_of(result.corners, result.counts[0]), 3 * sqrt(3) / 8, 1e-12);
}

TEST(a_polygon_through_zero_w_has_a_piece_on_each_side) {
    const sl_vec4 quad[] = {
        {-0.5, 0.5, 0.5, 1}, {0.5, 0.5, 0.5, 1}, {0.5, 0.5, -0.5, -1}, {-0.5, 0.5, -0.5, -1}};
    sl_clipped_polygon3 result;
    assert_ok(
        sl_volume_clip_polygon(&SL_VOLUME(.negative_w = true), quad, 4, &result, &test_error));
    assert_near(area_of(result.corners, result.counts[0]), 0.75, 1e-12);
    assert_near(area_of(result.corners + result.counts[0], result.counts[1]), 0.75, 1e-12);
    assert_ok(sl_volume_clip_polygon(NULL, quad, 4, &result, &test_error));
    assert_int_equal(result.counts[1], 0);
}

TEST(limits_and_bad_volumes) {
    sl_vec4 corners[SL_MAX_CLIP_CORNERS + 1];
    for (size_t i = 0; i < SL_COUNT(corners); i++)
        corners[i] =
            sl_vec4_make(1.02 * cos(0.096 * (double)i), 1.02 * sin(0.096 * (double)i), 0.5, 1);
    sl_clipped_polygon3 result;
    assert_ok(sl_volume_clip_polygon(&SL_VOLUME(.plane_count = SL_MAX_CLIP_PLANES), corners,
                                     SL_MAX_CLIP_CORNERS, &result, &test_error));
    assert_true(result.counts[0] > 50);
    assert_fails(sl_volume_clip_polygon(NULL, corners, SL_COUNT(corners), &result, &test_error),
                 SL_ERROR_LIMIT, "corners");
    assert_fails(sl_volume_clip_polygon(&SL_VOLUME(.plane_count = SL_MAX_CLIP_PLANES + 1), corners,
                                        3, &result, &test_error),
                 SL_ERROR_LIMIT, "planes");
    assert_fails(sl_volume_clip_polygon(&SL_VOLUME(.front = 1), corners, 3, &result, &test_error),
                 SL_ERROR_ARGUMENT, "front");
    corners[1].x = INFINITY;
    assert_ok(sl_volume_clip_polygon(NULL, corners, 3, &result, &test_error));
    assert_int_equal(result.counts[0], 0);
}
