#include "tests/input/rig.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "input/event/names.h"

sl_decoder decoder;
char warnings[2048];
static sl_source sources[2 * MODEL_COUNT];
static int source_count;
static sl_time now;

static void add_keys(sl_capabilities *can, int first, int last) {
    while (first <= last)
        can->keys[first++] = true;
}

static void add_axes(sl_capabilities *can, int first, int last, int minimum, int maximum) {
    while (first <= last)
        can->axes[first++] = (sl_axis_range){true, minimum, maximum};
}

sl_capabilities capabilities_of(device_model model) {
    sl_capabilities can = {0};
    if (model >= TABLET && model <= PEN)
        add_axes(&can, ABS_X, ABS_Y, 0, 999);
    can.keys[BTN_TOUCH] = model >= TOUCHPAD && model <= PEN;
    if (model >= TOUCHPAD && model <= UNSLOTTED_TOUCH)
        add_axes(&can, ABS_MT_POSITION_X, ABS_MT_POSITION_Y, 0, 999);
    if (model == TOUCHPAD || model == MULTI_TOUCH) {
        add_axes(&can, ABS_MT_SLOT, ABS_MT_SLOT, 0, 31);
        add_axes(&can, ABS_MT_TRACKING_ID, ABS_MT_TRACKING_ID, 0, 65535);
    }
    if (model == RESISTIVE || model == PEN)
        add_axes(&can, ABS_PRESSURE, ABS_PRESSURE, 0, 100);
    if (model == MOUSE || model == TABLET) {
        add_keys(&can, BTN_LEFT, BTN_TASK);
        can.relative[REL_WHEEL] = can.relative[REL_WHEEL_HI_RES] = true;
    }
    can.relative[REL_X] = model == MOUSE || model == ENCODER;
    can.relative[REL_Y] = model == MOUSE;
    can.properties[INPUT_PROP_DIRECT] = model == MULTI_TOUCH;
    if (model == KEYBOARD)
        add_keys(&can, KEY_ESC, KEY_COMPOSE);
    if (model == TOUCHPAD)
        can.keys[BTN_TOOL_FINGER] = can.keys[BTN_LEFT] = can.properties[INPUT_PROP_BUTTONPAD] =
            true;
    if (model == PEN) {
        add_keys(&can, BTN_TOOL_PEN, BTN_TOOL_RUBBER);
        add_axes(&can, ABS_TILT_X, ABS_TILT_Y, -64, 64);
    }
    if (model == ABSOLUTE_ENCODER)
        add_axes(&can, ABS_X, ABS_X, 0, 23);
    can.keys[KEY_ENTER] |= model == GPIO_KEYS;
    if (model == GAMEPAD) {
        add_keys(&can, BTN_SOUTH, BTN_THUMBR);
        add_axes(&can, ABS_X, ABS_Y, 0, 255);
        add_axes(&can, ABS_HAT0X, ABS_HAT0Y, -1, 1);
        can.axes[ABS_X].flat = 15;
    }
    return can;
}

void rig_start(sl_input_options options) {
    sl_keymap *keymap = MADE(
        sl_keymap_open(test_context(), options.layout ? options.layout : "built-in", &test_error));
    sl_decoder_init(&decoder, test_context(), &options, keymap);
    sl_decoder_set_output(&decoder, 0, sl_vec2_make(1000, 1000), sl_affine_identity());
    source_count = 0;
    now = SL_SECOND;
}

void rig_stop(void) {
    sl_keymap_close(decoder.keymap);
    sl_decoder_finish(&decoder);
}

sl_source *plug(device_model model) {
    sl_capabilities can = capabilities_of(model);
    sl_source *source = &sources[source_count++];
    sl_source_init(source, source_count, &can);
    return source;
}

void pass(int milliseconds) {
    now += milliseconds * SL_MILLISECOND;
    sl_decoder_advance(&decoder, now);
}

void send_report(sl_source *source, const int *values, size_t count) {
    for (size_t i = 0; i < count; i += 3)
        sl_decoder_feed(&decoder, source, now, (unsigned)values[i], (unsigned)values[i + 1],
                        values[i + 2]);
    sl_decoder_feed(&decoder, source, now, EV_SYN, SYN_REPORT, 0);
}

void summarize(const sl_event *event, char *text, size_t size) {
    static const char *const phases[] = {" begin", " update", "", " cancel"};
    char line[SL_EVENT_LINE_SIZE], type[32], detail[128] = "", name[SL_KEY_NAME_SIZE];
    const sl_pointer_event *pointer = &event->pointer;
    assert_int_equal(sscanf(sl_event_format(event, line), "%*s %31s", type), 1);
#define DETAIL(...) snprintf(detail, sizeof detail, __VA_ARGS__)
    if (event->type == SL_EVENT_KEY_DOWN || event->type == SL_EVENT_KEY_UP)
        DETAIL("%s%s", sl_key_name(event->key.code, name), event->key.repeat ? " repeat" : "");
    else if (event->type == SL_EVENT_TEXT)
        DETAIL("%s", event->text.utf8);
    else if (event->type == SL_EVENT_POINTER_MOVE)
        DETAIL("%d,%d", (int)pointer->position.x, (int)pointer->position.y);
    else if (event->type == SL_EVENT_POINTER_DOWN || event->type == SL_EVENT_POINTER_UP)
        DETAIL("%s %d,%d%s", sl_button_names[__builtin_ctz((unsigned)pointer->button)],
               (int)pointer->position.x, (int)pointer->position.y,
               pointer->canceled ? " canceled" : "");
    else if (event->type == SL_EVENT_SCROLL)
        DETAIL("%g,%g", pointer->delta.x + 0.0, pointer->delta.y + 0.0);
    else if (event->type <= SL_EVENT_TOUCH_UP)
        DETAIL("%d %d,%d%s", event->touch.id, (int)event->touch.position.x,
               (int)event->touch.position.y, event->touch.canceled ? " canceled" : "");
    else if (event->type == SL_EVENT_DIAL)
        DETAIL("%d", event->dial.steps);
    else if (event->type == SL_EVENT_AXIS)
        DETAIL("%d %.2f", event->axis.code, event->axis.value);
    else if (event->type <= SL_EVENT_PINCH)
        DETAIL("%d,%d%s", (int)event->gesture.position.x, (int)event->gesture.position.y,
               phases[event->gesture.phase]);
    else
        DETAIL("%d %s", event->device, event->plug.name);
    size_t used = strlen(text);
    snprintf(text + used, size - used, "%s%s %s", used ? "; " : "", type, detail);
}

const char *heard(sl_event_type first, sl_event_type last) {
    static char text[4096];
    text[0] = '\0';
    for (sl_event event; sl_event_fifo_pop(&decoder.fifo, &event);)
        if (event.type >= first && event.type <= last)
            summarize(&event, text, sizeof text);
    return text;
}

sl_event last_event(sl_event_type type) {
    sl_event found = {SL_EVENT_NONE};
    for (sl_event event; sl_event_fifo_pop(&decoder.fifo, &event);)
        found = event.type == type ? event : found;
    assert_int_equal(found.type, type);
    return found;
}

static int refuse(void *data, const char *path, int flags) {
    (void)data, (void)path, (void)flags;
    return -ENOENT;
}

static void keep_warning(void *data, sl_log_level level, const char *message) {
    size_t used = strlen(warnings);
    (void)data;
    if (level == SL_LOG_WARNING)
        snprintf(warnings + used, sizeof warnings - used, "%s\n", message);
}

sl_context *guarded_context(const sl_device_opener *opener) {
    sl_context_options options = SL_CONTEXT_OPTIONS(.opener.open = refuse, .log = keep_warning);
    options.opener = opener ? *opener : options.opener;
    warnings[0] = '\0';
    return MADE(sl_context_create(&options, &test_error));
}
