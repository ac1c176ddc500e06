/* From the name of a display to the back end that opens it. */
#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "kernel_io/backend.h"
#include "kernel_io/window/window.h"

static const struct {
    const char *word;
    const sl_backend *backend;
} backends[] = {
    {"drm", &sl_drm_backend},
    {"fbdev", &sl_fbdev_backend},
    {"memory", &sl_memory_backend},
    {"window", &sl_window_backend},
};

static const sl_backend *find_backend(const char *name, const char **address) {
    size_t length = strcspn(name, ":");
    *address = name + length + (name[length] == ':');
    for (size_t i = 0; i < SL_COUNT(backends); i++)
        if (strlen(backends[i].word) == length && !strncmp(backends[i].word, name, length))
            return backends[i].backend;
    return NULL;
}

bool sl_screen_name_is_on_console(const char *name) {
    const char *address;
    const sl_backend *backend = find_backend(name, &address);
    return backend ? backend->on_console : !strcmp(name, "auto");
}

static int usefulness(sl_status status) {
    switch (status) {
    case SL_OK:
        return 0;
    case SL_ERROR_UNSUPPORTED:
        return 1;
    case SL_ERROR_NOT_FOUND:
        return 2;
    case SL_ERROR_PERMISSION:
        return 4;
    case SL_ERROR_IN_USE:
        return 5;
    case SL_ERROR_MISMATCH:
        return 6;
    default:
        return 3;
    }
}

void sl_keep_best_reason(sl_error *best, const sl_error *other) {
    if (usefulness(other->status) > usefulness(best->status))
        *best = *other;
}

static sl_screen *open_automatically(sl_context *context, const sl_screen_request *request,
                                     sl_error *error) {
    sl_error drm, fbdev;
    sl_screen *screen = sl_drm_backend.open(context, request, &drm);
    if (screen)
        return screen;

    /* The frame buffer of a card that is busy, or lacks the mode, would fare no better. */
    if (drm.status == SL_ERROR_IN_USE || drm.status == SL_ERROR_MISMATCH ||
        drm.status == SL_ERROR_MEMORY) {
        sl_error_set(error, drm.status, "%s", drm.message);
        return NULL;
    }
    sl_screen_request fallback = *request;
    fallback.fallback = drm.status == SL_ERROR_NOT_FOUND;
    if ((screen = sl_fbdev_backend.open(context, &fallback, &fbdev)))
        return screen;
    sl_error best = drm;
    sl_keep_best_reason(&best, &fbdev);
    sl_error_set(error, best.status, "no usable display. DRM: %s. fbdev: %s", drm.message,
                 fbdev.message);
    return NULL;
}

sl_screen *sl_screen_open(sl_context *context, const char *name, sl_screen_request request,
                          sl_error *error) {
    const sl_backend *backend = find_backend(name, &request.address);
    if (backend)
        return backend->open(context, &request, error);
    if (!strcmp(name, "auto"))
        return open_automatically(context, &request, error);
    sl_error_set(error, SL_ERROR_ARGUMENT,
                 "unknown display \"%s\"; use auto, drm[:CARD[:CONNECTOR]], fbdev[:PATH], "
                 "memory[:WxH] or window[:WxH]",
                 name);
    return NULL;
}
