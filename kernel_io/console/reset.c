/* Mends a console without knowing what broke it. */
#include <errno.h>
#include <linux/kd.h>
#include <linux/tiocl.h>
#include <linux/vt.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <scanlight/console.h>

#include "base/context.h"
#include "base/error.h"
#include "kernel_io/backend.h"
#include "kernel_io/console/vt.h"

static void cook_terminal(int terminal) {
    struct termios settings;
    if (tcgetattr(terminal, &settings))
        return;
    if (!(settings.c_lflag & ICANON)) {
        settings.c_cc[VMIN] = 1;
        settings.c_cc[VTIME] = 0;
    }
    settings.c_iflag = (settings.c_iflag | ICRNL | IXON) & ~(tcflag_t)(INLCR | IGNCR | ISTRIP);
    settings.c_oflag |= OPOST | ONLCR;
    settings.c_lflag |= ICANON | ECHO | ECHOE | ECHOK | ISIG | IEXTEN;
    tcsetattr(terminal, TCSANOW, &settings);
}

static void mend_text(const sl_vt *vt) {
    /* Cancel a half-sent escape; then the usual palette, colors, character set and cursor. */
    static const char plain[] = "\030\033]R\033[0m\033(B\017\033[?25h";
    sigset_t stop, before;
    sigemptyset(&stop);
    sigaddset(&stop, SIGTTOU);
    pthread_sigmask(SIG_BLOCK, &stop, &before);
    cook_terminal(vt->descriptor);
    tcflow(vt->descriptor, TCOOFF); /* Only after this does TCOON undo a Ctrl+S. */
    tcflow(vt->descriptor, TCOON);
    if (write(vt->descriptor, plain, sizeof plain - 1) < 0)
        tcflush(vt->descriptor, TCOFLUSH);
    pthread_sigmask(SIG_SETMASK, &before, NULL);

    char unblank = TIOCL_UNBLANKSCREEN;
    sl_vt_request(vt, TIOCLINUX, (uintptr_t)&unblank);
}

sl_status sl_console_reset(sl_context *context, int number, sl_error *error) {
    if (number < 0 || number > SL_MAX_CONSOLE)
        return sl_error_set(error, SL_ERROR_ARGUMENT, "there is no console %d; use 1 to %d", number,
                            SL_MAX_CONSOLE);
    number = number ? number : sl_vt_active(context);
    if (!number)
        return sl_error_set(error, SL_ERROR_NOT_FOUND,
                            "this system has no virtual consoles, so there is none to reset");
    sl_vt vt;
    int code = sl_vt_open(context, &vt, number);
    if (code == EACCES || code == EPERM)
        return sl_error_set(error, SL_ERROR_PERMISSION,
                            "cannot control console %d: permission denied; run this as root, or "
                            "on that console",
                            number);
    if (!code) {
        sl_vt_request(&vt, VT_UNLOCKSWITCH, 0); /* Only root can lock, and only root unlock. */

        if (sl_drm_backend.reset)
            sl_drm_backend.reset(context);

        /* Coming from graphics makes the kernel set its own mode and redraw. */
        sl_vt_request(&vt, KDSETMODE, KD_GRAPHICS);
        code = sl_vt_restore(&vt);
        mend_text(&vt);
        sl_vt_close(context, &vt);
    }
    return code ? sl_error_from_errno(error, code, "cannot reset console %d", number) : SL_OK;
}
