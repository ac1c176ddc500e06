/* Whatever devices send, what the program sees go down comes up again, exactly once. */
#include "tests/input/rig.h"

struct ledger {
    bool keys[MODEL_COUNT + 1][KEY_CNT];
    int fingers[MODEL_COUNT * SL_MAX_TOUCHES], finger_count, keys_down;
    unsigned buttons;
    bool dragging, pinching;
    sl_time time;
    long counts[SL_EVENT_ANSWER];
};

static void assert_on_canvas(sl_vec2 position) {
    assert_true(position.x >= 0 && position.x < 1000 && position.y >= 0 && position.y < 1000);
}

static void enter_touch(struct ledger *ledger, const sl_event *event) {
    int at = 0;
    while (at < ledger->finger_count && ledger->fingers[at] != event->touch.id)
        at++;
    assert_int_equal(at == ledger->finger_count, event->type == SL_EVENT_TOUCH_DOWN);
    assert_on_canvas(event->touch.position);
    if (event->type == SL_EVENT_TOUCH_DOWN)
        ledger->fingers[ledger->finger_count++] = event->touch.id;
    if (event->type == SL_EVENT_TOUCH_UP)
        ledger->fingers[at] = ledger->fingers[--ledger->finger_count];
}

static void enter(struct ledger *ledger, const sl_event *event) {
    assert_true(event->time >= ledger->time);
    ledger->time = event->time;
    ledger->counts[event->type]++;
    if (event->type == SL_EVENT_KEY_DOWN || event->type == SL_EVENT_KEY_UP) {
        bool *down = &ledger->keys[event->device][event->key.code];
        assert_int_equal(*down, event->type == SL_EVENT_KEY_UP || event->key.repeat);
        ledger->keys_down += (event->type == SL_EVENT_KEY_DOWN) - *down;
        *down = event->type == SL_EVENT_KEY_DOWN;
    } else if (event->type >= SL_EVENT_POINTER_MOVE && event->type <= SL_EVENT_SCROLL) {
        unsigned button = (unsigned)event->pointer.button;
        assert_int_equal(!!(ledger->buttons & button), event->type == SL_EVENT_POINTER_UP);
        ledger->buttons ^= button;
        assert_int_equal(event->pointer.buttons, ledger->buttons);
        assert_on_canvas(event->pointer.position);
    } else if (event->type >= SL_EVENT_TOUCH_DOWN && event->type <= SL_EVENT_TOUCH_UP) {
        enter_touch(ledger, event);
    } else if (event->type == SL_EVENT_AXIS) {
        assert_true(fabs(event->axis.value) <= 1);
    } else if (event->type == SL_EVENT_DRAG || event->type == SL_EVENT_PINCH) {
        bool *open = event->type == SL_EVENT_DRAG ? &ledger->dragging : &ledger->pinching;
        assert_int_equal(*open, event->gesture.phase != SL_GESTURE_BEGIN);
        assert_true(isfinite(event->gesture.scale));
        *open = event->gesture.phase < SL_GESTURE_END;
    }
}

static void enter_all(struct ledger *ledger) {
    for (sl_event event; sl_event_fifo_pop(&decoder.fifo, &event);)
        enter(ledger, &event);
}

/* Mostly what some device might send, though seldom this one; sometimes anything at all. */
static void send_noise(sl_random *random, sl_source *source) {
    static const int likely[][4] = {
        {EV_KEY, KEY_A, 0, 2},
        {EV_KEY, KEY_LEFTSHIFT, 0, 1},
        {EV_KEY, KEY_CAPSLOCK, 0, 1},
        {EV_KEY, KEY_RIGHTALT, 0, 1},
        {EV_KEY, KEY_EQUAL, 0, 1},
        {EV_KEY, KEY_BACKSPACE, 0, 1},
        {EV_KEY, BTN_LEFT, 0, 1},
        {EV_KEY, BTN_RIGHT, 0, 1},
        {EV_KEY, BTN_TOUCH, 0, 1},
        {EV_KEY, BTN_TOOL_PEN, 0, 1},
        {EV_KEY, BTN_STYLUS, 0, 1},
        {EV_KEY, BTN_TOOL_DOUBLETAP, 0, 1},
        {EV_REL, REL_X, -50, 50},
        {EV_REL, REL_WHEEL, -1, 1},
        {EV_ABS, ABS_X, -50, 1100},
        {EV_ABS, ABS_PRESSURE, 0, 100},
        {EV_ABS, ABS_MT_SLOT, -1, 3},
        {EV_ABS, ABS_MT_TRACKING_ID, -3, 2},
        {EV_ABS, ABS_MT_POSITION_X, 0, 999},
        {EV_SYN, SYN_MT_REPORT, 0, 0},
        {EV_SYN, SYN_REPORT, 0, 0},
        {EV_SYN, SYN_REPORT, 0, 0},
    };
    const int *kind = likely[sl_random_int(random, 0, SL_COUNT(likely) - 1)];
    int raw[] = {kind[0], kind[1], sl_random_int(random, kind[2], kind[3])};
    int wild = sl_random_int(random, 0, 30);
    if (wild == 0)
        raw[1] = sl_random_int(random, 0, raw[0] == EV_KEY ? 800 : 70);
    if (wild <= 1)
        raw[2] = sl_random_int(random, INT_MIN, INT_MAX);
    sl_decoder_feed(&decoder, source, decoder.now + sl_random_int(random, -5, 20) * SL_MILLISECOND,
                    (unsigned)raw[0], (unsigned)raw[1], raw[2]);
}

/* What a sound device sends once the user lets go of everything. */
static void let_go(sl_source *source) {
    for (int code = 0; code < KEY_CNT; code++)
        sl_decoder_feed(&decoder, source, 0, EV_KEY, (unsigned)code, 0);
    for (int slot = 0; slot < SL_TOUCH_SLOTS; slot++)
        REPORT(source, FINGER_UP(slot), EV_ABS, ABS_PRESSURE, 0);
}

static void run_stream(uint64_t seed, struct ledger *ledger) {
    sl_random random = {seed};
    sl_source *devices[MODEL_COUNT];
    for (device_model model = 0; model < MODEL_COUNT; model++)
        devices[model] = plug(seed % 3 ? (device_model)sl_random_int(&random, 0, GAMEPAD) : model);
    int in_use = sl_random_int(&random, 1, MODEL_COUNT);
    for (int step = 0; step < 2000; step++) {
        sl_source *source = devices[sl_random_int(&random, 0, in_use - 1)];
        if (sl_random_int(&random, 0, 200) == 0)
            sl_decoder_release(&decoder, source);
        else
            send_noise(&random, source);
        enter_all(ledger);
    }
    for (int i = 0; i < in_use; i++)
        seed % 2 ? let_go(devices[i]) : sl_decoder_release(&decoder, devices[i]);
    enter_all(ledger);
    if (ledger->keys_down || ledger->buttons || ledger->finger_count || ledger->dragging ||
        ledger->pinching || sl_decoder_deadline(&decoder) != SL_FOREVER ||
        sl_keymap_modifiers(decoder.keymap) & ~(unsigned)SL_MODIFIER_LOCKS)
        fail_msg("something is stuck after stream %d", (int)seed);
}

TEST(random_streams_leave_nothing_stuck) {
    static struct ledger ledger;
    for (int seed = 0; seed < 150; seed++) {
        WITH_RIG (.layout = SL_HAVE_XKBCOMMON && seed % 50 < 2 ? "de" : NULL,
                  .touch_median = seed % 5, .touch_pressure = seed % 7 ? 0 : 0.3) {
            ledger.time = 0;
            run_stream((uint64_t)seed, &ledger);
        }
    }
    /* The streams are of use only if they reach everything. */
    for (int type = SL_EVENT_KEY_DOWN; type <= SL_EVENT_PINCH; type++)
        if (type <= SL_EVENT_AXIS || type >= SL_EVENT_TAP)
            assert_true(ledger.counts[type] > 0);
}
