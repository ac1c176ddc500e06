#include "tests/canvas/sheet.h"

TEST(restore_brings_back_paint_transform_and_clip) {
    sheet s = sheet_open(4, 1, SL_FORMAT_ARGB8888);
    sl_canvas_set_color(s.canvas, RED);
    sl_canvas_save(s.canvas);
    sl_canvas_set_hatch(s.canvas, SL_HATCH_CROSS, 4, BLUE, GREEN);
    sl_canvas_translate(s.canvas, 9, 9);
    sl_canvas_set_opacity(s.canvas, 0);
    sl_canvas_clip_rect(s.canvas, sl_rect_make(0, 0, 1, 1));
    sl_canvas_restore(s.canvas);
    sheet_fill(&s, "M1 0h2v1h-2z", SL_FILL_NONZERO);
    assert_picture(&s, ".##.");
    assert_int_equal(color_at(&s, 1, 0), RED);
    sheet_close(&s);
}

TEST(saves_beyond_the_limit_fail_but_keep_their_partners) {
    sheet s = sheet_open(1, 1, SL_FORMAT_ARGB8888);
    for (int i = 0; i < SL_MAX_SAVE_DEPTH; i++) {
        sl_canvas_set_color(s.canvas, (sl_color)i);
        sl_canvas_save(s.canvas);
    }
    assert_ok(sl_canvas_status(s.canvas, &test_error));
    sl_canvas_save(s.canvas);
    assert_canvas_fails(&s, SL_ERROR_LIMIT, "saved states");
    sl_canvas_restore(s.canvas);
    for (int i = SL_MAX_SAVE_DEPTH; i-- > 0;) {
        sl_canvas_restore(s.canvas);
        assert_int_equal(sl_canvas_color(s.canvas), i);
    }
    sl_canvas_restore(s.canvas);
    assert_canvas_fails(&s, SL_ERROR_STATE, "sl_canvas_save");
    sheet_close(&s);
}

TEST(the_first_failure_sticks_and_drawing_goes_on) {
    sheet s = sheet_open(1, 1, SL_FORMAT_ARGB8888);
    sl_canvas_scale(s.canvas, NAN, 1);
    sl_canvas_set_operator(s.canvas, (sl_operator)99);
    sheet_fill(&s, "M0 0h1v1h-1z", SL_FILL_NONZERO);
    assert_picture(&s, "#");
    assert_canvas_fails(&s, SL_ERROR_ARGUMENT, "transform");
    sheet_close(&s);
}

TEST(a_new_surface_keeps_the_state_and_a_clip_wider_than_the_old_one) {
    sheet small = sheet_open(2, 1, SL_FORMAT_RGB565), wide = sheet_open(6, 1, SL_FORMAT_A8);
    sl_canvas_clip_rect(small.canvas, sl_rect_make(1, 0, 4, 1));
    sl_canvas_draw_pixel(small.canvas, 1, 0);
    sl_canvas_set_surface(small.canvas, wide.surface);
    sl_canvas_fill_rect(small.canvas, sl_rect_make(0, 0, 9, 9));
    assert_picture(&wide, ".####.");
    assert_int_equal(sl_region_bounds(sl_canvas_damage(small.canvas)).width, 4);
    sheet_close(&small);
    sheet_close(&wide);
}

TEST(clip_paths_and_masks_multiply_and_unwind) {
    sheet s = sheet_open(4, 1, SL_FORMAT_A8), mask = sheet_open(2, 1, SL_FORMAT_ARGB4444);
    sl_canvas_draw_pixel(mask.canvas, 1, 0);
    sl_path_add_rect(s.path, 0.5, 0, 3, 1);
    sl_canvas_clip_path(s.canvas, s.path, SL_FILL_NONZERO);
    sl_canvas_save(s.canvas);
    sl_canvas_clip_path(s.canvas, s.path, SL_FILL_NONZERO);
    sl_canvas_clip_mask(s.canvas, mask.surface, 2, 0);
    sl_canvas_clear(s.canvas, WHITE);
    assert_picture(&s, "...1");
    sl_canvas_restore(s.canvas);
    sl_canvas_fill_rect(s.canvas, sl_rect_make(0, 0, 3, 1));
    assert_picture(&s, "2##1");
    sheet_close(&s);
    sheet_close(&mask);
}

static void draw_busy_frame(sl_canvas *canvas, sl_path *path) {
    sl_path_clear(path);
    sl_path_add_circle(path, 100, 100, 90);
    sl_canvas_save(canvas);
    sl_canvas_clip_path(canvas, path, SL_FILL_NONZERO);
    sl_canvas_set_stroke(canvas, &SL_STROKE_OPTIONS(.width = 9, .dashes = (double[]){9},
                                                    .dash_count = 1, .cap = SL_CAP_ROUND));
    sl_canvas_draw_path(canvas, path);
    sl_canvas_restore(canvas);
}

TEST(a_steady_frame_allocates_nothing) {
    sheet s = sheet_open(400, 200, SL_FORMAT_XRGB8888);
    draw_busy_frame(s.canvas, s.path);
    long before = test_allocation_count();
    draw_busy_frame(s.canvas, s.path);
    assert_int_equal(test_allocation_count(), before);
    sheet_close(&s);
}

TEST(every_allocation_failure_reaches_the_status) {
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_surface *surface = sl_surface_create(context, 400, 200, SL_FORMAT_A8, NULL);
        sl_canvas *canvas = surface ? sl_canvas_create(surface, NULL) : NULL;
        sl_path *path = sl_path_create(context, NULL);
        if (canvas && path) {
            draw_busy_frame(canvas, path);
            assert_int_equal(sl_canvas_status(canvas, NULL),
                             test_allocation_failed() ? SL_ERROR_MEMORY : SL_OK);
        }
        sl_path_destroy(path);
        sl_canvas_destroy(canvas);
        sl_surface_destroy(surface);
    }
}
