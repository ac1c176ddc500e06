/* After any edits, redrawing the damage in bands gives the pixels of drawing everything plainly. */
#include "tests/view2d/scene.h"

#define NAMES 24

static void random_view(scene *s, int index, sl_random *random) {
    sl_picture_view view = s->view;
    view.background = sl_random_bits(random) & 0xff3f3f3f;
    view.viewport.angle = sl_random_int(random, 0, 1) * 0.7;
    view.viewport.y_down = sl_random_int(random, 0, 1);
    if (index > 0)
        view.viewport.rect = sl_rect_make(sl_random_int(random, -20, 150), 20 * index, 70, 90);
    assert_ok(sl_viewport_zoom(&view.viewport, sl_random_real(random, 0.7, 2), V2(90, 70), NULL));
    bool remove = index > 0 && sl_random_int(random, 0, 3) == 0;
    assert_ok(sl_picture_set_view(s->picture, index, remove ? NULL : &view, &test_error));
}

/* Many of these name a segment that is missing, taken or in use, and must then do nothing. */
static void random_edit(sl_context *context, scene *s, sl_random *random) {
    int name = sl_random_int(random, 0, NAMES - 1), other = sl_random_int(random, 0, NAMES - 1);
    int kind = sl_random_int(random, 0, 15);
    sl_affine place = random_placement(random);
    random_drawing(context, s->file, random);
    if (sl_random_int(random, 0, 2) == 0)
        sl_display_file_call(s->file, other,
                             sl_affine_multiply(sl_affine_scaling(0.3, 0.3), place));
    if (kind < 4 && sl_picture_add(s->picture, name, s->file, NULL) == SL_OK)
        kind = 4;
    if (kind >= 4 && kind < 7)
        sl_picture_set_transform(s->picture, name, place, NULL);
    else if (kind == 7)
        sl_picture_append(s->picture, name, s->file, NULL);
    else if (kind == 8)
        sl_picture_replace(s->picture, name, s->file, NULL);
    else if (kind == 9)
        sl_picture_delete(s->picture, name, NULL);
    else if (kind == 10)
        sl_picture_rename(s->picture, name, other, NULL);
    else if (kind == 11)
        sl_picture_set_priority(s->picture, name, other % 3, NULL);
    else if (kind == 12)
        sl_picture_set_color(s->picture, name, sl_random_bits(random), NULL);
    else if (kind == 13 || kind == 14)
        sl_picture_set_flags(s->picture, name, 1u << other % 4, other % 3 == 0, NULL);
    else if (kind == 15 && other < 9)
        random_view(s, other % 3, random);
}

TEST(incremental_redraw_on_threads_equals_a_full_one) {
    sl_context *context = test_context_with(SL_SIMD_AUTO, 3);
    for (uint64_t seed = 0; seed < 3; seed++) {
        scene s = scene_open(context, NULL), full = scene_open(context, NULL);
        sl_random random = {seed};
        for (int step = 0; step < 90; step++) {
            for (int edits = sl_random_int(&random, 1, 4); edits > 0; edits--)
                random_edit(context, &s, &random);
            assert_ok(sl_picture_redraw(s.picture, s.canvas, &test_error));
            sl_picture_add_damage(s.picture, sl_rect_make(0, 0, SCENE_SIZE, SCENE_SIZE));
            assert_ok(sl_picture_redraw(s.picture, full.canvas, &test_error));
            if (!same_pixels(s.surface, full.surface))
                fail_msg("seed %d differs at step %d", (int)seed, step);
        }
        scene_close(&s);
        scene_close(&full);
    }
}

/* A plain replay knows no extents, index or bands, so it shows any extent that is too small. */
TEST(retained_drawing_equals_a_plain_replay) {
    sl_context *context = test_context_with(SL_SIMD_AUTO, 3);
    scene s = scene_open(context, NULL), plain = scene_open(context, NULL);
    sl_canvas_clear(plain.canvas, BLACK);
    sl_random random = {21};
    for (int name = 0; name < 400; name++) {
        sl_affine place = random_placement(&random);
        random_drawing(context, s.file, &random);
        sl_canvas_set_transform(plain.canvas, place);
        sl_canvas_draw_display_file(plain.canvas, s.file, NULL);
        scene_add(&s, name);
        scene_color(&s, 0, 0);
        assert_ok(sl_picture_set_transform(s.picture, name, place, &test_error));
        scene_color(&s, 0, 0);
        if (!same_pixels(s.surface, plain.surface))
            fail_msg("drawing %d differs", name);
        if (name % 20 != 19)
            continue;
        sl_canvas_reset(plain.canvas);
        sl_canvas_clear(plain.canvas, BLACK);
        sl_canvas_draw_picture(plain.canvas, s.picture);
        assert_true(same_pixels(s.surface, plain.surface));
        sl_canvas_clear(plain.canvas, BLACK);
        for (int old = name - 19; old <= name; old++)
            assert_ok(sl_picture_delete(s.picture, old, &test_error));
    }
    scene_close(&s);
    scene_close(&plain);
}

TEST(binding_a_font_redraws_and_remeasures_its_text) {
#if SL_HAVE_FREETYPE
    const char *path = "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf";
    test_require_file(path);
    sl_font *font = MADE(sl_font_load(test_context(), path, NULL, &test_error));
    scene s = scene_open(test_context(), NULL), direct = scene_open(test_context(), NULL);
    sl_display_file_set_font(s.file, "label");
    sl_display_file_text(s.file, V2(5, 50), "WWWWWWWWWW", NULL);
    scene_add(&s, 1);
    assert_ok(sl_picture_set_flags(s.picture, 1, SL_SEGMENT_SYMBOL, true, &test_error));
    sl_display_file_call(s.file, 1, sl_affine_identity());
    scene_add(&s, 2);
    scene_color(&s, 0, 0);
    assert_ok(sl_picture_bind_font(s.picture, "label", font, &test_error));
    scene_color(&s, 0, 0);
    sl_canvas_clear(direct.canvas, BLACK);
    sl_canvas_draw_text(direct.canvas, 5, 50, "WWWWWWWWWW", &SL_TEXT_OPTIONS(.font = font));
    assert_true(same_pixels(s.surface, direct.surface));
    scene_close(&s);
    scene_close(&direct);
    sl_font_destroy(font);
#else
    skip();
#endif
}
