/*
 * The console as the kernel sees it, with no help from the library.
 *   vtstate N        prints the state of VT N, or of the active one for 0
 *   vtstate wreck    leaves the active VT as a crashed graphics program would
 *   vtstate restore  mends the first VTs, and goes to the first
 */
#include <err.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

static int open_console(long number) {
    char path[32];
    snprintf(path, sizeof path, "/dev/tty%ld", number);
    int console = open(path, O_RDWR | O_NOCTTY);
    if (console < 0)
        err(1, "%s", path);
    return console;
}

static void print_state(int console) {
    int mode = 0, keyboard = 0, typed = 0;
    struct vt_mode switching = {0};
    struct vt_stat state = {0};
    struct termios terminal = {0};
    if (ioctl(console, KDGETMODE, &mode) || ioctl(console, KDGKBMODE, &keyboard) ||
        ioctl(console, VT_GETMODE, &switching) || ioctl(console, VT_GETSTATE, &state) ||
        ioctl(console, FIONREAD, &typed) || tcgetattr(console, &terminal))
        err(1, "cannot read the console's state");
    const char *keys = keyboard == K_UNICODE || keyboard == K_XLATE ? "on" : "raw";
    printf("mode=%s keyboard=%s switching=%s active=%d terminal=%s typed=%d\n",
           mode == KD_TEXT ? "text" : "graphics", keyboard == K_OFF ? "off" : keys,
           switching.mode == VT_AUTO ? "auto" : "process", state.v_active,
           (~terminal.c_lflag & (ICANON | ECHO | ISIG)) ? "raw" : "cooked", typed);
}

static void wreck(int console) {
    struct termios terminal;
    tcgetattr(console, &terminal);
    cfmakeraw(&terminal);
    if (tcsetattr(console, TCSANOW, &terminal) || ioctl(console, KDSETMODE, KD_GRAPHICS) ||
        ioctl(console, KDSKBMODE, K_OFF) || ioctl(console, VT_LOCKSWITCH, 0) ||
        ioctl(console, VT_SETMODE, &(struct vt_mode){.mode = VT_PROCESS}))
        err(1, "cannot change the console");
}

static void restore(void) {
    for (int number = 3; number >= 1; number--) {
        int console = open_console(number);
        ioctl(console, VT_UNLOCKSWITCH, 0);
        ioctl(console, VT_SETMODE, &(struct vt_mode){.mode = VT_AUTO});
        ioctl(console, KDSETMODE, KD_TEXT);
        ioctl(console, KDSKBMODE, K_UNICODE);
        tcflush(console, TCIFLUSH);
        if (fchown(console, 0, 0))
            err(1, "cannot take back the console");
    }
    int first = open_console(1);
    if (ioctl(first, VT_ACTIVATE, 1) || ioctl(first, VT_WAITACTIVE, 1))
        err(1, "cannot switch to the first console");
}

int main(int count, char **words) {
    if (count != 2)
        errx(2, "usage: vtstate NUMBER | wreck | restore");
    if (!getenv("SCANLIGHT_TEST_GUEST"))
        errx(2, "this changes consoles, so it runs only in the guest of tests/vm");
    if (!strcmp(words[1], "wreck"))
        wreck(open_console(0));
    else if (!strcmp(words[1], "restore"))
        restore();
    else
        print_state(open_console(strtol(words[1], NULL, 10)));
    return 0;
}
