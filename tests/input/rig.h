/* A decoder with made-up devices, whose events tests read back as short text. */
#ifndef TESTS_INPUT_RIG_H
#define TESTS_INPUT_RIG_H

#include "input/decode/decoder.h"
#include "tests/support/support.h"

/* Positions run from 0 to 999, and pressure from 0 to 100. */
typedef enum device_model {
    KEYBOARD,
    MOUSE,
    TABLET,
    TOUCHPAD,
    MULTI_TOUCH,
    UNSLOTTED_TOUCH,
    RESISTIVE,
    PEN,
    ENCODER,
    ABSOLUTE_ENCODER,
    GPIO_KEYS,
    GAMEPAD,
    MODEL_COUNT
} device_model;

sl_capabilities capabilities_of(device_model model);

extern sl_decoder decoder;

/* Output 0 is 1000 by 1000, so a raw value v lands at v + 0.5. */
void rig_start(sl_input_options options);
void rig_stop(void);
sl_source *plug(device_model model);

/* Runs the next statement between those two. */
#define WITH_RIG(...)                                                                              \
    for (bool running = (rig_start(SL_INPUT_OPTIONS(__VA_ARGS__)), true); running;                 \
         rig_stop(), running = false)

void pass(int milliseconds);

/* Type, code and value, any number of times, then SYN_REPORT. */
#define REPORT(source, ...)                                                                        \
    send_report(source, (const int[]){__VA_ARGS__},                                                \
                sizeof((const int[]){__VA_ARGS__}) / sizeof(int))
void send_report(sl_source *source, const int *values, size_t count);

#define KEY(code, value) EV_KEY, code, value
#define AT(x, y) EV_ABS, ABS_X, x, EV_ABS, ABS_Y, y
#define SLOT(slot) EV_ABS, ABS_MT_SLOT, slot
#define FINGER_AT(x, y) EV_ABS, ABS_MT_POSITION_X, x, EV_ABS, ABS_MT_POSITION_Y, y
#define FINGER_DOWN(slot, id, x, y) SLOT(slot), EV_ABS, ABS_MT_TRACKING_ID, id, FINGER_AT(x, y)
#define FINGER_UP(slot) SLOT(slot), EV_ABS, ABS_MT_TRACKING_ID, -1

/* Adds an event to `text` as, say, "touch-down 1 10,20; ". Positions are whole pixels. */
void summarize(const sl_event *event, char *text, size_t size);

/* Takes all waiting events, and gives those of the types from `first` to `last`. */
const char *heard(sl_event_type first, sl_event_type last);
#define assert_heard(expected) assert_string_equal(heard(SL_EVENT_NONE, SL_EVENT_ANSWER), expected)
#define assert_keys(expected) assert_string_equal(heard(SL_EVENT_KEY_DOWN, SL_EVENT_TEXT), expected)
#define assert_pointer(expected)                                                                   \
    assert_string_equal(heard(SL_EVENT_POINTER_MOVE, SL_EVENT_SCROLL), expected)
#define assert_touches(expected)                                                                   \
    assert_string_equal(heard(SL_EVENT_TOUCH_DOWN, SL_EVENT_TOUCH_UP), expected)
#define assert_gestures(expected) assert_string_equal(heard(SL_EVENT_TAP, SL_EVENT_PINCH), expected)

/* Takes all waiting events, and gives the last of that type, which must be there. */
sl_event last_event(sl_event_type type);

/* A context that opens devices through `opener`, or none for NULL, and keeps its warnings. */
sl_context *guarded_context(const sl_device_opener *opener);
extern char warnings[2048];

#endif
