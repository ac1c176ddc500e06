/* Visible polygons and shadow polygons as geometry. */
#include <stdio.h>
#include <string.h>

#include <scanlight/picture.h>
#include <scanlight/polygon.h>
#include <scanlight/visible_polygons.h>

#include "tests/visibility/surfaces/pictures.h"

#define OPTIONS(...) &SL_VISIBLE_POLYGON_OPTIONS(.viewport = {0, 0, 80, 80}, __VA_ARGS__)

/* Ten pixels to the unit: a wall 6 wide, and 2 in front of its middle a plate 2 wide. */
static sl_scene *plate_and_wall(void) {
    sl_scene *scene =
        empty_scene(SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {0, 0, 9}, .height = 8));
    add_square(scene, (sl_vec3){0, 0, 0}, 3, UNLIT(BLUE));
    add_square(scene, (sl_vec3){0, 0, 2}, 1, UNLIT(RED));
    return scene;
}

static sl_visible_polygons *polygons_of(const sl_scene *scene,
                                        const sl_visible_polygon_options *options) {
    sl_visible_polygons *set = MADE(sl_visible_polygons_create(test_context(), &test_error));
    assert_ok(sl_visible_polygons_compute(set, scene, options, &test_error));
    return set;
}

static double area_of(sl_visible_polygon polygon) {
    double area = 0;
    for (size_t i = 0; i < polygon.contour_count; polygon.points += polygon.counts[i++])
        area += sl_contour_area(polygon.points, polygon.counts[i]);
    return area;
}

static int winding_of(sl_visible_polygon polygon, sl_vec2 point) {
    int winding = 0;
    for (size_t i = 0; i < polygon.contour_count; polygon.points += polygon.counts[i++])
        winding += sl_contour_winding(polygon.points, polygon.counts[i], point);
    return winding;
}

TEST(a_plate_leaves_a_hole_in_the_wall_behind_it) {
    sl_scene *scene = plate_and_wall();
    sl_visible_polygons *set =
        polygons_of(scene, &SL_VISIBLE_POLYGON_OPTIONS(.viewport = {100, 0, 80, 80}));
    assert_int_equal(sl_visible_polygons_count(set), 2);
    sl_visible_polygon wall = sl_visible_polygons_get(set, 0),
                       plate = sl_visible_polygons_get(set, 1);
    assert_ptr_equal(wall.node, sl_node_first_child(sl_scene_root(scene)));
    assert_true(wall.color == BLUE && plate.color == RED && !wall.back && !wall.see_through);
    assert_true(wall.contour_count == 2 && wall.counts[0] == 4 && wall.counts[1] == 4);
    assert_true(plate.contour_count == 1 && plate.counts[0] == 4);
    assert_near(area_of(wall), 3200, 1e-9);
    assert_near(area_of(plate), 400, 1e-9);
    for (int i = 0; i < 8; i++) {
        assert_near(fabs(wall.points[i].x - 140), i < 4 ? 30 : 10, 1e-9);
        assert_vec3_near(wall.positions[i], wall.points[i].x / 10 - 14, 4 - wall.points[i].y / 10,
                         0, 1e-9);
    }
    assert_null(sl_visible_polygons_get(set, 2).node);
    sl_visible_polygons_destroy(set);
    sl_scene_destroy(scene);
}

TEST(shadow_polygons_have_the_areas_that_similar_triangles_give) {
    /* The shadow, less what the plate hides: 2 by 2 moved by 1 and 1; and 4 by 4. */
    const sl_light lights[] = {SL_LIGHT(.direction = {1, 1, -2}),
                               SL_LIGHT(.kind = SL_LIGHT_POINT, .position = {0, 0, 4})};
    const double areas[] = {300, 1200};
    const size_t corners[] = {6, 4};
    for (int i = 0; i < 2; i++) {
        sl_scene *scene = plate_and_wall();
        light_scene(scene, lights[i]);
        sl_visible_polygons *set = polygons_of(scene, OPTIONS(.shadows = true));
        assert_int_equal(sl_visible_polygons_count(set), 3);
        sl_visible_polygon lit = sl_visible_polygons_get(set, 0),
                           dark = sl_visible_polygons_get(set, 1);
        assert_true(lit.shadows == 0 && dark.shadows == 1 && lit.node == dark.node);
        assert_int_equal(dark.color, SL_RGB(0, 0, 51));
        assert_int_equal(dark.counts[0], corners[i]);
        assert_near(area_of(dark), areas[i], 1e-6);
        assert_near(area_of(lit), 3200 - areas[i], 1e-6);
        sl_visible_polygons_destroy(set);
        sl_scene_destroy(scene);
    }
}

TEST(the_polygons_of_hard_scenes_cover_each_seen_point_once) {
    for (int seed = 0; seed < 8 * HARD_CASES; seed++) {
        sl_scene *scene = hard_scene(test_context(), seed / 8, seed);
        MADE(sl_node_add_light(sl_scene_root(scene), &SL_LIGHT(.direction = {1, -1, -1}), NULL));
        sl_visible_polygons *set = polygons_of(scene, OPTIONS(.shadows = seed % 8 >= 4));
        sl_surface *picture =
            picture_of(scene, 80, 80, SL_RENDER_OPTIONS(.method = SL_RENDER_WARNOCK));
        for (int at = 0; at < 80 * 80; at += 23) {
            int x = at % 80, y = at / 80, covers = 0;
            sl_color color = sl_surface_get_color(picture, x, y);
            for (size_t i = 0; i < sl_visible_polygons_count(set); i++) {
                sl_visible_polygon polygon = sl_visible_polygons_get(set, i);
                int winding = winding_of(polygon, (sl_vec2){x + 0.5006, y + 0.50004});
                assert_true(winding == 0 || (winding == 1 && polygon.color == color));
                covers += winding;
            }
            assert_int_equal(covers, color != SL_RGB(0, 0, 0));
        }
        sl_surface_destroy(picture);
        sl_visible_polygons_destroy(set);
        sl_scene_destroy(scene);
    }
}

TEST(the_polygons_go_through_a_display_file_to_a_canvas_and_to_svg) {
    sl_scene *scene = plate_and_wall();
    add_square(scene, (sl_vec3){2, 2, 3}, 0.5, UNLIT(0x8000ff00));
    sl_visible_polygons *set = polygons_of(scene, OPTIONS());
    assert_true(sl_visible_polygons_get(set, 2).see_through);
    sl_display_file *file = MADE(sl_display_file_create(test_context(), &test_error));
    sl_display_file_visible_polygons(file, set, 0);
    sl_surface *expected = picture_of(scene, 80, 80, SL_RENDER_OPTIONS());
    sl_surface *drawn = MADE(sl_surface_create(test_context(), 80, 80, SL_FORMAT_ARGB8888, NULL));
    sl_canvas *canvas = MADE(sl_canvas_create(drawn, &test_error));
    sl_canvas_draw_display_file(canvas, file, NULL);
    assert_same_but_for_edges(drawn, expected, 4 * 61 + 4 * 21, "the display file");

    sl_picture *picture = MADE(sl_picture_create(test_context(), &test_error));
    sl_picture_view view =
        SL_PICTURE_VIEW(.viewport = {{{0, 0}, {80, 80}}, {0, 0, 80, 80}, .y_down = true});
    const char *path = test_path("wall.svg");
    assert_ok(sl_picture_add(picture, 1, file, &test_error));
    assert_ok(sl_picture_export_svg(picture, &view, path, &test_error));
    char text[4096] = "";
    FILE *svg = MADE(fopen(path, "r"));
    assert_true(fread(text, 1, sizeof text - 1, svg) > 0);
    fclose(svg);
    assert_true(strstr(text, "fill=\"#0000ff\"") && strstr(text, "fill=\"#ff0000\""));
    sl_picture_destroy(picture);
    sl_canvas_destroy(canvas);
    sl_surface_destroy(drawn);
    sl_surface_destroy(expected);
    sl_display_file_destroy(file);
    sl_visible_polygons_destroy(set);
    sl_scene_destroy(scene);
}

TEST(bad_viewports_and_no_memory_leave_the_set_empty) {
    sl_scene *scene = plate_and_wall();
    light_scene(scene, SL_LIGHT(.direction = {1, 1, -2}));
    sl_visible_polygon_options options =
        SL_VISIBLE_POLYGON_OPTIONS(.viewport = {0, 0, SL_MAX_SURFACE_SIZE, SL_MAX_SURFACE_SIZE});
    sl_visible_polygons *set = polygons_of(scene, &options);
    assert_int_equal(sl_visible_polygons_count(set), 2);
    options.viewport.width++;
    assert_fails(sl_visible_polygons_compute(set, scene, &options, &test_error), SL_ERROR_LIMIT,
                 "16384");
    assert_fails(sl_visible_polygons_compute(set, scene, NULL, &test_error), SL_ERROR_ARGUMENT,
                 "viewport");
    assert_int_equal(sl_visible_polygons_count(set), 0);
    sl_visible_polygons_destroy(set);
    FOR_EACH_ALLOCATION_FAILURE (context) {
        if (!(set = sl_visible_polygons_create(context, &test_error)))
            continue;
        sl_status status = sl_visible_polygons_compute(set, scene, OPTIONS(.shadows = true), NULL);
        assert_int_equal(status, test_allocation_failed() ? SL_ERROR_MEMORY : SL_OK);
        assert_int_equal(sl_visible_polygons_count(set), status ? 0 : 3);
        sl_visible_polygons_destroy(set);
    }
    sl_scene_destroy(scene);
}
