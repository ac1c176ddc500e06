/* What a present costs when little has changed, beside one of the whole screen. */
#include <scanlight/canvas.h>
#include <scanlight/display.h>

#include "base/random.h"
#include "bench/harness.h"

enum {
    WIDTH = 1920,
    HEIGHT = 1080,
    SIDE = 64,
    FRAMES = 32
};

struct work {
    sl_display *display;
    sl_random random;
};

/* Only the present is timed, so the change is reported and not drawn. */
static void present(const struct work *work, sl_rect changed) {
    sl_canvas_add_damage(sl_display_begin(work->display), changed);
    sl_display_present(work->display, NULL);
}

/* A new place every time, so that the pixels are no warmer in the cache than the screen's. */
static sl_rect somewhere(struct work *work) {
    int x = sl_random_int(&work->random, 0, WIDTH - SIDE);
    return sl_rect_make(x, sl_random_int(&work->random, 0, HEIGHT - SIDE), SIDE, SIDE);
}

static void present_squares(void *data) {
    for (int frame = 0; frame < FRAMES; frame++)
        present(data, somewhere(data));
}

static void present_screens(void *data) {
    for (int frame = 0; frame < FRAMES; frame++)
        present(data, sl_rect_make(0, 0, WIDTH, HEIGHT));
}

static bool a_square_reaches_the_panel(void *data) {
    struct work *work = data;
    sl_canvas_fill_rect(sl_display_begin(work->display), somewhere(work));
    sl_display_present(work->display, NULL);
    sl_surface *panel =
        bench_need(sl_display_copy_frame(work->display, SL_FRAME_PANEL, &bench_error));
    sl_surface *canvas =
        bench_need(sl_display_copy_frame(work->display, SL_FRAME_CANVAS, &bench_error));
    bool same = bench_pictures_agree(panel, canvas, 0, 0);
    sl_surface_destroy(panel);
    sl_surface_destroy(canvas);
    return same;
}

int main(int count, char **arguments) {
    bench_start(count, arguments);
    if (!bench_wants("present/small-change"))
        return bench_finish();
    sl_context *context =
        bench_need(sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), &bench_error));
    struct work work = {
        .display = bench_need(sl_display_open(
            context, &SL_DISPLAY_OPTIONS(.name = "memory", .mode = {WIDTH, HEIGHT}), &bench_error)),
        .random = {1},
    };
    bench_run(&(struct bench_case){
        .name = "present/small-change",
        .peer = "screen",
        .data = &work,
        .ours = present_squares,
        .theirs = present_screens,
        .operations = FRAMES,
        .agree = a_square_reaches_the_panel,
        .reach = 50,
    });
    sl_display_close(work.display);
    sl_context_destroy(context);
    return bench_finish();
}
