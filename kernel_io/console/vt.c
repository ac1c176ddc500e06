#include "kernel_io/console/vt.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/major.h>
#include <linux/vt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include "base/context.h"
#include "kernel_io/sysfs.h"

#define OPEN_FLAGS (O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)

/* The kernel keeps `waitv` and never reads it, so it can tell our leftovers from a live desktop. */
#define OUR_MARK 's'

int sl_vt_controlling(sl_context *context) {
    int terminal = sl_device_open(context, "/dev/tty", OPEN_FLAGS);
    unsigned device = 0;
    if (terminal >= 0 && ioctl(terminal, TIOCGDEV, &device))
        device = 0;
    sl_device_close(context, terminal);
    return major(device) == TTY_MAJOR && minor(device) <= MAX_NR_CONSOLES ? (int)minor(device) : 0;
}

static int active_by_sysfs(void) {
    char name[16];
    sl_sysfs_read(name, sizeof name, "/sys/class/tty/tty0/active");
    return strncmp(name, "tty", 3) ? 0 : (int)strtol(name + 3, NULL, 10);
}

int sl_vt_active(sl_context *context) {
    int number = active_by_sysfs();
    if (number)
        return number;
    int terminal = sl_device_open(context, "/dev/tty0", OPEN_FLAGS);
    struct vt_stat state = {0};
    if (terminal >= 0 && ioctl(terminal, VT_GETSTATE, &state))
        state.v_active = 0;
    sl_device_close(context, terminal);
    return state.v_active;
}

int sl_vt_open(sl_context *context, sl_vt *vt, int number) {
    *vt = (sl_vt){.number = number};
    snprintf(vt->path, sizeof vt->path, "/dev/tty%d", number);
    vt->descriptor = sl_device_open(context, vt->path, OPEN_FLAGS);

    /* A service that was given a terminal does not always own its node. */
    if (vt->descriptor == -EACCES && sl_vt_controlling(context) == number) {
        snprintf(vt->path, sizeof vt->path, "/dev/tty");
        vt->descriptor = sl_device_open(context, vt->path, OPEN_FLAGS);
    }
    if (vt->descriptor < 0)
        return -vt->descriptor;

    /* Setting the mode that it already has shows whether we may. */
    int mode = KD_TEXT;
    int code = sl_vt_request(vt, KDGETMODE, (uintptr_t)&mode);
    code = code ? code : sl_vt_request(vt, KDSETMODE, mode);
    code = code ? code : sl_vt_request(vt, KDGKBMODE, (uintptr_t)&vt->keyboard_mode);
    if (vt->keyboard_mode != K_XLATE)
        vt->keyboard_mode = K_UNICODE; /* Any other is a dead program's leftover. */
    if (code)
        sl_vt_close(context, vt);
    return code;
}

void sl_vt_close(sl_context *context, sl_vt *vt) {
    sl_device_close(context, vt->descriptor);
    vt->descriptor = -1;
}

/* A logout or a restarting getty hangs up every descriptor of the terminal. */
static void reopen(const sl_vt *vt) {
    int fresh = open(vt->path, OPEN_FLAGS);
    if (fresh >= 0) {
        dup3(fresh, vt->descriptor, O_CLOEXEC);
        close(fresh);
    }
}

int sl_vt_request(const sl_vt *vt, unsigned long request, uintptr_t argument) {
    for (bool reopened = false; ioctl(vt->descriptor, request, argument);) {
        if (errno == EINTR)
            continue;
        if (errno != EIO || reopened)
            return errno;
        reopen(vt);
        reopened = true;
    }
    return 0;
}

bool sl_vt_is_active(const sl_vt *vt) {
    struct vt_stat state = {0};
    int active =
        sl_vt_request(vt, VT_GETSTATE, (uintptr_t)&state) ? active_by_sysfs() : state.v_active;
    return !active || active == vt->number;
}

int sl_vt_claim_switches(const sl_vt *vt, int leave_signal, int return_signal) {
    struct vt_mode mode = {
        .mode = VT_PROCESS, .waitv = OUR_MARK, .relsig = leave_signal, .acqsig = return_signal};
    return sl_vt_request(vt, VT_SETMODE, (uintptr_t)&mode);
}

bool sl_vt_has_other_owner(const sl_vt *vt) {
    struct vt_mode mode = {0};
    int drawing = KD_TEXT; /* seatd keeps its claim on a VT that it has put back to text. */
    sl_vt_request(vt, VT_GETMODE, (uintptr_t)&mode);
    sl_vt_request(vt, KDGETMODE, (uintptr_t)&drawing);
    return mode.mode == VT_PROCESS && mode.waitv != OUR_MARK && drawing == KD_GRAPHICS;
}

/* A background job would be stopped for this, unless it blocks SIGTTOU. */
static void drop_typed_keys(const sl_vt *vt) {
    sigset_t stop, before;
    sigemptyset(&stop);
    sigaddset(&stop, SIGTTOU);
    pthread_sigmask(SIG_BLOCK, &stop, &before);
    sl_vt_request(vt, TCFLSH, TCIFLUSH);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

int sl_vt_restore(const sl_vt *vt) {
    struct vt_mode automatic = {.mode = VT_AUTO};
    drop_typed_keys(vt);
    int keyboard = sl_vt_request(vt, KDSKBMODE, vt->keyboard_mode);
    int text = sl_vt_request(vt, KDSETMODE, KD_TEXT);
    int switching = sl_vt_request(vt, VT_SETMODE, (uintptr_t)&automatic);
    return keyboard ? keyboard : text ? text : switching;
}
