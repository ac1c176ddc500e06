/* Loads a model on a thread of its own, so that a long load shows progress and can be left. */
#include <linux/input-event-codes.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>

#include <scanlight/model_file.h>

#include "base/context.h"
#include "base/numeric.h"
#include "tools/commands/view/model/viewer.h"

/* A load that is over by then, as every mistake in a name is, never touches the console. */
static const sl_time patience = 700 * SL_MILLISECOND;

struct load {
    const char *path;
    sl_scene *scene;
    atomic_int thousandths;
    atomic_bool done, canceled;
    sl_error error;
};

static bool note_progress(void *data, double fraction) {
    struct load *load = data;
    load->thousandths = (int)(1000 * fraction);
    return !load->canceled;
}

static void *run_load(void *data) {
    struct load *load = data;
    sl_node_add_model(
        sl_scene_root(load->scene), load->path,
        &SL_MODEL_OPTIONS(.two_sided = true, .progress = note_progress, .progress_data = load),
        &load->error);
    load->done = true;
    return NULL;
}

/* A glint runs along the bar, since it stands still while the file is parsed. */
static void draw_progress(sl_app *app, const struct load *load) {
    sl_canvas *canvas = sl_app_begin_full_frame(app);
    sl_rect screen = sl_rect_make(0, 0, sl_app_width(app), sl_app_height(app));
    int line = viewer_line_height(screen), thousandths = load->thousandths;
    sl_rect bar = {screen.width / 4, screen.height / 2 + line / 2, screen.width / 2,
                   SL_MAX(line / 4, 1)};
    sl_rect done = {bar.x, bar.y, bar.width * thousandths / 1000, bar.height};
    int glint = (int)(sl_app_now(app) / SL_MILLISECOND % 2000) * (bar.width + line) / 2000 - line;
    char text[300];
    snprintf(text, sizeof text, "Loading %.250s  %d%%", load->path, thousandths / 10);
    sl_canvas_clear(canvas, VIEWER_BACKGROUND);
    viewer_label(canvas, sl_rect_make(0, screen.height / 2 - line, screen.width, line),
                 SL_RGB(232, 237, 245), text);
    const sl_rect parts[] = {
        bar, done, sl_rect_intersect(bar, sl_rect_make(bar.x + glint, bar.y, line, bar.height))};
    const sl_color colors[] = {SL_RGB(24, 28, 36), SL_RGB(86, 168, 255),
                               SL_RGBA(255, 255, 255, 110)};
    for (size_t i = 0; i < SL_COUNT(parts); i++) {
        sl_canvas_set_color(canvas, colors[i]);
        sl_canvas_fill_rect(canvas, parts[i]);
    }
    sl_app_present(app);
}

static sl_status show_progress(struct invocation *call, struct load *load, sl_error *error) {
    sl_app *app = call->app ? call->app : invocation_open_app(call, 0, error);
    if (!app)
        return error->status;
    if (sl_context_clock_is_virtual(call->context))
        return SL_OK; /* Frames that depend on the speed of the disk could not be reproduced. */
    sl_app_quit_after(app, 0);
    for (sl_time next = 0; !load->done && !load->canceled;) {
        sl_event event;
        if (sl_app_now(app) >= next) {
            draw_progress(app, load);
            next = sl_app_now(app) + 50 * SL_MILLISECOND;
        }
        if (!sl_app_wait_until(app, next, &event))
            load->canceled = true;
        else if (event.type == SL_EVENT_KEY_DOWN && event.key.code == KEY_ESC &&
                 !option_text(call, "locked"))
            sl_app_quit(app);
    }
    int frames = 0;
    option_int(call, "frames", 1, INT_MAX, &frames, NULL);
    sl_app_quit_after(app, frames);
    return SL_OK;
}

sl_status viewer_load(struct invocation *call, const char *path, sl_scene *scene, sl_error *error) {
    struct load load = {.path = path, .scene = scene};
    pthread_t thread;
    sigset_t all, before;
    sigfillset(&all);
    /* Faults stay open, so that the console is given back even if Assimp crashes. */
    const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    for (size_t i = 0; i < SL_COUNT(faults); i++)
        sigdelset(&all, faults[i]);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    bool threaded = pthread_create(&thread, NULL, run_load, &load) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!threaded)
        run_load(&load);
    for (sl_time end = sl_monotonic_now() + patience; !load.done && sl_monotonic_now() < end;)
        nanosleep(&(struct timespec){0, 2 * SL_MILLISECOND}, NULL);
    sl_status status = load.done ? SL_OK : show_progress(call, &load, error);
    if (status)
        load.canceled = true;
    if (threaded)
        pthread_join(thread, NULL);
    if (!status && load.error.status && !load.canceled) {
        *error = load.error;
        return load.error.status;
    }
    return status;
}
