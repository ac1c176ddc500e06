/* Polygon clipping and triangulation against point sampling, on grids so coarse that shared edges,
 * repeated vertices and vertices on edges are the rule. */
#include "tests/support/support.h"

#include <stdlib.h>

#include <scanlight/clip.h>

#define V2 sl_vec2_make
#define GRID 5
#define ROUNDS 1200

typedef struct shape {
    sl_vec2 points[24];
    size_t counts[3], contours;
    sl_fill_rule rule;
} shape;

static sl_polygon *new_polygon(void) {
    return MADE(sl_polygon_create(test_context(), &test_error));
}

static sl_polygon *polygon_of(const sl_vec2 *points, size_t count) {
    sl_polygon *polygon = new_polygon();
    assert_ok(sl_polygon_add_contour(polygon, points, count, &test_error));
    return polygon;
}

static sl_polygon *box_of(double x0, double y0, double x1, double y1) {
    sl_polygon *polygon = new_polygon();
    assert_ok(sl_polygon_add_box(polygon, sl_box2_make(x0, y0, x1, y1), &test_error));
    return polygon;
}

static void destroy_all(sl_polygon *a, sl_polygon *b, sl_polygon *c, sl_polygon *d) {
    sl_polygon_destroy(a);
    sl_polygon_destroy(b);
    sl_polygon_destroy(c);
    sl_polygon_destroy(d);
}

static shape random_shape(sl_random *random) {
    shape made = {.contours = sl_random_int(random, 1, 3), .rule = sl_random_int(random, 0, 1)};
    for (size_t i = 0; i < made.contours; i++)
        made.counts[i] = sl_random_int(random, 1, 8);
    for (size_t i = 0; i < SL_COUNT(made.points); i++) {
        made.points[i].x = sl_random_int(random, 0, GRID);
        made.points[i].y = sl_random_int(random, 0, GRID);
    }
    return made;
}

static void load(sl_polygon *polygon, const shape *source, sl_affine map) {
    sl_polygon_clear(polygon);
    sl_polygon_set_fill_rule(polygon, source->rule);
    sl_vec2 mapped[SL_COUNT(source->points)];
    for (size_t i = 0; i < SL_COUNT(mapped); i++)
        mapped[i] = sl_affine_apply(map, source->points[i]);
    for (size_t i = 0, first = 0; i < source->contours; first += source->counts[i++])
        assert_ok(sl_polygon_add_contour(polygon, mapped + first, source->counts[i], &test_error));
}

/* Every other round turns the grid, so that what was exactly degenerate is only nearly so. */
static sl_affine map_for(int round) {
    return round % 2
               ? sl_affine_multiply(sl_affine_translation(100, -30), sl_affine_rotation(round))
               : sl_affine_identity();
}

/* The oracle counts crossings of a ray that runs up, where the library's runs right. */
static bool encloses(const shape *source, sl_vec2 p) {
    int winding = 0;
    for (size_t i = 0, first = 0; i < source->contours; first += source->counts[i++])
        for (size_t j = 0; j < source->counts[i]; j++) {
            sl_vec2 a = source->points[first + j];
            sl_vec2 b = source->points[first + (j + 1) % source->counts[i]];
            if ((a.x < p.x) != (b.x < p.x) && a.y + (b.y - a.y) * (p.x - a.x) / (b.x - a.x) > p.y)
                winding += a.x < p.x ? -1 : 1;
        }
    return source->rule == SL_FILL_EVEN_ODD ? winding % 2 != 0 : winding != 0;
}

static sl_vec2 random_point(sl_random *random) {
    double x = sl_random_real(random, 0, GRID);
    return V2(x, sl_random_real(random, 0, GRID));
}

/* How many pieces hold the point, each judged with only the holes that follow it. */
static int count_pieces_at(const sl_polygon *polygon, sl_vec2 point) {
    int count = 0, in_piece = 0;
    for (size_t i = 0; i < sl_polygon_contour_count(polygon); i++) {
        sl_contour contour = sl_polygon_contour(polygon, i);
        int winding = sl_contour_winding(contour.points, contour.count, point);
        assert_true(winding == 0 || winding == (contour.hole ? -1 : 1));
        in_piece = (contour.hole ? in_piece : 0) + winding;
        assert_true(in_piece >= 0);
        count += winding;
    }
    return count;
}

TEST(weiler_atherton_matches_point_sampling) {
    sl_polygon *subject = new_polygon(), *window = new_polygon();
    sl_polygon *inside = new_polygon(), *outside = new_polygon();
    for (int round = 0; round < ROUNDS; round++) {
        sl_random random = {round};
        shape a = random_shape(&random), b = random_shape(&random);
        load(subject, &a, map_for(round));
        load(window, &b, map_for(round));
        assert_ok(sl_polygon_split(subject, window, inside, outside, &test_error));
        for (int i = 0; i < 60; i++) {
            sl_vec2 p = random_point(&random), mapped = sl_affine_apply(map_for(round), p);
            assert_int_equal(count_pieces_at(inside, mapped), encloses(&a, p) && encloses(&b, p));
            assert_int_equal(count_pieces_at(outside, mapped), encloses(&a, p) && !encloses(&b, p));
        }
        /* Rounded results go in again, as they do in hidden-surface removal. */
        assert_ok(sl_polygon_split(outside, inside, inside, NULL, &test_error));
        assert_int_equal(sl_polygon_contour_count(inside), 0);
    }
    destroy_all(subject, window, inside, outside);
}

TEST(contour_clippers_match_point_sampling) {
    sl_polygon *subject = new_polygon(), *window = new_polygon(), *result = new_polygon();
    shape box = {{{1, 1}, {4, 1}, {4, 3}, {1, 3}}, {4}, 1};
    shape convex = {{{0, 2}, {2, 4}, {3, 4}, {4, 4}, {4, 4}, {3, 1}}, {6}, 1};
    for (int round = 0; round < 2 * ROUNDS; round++) {
        sl_random random = {round};
        shape a = random_shape(&random), *b = round % 4 < 3 ? &box : &convex;
        sl_affine map = round % 8 == 0 ? sl_affine_scaling(0.1, 0.3) : sl_affine_identity();
        load(subject, &a, map);
        load(window, b, map);
        assert_ok(sl_polygon_clip(subject, window,
                                  round % 4 < 2 ? SL_POLYGON_CLIPPER_LIANG_BARSKY
                                                : SL_POLYGON_CLIPPER_SUTHERLAND_HODGMAN,
                                  result, &test_error));
        for (int i = 0; i < 40; i++) {
            sl_vec2 p = random_point(&random);
            assert_int_equal(sl_polygon_contains(result, sl_affine_apply(map, p)),
                             encloses(&a, p) && encloses(b, p));
        }
    }
    destroy_all(subject, window, result, NULL);
}

TEST(every_clipper_gives_the_worked_example) {
    sl_polygon *subject = polygon_of((sl_vec2[]){{-1, 1}, {5, 1}, {2, 7}}, 3);
    sl_polygon *window = box_of(0, 0, 4, 4), *result = new_polygon();
    static const sl_vec2 expected[] = {{0, 1}, {4, 1}, {4, 3}, {3.5, 4}, {0.5, 4}, {0, 3}};
    for (sl_polygon_clipper method = 0; method <= SL_POLYGON_CLIPPER_WEILER_ATHERTON; method++) {
        assert_ok(sl_polygon_clip(subject, window, method, result, &test_error));
        sl_contour contour = sl_polygon_contour(result, 0);
        assert_int_equal(contour.count, 6);
        size_t first = 0;
        while (first < 5 && sl_vec2_distance(contour.points[first], expected[0]) > 1e-9)
            first++;
        for (size_t i = 0; i < 6; i++) {
            assert_vec2_near(contour.points[(first + i) % 6], expected[i].x, expected[i].y, 1e-12);
            assert_int_equal(contour.cut[(first + i) % 6], i % 2);
        }
        assert_near(sl_polygon_area(result), 11.5, 1e-12);
    }
    destroy_all(subject, window, result, NULL);
}

TEST(bridges_are_cut_edges_and_weiler_atherton_has_none) {
    sl_vec2 arch[] = {{0, 0}, {1, 0}, {1, 3}, {2, 3}, {2, 0}, {3, 0}, {3, 4}, {0, 4}};
    sl_polygon *subject = polygon_of(arch, 8), *window = box_of(-1, -1, 4, 2);
    sl_polygon *result = new_polygon();
    for (sl_polygon_clipper method = 1; method <= SL_POLYGON_CLIPPER_WEILER_ATHERTON; method++) {
        assert_ok(sl_polygon_clip(subject, window, method, result, &test_error));
        assert_int_equal(sl_polygon_contour_count(result),
                         method == SL_POLYGON_CLIPPER_WEILER_ATHERTON ? 2 : 1);
        sl_path *path = MADE(sl_path_create(test_context(), &test_error));
        sl_path_add_outline(path, result);
        size_t count;
        const uint8_t *verbs = sl_path_verbs(path, &count);
        assert_int_equal(count, 8);
        assert_memory_equal(verbs, ((uint8_t[]){0, 1, 1, 1, 0, 1, 1, 1}), 8);
        sl_path_destroy(path);
    }
    destroy_all(subject, window, result, NULL);
}

TEST(shared_edges_touching_corners_and_holes_give_clean_pieces) {
    sl_polygon *subject = box_of(0, 0, 4, 4), *inside = new_polygon(), *outside = new_polygon();
    assert_ok(sl_polygon_split(subject, subject, inside, outside, &test_error));
    assert_int_equal(sl_polygon_contour(inside, 0).count, 4);
    assert_int_equal(sl_polygon_contour_count(outside), 0);

    sl_polygon *window = box_of(4, 1, 6, 2);
    assert_ok(sl_polygon_add_box(window, sl_box2_make(1, 1, 2, 2), &test_error));
    assert_ok(sl_polygon_add_box(window, sl_box2_make(2, 2, 3, 3), &test_error));
    assert_ok(sl_polygon_split(subject, window, inside, outside, &test_error));
    assert_int_equal(sl_polygon_contour_count(inside), 2);
    assert_int_equal(sl_polygon_contour(outside, 0).count, 4);
    assert_true(sl_polygon_contour(outside, 1).hole);
    assert_near(sl_polygon_area(outside), 14, 0);

    long allocations = test_allocation_count();
    assert_ok(sl_polygon_split(subject, window, inside, outside, &test_error));
    assert_int_equal(test_allocation_count(), allocations);
    destroy_all(subject, window, inside, outside);
}

static int count_triangles_at(const sl_triangulation *triangulation, sl_vec2 point) {
    size_t point_count, count;
    const sl_vec2 *points = sl_triangulation_points(triangulation, &point_count);
    const uint32_t *indices = sl_triangulation_indices(triangulation, &count);
    int covering = 0;
    for (size_t i = 0; i < count; i++, indices += 3) {
        sl_vec2 corners[] = {points[indices[0]], points[indices[1]], points[indices[2]]};
        assert_int_equal(sl_orient2d(corners[0], corners[1], corners[2]), 1);
        covering += sl_contour_winding(corners, 3, point);
    }
    return covering;
}

TEST(triangles_cover_each_enclosed_point_once) {
    sl_triangulation *triangulation = MADE(sl_triangulation_create(test_context(), &test_error));
    sl_polygon *polygon = new_polygon();
    for (int round = 0; round < ROUNDS; round++) {
        sl_random random = {round};
        shape a = random_shape(&random);
        load(polygon, &a, map_for(round));
        assert_ok(sl_triangulation_compute_polygon(triangulation, polygon, &test_error));
        for (int i = 0; i < 40; i++) {
            sl_vec2 p = random_point(&random);
            assert_int_equal(count_triangles_at(triangulation, sl_affine_apply(map_for(round), p)),
                             encloses(&a, p));
        }
    }
    sl_polygon_destroy(polygon);
    sl_triangulation_destroy(triangulation);
}

/* Vertices a few roundings or a few tolerances apart, at scales from the least to the greatest. */
TEST(nearly_coincident_vertices_settle_and_keep_the_area) {
    static const double scales[] = {1, 1e-120, SL_MAX_COORDINATE / 8, 1e-300};
    sl_polygon *subject = new_polygon(), *window = new_polygon(), *part = new_polygon();
    sl_triangulation *triangulation = MADE(sl_triangulation_create(test_context(), &test_error));
    for (int round = 0; round < ROUNDS; round++) {
        sl_random random = {round};
        shape shapes[] = {random_shape(&random), random_shape(&random)};
        for (size_t i = 0; i < 2 * SL_COUNT(shapes[0].points); i++) {
            sl_vec2 *point = &shapes[i % 2].points[i / 2], nudge = random_point(&random);
            *point = sl_vec2_add(V2(2 * floor(point->x / 2), 2 * floor(point->y / 2)),
                                 sl_vec2_scale(nudge, ldexp(1, -sl_random_int(&random, 38, 56))));
        }
        sl_affine map = sl_affine_scaling(scales[round % 4], scales[round % 4]);
        load(subject, &shapes[0], map);
        load(window, &shapes[1], map);
        assert_ok(sl_polygon_split(subject, window, part, NULL, &test_error));
        assert_ok(sl_triangulation_compute_polygon(triangulation, subject, &test_error));
        for (int i = 0; i < 10; i++) {
            sl_vec2 p = random_point(&random), mapped = sl_affine_apply(map, p);
            assert_int_equal(count_pieces_at(part, mapped),
                             encloses(&shapes[0], p) && encloses(&shapes[1], p));
            assert_int_equal(count_triangles_at(triangulation, mapped), encloses(&shapes[0], p));
        }
    }
    sl_triangulation_destroy(triangulation);
    destroy_all(subject, window, part, NULL);
}

TEST(coordinates_of_wildly_different_sizes_still_give_proper_triangles) {
    static const double values[] = {0, 1, 2, 1e-300, -1e-300, 1e-170, 5e-324, 1e-20, 1e50, -1e100};
    sl_polygon *subject = new_polygon(), *part = new_polygon();
    sl_triangulation *triangulation = MADE(sl_triangulation_create(test_context(), &test_error));
    for (int round = 0; round < ROUNDS; round++) {
        sl_random random = {round};
        shape a = random_shape(&random);
        for (size_t i = 0; i < SL_COUNT(a.points); i++)
            a.points[i] = V2(values[((int)a.points[i].x + round) % 10],
                             values[((int)a.points[i].y + round) % 10]);
        load(subject, &a, sl_affine_identity());
        assert_ok(sl_polygon_split(subject, subject, NULL, part, &test_error));
        assert_int_equal(sl_polygon_contour_count(part), 0);
        assert_ok(sl_triangulation_compute_polygon(triangulation, subject, &test_error));
        assert_in_range(count_triangles_at(triangulation, V2(0.3, 0.7)), 0, 1);
    }
    sl_triangulation_destroy(triangulation);
    destroy_all(subject, part, NULL, NULL);
}

TEST(triangulation_uses_every_vertex_and_adds_none) {
    sl_vec2 points[] = {{0, 0}, {2, 0}, {4, 0}, {6, 0}, {6, 3}, {6, 6}, {3, 6 + 1e-15},
                        {0, 6}, {0, 3}, {2, 2}, {2, 3}, {2, 4}, {4, 4}, {4, 2}};
    sl_triangulation *triangulation = MADE(sl_triangulation_create(test_context(), &test_error));
    assert_ok(sl_triangulation_compute(triangulation, points, (size_t[]){9, 5}, 2, SL_FILL_NONZERO,
                                       &test_error));
    points[3].y = NAN;
    assert_fails(sl_triangulation_compute(triangulation, points, (size_t[]){9}, 1, 0, &test_error),
                 SL_ERROR_ARGUMENT, "vertex 3");
    size_t count;
    sl_triangulation_points(triangulation, &count);
    assert_int_equal(count, 14);
    sl_triangulation_indices(triangulation, &count);
    assert_int_equal(count, 14 - 2 + 2);
    assert_ok(sl_triangulation_compute(triangulation, NULL, NULL, 0, 0, &test_error));
    sl_triangulation_indices(triangulation, &count);
    assert_int_equal(count, 0);
    sl_triangulation_destroy(triangulation);
}

TEST(unsuitable_windows_and_too_many_points_change_nothing) {
    sl_polygon *dented = polygon_of((sl_vec2[]){{0, 0}, {4, 0}, {1, 1}, {0, 4}}, 4);
    sl_polygon *triangle = polygon_of((sl_vec2[]){{0, 0}, {4, 0}, {0, 4}}, 3);
    sl_polygon *result = box_of(0, 0, 1, 1), *empty = new_polygon();
    assert_fails(sl_polygon_clip(triangle, dented, SL_POLYGON_CLIPPER_SUTHERLAND_HODGMAN, result,
                                 &test_error),
                 SL_ERROR_GEOMETRY, "convex");
    assert_fails(
        sl_polygon_clip(dented, triangle, SL_POLYGON_CLIPPER_LIANG_BARSKY, result, &test_error),
        SL_ERROR_GEOMETRY, "box");
    assert_fails(sl_polygon_clip(dented, empty, 0, result, &test_error), SL_ERROR_ARGUMENT,
                 "empty");
    assert_fails(sl_polygon_split(dented, empty, result, result, &test_error), SL_ERROR_ARGUMENT,
                 "each");
    sl_vec2 *many = MADE(calloc(SL_MAX_POLYGON_POINTS, sizeof *many));
    assert_fails(sl_polygon_add_contour(result, many, SL_MAX_POLYGON_POINTS - 3, &test_error),
                 SL_ERROR_LIMIT, "vertices");
    assert_near(sl_polygon_area(result), 1, 0);
    assert_ok(sl_polygon_add_contour(result, many, SL_MAX_POLYGON_POINTS - 4, &test_error));
    free(many);
    destroy_all(dented, triangle, result, empty);
}

TEST(running_out_of_memory_leaves_the_result_as_it_was) {
    sl_polygon *star = polygon_of((sl_vec2[]){{0, 3}, {6, 3}, {1, 0}, {3, 5}, {5, 0}}, 5);
    sl_polygon *window = box_of(1, 1, 5, 4);
    for (sl_polygon_clipper method = 1; method <= SL_POLYGON_CLIPPER_WEILER_ATHERTON; method++)
        FOR_EACH_ALLOCATION_FAILURE (context) {
            sl_polygon *result = sl_polygon_create(context, NULL);
            sl_triangulation *triangulation = sl_triangulation_create(context, NULL);
            if (result && triangulation) {
                sl_status status = sl_polygon_clip(star, window, method, result, NULL);
                assert_int_equal(sl_polygon_contour_count(result), status == SL_OK);
                if (status == SL_OK)
                    status = sl_triangulation_compute_polygon(triangulation, result, NULL);
                assert_int_equal(status, test_allocation_failed() ? SL_ERROR_MEMORY : SL_OK);
            }
            sl_triangulation_destroy(triangulation);
            sl_polygon_destroy(result);
        }
    destroy_all(star, window, NULL, NULL);
}

TEST(a_copy_keeps_the_rule_the_bounds_and_the_inside) {
    sl_polygon *frame = MADE(sl_polygon_create(test_context(), &test_error));
    sl_polygon *copy = MADE(sl_polygon_create(test_context(), &test_error));
    sl_path *path = MADE(sl_path_create(test_context(), &test_error));
    assert_true(sl_polygon_bounds(copy).min.x > sl_polygon_bounds(copy).max.x);
    sl_polygon_set_fill_rule(frame, SL_FILL_EVEN_ODD);
    assert_ok(sl_polygon_add_box(frame, sl_box2_make(-1, 2, 9, 8), &test_error));
    assert_ok(sl_polygon_add_box(frame, sl_box2_make(3, 4, 5, 6), &test_error));
    assert_ok(sl_polygon_assign(copy, frame, &test_error));
    assert_ok(sl_polygon_assign(copy, copy, &test_error));
    sl_polygon_clear(frame);
    assert_vec2_near(sl_polygon_bounds(copy).min, -1, 2, 0);
    assert_vec2_near(sl_polygon_bounds(copy).max, 9, 8, 0);
    assert_false(sl_polygon_contains(copy, sl_vec2_make(4, 5)));
    sl_path_add_contours(path, copy);
    assert_true(sl_path_contains(path, sl_vec2_make(0, 5), SL_FILL_EVEN_ODD));
    assert_false(sl_path_contains(path, sl_vec2_make(4, 5), SL_FILL_EVEN_ODD));
    sl_path_destroy(path);
    sl_polygon_destroy(copy);
    sl_polygon_destroy(frame);
}
