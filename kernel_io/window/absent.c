/* Stands in for the window in a build without SDL2. */
#include "base/error.h"
#include "kernel_io/window/window.h"

static sl_screen *refuse(sl_context *context, const sl_screen_request *request, sl_error *error) {
    (void)context;
    (void)request;
    sl_error_no_feature(error, "a window", "sdl2");
    return NULL;
}

const sl_backend sl_window_backend = {.kind = SL_DISPLAY_WINDOW, .open = refuse};

bool sl_window_next_event(sl_display *display, sl_event *event) {
    (void)display;
    (void)event;
    return false;
}
