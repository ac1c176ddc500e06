#include "kernel_io/device.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>

#include "base/error.h"

sl_status sl_device_open_error(sl_error *error, const char *path, int code) {
    if (code == EACCES || code == EPERM)
        return sl_error_set(error, SL_ERROR_PERMISSION,
                            "cannot open %s: permission denied; add your user to the \"video\" "
                            "group",
                            path);
    return sl_error_from_errno(error, code, "cannot open %s", path);
}

sl_status sl_device_busy_error(sl_error *error, const char *path) {
    return sl_error_set(error, SL_ERROR_IN_USE,
                        "%s is in use by another program, such as a desktop or a boot splash; stop "
                        "it, switch to a free console with Ctrl+Alt+F3, or wait for it with "
                        "SCANLIGHT_WAIT=SECONDS",
                        path);
}

static int find_mode(const sl_mode *modes, size_t count, sl_mode wanted) {
    int best = -1;
    double nearest = 1.0 + 1e-9;
    for (size_t i = 0; i < count; i++) {
        double distance = wanted.refresh ? fabs(modes[i].refresh - wanted.refresh) : 0;
        if ((wanted.width && modes[i].width != wanted.width) ||
            (wanted.height && modes[i].height != wanted.height) || distance >= nearest)
            continue;
        best = (int)i;
        nearest = distance;
    }
    return best;
}

int sl_mode_choose(const sl_mode *modes, size_t count, const sl_screen_request *request) {
    sl_mode wanted = request->mode;
    int index = find_mode(modes, count, wanted);
    if (index >= 0 || !request->reopening || !count)
        return index;
    index = find_mode(modes, count, (sl_mode){wanted.width, wanted.height, 0});
    return index < 0 ? 0 : index;
}

static int print_mode(char *text, size_t size, const char *before, sl_mode mode, bool with_rate) {
    if (with_rate && mode.refresh)
        return snprintf(text, size, "%s%dx%d@%d", before, mode.width, mode.height,
                        (int)(mode.refresh + 0.5));
    return snprintf(text, size, "%s%dx%d", before, mode.width, mode.height);
}

sl_status sl_mode_error(sl_error *error, const char *screen, const sl_mode *modes, size_t count,
                        sl_mode wanted) {
    /* If only the rate is wrong, the rates of that size help most. */
    sl_mode size = {wanted.width, wanted.height, 0};
    bool rates = find_mode(modes, count, size) >= 0;
    char asked[48], offered[160] = "";
    size_t length = 0;
    for (size_t i = 0; i < count && length < sizeof offered - 40; i++) {
        bool shown = rates ? find_mode(&modes[i], 1, size) == 0
                           : find_mode(modes, i, (sl_mode){modes[i].width, modes[i].height, 0}) < 0;
        if (shown)
            length += print_mode(offered + length, sizeof offered - length, length ? ", " : "",
                                 modes[i], rates);
    }
    print_mode(asked, sizeof asked, "", wanted, true);
    return sl_error_set(error, SL_ERROR_MISMATCH,
                        "%s has no mode %s; use one that \"scanlight info\" lists, such as %s",
                        screen, asked, offered);
}

const char *sl_format_label(sl_format format) {
    const char *name = sl_format_name(format);
    return name ? name : "that format";
}
