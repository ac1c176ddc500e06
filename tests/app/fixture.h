/* Apps on a memory display, for the tests of the loop. */
#ifndef TESTS_APP_FIXTURE_H
#define TESTS_APP_FIXTURE_H

#include <scanlight/canvas.h>
#include <scanlight/display.h>

#include "app/loop/hooks.h"
#include "tests/support/support.h"

#define SMALL_DISPLAY (&SL_DISPLAY_OPTIONS(.name = "memory:64x48"))
#define TRY_APP(...)                                                                               \
    sl_app_open(&SL_APP_OPTIONS(.context = test_context(), .display = SMALL_DISPLAY, __VA_ARGS__), \
                &test_error)
#define OPEN_APP(...) MADE(TRY_APP(__VA_ARGS__))

static inline sl_event expect_event(sl_app *app, sl_event_type type) {
    sl_event event;
    assert_int_equal(sl_app_wait(app, &event), type != SL_EVENT_QUIT);
    assert_int_equal(event.type, type);
    return event;
}

/* One whose first frame has been taken. */
static inline sl_app *open_quiet_app(void) {
    sl_app *app = OPEN_APP(.locked = false);
    expect_event(app, SL_EVENT_FRAME);
    return app;
}

static inline void paint(sl_app *app, sl_color color) {
    sl_canvas_clear(sl_app_begin_frame(app), color);
    sl_app_present(app);
}

#endif
