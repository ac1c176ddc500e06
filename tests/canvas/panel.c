/* The gallery's instrument panel, which draws in patches. */
#include <linux/input-event-codes.h>
#include <stdlib.h>

#include "tests/canvas/sheet.h"
#include "tools/gallery/gallery.h"

static void draw_frame(void *state, const struct stage *stage, sheet *s) {
    sl_canvas_clear_damage(s->canvas);
    if (stage->fresh)
        look_chrome(stage, s->canvas);
    sl_canvas_save(s->canvas);
    demo_panel.draw(state, stage, s->canvas);
    sl_canvas_restore(s->canvas);
}

static int damaged_pixels(const sheet *s) {
    const sl_region *damage = sl_canvas_damage(s->canvas);
    int sum = 0;
    for (size_t i = 0; i < damage->count; i++)
        sum += damage->rects[i].width * damage->rects[i].height;
    return sum;
}

TEST(the_panel_redraws_only_what_changed_and_ends_as_if_drawn_whole) {
    sheet patched = sheet_open(800, 480, SL_FORMAT_XRGB8888);
    sheet whole = sheet_open(800, 480, SL_FORMAT_XRGB8888);
    struct stage stage = {.demo = &demo_panel, .context = test_context(), .fresh = true};
    look_lay_out(&stage, 800, 480);
    void *state = MADE(calloc(1, demo_panel.state_size));
    assert_ok(demo_panel.start(state, &stage, &test_error));
    draw_frame(state, &stage, &patched);
    stage.fresh = false;
    draw_frame(state, &stage, &patched);
    assert_int_equal(damaged_pixels(&patched), 0);

    for (int frame = 0; frame < 60; frame++) {
        sl_event key = {.type = frame % 2 ? SL_EVENT_KEY_UP : SL_EVENT_KEY_DOWN};
        key.key.code = frame < 10 ? KEY_UP : frame == 50 ? KEY_SPACE : KEY_A;
        demo_panel.handle(state, &stage, &key);
        stage.seconds += 0.05;
        draw_frame(state, &stage, &patched);
        assert_in_range(damaged_pixels(&patched), 1, 800 * 480 / 3);
    }
    stage.fresh = true;
    draw_frame(state, &stage, &whole);
    /* A knob may lag by a quarter of a pixel. */
    for (int y = 0; y < 480; y++)
        for (int x = 0; x < 800; x++)
            assert_in_range(color_distance(color_at(&patched, x, y), color_at(&whole, x, y)), 0,
                            y < 240 ? 64 : 1);
    demo_panel.stop(state);
    free(state);
    sheet_close(&patched);
    sheet_close(&whole);
}

static void point(void *state, const struct stage *stage, sl_event_type type, sl_vec2 position) {
    sl_event event = {.type = type};
    event.pointer.position = position;
    demo_panel.handle(state, stage, &event);
}

TEST(a_button_of_the_panel_acts_on_release_unless_the_finger_slid_off) {
    sheet s = sheet_open(800, 480, SL_FORMAT_XRGB8888);
    struct stage stage = {.demo = &demo_panel, .context = test_context(), .fresh = true};
    look_lay_out(&stage, 800, 480);
    void *state = MADE(calloc(1, demo_panel.state_size));
    assert_ok(demo_panel.start(state, &stage, &test_error));
    draw_frame(state, &stage, &s);
    stage.fresh = false;
    const sl_vec2 power = {570, 410};
    for (int stays = 0; stays < 2; stays++) {
        point(state, &stage, SL_EVENT_POINTER_DOWN, power);
        point(state, &stage, SL_EVENT_POINTER_UP, stays ? power : (sl_vec2){300, 410});
        draw_frame(state, &stage, &s);
        /* Red offers to stop the pump, and teal to start it. */
        sl_color face = color_at(&s, (int)power.x, (int)power.y);
        assert_int_equal((face >> 8 & 255) > (face >> 16 & 255), stays);
    }
    demo_panel.stop(state);
    free(state);
    sheet_close(&s);
}
