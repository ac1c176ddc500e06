#include "input/device/evdev.h"

#include "base/error.h"
#include "config.h"

#if SL_HAVE_EVDEV
#include <errno.h>
#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/context.h"
#include "base/file.h"
#include "base/numeric.h"
#include "input/event/words.h"

static const struct {
    unsigned lock, light;
} lights[] = {{SL_MODIFIER_CAPS_LOCK, LED_CAPSL},
              {SL_MODIFIER_NUM_LOCK, LED_NUML},
              {SL_MODIFIER_SCROLL_LOCK, LED_SCROLLL}};

static void stay_silent(const struct libevdev *library, enum libevdev_log_priority priority,
                        void *data, const char *file, int line, const char *function,
                        const char *format, va_list arguments) {
    (void)library, (void)priority, (void)data, (void)file, (void)line, (void)function;
    (void)format, (void)arguments;
}

static void read_capabilities(const struct libevdev *library, sl_capabilities *can) {
    memset(can, 0, sizeof *can);
    for (unsigned code = 0; code < KEY_CNT; code++)
        can->keys[code] = libevdev_has_event_code(library, EV_KEY, code);
    for (unsigned code = 0; code < REL_CNT; code++)
        can->relative[code] = libevdev_has_event_code(library, EV_REL, code);
    for (unsigned code = 0; code < INPUT_PROP_CNT; code++)
        can->properties[code] = libevdev_has_property(library, code);
    for (unsigned code = 0; code < ABS_CNT; code++) {
        const struct input_absinfo *axis = libevdev_get_abs_info(library, code);
        if (axis)
            can->axes[code] = (sl_axis_range){true,       axis->minimum,    axis->maximum,
                                              axis->flat, axis->resolution, axis->value};
    }
    for (int slot = 0; slot < SL_MIN(libevdev_get_num_slots(library), SL_TOUCH_SLOTS); slot++)
        can->slots[slot] =
            (sl_touch_sample){libevdev_get_slot_value(library, slot, ABS_MT_POSITION_X),
                              libevdev_get_slot_value(library, slot, ABS_MT_POSITION_Y),
                              libevdev_get_slot_value(library, slot, ABS_MT_PRESSURE)};
}

static void read_identity(const struct libevdev *library, sl_evdev_identity *identity) {
    const char *port = libevdev_get_phys(library);
    sl_text_copy_printable(identity->name, sizeof identity->name, libevdev_get_name(library));
    sl_text_copy_printable(identity->port, sizeof identity->port, port ? port : "");
    identity->vendor = libevdev_get_id_vendor(library);
    identity->product = libevdev_get_id_product(library);
}

static sl_status explain(sl_context *context, const char *path, int code,
                         sl_evdev_identity *identity, sl_error *error) {
    char name_file[PATH_MAX];
    size_t size;
    snprintf(name_file, sizeof name_file, "/sys/class/input%s/device/name", strrchr(path, '/'));
    char *name = sl_file_read(context, name_file, 4096, &size, NULL);
    if (name) {
        name[strcspn(name, "\n")] = '\0';
        sl_text_copy_printable(identity->name, sizeof identity->name, name);
    }
    sl_context_free(context, name);

    char what[PATH_MAX + sizeof identity->name];
    snprintf(what, sizeof what, *identity->name ? "%s (%s)" : "%s%s", path, identity->name);
    if (code == EACCES || code == EPERM)
        return sl_error_set(error, SL_ERROR_PERMISSION,
                            "cannot open %s: permission denied; add your user to the \"input\" "
                            "group and log in again",
                            what);
    if (code == ENOTTY || code == EINVAL)
        return sl_error_set(error, SL_ERROR_DATA, "%s is not an input device; remove it", what);
    return sl_error_from_errno(error, code, "cannot open %s", what);
}

sl_status sl_evdev_open(sl_context *context, const char *path, sl_evdev *evdev,
                        sl_evdev_identity *identity, sl_capabilities *can, sl_error *error) {
    /* Writing is only for the lights. */
    int descriptor = sl_device_open(context, path, O_RDWR | O_NONBLOCK | O_NOCTTY);
    if (descriptor == -EACCES || descriptor == -EROFS)
        descriptor = sl_device_open(context, path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
    if (descriptor < 0)
        return explain(context, path, -descriptor, identity, error);
    fcntl(descriptor, F_SETFL, O_NONBLOCK); /* A seat manager picks its own flags. */

    struct libevdev *library = libevdev_new();
    int result = -ENOMEM;
    if (library) {
        libevdev_set_device_log_function(library, stay_silent, LIBEVDEV_LOG_ERROR, NULL);
        result = libevdev_set_fd(library, descriptor);
    }
    if (result == 0)
        result = libevdev_set_clock_id(library, CLOCK_MONOTONIC);
    if (result != 0) {
        libevdev_free(library);
        sl_device_close(context, descriptor);
        return explain(context, path, -result, identity, error);
    }
    *evdev = (sl_evdev){.library = library, .descriptor = descriptor};
    for (size_t i = 0; i < SL_COUNT(lights); i++)
        if (libevdev_get_event_value(library, EV_LED, lights[i].light))
            evdev->first_locks = evdev->locks |= lights[i].lock;
    read_identity(library, identity);
    read_capabilities(library, can);
    return SL_OK;
}

void sl_evdev_close(sl_context *context, sl_evdev *evdev) {
    if (!evdev->library)
        return;
    sl_evdev_set_grab(evdev, false);
    sl_evdev_set_lights(evdev, evdev->first_locks);
    libevdev_free(evdev->library);
    sl_device_close(context, evdev->descriptor);
    evdev->library = NULL;
}

sl_evdev_result sl_evdev_read(sl_evdev *evdev, sl_raw_event *event) {
    for (;;) {
        struct input_event read;
        int result = libevdev_next_event(
            evdev->library, evdev->syncing ? LIBEVDEV_READ_FLAG_SYNC : LIBEVDEV_READ_FLAG_NORMAL,
            &read);
        bool was_syncing = evdev->syncing;
        evdev->syncing = result == LIBEVDEV_READ_STATUS_SYNC;
        if (result == -EINTR || (result == -EAGAIN && was_syncing))
            continue;
        if (result < 0)
            return result == -EAGAIN ? SL_EVDEV_EMPTY : SL_EVDEV_GONE;
        if (read.type > EV_ABS)
            continue;
        event->time =
            (sl_time)read.input_event_sec * SL_SECOND + (sl_time)read.input_event_usec * 1000;
        event->type = read.type;
        event->code = read.code;
        event->value = read.value;
        return SL_EVDEV_EVENT;
    }
}

void sl_evdev_set_lights(sl_evdev *evdev, unsigned locks) {
    for (size_t i = 0; i < SL_COUNT(lights); i++)
        if ((locks ^ evdev->locks) & lights[i].lock)
            libevdev_kernel_set_led_value(evdev->library, lights[i].light,
                                          locks & lights[i].lock ? LIBEVDEV_LED_ON
                                                                 : LIBEVDEV_LED_OFF);
    evdev->locks = locks;
}

void sl_evdev_set_grab(sl_evdev *evdev, bool grab) {
    if (grab == evdev->grabbed)
        return;
    for (unsigned code = 0; grab && code < KEY_CNT; code++)
        if (libevdev_get_event_value(evdev->library, EV_KEY, code))
            return;
    if (libevdev_grab(evdev->library, grab ? LIBEVDEV_GRAB : LIBEVDEV_UNGRAB) == 0)
        evdev->grabbed = grab;
}

#else

sl_status sl_evdev_open(sl_context *context, const char *path, sl_evdev *evdev,
                        sl_evdev_identity *identity, sl_capabilities *can, sl_error *error) {
    (void)context, (void)evdev, (void)identity, (void)can;
    return sl_error_no_feature(error, path, "evdev");
}

void sl_evdev_close(sl_context *context, sl_evdev *evdev) {
    (void)context, (void)evdev;
}

sl_evdev_result sl_evdev_read(sl_evdev *evdev, sl_raw_event *event) {
    (void)evdev, (void)event;
    return SL_EVDEV_GONE;
}

void sl_evdev_set_lights(sl_evdev *evdev, unsigned locks) {
    (void)evdev, (void)locks;
}

void sl_evdev_set_grab(sl_evdev *evdev, bool grab) {
    (void)evdev, (void)grab;
}

#endif
