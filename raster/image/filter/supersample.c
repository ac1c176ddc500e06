/*
 * Supersampling: take several samples in every pixel, then make each pixel the weighted mean of the
 * samples around its center. Dividing by the weights that actually fell keeps a flat color flat,
 * with random samples and at the edges too. A pixel's samples depend only on the seed and its
 * place, so bands of rows give what one pass would.
 */
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/random.h"
#include "raster/color/light.h"
#include "raster/image/filter/filtering.h"
#include "raster/surface/bands.h"

enum {
    MOST_SAMPLES = SL_MAX_SAMPLE_GRID * SL_MAX_SAMPLE_GRID,
    MOST_REACH = 3,
    RING = 2 * MOST_REACH + 1,
    PROFILE_STEPS = 256 /* To a pixel, in the table of the filter. */
};

/* Distances wrap around, so that copies of the pattern side by side keep their spacing. */
static bool is_crowded(sl_vec2 point, const sl_vec2 *others, int count, double spacing) {
    for (int i = 0; i < count; i++) {
        double dx = fabs(point.x - others[i].x), dy = fabs(point.y - others[i].y);
        dx = SL_MIN(dx, 1 - dx);
        dy = SL_MIN(dy, 1 - dy);
        if (dx * dx + dy * dy < spacing * spacing)
            return true;
    }
    return false;
}

/* Dart throwing. Disks of the last spacing cover under 30% of the area, far from jamming. */
static void throw_darts(int grid, sl_random *random, sl_vec2 *points) {
    double spacing = 0.8 / grid;
    for (int count = 0, misses = 0; count < grid * grid;) {
        double x = sl_random_real(random, 0, 1);
        points[count] = sl_vec2_make(x, sl_random_real(random, 0, 1));
        if (!is_crowded(points[count], points, count, spacing)) {
            count++;
            misses = 0;
        } else if (++misses % 200 == 0) {
            spacing = fmax(spacing * 0.95, 0.6 / grid);
            count = misses == 20000 ? 0 : count;
        }
    }
}

static void place_on_grid(int grid, sl_random *random, sl_vec2 *points) {
    for (int row = 0; row < grid; row++) {
        for (int column = 0; column < grid; column++) {
            double x = random ? sl_random_real(random, 0, 1) : 0.5;
            double y = random ? sl_random_real(random, 0, 1) : 0.5;
            *points++ = sl_vec2_make((column + x) / grid, (row + y) / grid);
        }
    }
}

sl_status sl_sample_points(sl_sample_pattern pattern, int grid, uint64_t seed, sl_vec2 *points,
                           sl_error *error) {
    if ((unsigned)pattern > SL_SAMPLES_POISSON_DISK || grid < 1 || grid > SL_MAX_SAMPLE_GRID)
        return sl_error_set(error, grid > SL_MAX_SAMPLE_GRID ? SL_ERROR_LIMIT : SL_ERROR_ARGUMENT,
                            "cannot place samples by pattern %d on a grid of %d; use an "
                            "SL_SAMPLES_ constant and a grid of 1 to %d",
                            pattern, grid, SL_MAX_SAMPLE_GRID);
    sl_random random = {seed};
    if (pattern == SL_SAMPLES_POISSON_DISK)
        throw_darts(grid, &random, points);
    else
        place_on_grid(grid, pattern == SL_SAMPLES_JITTERED ? &random : NULL, points);
    return SL_OK;
}

struct sum {
    float channels[4], weight;
};

struct work {
    sl_surface *target;
    sl_sample_function *sample;
    void *data;
    sl_supersample_options options;
    sl_vec2 pattern[MOST_SAMPLES];
    float profile[(MOST_REACH + 1) * PROFILE_STEPS];
    int reach, bands;
    struct sum *sums; /* RING rows for each worker. */
};

/* Throwing darts for every pixel would be slow, so one pattern is shifted at random. */
static void place_samples(const struct work *work, int x, int y, sl_vec2 *points) {
    int grid = work->options.grid;
    sl_random random = {work->options.seed ^ ((uint64_t)y << 40 | (uint64_t)x << 20)};
    sl_vec2 shift = {0};
    memcpy(points, work->pattern, (size_t)(grid * grid) * sizeof *points);
    if (work->options.pattern == SL_SAMPLES_JITTERED)
        place_on_grid(grid, &random, points);
    else if (work->options.pattern == SL_SAMPLES_POISSON_DISK)
        place_on_grid(1, &random, &shift);
    for (int i = 0; i < grid * grid; i++) {
        sl_vec2 point = sl_vec2_add(points[i], shift);
        points[i] = sl_vec2_make(x + point.x - (point.x >= 1), y + point.y - (point.y >= 1));
    }
}

static float weight_at(const struct work *work, double distance) {
    return work->profile[(int)(fabs(distance) * PROFILE_STEPS)];
}

static void spread_sample(const struct work *work, struct sum *ring, sl_point pixel, sl_vec2 point,
                          sl_color color, sl_rect band) {
    float alpha = (float)(color >> 24) / 255, channels[4] = {[3] = alpha};
    for (int i = 0; i < 3; i++) {
        uint32_t value = color >> (16 - 8 * i) & 0xff;
        channels[i] = alpha * (work->options.linear_light ? (float)sl_light_of_value[value] / 65535
                                                          : (float)value / 255);
    }
    int reach = work->reach, right = SL_MIN(pixel.x + reach + 1, band.width);
    int bottom = SL_MIN(pixel.y + reach + 1, band.y + band.height);
    for (int y = SL_MAX(pixel.y - reach, band.y); y < bottom; y++) {
        float down = weight_at(work, y + 0.5 - point.y);
        for (int x = SL_MAX(pixel.x - reach, 0); x < right; x++) {
            struct sum *sum = &ring[y % RING * band.width + x];
            float weight = down * weight_at(work, x + 0.5 - point.x);
            for (int i = 0; i < 4; i++)
                sum->channels[i] += weight * channels[i];
            sum->weight += weight;
        }
    }
}

static void sample_row(const struct work *work, struct sum *ring, int y, sl_rect band) {
    int each = work->options.grid * work->options.grid, batch = MOST_SAMPLES / each;
    for (int x = 0; x < band.width; x += batch) {
        sl_vec2 points[MOST_SAMPLES];
        sl_color colors[MOST_SAMPLES];
        int pixels = SL_MIN(band.width - x, batch);
        for (int i = 0; i < pixels; i++)
            place_samples(work, x + i, y, points + i * each);
        work->sample(work->data, points, (size_t)pixels * (size_t)each, colors);
        for (int i = 0; i < pixels * each; i++)
            spread_sample(work, ring, (sl_point){x + i / each, y}, points[i], colors[i], band);
    }
}

static void store_row(const struct work *work, struct sum *sums, int y) {
    for (int x = 0; x < work->target->width; x += SL_ROW_CHUNK) {
        float channels[4 * SL_ROW_CHUNK];
        int count = SL_MIN(work->target->width - x, SL_ROW_CHUNK);
        for (int i = 0; i < count; i++, sums++) {
            float most = 1;
            for (int channel = 3; channel >= 0; channel--) {
                float mean = sums->channels[channel] / sums->weight;
                channels[4 * i + channel] = SL_CLAMP(mean, 0, most);
                most = channels[4 * i + 3];
            }
            *sums = (struct sum){0};
        }
        if (work->options.linear_light)
            sl_floats_from_light(channels, count);
        sl_row_store_float(work->target, x, y, count, channels);
    }
}

static void sample_band(void *data, size_t index, int worker) {
    const struct work *work = data;
    int width = work->target->width, height = work->target->height;
    int top = sl_band_start(height, work->bands, index);
    int bottom = sl_band_start(height, work->bands, index + 1);
    struct sum *ring = work->sums + (size_t)worker * RING * (size_t)width;
    for (int y = SL_MAX(top - work->reach, 0); y < bottom + work->reach; y++) {
        if (y < height)
            sample_row(work, ring, y, sl_rect_make(0, top, width, bottom - top));
        int finished = y - work->reach;
        if (finished >= top)
            store_row(work, ring + finished % RING * width, finished);
    }
}

sl_status sl_surface_supersample(sl_surface *target, sl_sample_function *sample, void *data,
                                 const sl_supersample_options *options, sl_error *error) {
    struct work work = {target, sample, data};
    sl_status status = SL_OPTIONS_READ(&work.options, options, error);
    options = &work.options;
    work.options.grid = options->grid ? options->grid : 4;
    if (status == SL_OK)
        status =
            sl_sample_points(options->pattern, options->grid, options->seed, work.pattern, error);
    if (status)
        return status;
    if (!sample || !sl_filter_name(options->filter))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "cannot supersample; pass a function and an SL_FILTER_ constant");

    work.reach = (int)ceil(sl_filter_radius(options->filter) - 0.5);
    for (int i = 0; i < (int)SL_COUNT(work.profile); i++)
        work.profile[i] = (float)sl_filter_weight(options->filter, (double)i / PROFILE_STEPS);
    work.profile[PROFILE_STEPS / 2] = work.reach ? work.profile[PROFILE_STEPS / 2] : 1;
    sl_context *context = target->context;
    work.bands =
        sl_band_count(context, target->height,
                      16.0 * target->width * target->height * options->grid * options->grid);
    work.sums = SL_NEW_ARRAY(context, struct sum,
                             (size_t)sl_context_threads(context) * RING * (size_t)target->width);
    if (!work.sums)
        return sl_error_no_memory(error);
    sl_parallel_for(context, (size_t)work.bands, sample_band, &work);
    sl_context_free(context, work.sums);
    return SL_OK;
}
