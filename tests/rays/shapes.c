/* Exact shapes, against point classification and the functions that define them. */
#include "tests/rays/scenes.h"

typedef bool inside_test(const void *data, sl_vec3 point);

/* Follows a ray through every surface, and checks the side that it is on between them. */
static int check_ray(const sl_tracer *tracer, sl_ray ray, inside_test *is_inside,
                     const void *data) {
    int count = 0;
    ray.t_max = 8;
    for (sl_ray_hit hit; ray.t_min < ray.t_max; count++) {
        bool found = sl_tracer_nearest_hit(tracer, ray, &hit);
        double end = found ? hit.t : ray.t_max;
        bool inside = found ? hit.back : is_inside(data, sl_ray_at(ray, (ray.t_min + end) / 2));
        for (int i = 1; i < 6 && end - ray.t_min > 1e-3; i++)
            assert_int_equal(is_inside(data, sl_ray_at(ray, ray.t_min + (end - ray.t_min) * i / 6)),
                             inside);
        if (!found)
            break;
        assert_near(sl_vec3_length(hit.normal), 1, 1e-9);
        assert_true(sl_vec3_dot(hit.normal, ray.direction) <= 0);
        ray.t_min = hit.t + 1e-7;
    }
    return count;
}

static int check_shape(sl_shape *shape, inside_test *is_inside, const void *data, uint64_t seed) {
    struct rig rig = rig_plain(1, 1);
    sl_random random = {seed};
    rig_add_shape(&rig, shape, SL_MATERIAL(), sl_mat4_identity());
    sl_tracer *tracer = rig_tracer(&rig, 0);
    int count = 0;
    for (int i = 0; i < 40; i++) {
        sl_vec3 from = random_point(&random, 2.5);
        sl_vec3 along = sl_vec3_normalize(sl_vec3_sub(random_point(&random, 0.8), from));
        count += check_ray(tracer, sl_ray_make(from, along), is_inside, data);
    }
    sl_tracer_destroy(tracer);
    rig_close(&rig);
    return count;
}

static sl_csg *random_leaf(sl_context *context, sl_random *random) {
    sl_quadric quadric = sl_quadric_standard(sl_random_int(random, 2, 12));
    switch (sl_random_int(random, 0, 6)) {
    case 0:
        return sl_csg_create_box(context, 1, 2, 1.5, &test_error);
    case 1:
        return sl_csg_create_sphere(context, 0.9, &test_error);
    case 2:
        return sl_csg_create_cone(context, 0.9, 0.2, 2, &test_error);
    case 3:
        return sl_csg_create_torus(context, 0.9, 0.3, &test_error);
    case 4:
        return sl_csg_create_half_space(context, (sl_plane){{1, 2, 0}, 0.3}, &test_error);
    case 5:
        return sl_csg_create_quadric(context, &quadric, &test_error);
    default:
        break;
    }
    sl_csg *ring = MADE(sl_csg_create_torus(context, 0.8, 0.4, &test_error));
    sl_solid *solid =
        MADE(sl_solid_create_from_csg(ring, &SL_CSG_OPTIONS(.segments = 6), &test_error));
    sl_csg *leaf = sl_csg_create_from_solid(solid, &test_error);
    sl_solid_destroy(solid);
    sl_csg_destroy(ring);
    return leaf;
}

static bool is_in_tree(const void *csg, sl_vec3 point) {
    return sl_csg_classify(csg, point) == SL_CONTAINMENT_INSIDE;
}

static void combine(sl_csg *csg, sl_boolean operation, sl_csg *other, sl_mat4 place) {
    assert_ok(sl_csg_combine(csg, operation, MADE(other), place, &test_error));
    sl_csg_destroy(other);
}

static sl_csg *random_tree(sl_random *random, int depth) {
    static const sl_boolean operations[] = {SL_BOOLEAN_UNION, SL_BOOLEAN_UNION,
                                            SL_BOOLEAN_DIFFERENCE, SL_BOOLEAN_INTERSECTION};
    if (depth <= 0)
        return MADE(random_leaf(test_context(), random));
    sl_csg *csg = random_tree(random, depth - sl_random_int(random, 1, 2));
    sl_vec3 at = random_point(random, 0.6), axis = random_point(random, 1);
    sl_boolean operation = operations[sl_random_int(random, 0, 3)];
    combine(csg, operation, random_tree(random, depth - 1),
            sl_mat4_multiply(sl_mat4_translation(at.x, at.y, at.z), sl_mat4_rotation(axis, 2)));
    return csg;
}

TEST(random_csg_trees_are_crossed_where_their_points_change_sides) {
    int crossings = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        sl_csg *csg = random_tree(&(sl_random){seed}, (int)seed % 4);
        crossings +=
            check_shape(sl_shape_create_from_csg(csg, NULL, 0, &test_error), is_in_tree, csg, seed);
        sl_csg_destroy(csg);
    }
    assert_true(crossings > 1000);
}

/* Takes over the tree. */
static sl_ray_hit hit_tree(sl_csg *csg, sl_ray ray) {
    struct rig rig = rig_plain(1, 1);
    rig_add_shape(&rig, sl_shape_create_from_csg(csg, NULL, 0, &test_error), SL_MATERIAL(),
                  sl_mat4_identity());
    sl_csg_destroy(csg);
    sl_tracer *tracer = rig_tracer(&rig, 0);
    sl_ray_hit hit;
    sl_tracer_nearest_hit(tracer, ray, &hit);
    sl_tracer_destroy(tracer);
    rig_close(&rig);
    return hit;
}

static sl_csg *cube(void) {
    return MADE(sl_csg_create_box(test_context(), 2, 2, 2, &test_error));
}

TEST(flush_hole_has_no_skin_and_touching_blocks_no_wall) {
    sl_csg *drilled = cube(),
           *drill = MADE(sl_csg_create_cylinder(test_context(), 0.5, 2, &test_error));
    sl_csg_set_tag(drill, 7);
    combine(drilled, SL_BOOLEAN_DIFFERENCE, drill, sl_mat4_rotation_x(SL_PI));
    assert_null(
        hit_tree(MADE(sl_csg_copy(drilled, &test_error)), ray_of(0.1, 3, 0, 0.01, -1, 0.03)).node);
    sl_ray_hit wall = hit_tree(drilled, ray_of(0, 1.25, 0, 1, -1, 0));
    assert_vec3_near(wall.position, 0.5, 0.75, 0, 1e-12);
    assert_vec3_near(wall.normal, -1, 0, 0, 1e-12);
    assert_int_equal(wall.tag, 7);

    sl_csg *pair = cube();
    combine(pair, SL_BOOLEAN_UNION, cube(), sl_mat4_translation(2, 0, 0));
    sl_ray_hit exit = hit_tree(pair, ray_of(0.1, 0, 0, 3, 0.1, 0.2));
    assert_near(exit.position.x, 3, 1e-12);
    assert_true(exit.back);
}

TEST(ray_gets_through_more_intervals_than_a_list_holds) {
    sl_csg *comb = cube();
    for (int i = 1; i < 100; i++)
        combine(comb, SL_BOOLEAN_UNION, cube(), sl_mat4_translation(3 * i, 0, 0));
    combine(comb, SL_BOOLEAN_INTERSECTION, cube(), sl_mat4_translation(270.5, 0, 0));
    assert_near(hit_tree(comb, ray_of(-5, 0, 0, 1, 0, 0)).position.x, 269.5, 1e-9);
}

static const sl_metaball balls[] = {{{-0.5, 0, 0}, 1.2, 1},
                                    {{0.6, 0.2, 0}, 1, 1.5},
                                    {{0, 0.4, 0.2}, 0.6, -2},
                                    {{0, -0.9, 0}, 0.5, 1}};

static double blob_function(void *data, sl_vec3 point) {
    (void)data;
    return 0.25 - sl_metaballs_evaluate(balls, SL_COUNT(balls), point, NULL);
}

static bool is_in_blob(const void *data, sl_vec3 point) {
    (void)data;
    return blob_function(NULL, point) < 0;
}

TEST(metaballs_and_implicit_shapes_are_crossed_at_their_zeros) {
    sl_context *context = test_context();
    const sl_box3 bounds = {{-2, -2, -2}, {2, 2, 2}};
    int exact =
        check_shape(sl_shape_create_metaballs(context, balls, SL_COUNT(balls), 0.25, &test_error),
                    is_in_blob, NULL, 1);
    assert_true(exact > 40);
    for (int leaps = 0; leaps < 2; leaps++) {
        sl_implicit_shape_options options =
            SL_IMPLICIT_SHAPE_OPTIONS(.steps = 2000, .steepest = 14 * leaps);
        sl_shape *shape =
            sl_shape_create_implicit(context, blob_function, NULL, bounds, &options, &test_error);
        assert_int_equal(check_shape(shape, is_in_blob, NULL, 1), exact);
    }
}

TEST(cut_quadric_is_open_at_its_ends) {
    struct rig rig = rig_plain(1, 1);
    sl_quadric tube = sl_quadric_standard(SL_QUADRIC_ELLIPTIC_CYLINDER);
    rig_add_shape(
        &rig,
        sl_shape_create_quadric(rig.context, &tube, (sl_box3){{-1, 0, -1}, {1, 1, 1}}, &test_error),
        SL_MATERIAL(), sl_mat4_scaling(2, 1, 1));
    sl_tracer *tracer = rig_tracer(&rig, 0);
    sl_ray_hit hit;
    assert_false(sl_tracer_any_hit(tracer, ray_of(0, 5, 0, 0, -1, 0)));
    assert_true(sl_tracer_nearest_hit(tracer, ray_of(-4, 3.5, 0, 2, -1, 0), &hit));
    assert_vec3_near(hit.position, 2, 0.5, 0, 1e-12);
    assert_vec3_near(hit.normal, -1, 0, 0, 1e-12);
    assert_true(hit.back);
    sl_tracer_destroy(tracer);
    rig_close(&rig);
}

TEST(shapes_that_make_no_sense_are_refused) {
    sl_context *context = test_context();
    const sl_box3 bounds = {{-1, -1, -1}, {1, 1, 1}};
    sl_quadric ball = sl_quadric_standard(SL_QUADRIC_ELLIPSOID);
    assert_refused(sl_shape_create_sphere(context, NAN, &test_error), SL_ERROR_ARGUMENT, "radius");
    assert_refused(sl_shape_create_quadric(context, &ball, sl_box3_empty(), &test_error),
                   SL_ERROR_ARGUMENT, "bounds");
    assert_refused(sl_shape_create_metaballs(context, balls, 1, 0, &test_error), SL_ERROR_ARGUMENT,
                   "threshold");
    assert_refused(sl_shape_create_implicit(context, NULL, NULL, bounds, NULL, &test_error),
                   SL_ERROR_ARGUMENT, "function");
    sl_implicit_shape_options options = SL_IMPLICIT_SHAPE_OPTIONS(.steps = SL_MAX_IMPLICIT_STEPS);
    sl_shape_destroy(MADE(
        sl_shape_create_implicit(context, blob_function, NULL, bounds, &options, &test_error)));
    options.steps++;
    assert_refused(
        sl_shape_create_implicit(context, blob_function, NULL, bounds, &options, &test_error),
        SL_ERROR_LIMIT, "steps");
    sl_csg *csg = cube();
    const sl_material materials[] = {SL_MATERIAL(), SL_MATERIAL(.reflection = 2)};
    assert_refused(sl_shape_create_from_csg(csg, materials, 2, &test_error), SL_ERROR_ARGUMENT,
                   "material");
    sl_csg_destroy(csg);
}
