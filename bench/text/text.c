/* Lines of DejaVu Sans at 16 pixels, in random places and colors, beside cairo. */
#include <cairo.h>
#include <stdio.h>
#include <stdlib.h>

#include <scanlight/text.h>

#include "base/numeric.h"
#include "base/random.h"
#include "bench/harness.h"

enum {
    WIDTH = 1920,
    HEIGHT = 1080,
    LINES = 500,
    BLOCK = 12, /* The side of the squares whose average colors are compared. */
};

static const char sentence[] = "The quick brown fox jumps over a lazy dog";

struct work {
    sl_surface *ours, *theirs;
    sl_canvas *canvas;
    sl_font *font;
    cairo_t *cairo;
    bool never_repeats; /* Each line ends in a new number, so no layout is ever used again. */
    unsigned our_count, their_count;
};

struct line {
    double x, y;
    sl_color color;
    char text[sizeof sentence];
};

static struct line next_line(const struct work *work, sl_random *random, unsigned *count) {
    struct line line;
    line.x = sl_random_real(random, 0, WIDTH - 350);
    line.y = sl_random_real(random, 16, HEIGHT - 6);
    line.color = sl_random_bits(random) | SL_RGB(0, 0, 0);
    unsigned number = ++*count;
    for (size_t i = sizeof sentence; i-- > 0;) {
        bool is_digit = work->never_repeats && sentence[i] && i + 9 >= sizeof sentence;
        line.text[i] = is_digit ? (char)('0' + number % 10) : sentence[i];
        number /= is_digit ? 10 : 1;
    }
    return line;
}

static void run_ours(void *data) {
    struct work *work = data;
    sl_random random = {16};
    for (int i = 0; i < LINES; i++) {
        struct line line = next_line(work, &random, &work->our_count);
        sl_canvas_set_color(work->canvas, line.color);
        sl_canvas_draw_text(work->canvas, line.x, line.y, line.text,
                            &SL_TEXT_OPTIONS(.font = work->font, .size = 16));
    }
}

static void run_theirs(void *data) {
    struct work *work = data;
    sl_random random = {16};
    for (int i = 0; i < LINES; i++) {
        struct line line = next_line(work, &random, &work->their_count);
        cairo_set_source_rgb(work->cairo, (line.color >> 16 & 255) / 255.0,
                             (line.color >> 8 & 255) / 255.0, (line.color & 255) / 255.0);
        cairo_move_to(work->cairo, line.x, line.y);
        cairo_show_text(work->cairo, line.text);
    }
    cairo_surface_flush(cairo_get_target(work->cairo));
}

static int block_sum(const sl_surface *surface, int left, int top, int shift) {
    int sum = 0;
    for (int y = top; y < top + BLOCK; y++)
        for (int x = left; x < left + BLOCK; x++)
            sum += (int)(sl_surface_get_color(surface, x, y) >> shift & 255);
    return sum;
}

/* cairo neither kerns nor starts glyphs inside a pixel, so only averages over blocks can agree. */
static bool agree(void *data) {
    const struct work *work = data;
    double difference = 0, ink = 0;
    for (int y = 0; y < HEIGHT; y += BLOCK) {
        for (int x = 0; x < WIDTH; x += BLOCK) {
            for (int shift = 0; shift < 24; shift += 8) {
                int theirs = block_sum(work->theirs, x, y, shift);
                difference += abs(block_sum(work->ours, x, y, shift) - theirs);
                ink += theirs;
            }
        }
    }
    return difference < 0.1 * ink;
}

static cairo_t *open_cairo(sl_surface *target) {
    cairo_format_t format =
        sl_surface_format(target) == SL_FORMAT_RGB565 ? CAIRO_FORMAT_RGB16_565 : CAIRO_FORMAT_RGB24;
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        sl_surface_pixels(target), format, WIDTH, HEIGHT, (int)sl_surface_stride(target));
    cairo_t *cairo = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
    cairo_select_font_face(cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, 16);
    return cairo;
}

static void race(sl_context *context, const char *name, sl_format format, bool never_repeats,
                 double reach) {
    if (!bench_wants(name))
        return;
    struct work work = {
        .ours = bench_need(sl_surface_create(context, WIDTH, HEIGHT, format, &bench_error)),
        .theirs = bench_need(sl_surface_create(context, WIDTH, HEIGHT, format, &bench_error)),
        .font = bench_need(sl_font_load(context, "DejaVu Sans", NULL, &bench_error)),
        .never_repeats = never_repeats,
    };
    work.canvas = bench_need(sl_canvas_create(work.ours, &bench_error));
    work.cairo = open_cairo(work.theirs);
    bench_run(
        &(struct bench_case){name, "cairo", &work, run_ours, run_theirs, LINES, agree, reach});
    cairo_destroy(work.cairo);
    sl_canvas_destroy(work.canvas);
    sl_font_destroy(work.font);
    sl_surface_destroy(work.ours);
    sl_surface_destroy(work.theirs);
}

int main(int count, char **arguments) {
    bench_start(count, arguments);
    sl_context *context =
        bench_need(sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), &bench_error));
    race(context, "2d/text/16", SL_FORMAT_XRGB8888, false, 1.2);
    race(context, "text/rgb565/16", SL_FORMAT_RGB565, false, 0);
    race(context, "text/changing/16", SL_FORMAT_XRGB8888, true, 0);
    sl_context_destroy(context);
    return bench_finish();
}
