/* Every search finds what trying each triangle in doubles finds, and nothing slips through. */
#include "tests/rays/scenes.h"

static sl_mesh *soup(sl_context *context, sl_random *random, size_t triangles) {
    static sl_vec3 points[3 * 600];
    for (size_t i = 0; i < 3 * triangles; i++) {
        double size = i / 3 % 50 ? 0.2 : 1.5;
        points[i] = i % 3 ? sl_vec3_add(points[i - 1], random_point(random, size))
                          : random_point(random, 1);
        /* Some are lines, and some points. */
        if (i % 3 && i / 3 % 17 == 16 && (i % 3 == 2 || i % 2))
            points[i] = points[i - 1];
    }
    return MADE(sl_mesh_create(
        context, &SL_MESH_DATA(.vertex_count = 3 * triangles, .points = points), &test_error));
}

static void add_random_nodes(struct rig *rig, uint64_t seed) {
    sl_random random = {seed};
    sl_mesh *shared = soup(rig->context, &random, 20 + seed * 131 % 400);
    for (uint64_t i = 0; i <= seed % 12; i++) {
        sl_vec3 at = random_point(&random, 2), axis = random_point(&random, 1);
        sl_node *node =
            MADE(sl_node_add_mesh(sl_scene_root(rig->scene), shared, NULL, &test_error));
        sl_mat4 shape = i ? sl_mat4_multiply(sl_mat4_rotation(axis, 1),
                                             sl_mat4_scaling(0.5, i % 2 ? -1 : 1, 0.8))
                          : sl_mat4_identity();
        sl_node_set_transform(node, sl_mat4_multiply(sl_mat4_translation(at.x, at.y, at.z), shape));
    }
    sl_mesh_destroy(shared);
}

static sl_ray random_ray(sl_random *random, int number) {
    sl_ray ray = sl_ray_make(random_point(random, 3), random_point(random, 2));
    ray.direction = sl_vec3_sub(ray.direction, ray.origin);
    if (number % 5 == 0)
        ray.direction = sl_vec3_make(number % 3 == 0, -(number % 3 == 1), 2 * (number % 3 == 2));
    if (number % 4 == 0)
        ray.t_max = sl_random_real(random, 0.5, 2);
    if (number % 7 == 0)
        ray.t_min = number % 2 ? 0.3 : -INFINITY;
    return ray;
}

static sl_ray_hit try_everything(const sl_scene *scene, sl_ray ray) {
    sl_ray_hit best = {0};
    for (sl_node *node = sl_node_first_child(sl_scene_root(scene)); node;
         node = sl_node_next_sibling(node)) {
        const sl_mesh *mesh = sl_node_mesh(node);
        sl_mat4 world = sl_node_world_transform(node);
        for (size_t triangle = 0; triangle < sl_mesh_triangle_count(mesh); triangle++) {
            sl_vec3 corners[3];
            for (size_t i = 0; i < 3; i++)
                corners[i] = sl_mat4_apply_point(
                    world, sl_mesh_position(mesh, sl_mesh_triangles(mesh)[3 * triangle + i]));
            double t;
            if (!sl_ray_cross_triangle(ray, corners, &t, NULL))
                continue;
            ray.t_max = t;
            best = (sl_ray_hit){.node = node, .t = ray.t_max, .triangle = triangle};
        }
    }
    return best;
}

static void assert_same_hit(sl_ray_hit hit, sl_ray_hit expected, double tolerance) {
    assert_ptr_equal(hit.node, expected.node);
    assert_int_equal(hit.triangle, expected.triangle);
    assert_near(hit.t, expected.t, tolerance);
}

TEST(all_searches_find_the_same_hits_in_random_scenes) {
    int hits = 0, rays = 0;
    FOR_EACH_SIMD (simd) {
        for (uint64_t seed = simd; seed < 16; seed += 3) {
            struct rig rig = rig_open(test_context_with(simd, 1), 1, 1, SL_FORMAT_XRGB8888);
            add_random_nodes(&rig, seed);
            sl_tracer *tracers[SL_RAY_SEARCH_BRUTE_FORCE + 1];
            FOR_EACH_SEARCH(search)
            tracers[search] = rig_tracer(&rig, search);
            sl_random random = {seed};
            for (int i = 0; i < 150; i++, rays++) {
                sl_ray ray = random_ray(&random, i);
                sl_ray_hit expected, hit;
                hits += sl_tracer_nearest_hit(tracers[SL_RAY_SEARCH_BRUTE_FORCE], ray, &expected);
                if (i < 30)
                    assert_same_hit(expected, try_everything(rig.scene, ray), 1e-4);
                FOR_EACH_SEARCH(search) {
                    sl_tracer_nearest_hit(tracers[search], ray, &hit);
                    assert_same_hit(hit, expected, 0);
                    assert_int_equal(sl_tracer_any_hit(tracers[search], ray), hit.node != NULL);
                }
                if (hit.node)
                    assert_point_near(hit.position, sl_ray_at(ray, hit.t), 1e-4);
            }
            FOR_EACH_SEARCH(search)
            sl_tracer_destroy(tracers[search]);
            rig_close(&rig);
        }
    }
    assert_true(hits > rays * 200 / 2250); /* Or agreeing would be too easy. */
}

TEST(packets_find_what_single_rays_find) {
    enum {
        WIDTH = 45,
        HEIGHT = 27
    };
    static sl_ray_hit packets[WIDTH * HEIGHT], singles[WIDTH * HEIGHT];
    const sl_camera cameras[] = {
        SL_CAMERA(.eye = {1, 2, 7}, .shift = {0.1, -0.2}),
        SL_CAMERA(.eye = {0, 0, -0.5}, .field_of_view = 2.7),
        SL_CAMERA(.eye = {-6, 0, 0}, .near_distance = 5.5, .far_distance = 7),
        SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {1, -3, 1}, .height = 5,
                  .oblique = {0.3, 0.1})};
    const sl_rect viewport = {-3, 5, WIDTH + 9, HEIGHT + 2}, area = {0, 6, WIDTH, HEIGHT};
    FOR_EACH_SIMD (simd) {
        struct rig rig = rig_open(test_context_with(simd, 1), 1, 1, SL_FORMAT_XRGB8888);
        add_random_nodes(&rig, 7);
        rig_add_ball(&rig, sl_vec3_make(1, 1, 1), 0.5, SL_MATERIAL());
        sl_tracer *hierarchy = rig_tracer(&rig, 0), *grid = rig_tracer(&rig, SL_RAY_SEARCH_GRID);
        for (size_t i = 0; i < SL_COUNT(cameras); i++) {
            assert_ok(
                sl_tracer_hit_pixels(hierarchy, &cameras[i], viewport, area, packets, &test_error));
            assert_ok(
                sl_tracer_hit_pixels(grid, &cameras[i], viewport, area, singles, &test_error));
            int hits = 0;
            for (int k = 0; k < WIDTH * HEIGHT; k++) {
                assert_same_hit(packets[k], singles[k], 1e-3);
                assert_int_equal(packets[k].back, singles[k].back);
                hits += packets[k].node != NULL;
            }
            assert_true(hits > 50);
        }
        assert_fails(sl_tracer_hit_pixels(grid, cameras, area, viewport, singles, &test_error),
                     SL_ERROR_ARGUMENT, "viewport");
        sl_tracer_destroy(hierarchy);
        sl_tracer_destroy(grid);
        rig_close(&rig);
    }
}

TEST(no_ray_slips_between_the_triangles_of_a_closed_mesh) {
    FOR_EACH_SEARCH(search) {
        for (int exponent = -6; exponent <= 6; exponent += 6) {
            struct rig rig = rig_plain(1, 1);
            double scale = pow(10, exponent);
            sl_mesh *mesh = MADE(sl_mesh_create_sphere(rig.context, scale, 20, &test_error));
            rig_add(&rig, mesh, SL_MATERIAL(), sl_mat4_identity());
            sl_tracer *tracer = rig_tracer(&rig, search);
            sl_random random = {5};
            const uint32_t *corners = sl_mesh_triangles(mesh);
            for (size_t i = 0; i < 3 * sl_mesh_triangle_count(mesh); i++) {
                /* Straight at a corner, or at a point of an edge. */
                sl_vec3 target = sl_vec3_lerp(sl_mesh_position(mesh, corners[i]),
                                              sl_mesh_position(mesh, corners[i / 3 * 3]),
                                              i % 2 ? 0 : sl_random_real(&random, 0, 1));
                sl_vec3 from = random_point(&random, i % 5 ? 0.5 * scale : 0);
                assert_true(
                    sl_tracer_any_hit(tracer, sl_ray_make(from, sl_vec3_sub(target, from))));
            }
            sl_tracer_destroy(tracer);
            rig_close(&rig);
        }
    }
}

TEST(no_packet_slips_between_triangles_whose_corners_are_at_pixel_centers) {
    static sl_ray_hit hits[32 * 32];
    struct rig rig = rig_plain(1, 1);
    rig_add(&rig, sl_mesh_create_grid(rig.context, 3.3, 3.3, 33, &test_error), SL_MATERIAL(),
            sl_mat4_rotation_x(SL_PI / 2));
    sl_tracer *tracer = rig_tracer(&rig, 0);
    for (int parallel = 0; parallel < 2; parallel++) {
        sl_camera camera =
            SL_CAMERA(.eye = {0, 0, 7}, .height = 3.2,
                      .projection = parallel ? SL_PROJECTION_PARALLEL : SL_PROJECTION_PERSPECTIVE);
        sl_rect all = {0, 0, 32, 32};
        assert_ok(sl_tracer_hit_pixels(tracer, &camera, all, all, hits, &test_error));
        for (size_t i = 0; i < SL_COUNT(hits); i++)
            assert_near(hits[i].t, 7, 1e-5);
    }
    sl_tracer_destroy(tracer);
    rig_close(&rig);
}

TEST(updates_follow_moved_nodes_and_deformed_meshes) {
    FOR_EACH_SEARCH(search) {
        struct rig rig = rig_plain(1, 1);
        add_random_nodes(&rig, 10);
        sl_tracer *tracer = rig_tracer(&rig, search);
        sl_node *node = sl_node_first_child(sl_scene_root(rig.scene));
        sl_random random = {9};
        /* Small changes are refitted, the large one is built anew, and the last drops a node. */
        for (int step = 0; step < 4; step++) {
            sl_node_set_transform(node, sl_mat4_translation(0.3 * step, 0, 0));
            assert_ok(sl_mesh_transform((sl_mesh *)sl_node_mesh(node),
                                        sl_mat4_rotation_y(step == 2 ? 0.8 : 0.04), &test_error));
            if (step == 3)
                sl_node_remove(sl_node_next_sibling(node));
            assert_ok(sl_tracer_update(tracer, rig.scene, &test_error));
            for (int i = 0; i < 15; i++) {
                sl_ray ray = random_ray(&random, i);
                sl_ray_hit hit;
                sl_tracer_nearest_hit(tracer, ray, &hit);
                assert_same_hit(hit, try_everything(rig.scene, ray), 1e-4);
            }
        }
        sl_tracer_destroy(tracer);
        rig_close(&rig);
    }
}

TEST(heaps_of_equal_triangles_and_ever_smaller_ones_are_searched) {
    static sl_vec3 points[3 * 2000];
    FOR_EACH_SEARCH(search) {
        for (int shrinking = 0; shrinking < 2; shrinking++) {
            for (size_t i = 0; i < SL_COUNT(points); i++) {
                size_t triangle = i / 3;
                double size = shrinking ? pow(0.97, (double)triangle) : 1;
                points[i] = sl_vec3_scale(sl_vec3_make(1 + (i % 3 == 1), i % 3 == 2, 1), size);
            }
            struct rig rig = rig_plain(1, 1);
            rig_add(
                &rig,
                sl_mesh_create(rig.context,
                               &SL_MESH_DATA(.vertex_count = SL_COUNT(points), .points = points),
                               &test_error),
                SL_MATERIAL(), sl_mat4_identity());
            sl_tracer *tracer = rig_tracer(&rig, search);
            sl_ray_hit hit;
            assert_true(sl_tracer_nearest_hit(tracer, ray_of(1.2, 0.2, 5, 0, 0, -1), &hit));
            assert_int_equal(hit.triangle, 0);
            assert_near(hit.t, 4, 1e-6);
            sl_tracer_destroy(tracer);
            rig_close(&rig);
        }
    }
}

TEST(moving_node_is_where_the_time_of_the_ray_says) {
    struct rig rig = rig_plain(1, 1);
    rig_add_square(&rig, sl_vec3_make(9, 9, 9), 1, SL_MATERIAL());
    sl_mat4 later = sl_mat4_translation(4, 0, 0);
    sl_node_set_motion(rig_add_ball(&rig, sl_vec3_make(0, 0, 0), 1, SL_MATERIAL()), &later);
    sl_tracer *tracer = rig_tracer(&rig, 0);
    sl_ray ray = ray_of(-5, 0, 0, 1, 0, 0);
    for (int step = 0; step <= 10; step++) {
        sl_ray_hit hit;
        ray.time = step / 10.0;
        assert_true(sl_tracer_nearest_hit(tracer, ray, &hit));
        assert_near(hit.position.x, 4 * ray.time - 1, 1e-9);
    }
    sl_tracer_destroy(tracer);
    rig_close(&rig);
}

TEST(empty_scenes_and_senseless_rays_have_no_hits) {
    FOR_EACH_SEARCH(search) {
        struct rig rig = rig_plain(1, 1);
        sl_tracer *tracer = rig_tracer(&rig, search);
        assert_false(sl_tracer_any_hit(tracer, ray_of(0, 0, 5, 0, 0, -1)));
        rig_add(&rig, sl_mesh_create(rig.context, NULL, &test_error), SL_MATERIAL(),
                sl_mat4_identity());
        rig_add(&rig,
                sl_mesh_create(rig.context,
                               &SL_MESH_DATA(.vertex_count = 3, .points = (sl_vec3[3]){{0}}),
                               &test_error),
                SL_MATERIAL(), sl_mat4_identity());
        assert_ok(sl_tracer_update(tracer, rig.scene, &test_error));
        assert_false(sl_tracer_any_hit(tracer, ray_of(0, 0, 5, 0, 0, -1)));
        add_random_nodes(&rig, 3);
        assert_ok(sl_tracer_update(tracer, rig.scene, &test_error));
        const sl_ray rays[] = {ray_of(0, 0, 0, 0, 0, 0), ray_of(NAN, 0, 0, 1, 0, 0),
                               ray_of(1e300, 1e300, 0, 1, 0, 0), ray_of(0, 1e300, 0, 1e-300, 0, 0),
                               ray_of(0, 0, 0, 0, INFINITY, 0)};
        for (size_t i = 0; i < SL_COUNT(rays); i++)
            assert_false(sl_tracer_any_hit(tracer, rays[i]));
        sl_tracer_destroy(tracer);
        rig_close(&rig);
    }
    assert_refused(sl_tracer_create(test_context(), &SL_TRACER_OPTIONS(.search = 9), &test_error),
                   SL_ERROR_ARGUMENT, "search");
}

TEST(running_out_of_memory_leaves_a_tracer_empty) {
    struct rig rig = rig_plain(1, 1);
    rig_blurred_scene(&rig);
    FOR_EACH_SEARCH(search) {
        FOR_EACH_ALLOCATION_FAILURE (context) {
            sl_tracer *tracer =
                sl_tracer_create(context, &SL_TRACER_OPTIONS(.search = search), NULL);
            if (!tracer)
                continue;
            sl_status status = sl_tracer_update(tracer, rig.scene, NULL);
            assert_int_equal(status, test_allocation_failed() ? SL_ERROR_MEMORY : SL_OK);
            assert_int_equal(sl_tracer_any_hit(tracer, ray_of(3, 3, 3, 0, -1, 0)), !status);
            sl_tracer_destroy(tracer);
        }
    }
    rig_close(&rig);
}
