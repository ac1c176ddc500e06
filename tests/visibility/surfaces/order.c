/* Which face each pixel shows. */
#include <scanlight/visible_polygons.h>

#include "pipeline/visibility/surfaces/weiler_atherton.h"
#include "tests/visibility/surfaces/pictures.h"

enum {
    WIDTH = 60,
    HEIGHT = 48,
    SEEDS = 12
};

/* Brute force: every polygon is tried at a point, and of those in one plane the first wins. */
struct oracle {
    struct flat {
        sl_vec3 corners[SL_FACET_CORNERS];
        size_t count;
        sl_color color;
    } polygons[400];
    size_t count;
};

static bool collect(void *data, const sl_scene_polygon *polygon) {
    struct oracle *oracle = data;
    assert_true(oracle->count < SL_COUNT(oracle->polygons));
    struct flat *flat = &oracle->polygons[oracle->count++];
    sl_material material = SL_MATERIAL();
    sl_node_get_material(polygon->node, &material);
    flat->color = material.color;
    flat->count = polygon->corner_count;
    for (size_t i = 0; i < flat->count; i++)
        flat->corners[i] = polygon->corners[i];
    return true;
}

static double depth_of(const struct flat *flat, double x, double y) {
    for (size_t i = 2; i < flat->count; i++) {
        sl_vec3 a = flat->corners[0], u = sl_vec3_sub(flat->corners[i - 1], a),
                v = sl_vec3_sub(flat->corners[i], a);
        double area = u.x * v.y - u.y * v.x;
        double s = ((x - a.x) * v.y - (y - a.y) * v.x) / area;
        double t = (u.x * (y - a.y) - u.y * (x - a.x)) / area;
        if (fabs(area) > 1e-9 && s >= 0 && t >= 0 && s + t <= 1)
            return a.z + s * u.z + t * v.z;
    }
    return INFINITY;
}

static sl_color color_at(const struct oracle *oracle, double x, double y, bool *tied) {
    double nearest = 2;
    sl_color color = SL_RGB(0, 0, 0);
    for (size_t i = 0; i < oracle->count; i++) {
        double depth = depth_of(&oracle->polygons[i], x, y);
        if (depth < nearest + 1e-10)
            *tied = depth > nearest - 1e-10;
        if (depth < nearest - 1e-10) {
            nearest = depth;
            color = oracle->polygons[i].color;
        }
    }
    return color;
}

/* The z-buffer moves corners to a sixteenth of a pixel. */
static bool is_near_edge(const struct oracle *oracle, int x, int y, sl_color color, double reach) {
    bool tied;
    for (int i = 0; i < 16; i++)
        if (color_at(oracle, x + 0.5 + reach * cos(i * 0.4) * (1 + i % 2) / 2,
                     y + 0.5 + reach * sin(i * 0.4) * (1 + i % 2) / 2, &tied) != color)
            return true;
    return false;
}

static void check_hard_case(enum hard_case kind) {
    static struct oracle oracle;
    int covered = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        sl_scene *scene = hard_scene(test_context(), kind, seed);
        sl_surface *pictures[SL_RENDER_WEILER_ATHERTON + 1];
        for (int i = SL_RENDER_ZBUFFER; i <= SL_RENDER_WEILER_ATHERTON; i++)
            pictures[i] = picture_of(scene, WIDTH, HEIGHT, SL_RENDER_OPTIONS(.method = i));
        oracle.count = 0;
        assert_ok(sl_scene_feed_back(scene, (sl_rect){0, 0, WIDTH, HEIGHT}, collect, &oracle,
                                     &test_error));
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            int x = i % WIDTH, y = i / WIDTH;
            bool tied = false;
            sl_color expected = color_at(&oracle, x + 0.5, y + 0.5, &tied);
            covered += expected != SL_RGB(0, 0, 0);
            /* In one plane the z-buffer shows whichever face rounding favors. */
            if (sl_surface_get_color(pictures[SL_RENDER_ZBUFFER], x, y) != expected && !tied &&
                !is_near_edge(&oracle, x, y, expected, 0.5))
                fail_msg("the z-buffer, seed %d, pixel %d, %d", seed, x, y);
            FOR_EACH_SURFACE_METHOD(method) {
                sl_color color = sl_surface_get_color(pictures[method], x, y);
                if (color != sl_surface_get_color(pictures[SL_RENDER_SCANLINE], x, y) ||
                    (color != expected && !is_near_edge(&oracle, x, y, expected, 0.002)))
                    fail_msg("%s, seed %d, pixel %d, %d: %08x, not %08x",
                             sl_render_method_name(method), seed, x, y, color, expected);
            }
        }
        for (int i = SL_RENDER_ZBUFFER; i <= SL_RENDER_WEILER_ATHERTON; i++)
            sl_surface_destroy(pictures[i]);
        sl_scene_destroy(scene);
    }
    assert_true(covered > SEEDS * WIDTH * HEIGHT / 10);
}

TEST(piercing_faces_show_as_in_the_zbuffer) {
    check_hard_case(HARD_PIERCING);
}

TEST(cycles_show_as_in_the_zbuffer) {
    check_hard_case(HARD_CYCLES);
}

TEST(of_faces_in_one_plane_the_first_shows) {
    check_hard_case(HARD_COPLANAR);
}

TEST(shared_edges_and_edges_seen_end_on_leave_no_cracks) {
    check_hard_case(HARD_LATTICE);
}

TEST(flush_boxes_show_as_in_the_zbuffer) {
    check_hard_case(HARD_BOXES);
}

TEST(mirrored_and_crossing_solids_show_as_in_the_zbuffer) {
    check_hard_case(HARD_SOLIDS);
}

TEST(a_point_hides_those_behind_it_on_its_line_of_sight) {
    const sl_vec3 points[] = {{1, 2, 0}, {3, 6, 20}, {2, 4, 6}};
    const sl_color colors[] = {RED, GREEN, BLUE};
    sl_scene *scene = empty_scene(SL_CAMERA(.eye = {0, 0, -10}));
    for (int i = 2; i >= 0; i--)
        add_square(scene, points[i], 0.1, UNLIT(colors[i]));
    FOR_EACH_SURFACE_METHOD(method) {
        sl_surface *picture = picture_of(scene, 160, 160, SL_RENDER_OPTIONS(.method = method));
        bool shows[3] = {false};
        for (int i = 0; i < 160 * 160; i++)
            for (int k = 0; k < 3; k++)
                shows[k] |= sl_surface_get_color(picture, i % 160, i / 160) == colors[k];
        assert_true(shows[0] && !shows[1] && shows[2]);
        sl_surface_destroy(picture);
    }
    sl_scene_destroy(scene);
}

TEST(the_worked_zbuffer_example_comes_out_the_same) {
    sl_scene *scene =
        empty_scene(SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {0, 0, 1}, .height = 2));
    add_square(scene, (sl_vec3){-0.5, 0.5, 0}, 0.5, UNLIT(RED));
    add_square(scene, (sl_vec3){0.5, -0.5, 0}, 0.5, UNLIT(RED));
    add_square(scene, (sl_vec3){0, 0, -0.5}, 1, UNLIT(GREEN));
    add_square(scene, (sl_vec3){0.5, 0.5, -0.5}, 0.5, UNLIT(BLUE));
    FOR_EACH_SURFACE_METHOD(method) {
        sl_surface *picture = picture_of(scene, 2, 2, SL_RENDER_OPTIONS(.method = method));
        for (int i = 0; i < 4; i++)
            assert_int_equal(sl_surface_get_color(picture, i % 2, i / 2), i % 3 ? GREEN : RED);
        sl_surface_destroy(picture);
    }
    sl_scene_destroy(scene);
}

static void build_facets(sl_facets *facets, sl_scene_view *view, const sl_scene *scene, int side) {
    sl_view_request request = {.scene = scene, .viewport = {0, 0, side, side}};
    *view = (sl_scene_view){.context = test_context()};
    assert_ok(sl_scene_view_build(view, &request, &test_error));
    assert_true(sl_facets_build(facets, view));
}

/* The camera makes pixels of x and y, and depth of (z + 1) / 10. */
TEST(the_worked_plane_test_orders_three_triangles) {
    static const sl_vec3 triangles[3][3] = {{{1, 1, 1}, {4, 5, 2}, {5, 2, 5}},
                                            {{2, 2, 0.5}, {3, 3, 1.75}, {6, 1, 0.5}},
                                            {{0.5, 2, 5.5}, {2, 5, 3}, {4, 4, 5}}};
    static const double values[2][3] = {{13.5, 4.25, 81.5}, {-74, -43, -31}};
    sl_scene *scene = empty_scene(SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {4, 4, -2},
                                            .target = {4, 4, 0}, .up = {0, -1, 0}, .height = 8,
                                            .near_distance = 1, .far_distance = 11));
    for (int i = 0; i < 3; i++)
        add_shape(scene, one_face(test_context(), triangles[i], 3), UNLIT(RED), sl_mat4_identity());
    sl_scene_view view;
    sl_weiler_atherton work = {0};
    build_facets(&work.seen.facets, &view, scene, 8);
    const sl_facet *p = work.seen.facets.list.items;
    assert_near(10 * p->plane.x, 1.15384615, 1e-6);
    assert_near(10 * p->plane.y, -0.61538462, 1e-6);
    assert_near(10 * sl_facet_depth(p, (sl_vec2){3, 3}) - 1, 2.07692308, 1e-6);
    for (int i = 0; i < 6; i++) {
        sl_vec3 at = triangles[1 + i / 3][i % 3];
        double z = 10 * sl_facet_depth(p, (sl_vec2){at.x, at.y}) - 1;
        assert_near(13 * (z - at.z), values[i / 3][i % 3], 1e-6);
    }
    assert_true(sl_pieces_start(&work.seen) && sl_depth_sort_run(&work.sort, &work.seen, NULL));
    assert_int_equal(work.seen.settled.count, 3);
    for (int i = 0; i < 3; i++)
        assert_int_equal(work.seen.all.items[work.seen.settled.items[i]].facet, (i + 2) % 3);
    sl_weiler_atherton_finish(&work, test_context());
    sl_scene_view_finish(&view);
    sl_scene_destroy(scene);
}

TEST(cycles_are_cut_up_to_the_limit_on_pieces) {
    sl_scene *scene = hard_scene(test_context(), HARD_CYCLES, 1);
    sl_scene_view view;
    sl_weiler_atherton work = {0};
    sl_pieces *pieces = &work.seen;
    build_facets(&pieces->facets, &view, scene, 100);
    assert_true(sl_pieces_start(pieces) && sl_depth_sort_run(&work.sort, pieces, NULL));
    assert_true(pieces->settled.count > pieces->facets.list.count);
    pieces->limit = pieces->all.count;
    assert_true(sl_pieces_start(pieces) && sl_depth_sort_run(&work.sort, pieces, NULL));
    pieces->limit--;
    assert_false(sl_pieces_start(pieces) && sl_depth_sort_run(&work.sort, pieces, NULL));
    assert_fails(sl_pieces_failure(pieces, &test_error), SL_ERROR_LIMIT, "pieces");
    sl_weiler_atherton_finish(&work, test_context());
    sl_scene_view_finish(&view);
    sl_scene_destroy(scene);
}

TEST(the_widest_picture_is_divided_down_to_pixels) {
    sl_scene *scene =
        empty_scene(SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {0, 0, 1}, .height = 1));
    add_square(scene, (sl_vec3){1.5, 0, 0}, 0.5, UNLIT(RED));
    add_square(scene, (sl_vec3){0.5, 0, 0}, 0.5, UNLIT(GREEN));
    add_square(scene, (sl_vec3){0, 0, -1}, 1e6, UNLIT(BLUE));
    FOR_EACH_SURFACE_METHOD(method) {
        sl_surface *picture =
            picture_of(scene, SL_MAX_SURFACE_SIZE, 1, SL_RENDER_OPTIONS(.method = method));
        for (int x = -SL_MAX_SURFACE_SIZE / 2; x < SL_MAX_SURFACE_SIZE / 2; x++)
            assert_int_equal(sl_surface_get_color(picture, x + SL_MAX_SURFACE_SIZE / 2, 0),
                             x == 0   ? GREEN
                             : x == 1 ? RED
                                      : BLUE);
        sl_surface_destroy(picture);
    }
    sl_scene_destroy(scene);
}

TEST(empty_scenes_and_faces_without_area_draw_nothing) {
    static const sl_vec3 line[] = {{0, 0, 0}, {1, 1, 0}, {2, 2, 0}}, point[3] = {{0, 0, 0}};
    sl_scene *scene = empty_scene(SL_CAMERA(.eye = {0, 0, 5}));
    MADE(sl_node_add_light(sl_scene_root(scene), &SL_LIGHT(), &test_error));
    for (int shapes = 0; shapes < 3; shapes++) {
        FOR_EACH_SURFACE_METHOD(method) {
            sl_surface *picture = picture_of(
                scene, 5, 5, SL_RENDER_OPTIONS(.method = method, .shadows = SL_SHADOWS_VOLUMES));
            for (int i = 0; i < 25; i++)
                assert_int_equal(sl_surface_get_value(picture, i % 5, i / 5), 0);
            sl_surface_destroy(picture);
        }
        add_shape(scene, one_face(test_context(), shapes ? line : point, 3), UNLIT(RED),
                  sl_mat4_identity());
    }
    sl_scene_destroy(scene);
}
