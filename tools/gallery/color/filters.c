/* Filters side by side: enlarging, reducing, convolving, supersampling and the frequency domain. */
#include <math.h>

#include <scanlight/filter.h>
#include <scanlight/fourier.h>

#include "base/numeric.h"
#include "tools/gallery/color/pictures.h"

enum {
    CARDS = 8
};

static const sl_filter filters[CARDS] = {
    SL_FILTER_NEAREST,  SL_FILTER_BOX,      SL_FILTER_TRIANGLE,    SL_FILTER_GAUSSIAN,
    SL_FILTER_B_SPLINE, SL_FILTER_MITCHELL, SL_FILTER_CATMULL_ROM, SL_FILTER_LANCZOS};
#define FILTER_NAMES                                                                               \
    { "Nearest", "Box", "Triangle", "Gaussian", "B-spline", "Mitchell", "Catmull-Rom", "Lanczos" }

static sl_surface *blank_like(const sl_surface *picture, int scale) {
    return sl_surface_create(sl_surface_context(picture), sl_surface_width(picture) * scale,
                             sl_surface_height(picture) * scale, SL_FORMAT_XRGB8888, NULL);
}

static sl_surface *enlarged(const sl_surface *picture, int card) {
    double width = sl_surface_width(picture), height = sl_surface_height(picture), part = 1 / 2.6;
    sl_surface *small =
        sl_surface_scale(picture, 56, (int)fmax(56 * height / width, 1), NULL, NULL);
    sl_surface *result = small ? blank_like(picture, 1) : NULL;
    if (result)
        sl_surface_resample(small,
                            (sl_box2){{3, 1}, {3 + 56 * part, 1 + sl_surface_height(small) * part}},
                            result, &SL_FILTER_OPTIONS(.filter = filters[card]), NULL);
    sl_surface_destroy(small);
    return result;
}

/* Rings that grow finer outward: any ring with another center is aliasing. */
static sl_color zone_plate(const void *data, double x, double y) {
    const sl_rect *box = data;
    double radius = hypot((x - 0.5) * box->width, (y - 0.5) * box->height);
    int gray = (int)(127.5 + 127.5 * cos(2.2 * radius * radius / SL_MAX(box->width, box->height)));
    return SL_RGB(gray, gray, gray);
}

static sl_surface *reduced(const sl_surface *picture, int card) {
    sl_surface *large = blank_like(picture, 3), *result = NULL;
    sl_canvas *canvas = large ? sl_canvas_create(large, NULL) : NULL;
    if (canvas) {
        sl_rect box = sl_canvas_clip_bounds(canvas);
        draw_shaded_area(canvas, box, zone_plate, &box);
        result = sl_surface_scale(large, box.width / 3, box.height / 3,
                                  &SL_FILTER_OPTIONS(.filter = filters[card]), NULL);
    }
    sl_canvas_destroy(canvas);
    sl_surface_destroy(large);
    return result;
}

static sl_surface *convolved(const sl_surface *picture, int card) {
    static const double kernels[][9] = {{0, -1, 0, -1, 5, -1, 0, -1, 0},
                                        {-2, -2, -2, -2, 16, -2, -2, -2, -2},
                                        {-1, -1, 0, -1, 0, 1, 0, 1, 1}};
    static const double streak[] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    if (card < 4)
        return sl_surface_blur(picture, card ? sl_surface_width(picture) / 30.0 : 0,
                               &SL_FILTER_OPTIONS(.filter = filters[card]), NULL);
    if (card == 4)
        return sl_surface_convolve_separable(picture, streak, SL_COUNT(streak), streak, 1,
                                             &SL_FILTER_OPTIONS(.normalize = true), NULL);
    return sl_surface_convolve(picture, kernels[card - 5], 3, 3,
                               &SL_FILTER_OPTIONS(.bias = card == 7 ? 0.5 : 0), NULL);
}

static void checkered_floor(void *data, const sl_vec2 *points, size_t count, sl_color *colors) {
    double width = sl_surface_width(data), height = sl_surface_height(data);
    for (size_t i = 0; i < count; i++) {
        double distance = 6 / (points[i].y / height + 0.02),
               across = (points[i].x / width - 0.4) * distance;
        colors[i] = ((int)floor(across) + (int)distance) & 1 ? LOOK_TEXT : SL_RGB(20, 50, 110);
    }
}

static sl_surface *supersampled(const sl_surface *picture, int card) {
    static const sl_sample_pattern patterns[] = {SL_SAMPLES_REGULAR, SL_SAMPLES_REGULAR,
                                                 SL_SAMPLES_JITTERED, SL_SAMPLES_POISSON_DISK};
    sl_surface *result = blank_like(picture, 1);
    if (result)
        sl_surface_supersample(
            result, checkered_floor, result,
            &SL_SUPERSAMPLE_OPTIONS(.pattern = patterns[card % 4], .grid = card % 4 ? 3 : 1,
                                    .filter = card < 4 ? SL_FILTER_BOX : SL_FILTER_GAUSSIAN),
            NULL);
    return result;
}

static sl_surface *transformed(const sl_surface *picture, int card) {
    static const sl_low_pass shapes[] = {SL_LOW_PASS_IDEAL, SL_LOW_PASS_BUTTERWORTH,
                                         SL_LOW_PASS_GAUSSIAN};
    sl_surface *filtered = card % 4 ? sl_surface_low_pass(picture, 0.09, shapes[card % 4 - 1], NULL)
                                    : sl_surface_copy(picture, NULL);
    if (card < 4 || !filtered)
        return filtered;
    sl_surface *spectrum = sl_surface_spectrum(filtered, SL_SPECTRUM_LOG, NULL);
    sl_surface_destroy(filtered);
    return spectrum;
}

static const char *const labels[] = {"Enlarge", "Reduce", "Convolve", "Supersample", "Fourier"};
static const struct {
    sl_surface *(*make)(const sl_surface *picture, int card);
    const char *captions[CARDS];
} pages[] = {
    {enlarged, FILTER_NAMES},
    {reduced, FILTER_NAMES},
    {convolved,
     {"Original", "Box blur", "Triangle blur", "Gaussian blur", "Motion", "Sharpen", "Edges",
      "Emboss"}},
    {supersampled,
     {"One sample", "Regular 3 × 3", "Jittered", "Poisson disk", "One, Gaussian",
      "Regular, Gaussian", "Jittered, Gaussian", "Poisson, Gaussian"}},
    {transformed,
     {"Original", "Ideal low-pass", "Butterworth", "Gaussian", "Its spectrum", "Its spectrum",
      "Its spectrum", "Its spectrum"}},
};

struct state {
    sl_surface *picture;
    int selected;
};

static void stop(void *data) {
    sl_surface_destroy(((struct state *)data)->picture);
}

static bool handle(void *data, const struct stage *stage, const sl_event *event) {
    struct state *state = data;
    sl_rect area = stage->area;
    return look_buttons_handle(stage, look_take_button_row(stage, &area), SL_COUNT(labels), event,
                               &state->selected);
}

static bool draw(void *data, const struct stage *stage, sl_canvas *canvas) {
    struct state *state = data;
    sl_rect area = stage->area, row = look_take_button_row(stage, &area);
    sl_canvas_set_color(canvas, LOOK_BACKDROP);
    sl_canvas_fill_rect(canvas, area);
    for (int card = 0; card < CARDS; card++) {
        sl_rect box = look_card(stage, canvas, look_sheet_cell(stage, area, 4, 2, card),
                                pages[state->selected].captions[card]);
        if (!state->picture)
            state->picture = landscape_create(stage->context, box.width, box.height, NULL);
        sl_surface *result =
            state->picture ? pages[state->selected].make(state->picture, card) : NULL;
        if (result)
            sl_canvas_draw_surface(canvas, result, box.x, box.y);
        sl_surface_destroy(result);
    }
    look_buttons(stage, canvas, row, labels, SL_COUNT(labels), state->selected);
    return false;
}

const struct demo demo_filters = {
    .name = "filters",
    .title = "Filters",
    .hint = "Choose a job, and compare the ways to do it. Tab or a digit works too.",
    .state_size = sizeof(struct state),
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
