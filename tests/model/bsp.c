/* The order of a BSP tree's walk, checked against rays. */
#include "tests/model/oracle.h"

#define V sl_vec3_make

typedef struct ray_check {
    sl_vec3 origin, direction;
    const sl_vec3 *triangles;
    double nearest; /* Of the hits so far. */
    int hits;
    double area;
} ray_check;

static bool check_piece(void *data, const sl_bsp_piece *piece) {
    ray_check *ray = data;
    const sl_vec3 *source = ray->triangles + 3 * piece->source;
    sl_plane plane = sl_plane_normalize(sl_plane_through(source[0], source[1], source[2]));
    double t = -sl_plane_evaluate(plane, ray->origin) / sl_vec3_dot(plane.normal, ray->direction);
    sl_vec3 hit = sl_vec3_add(ray->origin, sl_vec3_scale(ray->direction, t));
    bool inside = t > 0;
    for (size_t i = 0; i < piece->count; i++) {
        sl_vec3 a = piece->points[i], b = piece->points[(i + 1) % piece->count];
        assert_near(
            sl_vec3_distance(a, sl_mat3_apply(sl_mat3_from_columns(source[0], source[1], source[2]),
                                              piece->weights[i])),
            0, 1e-12);
        inside &=
            sl_vec3_dot(sl_vec3_cross(sl_vec3_sub(b, a), sl_vec3_sub(hit, a)), plane.normal) > 0;
        ray->area += sl_vec3_dot(sl_vec3_cross(a, b), plane.normal) / 2;
    }
    if (inside) {
        assert_true(t <= ray->nearest + 1e-9);
        assert_int_equal(piece->faces_eye, sl_vec3_dot(plane.normal, ray->direction) < 0);
        ray->nearest = t;
        ray->hits++;
    }
    return true;
}

TEST(triangles_that_pierce_or_share_planes_are_walked_from_back_to_front) {
    enum {
        COUNT = 60
    };
    int hits = 0;
    for (uint64_t seed = 0; seed < 6; seed++) {
        sl_random random = {seed};
        sl_vec3 corners[3 * COUNT];
        double area = 0;
        for (int i = 0; i < 3 * COUNT; i++) {
            sl_vec3 at = random_point(&random, 1.49);
            corners[i] = seed % 2 ? V(rint(at.x), rint(at.y), rint(at.z)) : at;
            if (i % 3 == 2)
                area += sl_vec3_length(
                            sl_plane_through(corners[i - 2], corners[i - 1], corners[i]).normal) /
                        2;
        }
        sl_bsp *bsp = MADE(sl_bsp_create(test_context(), corners, COUNT, &test_error));
        long allocations = test_allocation_count();
        for (int i = 0; i < 20; i++) {
            sl_vec3 from = random_point(&random, 2),
                    direction = sl_vec3_sub(random_point(&random, 0.7), from);
            sl_vec4 eye = i % 2 ? sl_vec4_make(from.x, from.y, from.z, 1)
                                : sl_vec4_make(-direction.x, -direction.y, -direction.z, 0);
            ray_check ray = {from, direction, corners, .nearest = INFINITY};
            sl_bsp_walk(bsp, eye, SL_BSP_BACK_TO_FRONT, check_piece, &ray);
            assert_near(ray.area, area, 1e-9);
            hits += ray.hits;
        }
        assert_int_equal(test_allocation_count(), allocations);
        sl_bsp_destroy(bsp);
    }
    assert_true(hits > 500);
}

typedef struct listing {
    size_t count, most, sources[8];
} listing;

static bool list_piece(void *data, const sl_bsp_piece *piece) {
    listing *list = data;
    list->sources[list->count++] = piece->source;
    return list->count < list->most;
}

static void expect_order(const sl_bsp *bsp, sl_vec4 eye, sl_bsp_order order, const char *expected,
                         size_t count) {
    listing list = {.most = count};
    sl_bsp_walk(bsp, eye, order, list_piece, &list);
    assert_int_equal(list.count, count);
    for (size_t i = 0; i < count; i++)
        assert_int_equal(list.sources[i], expected[i] - '0');
}

TEST(triangles_in_one_plane_keep_their_order_and_a_walk_can_stop) {
    const sl_vec3 corners[] = {{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1},
                               {0, 0, 0}, {1, 1, 1}, {2, 2, 2}, {1, 1, 0}, {1, 2, 0}, {2, 1, 0}};
    sl_bsp *bsp = MADE(sl_bsp_create(test_context(), corners, 4, &test_error));
    assert_int_equal(sl_bsp_piece_count(bsp), 3);
    expect_order(bsp, sl_vec4_make(0, 0, 5, 1), SL_BSP_BACK_TO_FRONT, "031", 3);
    expect_order(bsp, sl_vec4_make(0, 0, -1, 0), SL_BSP_BACK_TO_FRONT, "103", 3);
    expect_order(bsp, sl_vec4_make(0, 0, 5, 1), SL_BSP_FRONT_TO_BACK, "13", 2);
    sl_bsp_destroy(bsp);
    assert_refused(sl_bsp_create(test_context(), (sl_vec3[]){{0, 0, 0}, {NAN, 0, 0}, {0, 1, 0}}, 1,
                                 &test_error),
                   SL_ERROR_ARGUMENT, "corner 1");
    assert_refused(sl_bsp_create(test_context(), corners, SL_MAX_BSP_PIECES + 1, &test_error),
                   SL_ERROR_LIMIT, "triangles");
}

TEST(a_fine_sphere_is_classified_with_few_cuts) {
    sl_mesh *ball = MADE(sl_mesh_create_sphere(test_context(), 1, 100, &test_error));
    sl_bsp *bsp = MADE(sl_bsp_create_from_mesh(ball, &test_error));
    assert_true(sl_bsp_piece_count(bsp) < 3 * sl_mesh_triangle_count(ball));
    sl_random random = {8};
    for (int i = 0; i < 20000; i++) {
        sl_vec3 point = random_point(&random, 1.1);
        if (fabs(sl_vec3_length(point) - 0.999) > 0.001)
            assert_int_equal(sl_bsp_classify(bsp, point), sl_vec3_length(point) < 1
                                                              ? SL_CONTAINMENT_INSIDE
                                                              : SL_CONTAINMENT_OUTSIDE);
    }
    for (size_t i = 0; i < sl_mesh_vertex_count(ball); i += 97)
        assert_int_equal(sl_bsp_classify(bsp, sl_mesh_position(ball, i)), SL_CONTAINMENT_BOUNDARY);
    sl_bsp_destroy(bsp);
    sl_mesh_destroy(ball);
}

TEST(whole_objects_are_ordered_unless_they_interlock) {
    sl_mesh *slab = MADE(sl_mesh_create_box(test_context(), 1, 8, 8, &test_error)),
            *ball = MADE(sl_mesh_create_sphere(test_context(), 1, 8, &test_error));
    sl_mat4 tilt = sl_mat4_rotation(V(1, 2, 3), 1);
    sl_mat4 places[] = {sl_mat4_multiply(tilt, sl_mat4_translation(1, 0, 0)), tilt,
                        sl_mat4_multiply(tilt, sl_mat4_translation(2.5, 0, 0))};
    const sl_mesh *meshes[] = {slab, slab, ball};
    sl_bsp *bsp = MADE(sl_bsp_create_from_objects(test_context(), meshes, places, 3, &test_error));
    expect_order(bsp, sl_mat4_apply(tilt, sl_vec4_make(9, 0, 0, 1)), SL_BSP_BACK_TO_FRONT, "102",
                 3);
    expect_order(bsp, sl_mat4_apply(tilt, sl_vec4_make(-1, 0, 0, 0)), SL_BSP_BACK_TO_FRONT, "201",
                 3);
    sl_bsp_destroy(bsp);

    /* Two crossed rods have a plane between them that is parallel to none of their faces. */
    sl_mat4 rod =
        sl_mat4_multiply(sl_mat4_rotation_x(SL_PI / 4), sl_mat4_scaling(20, 0.125, 0.125));
    sl_mat4 crossed[] = {
        sl_mat4_multiply(tilt, rod),
        sl_mat4_multiply(tilt,
                         sl_mat4_multiply(sl_mat4_translation(0, 1.6, 0),
                                          sl_mat4_multiply(sl_mat4_rotation_y(SL_PI / 2), rod)))};
    bsp = MADE(sl_bsp_create_from_objects(test_context(), meshes, crossed, 2, &test_error));
    expect_order(bsp, sl_mat4_apply(tilt, sl_vec4_make(0, 1, 0, 0)), SL_BSP_BACK_TO_FRONT, "01", 2);
    sl_bsp_destroy(bsp);
    assert_refused(sl_bsp_create_from_objects(test_context(), meshes + 1, NULL, 2, &test_error),
                   SL_ERROR_GEOMETRY, "no plane between");
    sl_mesh_destroy(slab);
    sl_mesh_destroy(ball);
}
