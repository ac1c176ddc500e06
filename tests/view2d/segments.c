#include "tests/view2d/scene.h"

#include <scanlight/transform2d.h>

#include "pipeline/view2d/picture/picture.h"

static sl_segment_info describe(const scene *s, int name) {
    sl_segment_info info = SL_SEGMENT_INFO();
    assert_ok(sl_picture_describe(s->picture, name, &info, &test_error));
    return info;
}

static sl_pick pick_at(scene *s, double x, double y, double radius) {
    sl_pick pick;
    assert_ok(sl_picture_pick(s->picture, V2(x, y), radius, &pick, &test_error));
    return pick;
}

TEST(pen_commands_match_the_worked_example_absolute_or_relative) {
    scene s = scene_open(test_context(), NULL);
    sl_display_file_move_to(s.file, 30, 25);
    sl_display_file_line_to(s.file, 40, 40);
    sl_display_file_line_by(s.file, 60, -20);
    sl_display_file_line_to(s.file, 30, 25);
    sl_display_file_move_by(s.file, -20, -25);
    assert_vec2_near(sl_display_file_pen(s.file), 10, 0, 0);
    sl_display_file_polygon_by(s.file, (sl_vec2[]){{1, 1}, {2, 0}, {0, 3}}, 3);
    assert_vec2_near(sl_display_file_pen(s.file), 11, 1, 0);
    assert_int_equal(sl_display_file_primitive_count(s.file), 2);

    sl_path *path = MADE(sl_path_create(test_context(), &test_error));
    sl_path_add_display_file(path, s.file);
    size_t count;
    const sl_vec2 *points = sl_path_points(path, &count);
    static const sl_vec2 expected[] = {{30, 25}, {40, 40}, {100, 20}, {30, 25},
                                       {11, 1},  {13, 1},  {13, 4}};
    assert_int_equal(count, 7);
    assert_memory_equal(points, expected, sizeof expected);
    sl_path_destroy(path);
    scene_close(&s);
}

TEST(segment_table_matches_the_worked_example) {
    static const size_t counts[] = {30, 4, 10};
    static const sl_affine_parts parts[] = {
        {{1, 1}}, {{1, 1}, .translation = {1, 14}}, {{2, 2}, .angle = SL_PI / 2}};
    static const sl_vec2 expected[] = {{3, 1}, {4, 15}, {-2, 6}};
    scene s = scene_open(test_context(), NULL);
    for (int i = 0; i < 3; i++) {
        for (size_t k = 0; k < counts[i]; k++)
            sl_display_file_marker(s.file, V2(3, 1), SL_MARKER_DOT, 1);
        scene_add(&s, i);
        assert_ok(sl_picture_set_transform(s.picture, i, sl_affine_compose(parts[i]), &test_error));
        assert_int_equal(describe(&s, i).primitives, counts[i]);
        assert_vec2_near(describe(&s, i).bounds.min, expected[i].x, expected[i].y, 1e-14);
    }
    int names[3];
    assert_int_equal(sl_picture_list(s.picture, names, 2), 3);
    assert_int_equal(sl_picture_search(s.picture, BOX(0, 10, 9, 20), names, 3), 1);
    assert_int_equal(names[0], 1);
    assert_vec2_near(sl_picture_bounds(s.picture).max, 4, 15, 0);
    scene_close(&s);
}

TEST(replay_gives_the_pixels_of_direct_drawing) {
    scene s = scene_open(test_context(), NULL), direct = scene_open(test_context(), NULL);
    sl_path *path = MADE(sl_path_create(test_context(), &test_error));
    assert_ok(sl_path_add_svg(path, "M5 5Q60 0 70 50C30 90 20 20 9 70z", &test_error));
    sl_stroke_options pen = SL_STROKE_OPTIONS(.width = 3, .join = SL_JOIN_ROUND);
    sl_display_file_set_fill_color(s.file, BLUE);
    sl_display_file_set_stroke(s.file, &pen);
    sl_display_file_path(s.file, path);
    sl_display_file_text(s.file, V2(20, 90), "Tank 7", NULL);
    sl_canvas_scale(s.canvas, 2, 2);
    sl_canvas_set_color(s.canvas, RED);
    sl_canvas_draw_display_file(s.canvas, s.file, NULL);
    assert_ok(sl_canvas_status(s.canvas, &test_error));

    sl_canvas_scale(direct.canvas, 2, 2);
    sl_canvas_set_color(direct.canvas, BLUE);
    sl_canvas_fill_path(direct.canvas, path, SL_FILL_NONZERO);
    sl_canvas_set_color(direct.canvas, RED);
    sl_canvas_set_stroke(direct.canvas, &pen);
    sl_canvas_draw_path(direct.canvas, path);
    sl_canvas_draw_text(direct.canvas, 20, 90, "Tank 7", NULL);
    assert_true(same_pixels(s.surface, direct.surface));

    sl_display_file_call(s.file, 3, sl_affine_identity());
    sl_canvas_draw_display_file(s.canvas, s.file, NULL);
    assert_fails(sl_canvas_status(s.canvas, &test_error), SL_ERROR_NOT_FOUND, "segment 3");
    sl_path_destroy(path);
    scene_close(&s);
    scene_close(&direct);
}

TEST(text_is_upright_whichever_way_y_runs) {
    scene down = scene_open(test_context(), NULL), up = scene_open(test_context(), NULL);
    sl_display_file_text(down.file, V2(50, 60), "Fig", NULL);
    sl_display_file_text(up.file, V2(50, 140), "Fig", NULL);
    scene_add(&down, 1);
    scene_add(&up, 1);
    up.view.viewport.y_down = false;
    assert_ok(sl_picture_set_view(up.picture, 0, &up.view, &test_error));
    assert_int_equal(scene_color(&up, 0, 0), scene_color(&down, 0, 0));
    assert_true(same_pixels(up.surface, down.surface));
    assert_int_equal(pick_at(&up, 55, 54, 0).segment, 1);
    assert_int_equal(pick_at(&up, 55, 70, 0).segment, -1);
    scene_close(&down);
    scene_close(&up);
}

TEST(priority_visibility_and_highlight_decide_the_pixel_and_the_pick) {
    scene s = scene_open(test_context(), NULL);
    scene_add_box(&s, 5, BOX(10, 10, 50, 50), RED);
    scene_add_box(&s, 2, BOX(30, 30, 70, 70), GREEN);
    assert_int_equal(scene_color(&s, 40, 40), GREEN);
    assert_int_equal(pick_at(&s, 40, 40, 0).segment, 2);
    assert_ok(sl_picture_set_priority(s.picture, 5, 1, &test_error));
    assert_int_equal(scene_color(&s, 40, 40), RED);
    assert_int_equal(pick_at(&s, 40, 40, 0).segment, 5);
    assert_ok(sl_picture_set_flags(s.picture, 5, SL_SEGMENT_UNPICKABLE, true, &test_error));
    assert_int_equal(sl_picture_damage(s.picture)->count, 0);
    assert_int_equal(pick_at(&s, 40, 40, 0).segment, 2);
    assert_ok(sl_picture_set_flags(s.picture, 5, SL_SEGMENT_HIDDEN, true, &test_error));
    assert_int_equal(scene_color(&s, 40, 40), GREEN);
    s.view.highlight = BLUE;
    assert_ok(sl_picture_set_view(s.picture, 0, &s.view, &test_error));
    assert_ok(sl_picture_set_flags(s.picture, 2, SL_SEGMENT_HIGHLIGHTED, true, &test_error));
    assert_int_equal(scene_color(&s, 40, 40), SL_RGB(0, 127, 127));
    assert_ok(sl_picture_delete(s.picture, 2, &test_error));
    assert_int_equal(scene_color(&s, 40, 40), BLACK);
    scene_close(&s);
}

TEST(instances_follow_their_symbol_and_damage_only_themselves) {
    scene s = scene_open(test_context(), NULL);
    scene_add_box(&s, 1, BOX(0, 0, 10, 10), 0);
    assert_ok(sl_picture_set_flags(s.picture, 1, SL_SEGMENT_SYMBOL, true, &test_error));
    sl_display_file_box(s.file, BOX(20, 20, 190, 190), 0);
    sl_display_file_call(s.file, 1, sl_affine_translation(100, 50));
    scene_add(&s, 2);
    assert_ok(sl_picture_set_color(s.picture, 2, GREEN, &test_error));
    assert_int_equal(scene_color(&s, 5, 5), BLACK);
    assert_int_equal(scene_color(&s, 105, 55), GREEN);

    assert_ok(sl_picture_rename(s.picture, 1, 9, &test_error));
    assert_ok(sl_picture_set_color(s.picture, 9, RED, &test_error));
    sl_canvas_clear_damage(s.canvas);
    assert_int_equal(scene_color(&s, 105, 55), RED);
    sl_rect damage = sl_region_bounds(sl_canvas_damage(s.canvas));
    assert_memory_equal(&damage, (&(sl_rect){99, 49, 12, 12}), sizeof damage);
    sl_pick pick = pick_at(&s, 105, 55, 0);
    assert_memory_equal(
        ((int[]){pick.segment, pick.primitive, pick.inner_segment, pick.inner_primitive}),
        ((int[]){2, 1, 9, 0}), 4 * sizeof(int));
    scene_close(&s);
}

TEST(picks_go_by_true_shape_and_radius_in_pixels) {
    scene s = scene_open(test_context(), NULL);
    sl_display_file_ellipse(s.file, V2(50, 50), V2(20, 20));
    sl_display_file_set_stroke(s.file, &SL_STROKE_OPTIONS(.width = 4));
    sl_display_file_move_to(s.file, 0, 90);
    sl_display_file_line_to(s.file, 40, 90);
    sl_display_file_marker(s.file, V2(90, 10), SL_MARKER_PLUS, 3);
    sl_display_file_set_line_color(s.file, 0);
    sl_display_file_set_fill_color(s.file, RED);
    sl_display_file_ellipse(s.file, V2(90, 90), V2(5, 5));
    scene_add(&s, 1);
    assert_ok(sl_picture_set_transform(s.picture, 1, sl_affine_scaling(2, 2), &test_error));
    assert_int_equal(pick_at(&s, 100, 100, 39).segment, -1);
    assert_int_equal(pick_at(&s, 100, 100, 40).primitive, 0);
    assert_int_equal(pick_at(&s, 40, 183.9, 0).primitive, 1);
    assert_int_equal(pick_at(&s, 40, 184.1, 0).primitive, -1);
    assert_int_equal(pick_at(&s, 82, 180, 1.9).primitive, -1);
    assert_int_equal(pick_at(&s, 183, 20, 0).primitive, 2);
    assert_int_equal(pick_at(&s, 185, 20, 1).primitive, -1);
    assert_int_equal(pick_at(&s, 189, 192, 5.1).primitive, 3);
    assert_int_equal(pick_at(&s, 189, 192, 4.9).primitive, -1);
    assert_int_equal(pick_at(&s, 250, 5, 500).view, -1);

    sl_picture_view inset = SL_PICTURE_VIEW(.viewport = {BOX(0, 0, 200, 200), {0, 0, 20, 20}});
    assert_ok(sl_picture_set_view(s.picture, 3, &inset, &test_error));
    sl_pick pick = pick_at(&s, 18, 2, 0);
    assert_int_equal(pick.view, 3);
    assert_int_equal(pick.primitive, 3);
    assert_vec2_near(pick.world, 180, 180, 1e-12);
    assert_null(sl_picture_viewport(s.picture, 2));
    scene_close(&s);
}

TEST(bad_edits_are_named_and_change_nothing) {
    scene s = scene_open(test_context(), NULL);
    sl_picture *p = s.picture;
    sl_error *e = &test_error;
    scene_add_box(&s, 1, BOX(0, 0, 10, 10), RED);
    sl_display_file_call(s.file, 1, sl_affine_identity());
    scene_add(&s, 2);
    scene_color(&s, 0, 0);

    assert_fails(sl_picture_add(p, 1, NULL, e), SL_ERROR_IN_USE, "already");
    assert_fails(sl_picture_add(p, -1, NULL, e), SL_ERROR_ARGUMENT, "from 0 up");
    assert_fails(sl_picture_rename(p, 1, 2, e), SL_ERROR_IN_USE, "already");
    assert_fails(sl_picture_delete(p, 1, e), SL_ERROR_IN_USE, "called by segment 2");
    assert_fails(sl_picture_set_priority(p, 7, 1, e), SL_ERROR_NOT_FOUND, "no segment 7");
    assert_fails(sl_picture_set_flags(p, 1, 16, true, e), SL_ERROR_ARGUMENT, "flags");
    assert_fails(sl_picture_set_transform(p, 1, sl_affine_scaling(0, 1), e), SL_ERROR_GEOMETRY,
                 "singular");
    assert_fails(sl_picture_set_view(p, 0, &SL_PICTURE_VIEW(.background = RED), e),
                 SL_ERROR_ARGUMENT, "empty");
    assert_fails(sl_picture_set_view(p, SL_MAX_PICTURE_VIEWS, &s.view, e), SL_ERROR_LIMIT, "view");
    sl_display_file_call(s.file, 2, sl_affine_identity());
    assert_fails(sl_picture_append(p, 1, s.file, e), SL_ERROR_GEOMETRY, "cycle");
    assert_fails(sl_picture_replace(p, 2, s.file, e), SL_ERROR_GEOMETRY, "cycle");
    sl_display_file_call(s.file, 8, sl_affine_identity());
    assert_fails(sl_picture_add(p, 3, s.file, e), SL_ERROR_NOT_FOUND, "no segment 8");
    sl_display_file_line_to(s.file, NAN, 0);
    assert_fails(sl_picture_replace(p, 1, s.file, e), SL_ERROR_ARGUMENT, "not finite");
    sl_display_file_clear(s.file);
    sl_display_file_ellipse(s.file, V2(0, 0), V2(-1, 1));
    assert_fails(sl_picture_replace(p, 1, s.file, e), SL_ERROR_ARGUMENT, "ellipse");

    assert_int_equal(sl_picture_damage(p)->count, 0);
    assert_int_equal(sl_picture_list(p, NULL, 0), 2);
    assert_ok(sl_picture_delete(p, 2, e));
    assert_ok(sl_picture_delete(p, 1, e));
    assert_ok(sl_picture_set_view(p, SL_MAX_PICTURE_VIEWS - 1, &s.view, e));
    scene_close(&s);
}

TEST(nesting_is_limited_in_depth_and_in_bulk_from_either_end) {
    scene s = scene_open(test_context(), NULL);
    scene_add_box(&s, 0, BOX(0, 0, 1, 1), RED);
    scene_add(&s, 1);
    for (int depth = 2; depth <= SL_MAX_SEGMENT_DEPTH; depth++) {
        sl_display_file_call(s.file, depth - 1, sl_affine_identity());
        scene_add(&s, depth);
    }
    sl_display_file_call(s.file, 0, sl_affine_identity());
    assert_fails(sl_picture_append(s.picture, 1, s.file, &test_error), SL_ERROR_LIMIT, "32 deep");

    /* Each call counts along with its box: 2048 calls of 1023 such and a marker make the limit. */
    for (int i = 1; i < 1023; i++)
        sl_display_file_call(s.file, 0, sl_affine_identity());
    sl_display_file_marker(s.file, V2(0, 0), SL_MARKER_DOT, 1);
    scene_add(&s, 100);
    for (int i = 0; i < 2048; i++)
        sl_display_file_call(s.file, 100, sl_affine_identity());
    scene_add(&s, 101);
    sl_display_file_marker(s.file, V2(0, 0), SL_MARKER_DOT, 1);
    assert_fails(sl_picture_append(s.picture, 101, s.file, &test_error), SL_ERROR_LIMIT,
                 "primitives");
    assert_fails(sl_picture_append(s.picture, 0, s.file, &test_error), SL_ERROR_LIMIT,
                 "segment 101");
    scene_close(&s);
}

TEST(display_files_are_limited_in_size) {
    scene s = scene_open(test_context(), NULL);
    size_t fitting = SL_MAX_DISPLAY_FILE_SIZE / sizeof(sl_vec2) - 4;
    for (size_t i = 1; i < fitting; i++)
        sl_display_file_line_to(s.file, 1, 1);
    assert_ok(sl_display_file_status(s.file, &test_error));
    sl_display_file_line_to(s.file, 1, 1);
    assert_fails(sl_display_file_status(s.file, &test_error), SL_ERROR_LIMIT, "64 MiB");
    scene_close(&s);
}

TEST(the_number_of_segments_is_limited) {
    scene s = scene_open(test_context(), NULL);
    /* Counting them in spares the test from filling a gigabyte. */
    s.picture->segment_count = SL_MAX_SEGMENTS;
    assert_fails(sl_picture_add(s.picture, 1, NULL, &test_error), SL_ERROR_LIMIT, "4194304");
    scene_close(&s);
}

TEST(spatial_index_matches_brute_force_and_stays_shallow_in_any_order) {
    enum {
        COUNT = 3000
    };
    static sl_box2 boxes[COUNT];
    static uint32_t leaves[COUNT];
    sl_random random = {4};
    for (int order = 0; order < 4; order++) {
        sl_spatial_index index = {0};
        assert_true(sl_spatial_index_reserve(&index, test_context(), COUNT));
        for (int i = 0; i < 2 * COUNT; i++) {
            double x = sl_random_real(&random, 0, COUNT), y = sl_random_real(&random, 0, COUNT);
            sl_box2 choices[] = {BOX(x, y, x + 30, y + 30), BOX(i, 0, i, 0), BOX(5, 5, 9, 9),
                                 BOX(-i, -i, i, i)};
            uint32_t item = i < COUNT ? i : sl_random_int(&random, 0, COUNT - 1);
            if (i >= COUNT)
                sl_spatial_index_remove(&index, leaves[item]);
            boxes[item] = choices[order];
            leaves[item] = sl_spatial_index_insert(&index, item, (sl_extent){boxes[item]});
            assert_true(index.nodes.items[index.root].height <= 26);
        }
        sl_index_query query = {sl_affine_identity(), BOX(7, -1, 900, 600)};
        int missing = 0;
        for (int i = 0; i < COUNT; i++)
            missing += sl_box2_overlaps(boxes[i], query.area);
        for (uint32_t leaf = 0; (leaf = sl_spatial_index_next(&index, &query, leaf)); missing--)
            assert_true(sl_box2_overlaps(boxes[index.nodes.items[leaf].children[1]], query.area));
        assert_int_equal(missing, 0);
        SL_ARRAY_FINISH(test_context(), &index.nodes);
    }
}

TEST(steady_frames_allocate_nothing) {
    scene s = scene_open(test_context_with(SL_SIMD_AUTO, 1), NULL);
    sl_display_file_text(s.file, V2(0, 0), "Pump", NULL);
    scene_add_box(&s, 1, BOX(0, 0, 10, 10), RED);
    long allocations = 0;
    for (int frame = 0; frame < 6; frame++) {
        if (frame == 3)
            allocations = test_allocation_count();
        assert_ok(
            sl_picture_set_transform(s.picture, 1, sl_affine_translation(20 * frame, 50), NULL));
        assert_int_equal(scene_color(&s, 20 * frame + 5, 57), RED);
        assert_int_equal(pick_at(&s, 20 * frame + 5, 57, 2).segment, 1);
    }
    assert_int_equal(test_allocation_count(), allocations);
    scene_close(&s);
}
