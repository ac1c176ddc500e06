#include "kernel_io/console/console.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "kernel_io/console/seat.h"

enum {
    STEP_MILLISECONDS = 10,
    SWITCH_STEPS = 200, /* For the owner of another VT to let go. */
    RELEASE_STEPS = 50, /* For a boot splash, or a dead program's guardian, to finish. */
};

void sl_console_init(sl_console *console) {
    console->descriptor = console->vt.descriptor = console->guardian.socket = -1;
    console->events = EPOLLIN;
}

sl_status sl_console_join_seat(sl_console *console, sl_seat_use use, sl_error *error) {
    if (console->taken || use == SL_SEAT_NEVER ||
        (use == SL_SEAT_AUTO && (geteuid() == 0 || !sl_seat_is_offered())))
        return SL_OK;
    sl_error reason;
    if (!sl_seat_open(console, &reason)) {
        console->taken = true;
        console->access = SL_CONSOLE_SEAT;
        return SL_OK;
    }
    if (use == SL_SEAT_ALWAYS || reason.status == SL_ERROR_MEMORY)
        return sl_error_set(error, reason.status, "%s", reason.message);
    sl_log(console->context, SL_LOG_INFO, "opening devices directly: %s", reason.message);
    return SL_OK;
}

/* VT_WAITACTIVE would wait for ever on an owner that refuses. */
static bool activate(const sl_vt *vt) {
    if (sl_vt_request(vt, VT_ACTIVATE, vt->number))
        return false;
    for (int step = 0; step < SWITCH_STEPS && !sl_vt_is_active(vt); step++)
        poll(NULL, 0, STEP_MILLISECONDS);
    return sl_vt_is_active(vt);
}

bool sl_console_come_forward(sl_console *console) {
    if (console->taken || console->came_from)
        return false;
    int ours = sl_vt_controlling(console->context), active = sl_vt_active(console->context);
    sl_vt vt;
    if (!ours || !active || ours == active || sl_vt_open(console->context, &vt, ours))
        return false;
    if (activate(&vt))
        console->came_from = active;
    sl_vt_close(console->context, &vt);
    return console->came_from != 0;
}

static void go_back(const sl_console *console) {
    sl_vt vt;
    if (!console->came_from ||
        sl_vt_open(console->context, &vt, sl_vt_controlling(console->context)))
        return;
    if (sl_vt_is_active(&vt))
        sl_vt_request(&vt, VT_ACTIVATE, console->came_from);
    sl_vt_close(console->context, &vt);
}

/* Without control of the VT, a switch can still be followed once it has happened. */
static void read_watched_vt(sl_console *console) {
    char name[16] = "";
    if (pread(console->descriptor, name, sizeof name - 1, 0) <= 3)
        return;
    bool away = strtol(name + 3, NULL, 10) != console->vt.number;
    if (away && !console->away)
        console->leave(console->data);
    console->away = away;
}

static sl_status watch_only(sl_console *console, sl_console_access access) {
    console->taken = true;
    console->access = access;
    console->descriptor = open("/sys/class/tty/tty0/active", O_RDONLY | O_CLOEXEC);
    console->events = EPOLLPRI;
    return SL_OK;
}

/* The lock is shared with the guardian, so it lasts until the VT is restored. */
static bool is_held_by_another(const sl_vt *vt) {
    for (int step = 0; step < RELEASE_STEPS; step++) {
        bool locked = !flock(vt->descriptor, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK;
        if (locked && !sl_vt_has_other_owner(vt))
            return false;
        poll(NULL, 0, STEP_MILLISECONDS);
    }
    return true;
}

static sl_status follow_switches(sl_console *console, sl_error *error) {
    int code = console->guarded ? sl_guardian_start(&console->guardian, &console->vt)
                                : sl_switch_handler_start(&console->guardian, &console->vt);
    console->descriptor = console->guardian.socket;
    if (!code)
        return SL_OK;
    return sl_error_set(error, SL_ERROR_IO, "cannot guard the console: %s; %s", strerror(code),
                        console->guarded ? "allow one more process, or set SCANLIGHT_GUARDIAN=0"
                                         : "leave two real-time signals unused");
}

static void give_back_vt(sl_console *console) {
    bool handler = !console->guarded && console->guardian.socket >= 0;
    bool restored = console->guardian.process > 0 && sl_guardian_stop(&console->guardian);
    for (int attempt = 0; attempt < 3 && !restored; attempt++)
        restored = !sl_vt_restore(&console->vt);
    if (handler)
        sl_switch_handler_stop(&console->guardian);
    flock(console->vt.descriptor, LOCK_UN); /* A forked child may share the descriptor. */
    sl_vt_close(console->context, &console->vt);
    console->descriptor = -1;
}

sl_status sl_console_take(sl_console *console, sl_error *error) {
    if (console->taken)
        return SL_OK;
    sl_console_come_forward(console);
    int number = sl_vt_controlling(console->context);
    number = number ? number : sl_vt_active(console->context);
    if (!number) {
        console->taken = true;
        return SL_OK;
    }
    int code = sl_vt_open(console->context, &console->vt, number);
    if (code) {
        sl_log(console->context, SL_LOG_WARNING,
               "cannot control console %d (%s), so its text may show through and switches are not "
               "awaited; start the program on that console, or run seatd",
               number, strerror(code));
        return watch_only(console, SL_CONSOLE_DENIED);
    }
    if (is_held_by_another(&console->vt)) {
        sl_log(console->context, SL_LOG_WARNING,
               "console %d belongs to another program and is left to it; if that has died, run "
               "\"scanlight reset\"",
               number);
        sl_vt_close(console->context, &console->vt);
        return watch_only(console, SL_CONSOLE_NONE);
    }

    sl_status status = follow_switches(console, error);
    if (status) {
        sl_vt_close(console->context, &console->vt);
        return status;
    }
    code = sl_vt_request(&console->vt, KDSKBMODE, console->vt.keyboard_mode);
    code = code ? code : sl_vt_request(&console->vt, KDSETMODE, KD_GRAPHICS);
    if (code) {
        give_back_vt(console);
        return sl_error_from_errno(error, code, "cannot put console %d in graphics mode", number);
    }
    console->taken = true;
    console->access = SL_CONSOLE_OWNED;
    console->notice(console->data); /* It may have been switched away meanwhile. */
    return SL_OK;
}

void sl_console_finish(sl_console *console) {
    if (console->seat)
        sl_seat_close(console);
    else if (console->access == SL_CONSOLE_OWNED)
        give_back_vt(console);
    else if (console->descriptor >= 0)
        close(console->descriptor);
    go_back(console);
}

static void answer_switch(sl_console *console) {
    if (!sl_vt_is_active(&console->vt))
        return; /* A repeat of one that was granted. */
    if (!console->locked) {
        console->leave(console->data);
        console->away = true;
    }
    int code = sl_vt_request(&console->vt, VT_RELDISP, !console->locked);
    if (code && code != EINVAL)
        sl_vt_request(&console->vt, VT_RELDISP, !console->locked);
}

static sl_status replace_guardian(sl_console *console, sl_error *error) {
    sl_log(console->context, SL_LOG_WARNING, "the console's guardian was killed; starting another");
    sl_guardian_stop(&console->guardian);
    sl_status status = follow_switches(console, error);

    /* A switch while there was no owner has reset the VT. */
    sl_vt_request(&console->vt, KDSETMODE, KD_GRAPHICS);
    sl_console_mute(console, console->muted);
    return status;
}

static sl_status dispatch_vt(sl_console *console, sl_error *error) {
    char news;
    ssize_t count;
    while ((count = recv(console->descriptor, &news, 1, MSG_DONTWAIT)) == 1)
        if (news == SL_VT_WANTED)
            answer_switch(console);
    sl_status status = count == 0 ? replace_guardian(console, error) : SL_OK;

    /* The kernel knows best. It needs no answer to a return, and would take one for a grant. */
    bool away = !sl_vt_is_active(&console->vt);
    if (away && !console->away)
        console->leave(console->data);
    console->away = away;
    return status;
}

sl_status sl_console_dispatch(sl_console *console, sl_error *error) {
    if (console->seat)
        return sl_seat_dispatch(console, error);
    if (console->access == SL_CONSOLE_OWNED)
        return dispatch_vt(console, error);
    if (console->descriptor >= 0)
        read_watched_vt(console);
    return SL_OK;
}

bool sl_console_mute(sl_console *console, bool muted) {
    if (console->access != SL_CONSOLE_OWNED)
        return console->access != SL_CONSOLE_DENIED;
    console->muted = muted;
    return !sl_vt_request(&console->vt, KDSKBMODE, muted ? K_OFF : console->vt.keyboard_mode) &&
           muted;
}

sl_status sl_console_switch(sl_console *console, int number, sl_error *error) {
    if (console->locked)
        return sl_error_set(error, SL_ERROR_STATE, "the console is locked; unlock it first");
    if (console->seat)
        return sl_seat_switch(console, number, error);
    if (console->access != SL_CONSOLE_OWNED)
        return sl_error_set(error, SL_ERROR_PERMISSION,
                            "cannot switch consoles without controlling one; start the program "
                            "on a console, or run seatd");
    int code = sl_vt_request(&console->vt, VT_ACTIVATE, number);
    return code ? sl_error_from_errno(error, code, "cannot switch to console %d", number) : SL_OK;
}
