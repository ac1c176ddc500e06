/* Patches of every kind, and their tessellation. */
#include "tests/model/oracle.h"

#define V sl_vec3_make

static sl_patch *bezier(const sl_vec3 net[16]) {
    return MADE(sl_patch_create_bezier(test_context(), net, 4, 4, &test_error));
}

static void assert_same_point(sl_vec3 a, sl_vec3 b, double tolerance) {
    assert_vec3_near(a, b.x, b.y, b.z, tolerance);
}

static void random_net(sl_random *random, sl_vec3 net[16]) {
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            net[4 * i + j] = sl_vec3_add(V(i, j, 0), random_point(random, 0.45));
}

TEST(worked_example_of_a_biquadratic_bezier_patch) {
    const sl_vec3 net[] = {{0, 0, 0}, {0, 1, 1}, {0, 2, 0}, {1, 0, 2}, {1, 1, 4},
                           {1, 2, 1}, {2, 0, 0}, {2, 1, 3}, {2, 2, -1}};
    sl_patch *patch = MADE(sl_patch_create_bezier(test_context(), net, 3, 3, &test_error));
    assert_vec3_near(sl_patch_evaluate(patch, 0.5, 0.5).position, 1, 1, 1.8125, 1e-8);
    assert_vec3_near(sl_patch_evaluate(patch, 0.25, 0.75).position, 0.5, 1.5, 1.06640625, 1e-8);
    assert_vec3_near(sl_patch_evaluate(patch, 1.0 / 3, 0).position, 0.666666667, 0, 0.888888889,
                     1e-8);
    sl_patch_destroy(patch);
}

TEST(worked_example_of_three_bicubic_bases) {
    static const double z[4][4] = {{0, 1, 1, 0}, {1, 3, 2, 1}, {0, 2, 4, 1}, {-1, 0, 1, 2}};
    static const sl_patch_point expected[] = {{{0.75, 1.5, 1.5546875},
                                               {3, 0, 2.25},
                                               {0, 3, 0.046875},
                                               {-0.59995313, -0.01249902, 0.79993751}},
                                              {{1.25, 1.5, 2.47287326},
                                               {1, 0, 0.65625},
                                               {0, 1, 0.05338542},
                                               {-0.54811077, -0.04458838, 0.83521641}},
                                              {{0.296875, 0.41015625, 1.08203125},
                                               {0.5625, -0.046875, 2.140625},
                                               {-0.1484375, 0.2734375, 1.6171875},
                                               {-0.47161083, -0.87556257, 0.10475403}}};
    const sl_cubic_basis bases[] = {sl_cubic_basis_bezier(), sl_cubic_basis_bspline(),
                                    sl_cubic_basis_hermite()};
    sl_vec3 geometry[16];
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            geometry[4 * i + j] = V(i, j, z[i][j]);
    for (int i = 0; i < 3; i++) {
        sl_patch *patch =
            MADE(sl_patch_create_bicubic(test_context(), &bases[i], geometry, &test_error));
        sl_patch_point point = sl_patch_evaluate(patch, 0.25, 0.5);
        assert_same_point(point.position, expected[i].position, 1e-6);
        assert_same_point(point.ds, expected[i].ds, 1e-6);
        assert_same_point(point.dt, expected[i].dt, 1e-6);
        assert_same_point(point.normal, expected[i].normal, 1e-6);
        sl_patch_destroy(patch);
    }
}

/* cos(pi s) x + sin(pi s) `up`, as a Hermite spline close enough to stand for it. */
static sl_curve *half_circle(sl_vec3 up) {
    enum {
        STEPS = 48
    };
    sl_vec3 points[STEPS + 1], tangents[STEPS + 1];
    for (int i = 0; i <= STEPS; i++) {
        double c = cos(SL_PI * i / STEPS), s = sin(SL_PI * i / STEPS);
        points[i] = sl_vec3_add(V(c, 0, 0), sl_vec3_scale(up, s));
        tangents[i] = sl_vec3_scale(sl_vec3_add(V(-s, 0, 0), sl_vec3_scale(up, c)), SL_PI / STEPS);
    }
    sl_curve *curve = MADE(sl_curve_create(test_context(), &test_error));
    assert_ok(sl_curve_set_hermite(curve, points, tangents, NULL, STEPS + 1, &test_error));
    return curve;
}

static sl_curve *curve_of(const sl_vec3 *control, size_t count) {
    sl_curve *curve = MADE(sl_curve_create(test_context(), &test_error));
    assert_ok(sl_curve_set_bezier(curve, control, NULL, count, &test_error));
    return curve;
}

/* Also frees the patch. */
static void check_derivatives(sl_patch *patch) {
    const double s = 0.31, t = 0.62, h = 1e-6;
    sl_patch_point point = sl_patch_evaluate(MADE(patch), s, t);
    assert_same_point(
        sl_vec3_scale(sl_vec3_sub(sl_patch_evaluate(patch, s + h, t).position, point.position),
                      1 / h),
        point.ds, 1e-4);
    assert_same_point(
        sl_vec3_scale(sl_vec3_sub(sl_patch_evaluate(patch, s, t + h).position, point.position),
                      1 / h),
        point.dt, 1e-4);
    sl_patch_destroy(patch);
}

TEST(worked_example_of_a_coons_patch) {
    sl_curve *sides[] = {curve_of((sl_vec3[]){{1, 0, 0}, {1, 0, 0}}, 2),
                         curve_of((sl_vec3[]){{-1, 0, 0}, {-1, 0, 0}}, 2), half_circle(V(0, 0, 1)),
                         half_circle(V(0, 1, 0))};
    sl_patch *patch =
        MADE(sl_patch_create_coons(test_context(), (const sl_curve *const *)sides, &test_error));
    assert_refused(sl_patch_create_coons(
                       test_context(), (const sl_curve *[]){sides[1], sides[0], sides[2], sides[3]},
                       &test_error),
                   SL_ERROR_GEOMETRY, "s = 0 and t = 0 do not meet");
    for (int i = 0; i < 4; i++)
        sl_curve_destroy(sides[i]);
    assert_vec3_near(sl_patch_evaluate(patch, 0.5, 0.5).position, 0, 0.5, 0.5, 1e-6);
    assert_vec3_near(sl_patch_evaluate(patch, 0.25, 0.75).position, 0.707106781, 0.530330086,
                     0.176776695, 1e-6);
    assert_vec3_near(sl_patch_evaluate(patch, 1.0 / 3, 0).position, 0.5, 0, 0.866025404, 1e-6);
    check_derivatives(patch);
}

TEST(surfaces_between_curves_pass_through_them) {
    sl_random random = {1};
    sl_vec3 net[16];
    random_net(&random, net);
    sl_curve *rows[4], *columns[2];
    for (size_t i = 0; i < 4; i++)
        rows[i] = curve_of(net + 4 * i, 4);
    for (size_t j = 0; j < 2; j++)
        columns[j] =
            curve_of((sl_vec3[]){net[3 * j], net[4 + 3 * j], net[8 + 3 * j], net[12 + 3 * j]}, 4);
    sl_patch *loft =
        MADE(sl_patch_create_lofted(test_context(), (const sl_curve *const *)rows, 4, &test_error));
    sl_patch *ruled = MADE(sl_patch_create_ruled(test_context(), rows[0], rows[3], &test_error));
    sl_patch *coons = MADE(sl_patch_create_coons(
        test_context(), (const sl_curve *[]){rows[0], rows[3], columns[0], columns[1]},
        &test_error));
    sl_vec3 at[4];
    for (int i = 0; i < 4; i++) {
        at[i] = sl_curve_evaluate(rows[i], 0.3, NULL);
        assert_same_point(sl_patch_evaluate(loft, 0.3, i / 3.0).position, at[i], 1e-12);
        sl_curve_destroy(rows[i]);
    }
    assert_same_point(sl_patch_evaluate(ruled, 0.3, 0.25).position,
                      sl_vec3_lerp(at[0], at[3], 0.25), 1e-12);
    for (int j = 0; j < 2; j++) {
        assert_same_point(sl_patch_evaluate(coons, j, 0.3).position, at[3 * j], 1e-12);
        assert_same_point(sl_patch_evaluate(coons, 0.3, j).position,
                          sl_curve_evaluate(columns[j], 0.3, NULL), 1e-12);
        sl_curve_destroy(columns[j]);
    }
    check_derivatives(loft);
    check_derivatives(ruled);
    check_derivatives(coons);
}

static sl_patch *nurbs_sphere(void) {
    static const sl_vec2 circle[] = {{1, 0},   {1, 1},  {0, 1},  {-1, 1}, {-1, 0},
                                     {-1, -1}, {0, -1}, {1, -1}, {1, 0}};
    static const double around[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4},
                        upward[] = {0, 0, 0, 1, 1, 2, 2, 2};
    sl_vec3 control[45];
    double weights[45];
    for (int i = 0; i < 9; i++)
        for (int j = 0; j < 5; j++) {
            control[5 * i + j] =
                V(circle[i].x * circle[j].y, circle[i].y * circle[j].y, -circle[j].x);
            weights[5 * i + j] = pow(0.5, (i % 2 + j % 2) / 2.0);
        }
    return MADE(sl_patch_create_bspline(
        test_context(), &(sl_bspline_surface){{2, 2}, {9, 5}, control, weights, {around, upward}},
        &test_error));
}

TEST(a_nurbs_sphere_is_exact_with_normals_at_its_poles) {
    sl_patch *sphere = nurbs_sphere();
    for (int i = 0; i <= 10; i++) {
        sl_patch_point point = sl_patch_evaluate(sphere, i * 0.093, i / 10.0);
        assert_near(sl_vec3_length(point.position), 1, 1e-14);
        assert_same_point(point.normal, point.position, 1e-4);
    }
    check_derivatives(sphere);
}

TEST(forward_differences_trace_the_surface_across_knots) {
    sl_random random = {2};
    sl_vec3 control[6 * 5], points[101];
    for (size_t i = 0; i < SL_COUNT(control); i++)
        control[i] = random_point(&random, 1);
    const double knots[] = {0, 1, 2, 3, 3.5, 5, 7, 8, 9, 10};
    sl_patch *patches[] = {
        MADE(sl_patch_create_bspline(
            test_context(), &(sl_bspline_surface){{3, 2}, {6, 5}, control, NULL, {knots, NULL}},
            &test_error)),
        nurbs_sphere()};
    for (int i = 0; i < 8; i++) {
        size_t count = i & 4 ? 101 : 2;
        sl_patch_trace(patches[i & 1], i & 2 ? SL_PATCH_ALONG_T : SL_PATCH_ALONG_S, 0.4, points,
                       count);
        for (size_t k = 0; k < count; k++) {
            double along = (double)k / (double)(count - 1);
            assert_same_point(
                points[k],
                sl_patch_evaluate(patches[i & 1], i & 2 ? 0.4 : along, i & 2 ? along : 0.4)
                    .position,
                1e-10);
        }
    }
    sl_patch_destroy(patches[0]);
    sl_patch_destroy(patches[1]);
}

TEST(joined_nets_are_as_smooth_as_asked) {
    sl_random random = {3};
    for (int i = 0; i < 16; i++) {
        sl_patch_side side = i % 4;
        sl_vec3 net[16], next[16];
        random_net(&random, net);
        random_net(&random, next);
        static const unsigned expected[] = {0, SL_CONTINUITY_C0,
                                            SL_CONTINUITY_C0 | SL_CONTINUITY_G1,
                                            SL_CONTINUITY_C0 | SL_CONTINUITY_G1 | SL_CONTINUITY_C1};
        if (i >= 4)
            sl_bezier_net_join(net, side, i < 12 ? 0.5 : 1, next);
        for (int k = 0; i / 4 == 1 && k < 4; k++)
            next[5 + k % 2 + k / 2 * 4].z += 0.5;
        sl_patch *a = bezier(net), *b = bezier(next);
        assert_int_equal(sl_patch_continuity(a, side, b, side ^ 1, 1e-9), expected[i / 4]);
        sl_patch_destroy(a);
        sl_patch_destroy(b);
    }
}

static sl_mesh *tessellate(sl_patch *const *patches, size_t count,
                           sl_tessellation_options options) {
    return sl_mesh_create_from_patches(test_context(), (const sl_patch *const *)patches, count,
                                       &options, &test_error);
}

/* Also frees the mesh. */
static mesh_facts facts_of(sl_mesh *mesh) {
    mesh_facts facts = examine_mesh(MADE(mesh));
    sl_mesh_destroy(mesh);
    return facts;
}

TEST(a_sphere_closes_and_stays_within_the_tolerance) {
    sl_patch *sphere = nurbs_sphere();
    for (int i = 1; i <= 3; i++) {
        double tolerance = pow(0.1, i), worst = 0;
        sl_mesh *mesh =
            MADE(tessellate(&sphere, 1, SL_TESSELLATION_OPTIONS(.tolerance = tolerance)));
        const uint32_t *corners = sl_mesh_triangles(mesh);
        for (size_t t = 0; t < sl_mesh_triangle_count(mesh); t++, corners += 3) {
            sl_vec3 middle = sl_vec3_lerp(sl_mesh_position(mesh, corners[0]),
                                          sl_mesh_position(mesh, corners[2]), 0.5);
            worst =
                fmax(worst, 1 - fmin(sl_vec3_length(middle),
                                     sl_vec3_length(sl_vec3_lerp(
                                         middle, sl_mesh_position(mesh, corners[1]), 1.0 / 3))));
        }
        assert_near(worst, 0.65 * tolerance, 0.35 * tolerance);
        mesh_facts facts = facts_of(mesh);
        assert_int_equal(facts.open_edges + facts.shared_edges, 0);
        assert_int_equal(facts.euler, 2);
        assert_true(facts.volume > 3.4);
    }
    sl_patch_destroy(sphere);
}

/* The six sides of a lumpy cube. Each net is turned at random, so that seams run either way. */
static void make_lumpy_cube(sl_random *random, sl_patch *faces[6]) {
    sl_vec3 lattice[4][4][4];
    for (int i = 0; i < 64; i++) {
        int x = i % 4, y = i / 4 % 4, z = i / 16;
        lattice[x][y][z] = sl_vec3_add(V(x, y, z), random_point(random, i % 3 ? 0.05 : 0.8));
    }
    for (int face = 0; face < 6; face++) {
        sl_vec3 net[16];
        int turns = sl_random_int(random, 0, 3), axis = face / 2;
        for (int k = 0; k < 16; k++) {
            int u = k / 4, v = k % 4, at[3];
            for (int turn = 0; turn < turns; turn++) {
                SL_SWAP(u, v);
                u = 3 - u;
            }
            at[axis] = 3 * (face % 2);
            at[(axis + 1) % 3] = face % 2 ? u : v;
            at[(axis + 2) % 3] = face % 2 ? v : u;
            net[k] = lattice[at[0]][at[1]][at[2]];
        }
        faces[face] = bezier(net);
    }
}

TEST(patches_of_unlike_fineness_meet_without_cracks) {
    sl_mat4 view, projection;
    assert_ok(sl_camera_matrices(
        &SL_CAMERA(.eye = {4, 4, 4}, .target = {3, 3, 0}, .near_distance = 0.5, .far_distance = 20),
        1, sl_box3_empty(), &view, &projection, &test_error));
    view = sl_mat4_multiply(projection, view);
    for (uint64_t seed = 0; seed < 16; seed++) {
        sl_random random = {seed};
        sl_patch *faces[6];
        make_lumpy_cube(&random, faces);
        mesh_facts facts = facts_of(tessellate(
            faces, 6,
            seed % 2 ? SL_TESSELLATION_OPTIONS(.tolerance = 0.01)
                     : SL_TESSELLATION_OPTIONS(.view = &view, .width = 100, .height = 100)));
        assert_int_equal(facts.open_edges + facts.shared_edges, 0);
        assert_int_equal(facts.euler, 2);
        assert_near(facts.volume, 27, 9);
        for (int i = 0; i < 6; i++)
            sl_patch_destroy(faces[i]);
    }
}

static size_t triangles_in(sl_mesh *mesh) {
    size_t count = sl_mesh_triangle_count(MADE(mesh));
    sl_mesh_destroy(mesh);
    return count;
}

static sl_vec3 sheet(void *data, double s, double t) {
    return V(s + *(double *)data, t, 0);
}

TEST(fineness_follows_size_on_screen) {
    sl_patch *sphere = nurbs_sphere();
    size_t counts[3];
    for (int i = 0; i < 3; i++) { /* Near, far, and behind the camera. */
        sl_mat4 view, projection;
        sl_camera camera =
            SL_CAMERA(.eye = {0, 0, i == 1 ? 64 : 4}, .target = {0, 0, i == 2 ? 9 : 0},
                      .near_distance = 1, .far_distance = 99);
        assert_ok(sl_camera_matrices(&camera, 1, sl_box3_empty(), &view, &projection, &test_error));
        view = sl_mat4_multiply(projection, view);
        counts[i] = triangles_in(tessellate(
            &sphere, 1, SL_TESSELLATION_OPTIONS(.view = &view, .width = 500, .height = 500)));
    }
    assert_true(counts[0] > 6 * counts[1] && counts[1] > 2 * counts[2]);
    sl_patch_destroy(sphere);
}

static void trim(sl_patch *patch, const sl_vec2 *hole, size_t count) {
    sl_polygon *region = MADE(sl_polygon_create(test_context(), &test_error));
    sl_polygon_set_fill_rule(region, SL_FILL_EVEN_ODD);
    assert_ok(sl_polygon_add_box(region, sl_box2_make(0, 0, 1, 1), &test_error));
    assert_ok(sl_polygon_add_contour(region, hole, count, &test_error));
    assert_ok(sl_patch_set_trim(patch, region, &test_error));
    sl_polygon_destroy(region);
}

TEST(a_trimmed_patch_is_open_only_along_its_outlines) {
    sl_random random = {4};
    double offsets[] = {0, 1};
    sl_patch *pair[] = {
        MADE(sl_patch_create_from_function(test_context(), sheet, &offsets[0], &test_error)),
        MADE(sl_patch_create_from_function(test_context(), sheet, &offsets[1], &test_error))};
    for (int round = 0; round < 40; round++) {
        sl_vec2 star[8];
        double perimeter = 0;
        for (int i = 0; i < 8; i++) { /* Every other star has its corners on the lines of cells. */
            double radius = sl_random_real(&random, 0.15, 0.43);
            star[i] = sl_vec2_make(0.5 + radius * cos(i * SL_PI / 4),
                                   0.5 + radius * sin(i * SL_PI / 4 + 0.1));
            if (round % 2)
                star[i] = sl_vec2_make(rint(16 * star[i].x) / 16, rint(16 * star[i].y) / 16);
        }
        for (int i = 0; i < 8; i++)
            perimeter += sl_vec2_distance(star[i], star[(i + 1) % 8]);
        trim(pair[0], star, 8);
        mesh_facts facts =
            facts_of(tessellate(pair, 2, SL_TESSELLATION_OPTIONS(.cell_size = 0.13)));
        assert_near(facts.area, 2 - sl_contour_area(star, 8), 1e-6);
        assert_near(facts.open_length, 6 + perimeter, 1e-5);
    }
    trim(pair[0], (sl_vec2[]){{0.6, 0.5}, {1.4, 0.3}, {1.4, 0.7}}, 3); /* A notch in the seam. */
    mesh_facts facts = facts_of(tessellate(pair, 2, SL_TESSELLATION_OPTIONS(.tolerance = 1)));
    assert_near(facts.area, 2 - 0.04, 1e-6);
    assert_near(facts.open_length, 6 + 0.2 + 2 * hypot(0.4, 0.1), 1e-5);
    sl_patch_destroy(pair[0]);
    sl_patch_destroy(pair[1]);
}

static sl_vec3 cliff(void *data, double s, double t) {
    return V(s, t, s < 0.3 ? 0 : *(double *)data);
}

TEST(subdivision_stops_at_its_depth_and_bad_input_is_refused) {
    double height = 1, narrowest = 1;
    sl_patch *patch =
        MADE(sl_patch_create_from_function(test_context(), cliff, &height, &test_error));
    sl_mesh *mesh = MADE(tessellate(&patch, 1, SL_TESSELLATION_OPTIONS(.tolerance = 1e-9)));
    for (size_t i = 0; i < sl_mesh_vertex_count(mesh); i++)
        narrowest = fmin(narrowest, fabs(sl_mesh_position(mesh, i).x - 0.3));
    assert_near(narrowest, 0, ldexp(1, -SL_MAX_TESSELLATION_DEPTH));
    assert_true(triangles_in(mesh) < 200);
    assert_refused(tessellate(&patch, 1, SL_TESSELLATION_OPTIONS(.tolerance = -1)),
                   SL_ERROR_ARGUMENT, "tolerance");
    assert_refused(tessellate(&patch, 1, SL_TESSELLATION_OPTIONS(.view = &(sl_mat4){{{0}}})),
                   SL_ERROR_ARGUMENT, "width");
    assert_refused(
        tessellate(&patch, SL_MAX_TESSELLATION_CELLS + 1, SL_TESSELLATION_OPTIONS(.tolerance = 1)),
        SL_ERROR_LIMIT, "patches");
    height = NAN;
    assert_refused(tessellate(&patch, 1, SL_TESSELLATION_OPTIONS(.tolerance = 1)),
                   SL_ERROR_ARGUMENT, "s = 0.5, t = 0");
    sl_patch_destroy(patch);

    static const sl_vec3 origins[2 * (SL_MAX_PATCH_CONTROLS + 1)];
    sl_bspline_surface surface = {{1, 1}, {SL_MAX_PATCH_CONTROLS, 2}, .control = origins};
    sl_patch_destroy(MADE(sl_patch_create_bspline(test_context(), &surface, &test_error)));
    surface.counts[0]++;
    assert_refused(sl_patch_create_bspline(test_context(), &surface, &test_error), SL_ERROR_LIMIT,
                   "controls along s");
    surface = (sl_bspline_surface){{1, 1}, {2, 2}, origins, .weights = (double[]){1, 1, 0, 1}};
    assert_refused(sl_patch_create_bspline(test_context(), &surface, &test_error),
                   SL_ERROR_ARGUMENT, "control 2: the weight");
}
