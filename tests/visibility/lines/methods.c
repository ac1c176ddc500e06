/* Each method on scenes with a known answer, on the hard scenes, and on real models. */
#include <string.h>

#include <scanlight/model_file.h>

#include "tests/visibility/lines/oracle.h"

#define METHOD(name, ...) SL_RENDER_OPTIONS(.method = SL_RENDER_##name, __VA_ARGS__)
#define SEEDS 12
#define MODELS "/usr/share/assimp/models/"

static const sl_render_method hiders[] = {SL_RENDER_ROBERTS, SL_RENDER_APPEL};

/* Seen along -z, at 40 pixels a unit, with the origin at (160, 120). */
static sl_scene *front_view(void) {
    sl_scene *scene = MADE(sl_scene_create(test_context(), NULL, &test_error));
    sl_camera camera =
        SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {0, 0, 10}, .height = 6);
    assert_ok(sl_scene_set_camera(scene, &camera, &test_error));
    return scene;
}

static sl_node *add_box(sl_scene *scene, sl_vec3 size, sl_vec3 at) {
    return add_shape(scene, sl_mesh_create_box(test_context(), size.x, size.y, size.z, &test_error),
                     SL_MATERIAL(), sl_mat4_translation(at.x, at.y, at.z));
}

static void assert_lengths(const sl_scene *scene, sl_render_options options, double visible,
                           double hidden) {
    sl_line_drawing *drawing = drawing_of(scene, options);
    assert_near(length_of(drawing, false) / 40, visible, 2e-3);
    assert_near(length_of(drawing, true) / 40, hidden, 2e-3);
    sl_line_drawing_destroy(drawing);
}

TEST(an_isometric_cube_shows_nine_edges_and_hides_three) {
    sl_scene *scene = front_view();
    add_box(scene, sl_vec3_make(2, 2, 2), sl_vec3_make(0, 0, 0));
    sl_camera camera =
        SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {5, 5, 5}, .height = 6);
    double edge = 2 * sqrt(2.0 / 3);
    assert_lengths(scene, METHOD(WIREFRAME, .camera = &camera), 12 * edge, 0);
    for (size_t i = 0; i < SL_COUNT(hiders); i++) {
        sl_render_options options = SL_RENDER_OPTIONS(.method = hiders[i], .camera = &camera);
        assert_lengths(scene, options, 9 * edge, 3 * edge);
        options.crease_angle = SL_PI / 2;
        assert_lengths(scene, options, 9 * edge, 3 * edge);
        options.crease_angle = SL_PI;
        assert_lengths(scene, options, 6 * edge, 0);
    }
    sl_scene_destroy(scene);
}

TEST(a_cube_seen_face_on_is_one_square) {
    sl_scene *scene = front_view();
    add_box(scene, sl_vec3_make(2, 2, 2), sl_vec3_make(0, 0, 0));
    for (int method = SL_RENDER_WIREFRAME; method <= SL_RENDER_HALOED; method++)
        assert_lengths(scene, SL_RENDER_OPTIONS(.method = (sl_render_method)method), 8, 0);
    sl_scene_destroy(scene);
}

TEST(invisibility_counts_what_is_in_front) {
    sl_scene *scene = front_view();
    sl_node *bar = add_box(scene, sl_vec3_make(6, 0.5, 0.5), sl_vec3_make(0, 0, -2));
    add_box(scene, sl_vec3_make(2, 2, 0.5), sl_vec3_make(-0.5, 0, 0));
    add_box(scene, sl_vec3_make(2, 3, 0.5), sl_vec3_make(0.5, 0, 2));
    for (size_t m = 0; m < SL_COUNT(hiders); m++) {
        sl_line_drawing *drawing = drawing_of(scene, SL_RENDER_OPTIONS(.method = hiders[m]));
        double lengths[4] = {0};
        const sl_line_segment *segment;
        for (size_t i = 0; (segment = sl_line_drawing_segment(drawing, i)); i++)
            if (segment->node == bar)
                lengths[segment->invisibility] +=
                    sl_vec3_distance(segment->world[0], segment->world[1]);
        assert_near(lengths[0], 2 * 3 + 2 * 0.5, 1e-6);
        assert_near(lengths[1], 2 * 2, 1e-6);
        assert_near(lengths[2], 2 * 1, 1e-6);
        sl_line_drawing_destroy(drawing);
    }
    sl_scene_destroy(scene);
}

TEST(an_edge_is_hidden_from_where_it_pierces_a_face) {
    const sl_vec3 wall[] = {{-2, -2, 0}, {2, -2, 0}, {2, 2, 0}, {-2, 2, 0}};
    const sl_vec3 ramp[] = {{-1, -1, -1}, {1, -1, 3}, {1, 1, 3}, {-1, 1, -1}};
    sl_scene *scene = front_view();
    add_shape(scene, one_face(test_context(), wall, 4), SL_MATERIAL(), sl_mat4_identity());
    add_shape(scene, one_face(test_context(), ramp, 4), SL_MATERIAL(), sl_mat4_identity());
    for (size_t i = 0; i < SL_COUNT(hiders); i++) {
        assert_lengths(scene, SL_RENDER_OPTIONS(.method = hiders[i]), 16 + 5, 3);
        assert_lengths(scene, SL_RENDER_OPTIONS(.method = hiders[i], .junctions = true), 16 + 7, 3);
    }
    sl_scene_destroy(scene);
}

TEST(a_decal_shows_at_any_angle_and_far_from_the_origin) {
    const sl_vec3 decal[] = {{-0.3, -0.3, 1}, {0.7, -0.1, 1}, {0.1, 0.6, 1}};
    for (int step = 0; step < 40; step++) {
        sl_scene *scene = front_view();
        sl_vec3 at = {step % 2 * 1e5, 0, 0};
        sl_mat4 place = sl_mat4_multiply(sl_mat4_translation(at.x, 0, 0),
                                         sl_mat4_rotation(sl_vec3_make(1, 2, 0), step * 0.039));
        sl_mesh *mesh = one_face(test_context(), decal, 3);
        assert_ok(sl_mesh_transform(mesh, sl_mat4_rotation_x(0.01), &test_error));
        sl_node *node = add_shape(scene, mesh, SL_MATERIAL(),
                                  sl_mat4_multiply(place, sl_mat4_rotation_x(-0.01)));
        sl_node_set_transform(add_box(scene, sl_vec3_make(2, 2, 2), at), place);
        sl_camera camera = SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {at.x, 0, 10},
                                     .target = at, .height = 6);
        sl_line_drawing *drawing =
            drawing_of(scene, SL_RENDER_OPTIONS(.method = hiders[step / 2 % 2], .camera = &camera));
        int shown = 0;
        const sl_line_segment *segment;
        for (size_t i = 0; (segment = sl_line_drawing_segment(drawing, i)); i++)
            if (segment->node == node)
                shown += segment->invisibility == 0 ? 1 : 100;
        assert_int_equal(shown, 3);
        sl_line_drawing_destroy(drawing);
        sl_scene_destroy(scene);
    }
}

TEST(a_point_hides_only_the_one_on_its_line_of_sight) {
    const sl_vec3 points[] = {{1, 2, 0}, {3, 6, 20}, {2, 4, 6}};
    sl_scene *scene = front_view();
    sl_node *nodes[3];
    for (int i = 0; i < 3; i++)
        nodes[i] = add_box(scene, sl_vec3_make(0.2, 0.2, 0.2), points[i]);
    sl_camera camera = SL_CAMERA(.eye = {0, 0, -10});
    for (size_t m = 0; m < SL_COUNT(hiders); m++) {
        sl_line_drawing *drawing =
            drawing_of(scene, SL_RENDER_OPTIONS(.method = hiders[m], .camera = &camera));
        bool shows[3] = {false};
        const sl_line_segment *segment;
        for (size_t i = 0; (segment = sl_line_drawing_segment(drawing, i / 3)); i++)
            shows[i % 3] |= segment->node == nodes[i % 3] && segment->invisibility == 0;
        assert_true(shows[0] && !shows[1] && shows[2]);
        sl_line_drawing_destroy(drawing);
    }
    sl_scene_destroy(scene);
}

TEST(glass_hides_nothing) {
    sl_scene *scene = front_view();
    add_box(scene, sl_vec3_make(1, 1, 1), sl_vec3_make(0, 0, -2));
    sl_node *pane = add_box(scene, sl_vec3_make(2, 2, 1), sl_vec3_make(0, 0, 0));
    assert_lengths(scene, METHOD(APPEL, .line_width = 1), 8, 4);
    assert_ok(sl_node_set_material(pane, &SL_MATERIAL(.color = 0x80ffffff), &test_error));
    for (size_t i = 0; i < SL_COUNT(hiders); i++)
        assert_lengths(scene, SL_RENDER_OPTIONS(.method = hiders[i]), 12, 0);
    sl_scene_destroy(scene);
}

TEST(a_halo_cuts_only_the_farther_line) {
    const sl_vec3 across[] = {{-2, -1, 0}, {2, -1, 0}, {2, 1, 0}, {-2, 1, 0}};
    const sl_vec3 upright[] = {{-1, -2, 0}, {1, -2, 0}, {1, 2, 0}, {-1, 2, 0}};
    sl_scene *scene = front_view();
    add_shape(scene, one_face(test_context(), across, 4), SL_MATERIAL(), sl_mat4_identity());
    sl_node *node =
        add_shape(scene, one_face(test_context(), upright, 4), SL_MATERIAL(), sl_mat4_identity());
    assert_lengths(scene, METHOD(HALOED, .halo_width = 4), 24, 0); /* They meet in space. */
    sl_node_set_transform(node, sl_mat4_translation(0, 0, 1));
    assert_lengths(scene, METHOD(HALOED, .halo_width = 4), 24 - 4 * 8 / 40.0, 0);
    sl_line_drawing *drawing = drawing_of(scene, METHOD(HALOED, .halo_width = 4));
    assert_near(distance_to(drawing, sl_vec2_make(202, 80), true), 2, 1e-6);
    assert_near(distance_to(drawing, sl_vec2_make(200, 82), true), 0, 1e-6);
    sl_line_drawing_destroy(drawing);
    sl_scene_destroy(scene);
}

TEST(a_gap_runs_on_along_a_curve_of_short_edges) {
    const sl_vec3 blade[] = {{0, -2, 1}, {3, -2, 1}, {3, 2, 1}, {0, 2, 1}};
    sl_vec3 ring[300];
    for (int i = 0; i < 300; i++)
        ring[i] = sl_vec3_make(cos(i * SL_PI / 150), sin(i * SL_PI / 150), 0);
    sl_scene *scene = front_view();
    add_shape(scene, one_face(test_context(), ring, 300), SL_MATERIAL(), sl_mat4_identity());
    add_shape(scene, one_face(test_context(), blade, 4), SL_MATERIAL(), sl_mat4_identity());
    assert_lengths(scene, METHOD(HALOED, .halo_width = 6), 14 + 2 * SL_PI - 2 * 12 / 40.0, 0);
    sl_scene_destroy(scene);
}

static void assert_roberts_refuses(sl_mesh *mesh, const char *words) {
    sl_scene *scene = front_view();
    add_box(scene, sl_vec3_make(1, 1, 1), sl_vec3_make(2, 2, 0));
    add_shape(scene, mesh, SL_MATERIAL(), sl_mat4_identity());
    sl_line_drawing *drawing = drawing_of(scene, METHOD(APPEL, .line_width = 1));
    assert_fails(
        sl_line_drawing_compute(drawing, scene, &METHOD(ROBERTS, .viewport = PAGE), &test_error),
        SL_ERROR_GEOMETRY, words);
    assert_int_equal(sl_line_drawing_count(drawing), 0);
    sl_line_drawing_destroy(drawing);
    sl_scene_destroy(scene);
}

/* Two pyramids on a ring of corners in z = 0. The last `missing` faces are left out. */
static sl_mesh *bipyramid(const sl_vec2 *ring, size_t count, size_t missing) {
    sl_vec3 points[6 * 8];
    for (size_t i = 0; i < count; i++) {
        sl_vec3 a = {ring[i].x, ring[i].y, 0};
        sl_vec3 b = {ring[(i + 1) % count].x, ring[(i + 1) % count].y, 0};
        const sl_vec3 corners[] = {a, b, {0, 0, 1}, b, a, {0, 0, -1}};
        for (size_t k = 0; k < 6; k++)
            points[6 * i + k] = corners[k];
    }
    sl_mesh_data data = SL_MESH_DATA(.vertex_count = 6 * count - 3 * missing, .points = points);
    return MADE(sl_mesh_create(test_context(), &data, &test_error));
}

TEST(roberts_says_what_is_wrong_with_a_solid_and_where) {
    const sl_vec2 dart[] = {{2, 0}, {-2, 2}, {-1, 0}, {-2, -2}};
    const sl_vec2 diamond[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    const sl_vec2 star[] = {{1, 0}, {-0.8, 0.6}, {0.3, -1}, {0.3, 1}, {-0.8, -0.6}};
    assert_roberts_refuses(bipyramid(dart, 4, 0),
                           "mesh 1 is concave at the edge of face 2 from (-1, 0, 0) to (0, 0, 1)");
    assert_roberts_refuses(bipyramid(diamond, 4, 1), "mesh 1 is open at the edge");
    assert_roberts_refuses(bipyramid(star, 5, 0), "passes through itself");
    assert_roberts_refuses(sl_mesh_create_torus(test_context(), 1, 0.3, 64, &test_error),
                           "is concave");
    sl_mesh *mesh = bipyramid(diamond, 4, 0);
    sl_mesh_reverse(mesh);
    assert_roberts_refuses(mesh, "is inside out");
}

TEST(roberts_takes_round_solids_and_several_in_one_mesh) {
    sl_scene *scene = front_view();
    sl_mesh *mesh = MADE(sl_mesh_create_sphere(test_context(), 1.2, 48, &test_error));
    sl_mesh *rod = MADE(sl_mesh_create_cylinder(test_context(), 0.5, 4, 200, &test_error));
    assert_ok(sl_mesh_append(mesh, rod, &test_error));
    assert_ok(sl_mesh_transform(mesh, sl_mat4_roll_pitch_yaw(0.3, 0.5, 0.7), &test_error));
    add_shape(scene, mesh, SL_MATERIAL(), sl_mat4_identity());
    assert_true(check_against_rays(scene, METHOD(ROBERTS, .junctions = true), 600) > 400);
    sl_mesh_destroy(rod);
    sl_scene_destroy(scene);
}

TEST(hard_scenes_agree_with_rays) {
    for (int kind = 0; kind < HARD_CASES; kind++) {
        int certain = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            sl_scene *scene = hard_scene(test_context(), (enum hard_case)kind, seed);
            sl_render_options options =
                SL_RENDER_OPTIONS(.junctions = seed & 4, .crease_angle = seed & 8 ? 1 : 0);
            certain += check_against_rays(scene, options, 300);
            options.method = SL_RENDER_ROBERTS;
            certain += check_against_rays(scene, options, 300);
            sl_scene_destroy(scene);
        }
        assert_true(certain > SEEDS * 300);
    }
}

TEST(a_line_may_graze_a_face_that_rounding_has_made_of_three_points_in_line) {
    const int seeds[] = {61, 74};
    for (size_t i = 0; i < SL_COUNT(seeds); i++) {
        sl_scene *scene = hard_scene(test_context(), HARD_COPLANAR, seeds[i]);
        check_against_rays(scene, METHOD(APPEL, .junctions = i == 0, .crease_angle = 1), 300);
        sl_scene_destroy(scene);
    }
}

/* A z-buffer lets a line run on a little behind a steep face, so more is allowed that way. */
static void assert_matches_depth_test(const sl_scene *scene, sl_render_options options,
                                      bool both_ways) {
    options.line_color = SL_RGB(255, 255, 255);
    sl_surface *exact = picture_of(scene, options);
    options.method = SL_RENDER_WIREFRAME;
    options.depth_fill = true;
    sl_surface *tested = picture_of(scene, options);
    assert_near(share_unmatched(exact, tested, 1), 0, 0.005);
    if (both_ways)
        assert_near(share_unmatched(tested, exact, 3), 0, 0.03);
    sl_surface_destroy(exact);
    sl_surface_destroy(tested);
}

TEST(hard_scenes_match_depth_tested_lines) {
    for (int i = 0; i < 8 * HARD_CASES; i++) {
        sl_scene *scene = hard_scene(test_context(), (enum hard_case)(i / 8), i % 8);
        assert_matches_depth_test(scene, SL_RENDER_OPTIONS(.method = hiders[i / 4 % 2]), true);
        sl_scene_destroy(scene);
    }
}

TEST(long_thin_faces_and_their_junctions_agree_with_rays_and_depth_tested_lines) {
    sl_camera camera;
    sl_scene *scene = crossed_rods(&camera);
    sl_render_options options = METHOD(APPEL, .camera = &camera, .junctions = true);
    assert_true(check_against_rays(scene, options, 400) > 200);
    options.crease_angle = 1;
    assert_matches_depth_test(scene, options, true);
    sl_scene_destroy(scene);
}

#if SL_HAVE_ASSIMP
TEST(models_agree_with_rays_and_depth_tested_lines) {
    static const char *const paths[] = {MODELS "OBJ/spider.obj", MODELS "STL/Wuson.stl",
                                        MODELS "STL/sphereWithHole.stl", MODELS "OBJ/regr01.obj",
                                        MODELS "PLY/cube.ply"};
    for (size_t i = 0; i < SL_COUNT(paths); i++) {
        test_require_file(paths[i]);
        sl_scene *scene = front_view();
        MADE(sl_node_add_model(sl_scene_root(scene), paths[i], NULL, &test_error));
        for (int front = 0; front < 2; front++) {
            sl_camera camera = SL_CAMERA(.eye = {3, 2, 4});
            if (front)
                sl_camera_set_standard_view(&camera, SL_VIEW_FRONT);
            sl_camera_frame(&camera, sl_scene_bounds(scene), 4.0 / 3);
            assert_true(check_against_rays(scene, METHOD(APPEL, .camera = &camera), 300) > 100);
            /* The house has rafters within a pixel of its roof, and a z-buffer lets those show. */
            assert_matches_depth_test(scene, METHOD(APPEL, .camera = &camera),
                                      !strstr(paths[i], "regr01"));
        }
        sl_scene_destroy(scene);
    }
}
#endif
