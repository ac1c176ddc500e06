/*
 * Carries out a plan through a new uinput device. The kernel keeps nothing for a program that has
 * not opened the device yet, overruns a small buffer without waiting, and drops what is unread when
 * the device goes. So we wait for the readers to open it, and then for each read, which inotify
 * reports. Every wait is bounded, since a reader may ignore our device.
 */
#include <errno.h>
#include <fcntl.h>
#include <libevdev/libevdev-uinput.h>
#include <poll.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <scanlight/display.h>

#include "base/context.h"
#include "base/error.h"
#include "kernel_io/capture/capture.h"
#include "tools/commands/testing/send/plan.h"
#include "tools/commands/testing/send/readers.h"

enum {
    UNITS_PER_PIXEL = 16,
    OPEN_PATIENCE_MS = 2000,
    READ_PATIENCE_MS = 1000,
    UNSEEN_READER_MS = 300, /* For udev and a reader that /proc hides from us. */
    LINGER_MS = 20,
};

struct sender {
    const struct plan *plan;
    sl_mode screen;
    struct libevdev *description;
    struct libevdev_uinput *made;
    int descriptor; /* Takes the events. */
    int reads;      /* An inotify descriptor; -1 while no read is expected. */
    int failure;
};

static void emit(struct sender *sender, unsigned type, unsigned code, int value) {
    struct input_event event = {.type = (uint16_t)type, .code = (uint16_t)code, .value = value};
    if (write(sender->descriptor, &event, sizeof event) < 0)
        sender->failure = errno;
}

static void stop_expecting_reads(struct sender *sender) {
    if (sender->reads >= 0)
        close(sender->reads);
    sender->reads = -1;
}

/* Ends a report, and returns once somebody has read it. */
static void deliver(struct sender *sender) {
    char notices[256];
    while (sender->reads >= 0 && read(sender->reads, notices, sizeof notices) > 0) {
    }
    emit(sender, EV_SYN, SYN_REPORT, 0);
    if (sender->reads < 0)
        sleep_for(SL_MILLISECOND);
    else if (poll(&(struct pollfd){.fd = sender->reads, .events = POLLIN}, 1, READ_PATIENCE_MS) <=
             0)
        stop_expecting_reads(sender);
}

/*
 * Reports that mean nothing. A reader empties the queue once as it sets the device up, so it takes
 * more than one to know that it is listening, or that it has come past the last real report.
 */
static void probe(struct sender *sender) {
    for (int i = 0; i < 3 && sender->made && sender->reads >= 0; i++) {
        emit(sender, EV_MSC, MSC_SCAN, 0);
        deliver(sender);
    }
}

static void await_readers(struct sender *sender, const struct readers *readers) {
    const char *node = libevdev_uinput_get_devnode(sender->made);
    sl_time deadline = sl_monotonic_now() + OPEN_PATIENCE_MS * SL_MILLISECOND;
    bool opened = false;
    for (int i = 0; node && i < readers->count; i++) {
        bool has_it;
        while (!(has_it = process_has_open(readers->ids[i], node)) && sl_monotonic_now() < deadline)
            sleep_for(2 * SL_MILLISECOND);
        opened |= has_it;
    }
    if (geteuid() != 0 && !opened)
        sleep_for(UNSEEN_READER_MS * SL_MILLISECOND);
    if (opened)
        sender->reads = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
    if (opened && inotify_add_watch(sender->reads, node, IN_ACCESS) < 0)
        stop_expecting_reads(sender);
    probe(sender);
}

static void describe_axes(const struct sender *sender, unsigned x_code, unsigned y_code) {
    libevdev_enable_event_code(
        sender->description, EV_ABS, x_code,
        &(struct input_absinfo){.maximum = sender->screen.width * UNITS_PER_PIXEL - 1});
    libevdev_enable_event_code(
        sender->description, EV_ABS, y_code,
        &(struct input_absinfo){.maximum = sender->screen.height * UNITS_PER_PIXEL - 1});
}

static void describe_keys(struct libevdev *device, unsigned first, unsigned last) {
    for (unsigned code = first; code <= last; code++)
        libevdev_enable_event_code(device, EV_KEY, code, NULL);
}

static void describe(const struct sender *sender) {
    struct libevdev *device = sender->description;
    const struct plan *plan = sender->plan;
    libevdev_set_name(device, "scanlight send");
    libevdev_set_id_bustype(device, BUS_VIRTUAL);
    libevdev_enable_event_code(device, EV_MSC, MSC_SCAN, NULL);
    for (size_t i = 0; i < plan->steps.count; i++)
        if (plan->steps.items[i].kind == STEP_PRESS)
            libevdev_enable_event_code(device, EV_KEY, (unsigned)plan->steps.items[i].code, NULL);
    if (plan->device == SL_DEVICE_KEYBOARD) {
        describe_keys(device, KEY_ESC, KEY_DELETE);
        return;
    }
    describe_axes(sender, ABS_X, ABS_Y);
    if (plan->device == SL_DEVICE_TABLET) {
        describe_keys(device, BTN_LEFT, BTN_MIDDLE);
        libevdev_enable_event_code(device, EV_REL, REL_WHEEL, NULL);
        return;
    }
    describe_axes(sender, ABS_MT_POSITION_X, ABS_MT_POSITION_Y);
    libevdev_enable_property(device, INPUT_PROP_DIRECT);
    libevdev_enable_event_code(device, EV_ABS, ABS_MT_SLOT, &(struct input_absinfo){.maximum = 1});
    libevdev_enable_event_code(device, EV_ABS, ABS_MT_TRACKING_ID,
                               &(struct input_absinfo){.maximum = UINT16_MAX});
}

static sl_status create_device(struct sender *sender, sl_error *error) {
    sender->descriptor = open("/dev/uinput", O_RDWR | O_CLOEXEC);
    if (sender->descriptor < 0 && (errno == ENOENT || errno == ENODEV))
        return sl_error_set(error, SL_ERROR_NOT_FOUND,
                            "cannot send input: there is no /dev/uinput; run \"modprobe uinput\", "
                            "or use --control");
    if (sender->descriptor < 0 && (errno == EACCES || errno == EPERM))
        return sl_error_set(
            error, SL_ERROR_PERMISSION,
            "cannot open /dev/uinput: permission denied; run this as root, or use --control");
    if (sender->descriptor < 0)
        return sl_error_from_errno(error, errno, "cannot open /dev/uinput");
    sender->description = libevdev_new();
    if (!sender->description)
        return sl_error_no_memory(error);
    describe(sender);
    struct readers readers = find_readers();
    int result =
        libevdev_uinput_create_from_device(sender->description, sender->descriptor, &sender->made);
    if (result < 0)
        return sl_error_from_errno(error, -result, "cannot make an input device");
    await_readers(sender, &readers);
    return SL_OK;
}

static bool device_can(const struct libevdev *device, const struct step *step) {
    if (step->kind == STEP_MOVE || (step->kind == STEP_PRESS && step->code == BTN_TOUCH))
        return libevdev_has_event_code(device, EV_ABS, ABS_X) ||
               libevdev_has_event_code(device, EV_ABS, ABS_MT_POSITION_X);
    if (step->kind == STEP_SCROLL)
        return libevdev_has_event_code(device, EV_REL, REL_WHEEL);
    return step->kind != STEP_PRESS ||
           libevdev_has_event_code(device, EV_KEY, (unsigned)step->code);
}

/* What is written to an event node reaches all its readers, as if the device had sent it. */
static sl_status borrow_device(struct sender *sender, const char *path, sl_error *error) {
    sender->descriptor = open(path, O_RDWR | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
    int result = sender->descriptor < 0
                     ? -errno
                     : libevdev_new_from_fd(sender->descriptor, &sender->description);
    if (result < 0)
        return sl_error_from_errno(error, -result, "cannot use %s as an input device", path);
    for (size_t i = 0; i < sender->plan->steps.count; i++)
        if (!device_can(sender->description, &sender->plan->steps.items[i]))
            return sl_error_set(
                error, SL_ERROR_UNSUPPORTED,
                "%s lacks a key or an absolute axis for that; \"scanlight info\" lists the devices",
                path);
    sender->reads = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
    if (inotify_add_watch(sender->reads, path, IN_ACCESS) < 0)
        stop_expecting_reads(sender);
    return SL_OK;
}

/* Aims at the middle of the pixel, however the reader rounds. */
static void emit_axis(struct sender *sender, unsigned code, int pixel, int pixels) {
    const struct input_absinfo *axis = libevdev_get_abs_info(sender->description, code);
    if (axis)
        emit(sender, EV_ABS, code,
             (int)floor(axis->minimum +
                        (axis->maximum - (double)axis->minimum + 1) * (pixel + 0.5) / pixels));
}

static void emit_contact(struct sender *sender, bool down) {
    emit(sender, EV_ABS, ABS_MT_SLOT, 0);
    emit(sender, EV_ABS, ABS_MT_TRACKING_ID, down ? 1 : -1);
    emit(sender, EV_ABS, ABS_PRESSURE,
         down ? libevdev_get_abs_maximum(sender->description, ABS_PRESSURE) : 0);
}

static void send_step(struct sender *sender, const struct step *step) {
    bool is_key = step->kind == STEP_PRESS || step->kind == STEP_RELEASE;
    if (step->kind == STEP_HOLD) {
        sleep_for(sender->plan->hold);
        return;
    }
    if (is_key && step->code == BTN_TOUCH)
        emit_contact(sender, step->kind == STEP_PRESS);
    if (sender->plan->device != SL_DEVICE_KEYBOARD && step->kind != STEP_RELEASE) {
        emit_axis(sender, ABS_MT_POSITION_X, step->at.x, sender->screen.width);
        emit_axis(sender, ABS_MT_POSITION_Y, step->at.y, sender->screen.height);
        emit_axis(sender, ABS_X, step->at.x, sender->screen.width);
        emit_axis(sender, ABS_Y, step->at.y, sender->screen.height);
    }
    if (is_key)
        emit(sender, EV_KEY, (unsigned)step->code, step->kind == STEP_PRESS);
    if (step->kind == STEP_SCROLL)
        emit(sender, EV_REL, REL_WHEEL, -step->code);
    deliver(sender);
}

static sl_status find_screen_size(struct sender *sender, sl_error *error) {
    const struct invocation *call = sender->plan->call;
    const char *mode = option_text(call, "mode");
    sl_status status =
        mode ? sl_mode_parse(mode, &sender->screen, error)
             : sl_capture_size(call->context, option_text(call, "display"), &sender->screen, error);
    if (status && !mode)
        sl_error_prefix(error, "give the screen's size with --mode, as it cannot be asked");
    return status ? status
                  : plan_check_points(sender->plan, sender->screen.width, sender->screen.height,
                                      error);
}

sl_status send_to_kernel(const struct plan *plan, sl_error *error) {
    struct sender sender = {.plan = plan, .descriptor = -1, .reads = -1};
    const char *device = option_text(plan->call, "device");
    sl_status status =
        plan->device == SL_DEVICE_KEYBOARD ? SL_OK : find_screen_size(&sender, error);
    if (!status)
        status = device ? borrow_device(&sender, device, error) : create_device(&sender, error);
    for (size_t i = 0; !status && i < plan->steps.count; i++)
        send_step(&sender, &plan->steps.items[i]);
    if (!status && sender.failure)
        status = sl_error_from_errno(error, sender.failure, "cannot send input");
    if (!status) {
        probe(&sender);
        sleep_for(LINGER_MS * SL_MILLISECOND); /* For a second reader, behind the one we heard. */
    }
    stop_expecting_reads(&sender);
    libevdev_uinput_destroy(sender.made);
    libevdev_free(sender.description);
    if (sender.descriptor >= 0)
        close(sender.descriptor);
    return status;
}
