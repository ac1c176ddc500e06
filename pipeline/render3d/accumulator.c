/* The accumulation buffer. It sums premultiplied colors, so an edge over nothing stays an edge. */
#include <scanlight/accumulator.h>
#include <scanlight/gamma.h>

#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/scene/shading/shading.h"
#include "raster/canvas/span.h"

enum {
    RUN = 256
};

struct sl_accumulator {
    sl_context *context;
    int width, height;
    bool linear;
    double weight;
    float levels[256]; /* What each value of a channel counts as. */
    float (*sums)[4];  /* Blue, green, red, alpha. */
};

sl_accumulator *sl_accumulator_create(sl_context *context, int width, int height, bool linear_light,
                                      sl_error *error) {
    if (width < 1 || height < 1 || width > SL_MAX_SURFACE_SIZE || height > SL_MAX_SURFACE_SIZE) {
        sl_error_set(error, width < 1 || height < 1 ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT,
                     "an accumulator of %d by %d; give from 1 to %d pixels a side", width, height,
                     SL_MAX_SURFACE_SIZE);
        return NULL;
    }
    sl_accumulator *accumulator = SL_NEW(context, sl_accumulator);
    void *sums =
        accumulator ? sl_allocate(context, (size_t)width * height, sizeof(float[4])) : NULL;
    if (!sums) {
        sl_context_free(context, accumulator);
        sl_error_no_memory(error);
        return NULL;
    }
    *accumulator = (sl_accumulator){context, width, height, linear_light, .sums = sums};
    for (int i = 0; i < 256; i++)
        accumulator->levels[i] = (float)(linear_light ? sl_srgb_to_linear(i / 255.0) : i / 255.0);
    return accumulator;
}

void sl_accumulator_destroy(sl_accumulator *accumulator) {
    if (!accumulator)
        return;
    sl_context_free(accumulator->context, accumulator->sums);
    sl_context_free(accumulator->context, accumulator);
}

void sl_accumulator_clear(sl_accumulator *accumulator) {
    memset(accumulator->sums, 0,
           (size_t)accumulator->width * accumulator->height * sizeof(float[4]));
    accumulator->weight = 0;
}

struct addition {
    sl_accumulator *accumulator;
    const sl_surface *picture;
    float weight;
};

static void add_row(void *data, size_t y, int worker) {
    (void)worker;
    const struct addition *addition = data;
    const sl_accumulator *accumulator = addition->accumulator;
    for (int x = 0; x < accumulator->width; x += RUN) {
        uint32_t pixels[RUN];
        int count = SL_MIN(RUN, accumulator->width - x);
        sl_row_load(addition->picture, x, (int)y, count, pixels);
        for (int i = 0; i < count; i++) {
            float *sum = accumulator->sums[y * accumulator->width + x + i];
            sl_color color = pixels[i] >> 24 == 255 ? pixels[i] : sl_unpremultiply(pixels[i]);
            float weight = addition->weight * (float)(color >> 24) * (1 / 255.0f);
            for (int channel = 0; channel < 3; channel++)
                sum[channel] += weight * accumulator->levels[color >> 8 * channel & 0xff];
            sum[3] += weight;
        }
    }
}

sl_status sl_accumulator_add(sl_accumulator *accumulator, const sl_surface *picture, double weight,
                             sl_error *error) {
    if (picture->width != accumulator->width || picture->height != accumulator->height ||
        !(weight > 0 && weight < 1e30))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "cannot add %d by %d pixels with weight %g; give %d by %d, and a "
                            "positive weight",
                            picture->width, picture->height, weight, accumulator->width,
                            accumulator->height);
    struct addition addition = {accumulator, picture, (float)weight};
    sl_parallel_for(accumulator->context, (size_t)accumulator->height, add_row, &addition);
    accumulator->weight += weight;
    return SL_OK;
}

void sl_accumulator_draw(sl_accumulator *accumulator, sl_canvas *canvas, int x, int y) {
    sl_rect area = sl_rect_intersect(sl_rect_make(x, y, accumulator->width, accumulator->height),
                                     sl_canvas_clip_bounds(canvas));
    if (accumulator->weight == 0 || !sl_span_begin(canvas, area))
        return;
    for (int row = area.y; row < area.y + area.height; row++) {
        for (int column = area.x; column < area.x + area.width; column += RUN) {
            uint32_t pixels[RUN];
            int count = SL_MIN(RUN, area.x + area.width - column);
            for (int i = 0; i < count; i++) {
                const float *sum =
                    accumulator->sums[(size_t)(row - y) * accumulator->width + (column - x) + i];
                double share = sum[3] > 0 ? 1.0 / sum[3] : 0;
                sl_vec4 color = {sum[2] * share, sum[1] * share, sum[0] * share,
                                 sum[3] / accumulator->weight};
                pixels[i] = sl_working_to_pixel(color, accumulator->linear);
            }
            sl_span_colors(canvas, column, row, count, pixels, NULL);
        }
    }
}
