#include "kernel_io/capture/capture.h"

#include <stdlib.h>
#include <string.h>

#include <scanlight/testing.h>

#include "base/context.h"
#include "kernel_io/backend.h"
#include "kernel_io/capture/readers.h"

void sl_capture_init(sl_capture *capture, sl_context *context, const char *display) {
    if (!display)
        display = secure_getenv("SCANLIGHT_DISPLAY");
    *capture = (sl_capture){
        .context = context, .display = display && *display ? display : "auto", .card = -1};
}

void sl_capture_finish(sl_capture *capture) {
    if (capture->card >= 0)
        sl_device_close(capture->context, capture->card);
    capture->card = -1;
}

/* What follows "KIND:" in the display's name, or NULL if it is of another kind. */
static const char *address_in(const char *name, const char *kind) {
    size_t length = strlen(kind);
    if (strncmp(name, kind, length) != 0 || (name[length] && name[length] != ':'))
        return NULL;
    return name + length + (name[length] == ':');
}

static sl_status read_screen(sl_capture *capture, sl_scanout *scanout, sl_error *error) {
    const char *card = address_in(capture->display, "drm"),
               *device = address_in(capture->display, "fbdev");
    if (card)
        return sl_capture_read_drm(capture, card, scanout, error);
    if (device)
        return sl_capture_read_fbdev(capture->context, device, scanout, error);
    if (strcmp(capture->display, "auto") != 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the kernel does not scan out \"%s\"; name a drm or fbdev display, or "
                            "use the program's control socket",
                            capture->display);

    /* While a program holds the card, the frame buffer has only the hidden console. */
    sl_error drm, fbdev;
    sl_status status = sl_capture_read_drm(capture, "", scanout, &drm);
    bool frame_buffer_is_shown = status == SL_ERROR_NOT_FOUND ||
                                 (status && status != SL_ERROR_STATE && capture->card_was_free);
    if (!frame_buffer_is_shown)
        return status ? sl_error_set(error, status, "%s", drm.message) : SL_OK;
    status = sl_capture_read_fbdev(capture->context, "", scanout, &fbdev);
    return status ? sl_error_set(error, status, "no screen to read. DRM: %s. fbdev: %s",
                                 drm.message, fbdev.message)
                  : SL_OK;
}

sl_surface *sl_capture_take(sl_capture *capture, sl_error *error) {
    sl_scanout scanout = {.wants_picture = true};
    read_screen(capture, &scanout, error);
    return scanout.picture;
}

sl_status sl_capture_size(sl_context *context, const char *display, sl_mode *size,
                          sl_error *error) {
    sl_capture capture;
    sl_scanout scanout = {0};
    sl_capture_init(&capture, context, display);
    sl_status status = read_screen(&capture, &scanout, error);
    sl_capture_finish(&capture);
    *size = scanout.size;
    return status;
}

sl_surface *sl_screen_capture(sl_context *context, const char *display, sl_error *error) {
    sl_capture capture;
    sl_capture_init(&capture, context, display);
    sl_surface *picture = sl_capture_take(&capture, error);
    sl_capture_finish(&capture);
    return picture;
}
