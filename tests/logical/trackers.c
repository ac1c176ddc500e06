#include <scanlight/picture.h>

#include "tests/logical/desk.h"

TEST(a_locator_answers_where_the_press_ends) {
    desk_open();
    sl_logical *locator = sl_logical_create_locator(app, NULL, &test_error);
    post("pointer-up at=1,1 button=left"); /* Of a press that came before the question. */
    post("pointer-down at=5,5 button=left; pointer-up at=5,5 button=left canceled");
    post("pointer-down at=10,10 button=left; pointer-up at=12.5,30 button=left");
    assert_vec2_near(ask(locator).position, 12.5, 30, 0);
    post("key-down key=right; key-down key=up modifiers=shift; key-down key=enter");
    assert_vec2_near(ask(locator).position, 20.5, 29, 0);
    sl_logical_set_position(locator, sl_vec2_make(3, 100));
    post_keys("left enter");
    assert_vec2_near(ask(locator).position, 0, 100, 0);
    desk_close();
}

TEST(a_locator_answers_in_the_world_of_the_viewport_that_was_hit) {
    const sl_viewport views[] = {
        {{{0, 0}, {10, 10}}, {0, 0, 200, 200}},
        {{{-1, -1}, {1, 1}}, {300, 100, 100, 100}},
    };
    desk_open();
    in_mode(sl_logical_create_locator(
                app, &SL_LOGICAL_OPTIONS(.viewports = views, .viewport_count = 2), &test_error),
            SL_LOGICAL_EVENT);
    post_click(50, 50);
    post_click(375, 150);
    post_click(600, 400);
    drain();
    assert_true(answers[0].viewport == 0 && answers[1].viewport == 1 && answers[2].viewport == -1);
    assert_vec2_near(answers[0].world, 2.5, 7.5, 1e-9);
    assert_vec2_near(answers[1].world, 0.5, 0, 1e-9);
    desk_close();
}

TEST(a_sampled_locator_snaps_to_its_grid_and_takes_nothing) {
    desk_open();
    sl_logical *locator =
        in_mode(sl_logical_create_locator(
                    app, &SL_LOGICAL_OPTIONS(.step = 20, .area = {100, 100, 95, 95}), &test_error),
                SL_LOGICAL_SAMPLE);
    post_click(131, 194);
    drain();
    assert_vec2_near(sl_logical_sample(locator).position, 140, 180, 0);
    assert_true(answer_count == 0 && counts[SL_EVENT_POINTER_UP] == 1);
    desk_close();
}

static void assert_band(sl_logical *locator, double x0, double y0, double x1, double y1) {
    size_t count;
    assert_vec2_near(ask(locator).position, x1, y1, 0);
    const sl_vec2 *band = sl_logical_points(locator, &count);
    assert_int_equal(count, 2);
    assert_vec2_near(band[0], x0, y0, 0);
    assert_vec2_near(band[1], x1, y1, 0);
}

TEST(a_rubber_band_takes_a_drag_two_clicks_two_enters_or_an_anchor) {
    desk_open();
    sl_logical *locator = sl_logical_create_locator(
        app, &SL_LOGICAL_OPTIONS(.echo = SL_ECHO_RUBBER_RECT), &test_error);
    post("pointer-down at=10,20 button=left; pointer-up at=110,120 button=left");
    assert_band(locator, 10, 20, 110, 120);
    post_click(30, 40);
    post_click(300, 400);
    assert_band(locator, 30, 40, 300, 400);
    post_keys("enter up up enter");
    assert_band(locator, 300, 400, 300, 384);
    sl_logical_set_anchor(locator, &(sl_vec2){7, 8});
    post_click(9, 9);
    assert_band(locator, 7, 8, 9, 9);
    desk_close();
}

TEST(a_rubber_band_leaves_no_trace_as_it_moves) {
    desk_open();
    in_mode(
        sl_logical_create_locator(
            app, &SL_LOGICAL_OPTIONS(.echo = SL_ECHO_RUBBER_LINE, .accent = ACCENT), &test_error),
        SL_LOGICAL_EVENT);
    post("pointer-down at=100,200.5 button=left; pointer-move at=500,200.5");
    drain();
    assert_int_equal(count_shown(ACCENT, (sl_rect){200, 0, 200, 480}), 200);
    post("pointer-move at=100,20");
    drain();
    assert_int_equal(count_shown(PICTURE_COLOR, (sl_rect){200, 0, 440, 480}), 440 * 480);
    desk_close();
}

TEST(a_stroke_holds_the_points_of_one_drag) {
    desk_open();
    sl_logical *stroke = sl_logical_create_stroke(app, NULL, &test_error);
    size_t count;
    post("pointer-move at=9,9; pointer-down at=1,2 button=left; pointer-move at=3,4; "
         "pointer-move at=3,4; pointer-up at=5,6 button=left");
    ask(stroke);
    const sl_vec2 *points = sl_logical_points(stroke, &count);
    assert_int_equal(count, 3);
    assert_memory_equal(points, ((sl_vec2[]){{1, 2}, {3, 4}, {5, 6}}), 3 * sizeof *points);
    post_keys("right enter right down enter");
    ask(stroke);
    points = sl_logical_points(stroke, &count);
    assert_memory_equal(points, ((sl_vec2[]){{13, 6}, {21, 6}, {21, 14}}), 3 * sizeof *points);

    post("pointer-down at=0,0 button=left");
    for (int i = 1; i < SL_MAX_STROKE_POINTS; i++) {
        sl_event move = {SL_EVENT_POINTER_MOVE, .pointer.position = {i / 64.0, 0}};
        assert_ok(sl_app_post_event(app, &move, &test_error));
    }
    post("pointer-up at=77,88 button=left");
    ask(stroke);
    points = sl_logical_points(stroke, &count);
    assert_int_equal(count, SL_MAX_STROKE_POINTS);
    assert_vec2_near(points[count - 2], (SL_MAX_STROKE_POINTS - 2) / 64.0, 0, 0);
    assert_vec2_near(points[count - 1], 77, 88, 0);
    desk_close();
}

/* Two filled squares, in a world that is the screen at a tenth of its size. */
static sl_picture *make_picture(void) {
    sl_picture *picture = MADE(sl_picture_create(test_context(), &test_error));
    sl_display_file *file = MADE(sl_display_file_create(test_context(), &test_error));
    sl_display_file_set_fill_color(file, SL_RGB(255, 0, 0));
    sl_display_file_box(file, (sl_box2){{10, 10}, {20, 20}}, 0);
    assert_ok(sl_picture_add(picture, 5, file, &test_error));
    assert_ok(sl_picture_add(picture, 6, file, &test_error));
    assert_ok(sl_picture_set_transform(picture, 6, sl_affine_translation(30, 0), &test_error));
    sl_viewport viewport = {{{0, 0}, {64, 48}}, SCREEN, .y_down = true};
    assert_ok(sl_picture_set_view(picture, 0, &SL_PICTURE_VIEW(.viewport = viewport), &test_error));
    sl_display_file_destroy(file);
    return picture;
}

TEST(a_pick_waits_for_a_segment_and_outlines_it) {
    sl_picture *picture = make_picture();
    desk_open();
    sl_logical *pick = sl_logical_create_pick(
        app, picture, &SL_LOGICAL_OPTIONS(.accent = ACCENT, .text_size = 24), &test_error);
    post_click(300, 300);
    post_click(450, 150);
    sl_answer answer = ask(pick);
    assert_true(answer.segment == 6 && answer.index == 0 && answer.viewport == 0);
    assert_vec2_near(answer.world, 45, 15, 1e-9);

    in_mode(pick, SL_LOGICAL_EVENT);
    post_click(300, 300);
    post("pointer-move at=150,150; key-down key=enter");
    drain();
    assert_true(answer_count == 2 && answers[0].segment == -1 && answers[1].segment == 5);
    assert_true(count_shown(ACCENT, (sl_rect){70, 70, 160, 160}) > 300);
    assert_int_equal(count_shown(ACCENT, (sl_rect){320, 0, 320, 480}), 0);
    desk_close();
    sl_picture_destroy(picture);
}
