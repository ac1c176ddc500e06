#include "kernel_io/console/seat.h"

#include "base/error.h"
#include "config.h"

#if SL_HAVE_SEAT

#include <errno.h>
#include <fcntl.h>
#include <libseat.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/context.h"
#include "base/memory.h"

#define ACTIVATION_PATIENCE SL_SECOND

struct lent_device {
    int id, descriptor;
};

struct sl_seat {
    sl_console *console;
    struct libseat *connection;
    sl_device_opener previous;
    bool enabled, must_answer;
    SL_ARRAY(struct lent_device) devices;
};

/* libseat may call these from inside any of its functions, so they only take note. */
static void note_enabled(struct libseat *connection, void *data) {
    (void)connection;
    sl_seat *seat = data;
    seat->enabled = true;
    seat->console->notice(seat->console->data);
}

static void note_disabled(struct libseat *connection, void *data) {
    (void)connection;
    sl_seat *seat = data;
    seat->enabled = false;
    seat->must_answer = true;
    seat->console->notice(seat->console->data);
}

static int open_directly(const sl_seat *seat, const char *path, int flags) {
    if (seat->previous.open)
        return seat->previous.open(seat->previous.data, path, flags);
    int descriptor = open(path, flags);
    return descriptor < 0 ? -errno : descriptor;
}

static int open_device(void *data, const char *path, int flags) {
    sl_seat *seat = data;
    char real[PATH_MAX];
    if (!realpath(path, real) ||
        (strncmp(real, "/dev/dri/", 9) != 0 && strncmp(real, "/dev/input/event", 16) != 0))
        return open_directly(seat, path, flags);
    if (!SL_ARRAY_RESERVE(seat->console->context, &seat->devices, seat->devices.count + 1))
        return -ENOMEM;
    struct lent_device device;
    device.id = libseat_open_device(seat->connection, real, &device.descriptor);
    if (device.id < 0)
        return errno ? -errno : -EIO;
    fcntl(device.descriptor, F_SETFD, FD_CLOEXEC);
    fcntl(device.descriptor, F_SETFL, flags & O_NONBLOCK);
    seat->devices.items[seat->devices.count++] = device;
    return device.descriptor;
}

static void close_device(void *data, int descriptor) {
    sl_seat *seat = data;
    for (size_t i = 0; i < seat->devices.count; i++) {
        if (seat->devices.items[i].descriptor == descriptor) {
            libseat_close_device(seat->connection, seat->devices.items[i].id);
            seat->devices.items[i] = seat->devices.items[--seat->devices.count];
            close(descriptor);
            return;
        }
    }
    if (seat->previous.close)
        seat->previous.close(seat->previous.data, descriptor);
    else
        close(descriptor);
}

/* Asked without one, libseat would fork a manager of its own, which only root can run. */
bool sl_seat_is_offered(void) {
    const char *socket = secure_getenv("SEATD_SOCK");
    return !access(socket ? socket : "/run/seatd.sock", W_OK) || secure_getenv("XDG_SEAT") ||
           secure_getenv("LIBSEAT_BACKEND");
}

static bool wait_until_enabled(const sl_seat *seat) {
    sl_time deadline = sl_monotonic_now() + ACTIVATION_PATIENCE;
    while (!seat->enabled && sl_monotonic_now() < deadline)
        if (libseat_dispatch(seat->connection, 100) < 0 && errno != EINTR)
            break;
    return seat->enabled;
}

sl_status sl_seat_open(sl_console *console, sl_error *error) {
    static const struct libseat_seat_listener listener = {note_enabled, note_disabled};
    sl_seat *seat = SL_NEW(console->context, sl_seat);
    if (!seat)
        return sl_error_no_memory(error);
    seat->console = console;
    if (sl_seat_is_offered())
        seat->connection = libseat_open_seat(&listener, seat);
    if (!seat->connection) {
        sl_context_free(console->context, seat);
        return sl_error_set(error, SL_ERROR_PERMISSION,
                            "no seat manager gives us a seat; start seatd and add your user to "
                            "the group of its socket, or log in on the console");
    }
    if (!wait_until_enabled(seat)) {
        libseat_close_seat(seat->connection);
        sl_context_free(console->context, seat);
        return sl_error_set(error, SL_ERROR_IN_USE,
                            "the seat is in use by another session; stop it, or switch to a free "
                            "console with Ctrl+Alt+F3");
    }
    seat->previous = sl_context_swap_opener(console->context,
                                            (sl_device_opener){open_device, close_device, seat});
    console->seat = seat;
    console->descriptor = libseat_get_fd(seat->connection);
    return SL_OK;
}

void sl_seat_close(sl_console *console) {
    sl_seat *seat = console->seat;
    sl_context_swap_opener(console->context, seat->previous);
    libseat_close_seat(seat->connection);
    SL_ARRAY_FINISH(console->context, &seat->devices);
    sl_context_free(console->context, seat);
    console->seat = NULL;
}

sl_status sl_seat_dispatch(sl_console *console, sl_error *error) {
    sl_seat *seat = console->seat;
    if (console->descriptor < 0 || (libseat_dispatch(seat->connection, 0) < 0 && errno != EINTR)) {
        console->descriptor = -1;
        return sl_error_set(error, SL_ERROR_IO,
                            "the seat manager has gone; start it again, and then this program");
    }
    if (seat->must_answer) {
        seat->must_answer = false;
        console->leave(console->data);
        libseat_disable_seat(seat->connection);
    }
    console->away = !seat->enabled;
    return SL_OK;
}

sl_status sl_seat_switch(sl_console *console, int number, sl_error *error) {
    if (libseat_switch_session(console->seat->connection, number))
        return sl_error_from_errno(error, errno, "the seat manager cannot switch to console %d",
                                   number);
    return SL_OK;
}

#else

static sl_status lacking(sl_error *error) {
    return sl_error_no_feature(error, "using a seat manager", "seat");
}

bool sl_seat_is_offered(void) {
    return false;
}

sl_status sl_seat_open(sl_console *console, sl_error *error) {
    (void)console;
    return lacking(error);
}

void sl_seat_close(sl_console *console) {
    (void)console;
}

sl_status sl_seat_dispatch(sl_console *console, sl_error *error) {
    (void)console;
    return lacking(error);
}

sl_status sl_seat_switch(sl_console *console, int number, sl_error *error) {
    (void)console, (void)number;
    return lacking(error);
}

#endif
