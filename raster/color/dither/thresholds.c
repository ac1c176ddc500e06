#include "raster/color/dither/thresholds.h"

#include <string.h>

#include "base/numeric.h"

void sl_pattern_init(sl_pattern *pattern, sl_context *context, const sl_dither_options *options) {
    int size = options->size;
    pattern->method = options->method;
    pattern->ranks = options->matrix;
    if (options->matrix) {
        pattern->method = SL_DITHER_DEFAULT;
    } else if (options->method == SL_DITHER_DOT_SCREEN) {
        sl_dot_screen_init(pattern, size ? size : 6, options->angle);
    } else if (options->method == SL_DITHER_CLUSTERED) {
        size = size ? size : 6;
        sl_clustered_ranks(size, pattern->cell);
    } else if (options->method == SL_DITHER_BLUE_NOISE &&
               (pattern->ranks = sl_blue_noise_ranks(context)) != NULL) {
        size = SL_BLUE_NOISE_SIZE;
    } else {
        /* Also for blue noise with no memory: a present must go on. */
        size = size && options->method == SL_DITHER_BAYER ? size : 16;
        pattern->method = SL_DITHER_BAYER;
    }
    pattern->width = pattern->height = size;
}

void sl_pattern_row(const sl_pattern *pattern, int channel, int x, int y, int count,
                    uint16_t *thresholds) {
    if (pattern->method == SL_DITHER_DOT_SCREEN) {
        sl_dot_screen_row(pattern, channel, x, y, count, thresholds);
        return;
    }
    int size = pattern->width, done = SL_MIN(count, size);
    uint32_t half_step = 0x80000000u / (uint32_t)(size * size);
    const uint16_t *ranks = pattern->ranks ? pattern->ranks : pattern->cell;
    x %= size;
    y %= size;
    for (int i = 0; i < done; i++, x = x + 1 < size ? x + 1 : 0) {
        uint32_t rank = pattern->method == SL_DITHER_BAYER ? (uint32_t)sl_bayer_rank(size, x, y)
                                                           : ranks[y * size + x];
        uint32_t threshold = 65536 - ((2 * rank + 1) * half_step >> 16);
        thresholds[i] = (uint16_t)SL_CLAMP(threshold, SL_LEAST_THRESHOLD, SL_GREATEST_THRESHOLD);
    }
    for (; done < count; done *= 2)
        memcpy(thresholds + done, thresholds, (size_t)SL_MIN(done, count - done) * 2);
}
