/*
 * Runs in the guest of tests/vm. Opens the display, presents, switches away and back, and closes,
 * failing each call in turn. Every failure must be a named error or be overcome, with no leak and
 * no dead console. Prints how many calls it failed.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <scanlight/canvas.h>
#include <scanlight/console.h>

#include "tests/kernel_io/seam.h"

static int first_console;

static void require(bool condition, const char *what) {
    if (!condition)
        errx(1, "after failing call %ld (%s): %s", seam->fail_at, seam->failed, what);
}

/* Past the seam-> */
static void ask_console(unsigned long request, uintptr_t argument) {
    require(!syscall(SYS_ioctl, first_console, request, argument), "the test's own request failed");
}

static bool is_named(sl_status status, const sl_error *error) {
    require(!status || *seam->failed, error->message);
    require(!status || (error->status == status && strlen(error->message) > 10),
            "an error has no message");
    return status != SL_OK;
}

static void present(sl_display *display) {
    sl_error error = {0};
    sl_canvas_fill_rect(sl_display_begin(display), sl_rect_make(0, 0, 8, 8));
    is_named(sl_display_present(display, &error), &error);
}

static void dispatch_until(sl_display *display, bool (*reached)(const sl_display *),
                           const char *what) {
    struct pollfd news = {.fd = sl_display_descriptor(display), .events = POLLIN};
    while (!reached(display)) {
        sl_error error = {0};
        require(poll(&news, 1, 60000) == 1, what);
        is_named(sl_display_dispatch(display, &error), &error);
    }
}

static bool is_hidden(const sl_display *display) {
    return sl_display_describe(display)->hidden;
}

static bool is_up_to_date(const sl_display *display) {
    const sl_frame_timing *timing = sl_display_timing(display);
    return !is_hidden(display) && timing->shown == timing->presented;
}

static void use_display(sl_context *context) {
    sl_error error = {0};
    sl_display *display = sl_display_open(
        context, &SL_DISPLAY_OPTIONS(.name = "fbdev:/dev/fb0", .format = SL_FORMAT_INDEXED8),
        &error);
    if (is_named(display ? SL_OK : error.status, &error))
        return;
    sl_display_mute_console(display, true);
    present(display);
    if (sl_display_console_access(display) == SL_CONSOLE_OWNED) {
        ask_console(VT_ACTIVATE, 2);
        dispatch_until(display, is_hidden, "the switch was never answered");
        ask_console(VT_WAITACTIVE, 2);
        present(display);
        ask_console(VT_ACTIVATE, 1);
    }
    dispatch_until(display, is_up_to_date, "the picture never came back");
    sl_display_close(display);
}

static void check_console(void) {
    int mode = -1, keyboard = -1;
    struct vt_mode switching = {.mode = VT_PROCESS};
    ask_console(KDGETMODE, (uintptr_t)&mode);
    ask_console(KDGKBMODE, (uintptr_t)&keyboard);
    ask_console(VT_GETMODE, (uintptr_t)&switching);
    require(mode == KD_TEXT && keyboard == K_UNICODE && switching.mode == VT_AUTO,
            "the console is dead");
    require(waitpid(-1, NULL, __WALL | WNOHANG) < 0, "a process is left");
}

int main(void) {
    if (!getenv("SCANLIGHT_TEST_GUEST"))
        errx(2, "this switches consoles, so it runs only in the guest of tests/vm");
    first_console = open("/dev/tty1", O_RDWR | O_NOCTTY);
    seam_share_with_children(); /* The guardian's calls fail in turn too. */
    int descriptors = seam_open_descriptors();
    for (long call = 1;; call++) {
        *seam = (struct seam){0};
        sl_context *context = seam_context();
        seam->calls = 0;
        seam->fail_at = call;
        seam->fail_with = ENOMEM;
        use_display(context);
        sl_context_destroy(context);
        check_console();
        require(seam_open_descriptors() == descriptors, "a descriptor leaked");
        require(!seam->blocks && !seam->mappings, "memory leaked");
        if (!*seam->failed)
            return printf("%ld calls\n", call - 1) < 0;
    }
}
