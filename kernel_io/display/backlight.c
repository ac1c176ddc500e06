/* The backlight is a device of its own in sysfs, and only sometimes linked to its panel. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"
#include "kernel_io/display/display.h"
#include "kernel_io/sysfs.h"

#define BACKLIGHTS "/sys/class/backlight"

typedef struct backlight {
    char folder[512];
    long steps;
} backlight;

/* A monitor on a cable has its own buttons, and a laptop's backlight is not its. */
static bool is_external(const sl_screen *screen) {
    static const char *const sockets[] = {":HDMI-", ":DP-", ":DVI-", ":VGA-"};
    for (size_t i = 0; i < SL_COUNT(sockets); i++)
        if (strstr(screen->name, sockets[i]))
            return true;
    return false;
}

/* 0 for one that is not this screen's. The order of the types is the kernel's advice. */
static int rank(const sl_screen *screen, const char *name) {
    char parent[NAME_MAX + 1], type[16];
    const char *ours = strrchr(screen->sysfs, '/');
    sl_sysfs_link_name(parent, sizeof parent, BACKLIGHTS "/%s/device", name);
    bool linked = ours && !strcmp(parent, ours + 1);
    if (sl_sysfs_read(type, sizeof type, BACKLIGHTS "/%s/type", name))
        return 0;
    if (linked || is_external(screen))
        return linked ? 4 : 0;
    return !strcmp(type, "firmware") ? 3 : !strcmp(type, "platform") ? 2 : 1;
}

static void find_for_screen(const sl_screen *screen, backlight *found) {
    DIR *folder = screen && screen->backend->on_console ? opendir(BACKLIGHTS) : NULL;
    if (!folder)
        return;
    int best = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        int score = entry->d_name[0] == '.' ? 0 : rank(screen, entry->d_name);
        if (score > best)
            snprintf(found->folder, sizeof found->folder, BACKLIGHTS "/%s", entry->d_name);
        best = SL_MAX(best, score);
    }
    closedir(folder);
}

static sl_status find(const sl_display *display, backlight *found, sl_error *error) {
    const char *named = secure_getenv("SCANLIGHT_BACKLIGHT");
    *found = (backlight){0};
    if (named && *named)
        snprintf(found->folder, sizeof found->folder, "%s%s", *named == '/' ? "" : BACKLIGHTS "/",
                 named);
    else
        find_for_screen(sl_display_screen(display), found);
    if (*found->folder && (found->steps = sl_sysfs_number("%s/max_brightness", found->folder)) > 0)
        return SL_OK;
    return sl_error_set(error, SL_ERROR_NOT_FOUND,
                        "no backlight was found for %s; name one of " BACKLIGHTS
                        " in SCANLIGHT_BACKLIGHT",
                        *found->folder ? found->folder : display->info.name);
}

sl_status sl_display_backlight(const sl_display *display, double *level, sl_error *error) {
    backlight light;
    sl_status status = find(display, &light, error);
    if (status)
        return status;
    long step = sl_sysfs_number("%s/brightness", light.folder);
    if (step < 0)
        return sl_error_set(error, SL_ERROR_IO, "cannot read %s/brightness; check its driver",
                            light.folder);
    *level = (double)SL_MIN(step, light.steps) / (double)light.steps;
    return SL_OK;
}

sl_status sl_display_set_backlight(sl_display *display, double level, sl_error *error) {
    if (!(level >= 0 && level <= 1))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a backlight level of %g is out of range; use 0 to 1", level);
    backlight light;
    sl_status status = find(display, &light, error);
    if (status)
        return status;
    char path[sizeof light.folder + 16], text[32];
    int step = sl_saturate_int(level * (double)light.steps + 0.5);
    int length = snprintf(text, sizeof text, "%d\n", level > 0 ? SL_MAX(step, 1) : 0);
    snprintf(path, sizeof path, "%s/brightness", light.folder);
    int file = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);
    int code = file < 0 || write(file, text, length) < 0 ? errno : 0;
    if (file >= 0)
        close(file);
    if (code == EACCES)
        return sl_error_set(error, SL_ERROR_PERMISSION,
                            "cannot write %s: permission denied; add a udev rule that lets the "
                            "\"video\" group write it",
                            path);
    return code ? sl_error_from_errno(error, code, "cannot write %s", path) : SL_OK;
}
