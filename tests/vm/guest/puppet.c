/*
 * An application that does what its input says, one command a line, and prints what happens to it.
 * The environment chooses its display. With the argument "locked" it is a kiosk.
 */
#include <err.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <scanlight/app.h>
#include <scanlight/canvas.h>
#include <scanlight/console.h>
#include <scanlight/overlay.h>
#include <scanlight/palette.h>

#include "base/numeric.h"
#include "kernel_io/backend.h"

static sl_app *app;
static sl_display *displays[4], *display;
static int display_count;
static sl_error error;
static bool animating;
static volatile sig_atomic_t signals_seen;

/* The words of the command after its name. */
static const char *word;
static long numbers[6];

static void check(sl_status status) {
    if (status)
        printf("error %s\n", error.message);
}

static void fill(void) {
    sl_canvas *canvas = sl_display_begin(display);
    if (sl_format_is_indexed(sl_display_describe(display)->format))
        sl_canvas_set_index(canvas, (int)numbers[4]);
    else
        sl_canvas_set_color(canvas, 0xff000000 | (sl_color)numbers[4]);
    sl_canvas_fill_rect(canvas, sl_rect_make(numbers[0], numbers[1], numbers[2], numbers[3]));
}

static void set_palette(void) {
    sl_palette_set(sl_surface_palette(sl_canvas_surface(sl_display_begin(display))),
                   (int)numbers[0], 0xff000000 | (sl_color)numbers[1]);
}

static void present(void) {
    check(sl_display_present(display, &error));
}

static void animate(void) {
    animating = numbers[0];
    sl_app_request_frame(app);
}

/* A square that blinks in the corner, and is black when the animation stops. */
static void draw_animation(void) {
    static unsigned frame;
    sl_canvas *canvas = sl_app_begin_frame(app);
    sl_canvas_set_color(canvas, animating ? SL_RGB(++frame % 256, 255, 0) : SL_RGB(0, 0, 0));
    sl_canvas_fill_rect(canvas, sl_rect_make(0, 0, 4, 4));
    sl_app_present(app);
    if (animating)
        sl_app_request_frame(app);
}

static void show_cursor(void) {
    sl_surface *image = sl_surface_create(sl_app_context(app), 8, 4, SL_FORMAT_ARGB8888, NULL);
    sl_surface_fill(image, SL_RGB(255, 0, 255));
    check(sl_display_set_cursor_image(display, image, (sl_point){0, 0}, &error));
    sl_surface_destroy(image);
    sl_display_set_cursor_position(display, (int)numbers[0], (int)numbers[1]);
    sl_display_set_cursor_visible(display, numbers[0] >= 0);
}

static void blank(void) {
    sl_display_set_blanked(display, numbers[0]);
}

static void invert_gamma(void) {
    sl_gamma_table table;
    for (int i = 0; i < 256; i++)
        table.red[i] = table.green[i] = table.blue[i] = (255 - i) * 257;
    check(sl_display_set_gamma(display, numbers[0] ? &table : NULL, &error));
}

static void set_backlight(void) {
    check(sl_display_set_backlight(display, (double)numbers[0] / 100, &error));
}

static void lock(void) {
    sl_display_lock_console(display, numbers[0]);
}

static void add_display(void) {
    sl_display *added = sl_app_add_display(app, &SL_DISPLAY_OPTIONS(.name = word), &error);
    check(added ? SL_OK : error.status);
    if (added)
        displays[display_count++] = added;
}

static void use_display(void) {
    display = displays[numbers[0]];
}

/* Writes to video memory behind the library's back: a repaint would wipe this out. */
static void scribble(void) {
    const sl_screen *screen = sl_display_screen(display);
    for (int page = 0; page < 2 && screen->pages[page]; page++)
        memset(screen->pages[page] + numbers[0] * screen->stride, (int)numbers[1],
               sl_format_row_bytes(screen->format, screen->mode.width));
}

/* From now on, a write to video memory is a crash. */
static void protect(void) {
    const sl_screen *screen = sl_display_screen(display);
    for (int page = 0; page < 2 && screen->pages[page]; page++)
        if (mprotect(screen->pages[page], screen->stride * screen->mode.height, PROT_READ))
            err(1, "mprotect");
}

static void count_signal(int number) {
    (void)number;
    signals_seen++;
}

static void reap(void) {
    pid_t child = wait(NULL);
    printf("wait=%s signals=%d\n", child < 0 && errno == ECHILD ? "none" : "child", signals_seen);
}

/* A child that holds every descriptor of ours, and outlives us. */
static void spawn(void) {
    if (fork() == 0)
        for (;;)
            pause();
}

static void leave_abruptly(void) {
    _exit(0);
}

static void describe(void) {
    const sl_display_info *info = sl_display_describe(display);
    const sl_frame_timing *timing = sl_display_timing(display);
    const char *format = sl_format_name(info->device_format);
    printf(
        "name=%s driver=%s width=%d height=%d refresh=%.0f scale=%d mm=%dx%d screens=%d pages=%d "
        "format=%s direct=%d tear_free=%d palette=%d cursor=%d connected=%d console=%d "
        "presented=%lld shown=%lld period=%lld shown_at=%lld now=%lld\n",
        info->name, *info->driver && !strchr(info->driver, ' ') ? info->driver : "-", info->width,
        info->height, info->mode.refresh, info->scale, info->width_mm, info->height_mm,
        info->screens, info->pages, format ? format : "-", info->buffering == SL_BUFFERING_DIRECT,
        info->tear_free, info->hardware_palette, info->hardware_cursor, info->connected,
        sl_display_console_access(display), (long long)timing->presented, (long long)timing->shown,
        (long long)timing->period, (long long)timing->shown_at, (long long)sl_app_now(app));
}

static void quit(void) {
    sl_app_quit(app);
}

static const struct {
    const char *name;
    void (*run)(void);
} commands[] = {
    {"fill", fill},          {"palette", set_palette},
    {"present", present},    {"animate", animate},
    {"cursor", show_cursor}, {"blank", blank},
    {"gamma", invert_gamma}, {"backlight", set_backlight},
    {"lock", lock},          {"add", add_display},
    {"use", use_display},    {"scribble", scribble},
    {"protect", protect},    {"reap", reap},
    {"spawn", spawn},        {"_exit", leave_abruptly},
    {"describe", describe},  {"quit", quit},
};

static void obey(char *command) {
    char *rest = command + strcspn(command, " ");
    if (*rest)
        *rest++ = '\0';
    word = rest;
    for (size_t i = 0; i < SL_COUNT(numbers); i++)
        numbers[i] = strtol(rest, &rest, 0);
    for (size_t i = 0; i < SL_COUNT(commands); i++) {
        if (!strcmp(command, commands[i].name)) {
            commands[i].run();
            return;
        }
    }
    errx(1, "unknown command \"%s\"", command);
}

/* A line holds commands with semicolons between. The next is sent only after its "done". */
static void obey_line(void) {
    char line[4096], *place;
    if (!fgets(line, sizeof line, stdin))
        errx(1, "the input ended");
    for (char *command = strtok_r(line, ";\n", &place); command;
         command = strtok_r(NULL, ";\n", &place))
        obey(command);
    printf("done\n");
}

static void report(const sl_event *event) {
    static const char *const names[] = {"resized",   "hidden",  "shown",    "disconnected",
                                        "connected", "blanked", "unblanked"};
    size_t index = (size_t)event->type - SL_EVENT_DISPLAY_RESIZED;
    if (index < SL_COUNT(names))
        printf("%s %d\n", names[index], event->output);
    else if (event->type == SL_EVENT_TEXT)
        printf("text %s\n", event->text.utf8);
    else if (event->type == SL_EVENT_POINTER_DOWN)
        printf("click %d %d\n", (int)event->pointer.position.x, (int)event->pointer.position.y);
}

static void log_message(void *data, sl_log_level level, const char *message) {
    (void)data, (void)level;
    fprintf(stderr, "%s\n", message);
}

int main(int count, char **words) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    signal(SIGUSR1, count_signal);
    signal(SIGUSR2, count_signal);
    signal(SIGCHLD, count_signal);
    sl_context *context = sl_context_create(&SL_CONTEXT_OPTIONS(.log = log_message), &error);
    bool locked = count > 1 && !strcmp(words[1], "locked");
    app =
        context ? sl_app_open(&SL_APP_OPTIONS(.context = context, .locked = locked), &error) : NULL;
    if (!app || sl_app_watch(app, STDIN_FILENO, POLLIN, &error))
        errx(2, "%s", error.message);
    display = displays[display_count++] = sl_app_display(app);
    printf("ready\n");

    bool has_animated = false;
    for (sl_event event; sl_app_wait(app, &event);) {
        has_animated |= animating;
        if (event.type == SL_EVENT_WATCH)
            obey_line();
        else if (event.type == SL_EVENT_FRAME && has_animated)
            draw_animation();
        else
            report(&event);
    }
    sl_status status = sl_app_status(app, &error);
    sl_app_close(app);
    sl_context_destroy(context);
    if (status)
        errx(2, "%s", error.message);
    return 0;
}
