/*
 * Filtering in floats, for any kernel and any depth. Each target row stands alone: its source rows
 * are summed down first, which in a reduction leaves little to do across. A kernel that is not
 * separable instead sums each source row across with its own weights.
 */
#include <math.h>
#include <string.h>

#include "raster/color/light.h"
#include "raster/image/filter/filter_kernels.h"
#include "raster/image/filter/filtering.h"
#include "raster/surface/bands.h"

typedef float pixel __attribute__((vector_size(16), aligned(4)));

struct work {
    const sl_filtering *job;
    const sl_filter_kernels *kernels;
    bool deep;         /* Rows pass as floats, red first; otherwise as bytes, blue first. */
    int first, span;   /* The columns that the taps reach, which may lie outside the source. */
    int left, columns; /* Those of the source that they stand for. */
    int bands;
    float *memory;
    size_t floats_per_worker;
};

struct buffers {
    float *loaded, *summed, *extended, *result;
};

static float to_light(float value) {
    return value <= 0.04045f ? value / 12.92f : powf((value + 0.055f) / 1.055f, 2.4f);
}

static float from_light(float light) {
    return light <= 0.0031308f ? light * 12.92f : 1.055f * powf(light, 1 / 2.4f) - 0.055f;
}

static void apply_to_straight(float (*curve)(float), float *channels, int count) {
    for (; count--; channels += 4)
        for (int i = 0; i < 3 && channels[3] > 0; i++)
            channels[i] = curve(channels[i] / channels[3]) * channels[3];
}

void sl_floats_to_light(float *channels, int count) {
    apply_to_straight(to_light, channels, count);
}

void sl_floats_from_light(float *channels, int count) {
    apply_to_straight(from_light, channels, count);
}

/* The columns in use of row `y`. `spare` has room for their bytes. */
static void load_floats(const struct work *work, int y, float *channels, uint32_t *spare) {
    const sl_surface *source = work->job->source;
    bool linear_light = work->job->options.linear_light;
    if (work->deep) {
        sl_row_load_float(source, work->left, y, work->columns, channels);
        if (linear_light)
            sl_floats_to_light(channels, work->columns);
        return;
    }
    (linear_light ? sl_row_load_straight : sl_row_load)(source, work->left, y, work->columns,
                                                        spare);
    for (int x = 0; x < work->columns; x++, channels += 4) {
        uint32_t color = spare[x];
        pixel value = {color & 0xff, color >> 8 & 0xff, color >> 16 & 0xff, color >> 24};
        value *= 1.0f / 255;
        if (linear_light)
            value = (pixel){sl_light_of_value[color & 0xff], sl_light_of_value[color >> 8 & 0xff],
                            sl_light_of_value[color >> 16 & 0xff], 65535} *
                    (value[3] / 65535);
        memcpy(channels, &value, sizeof value);
    }
}

static int source_row(const struct work *work, int y, int tap) {
    const sl_filtering *job = work->job;
    return sl_extend_index(job->options.extend, job->down.starts[y] + tap, job->source->height);
}

static void sum_bytes_down(const struct work *work, const struct buffers *buffers, int y) {
    const sl_surface *source = work->job->source;
    const sl_axis *down = &work->job->down;
    /* The unused byte may hold anything, which is harmless only if the target has no alpha. */
    bool in_place =
        source->format == SL_FORMAT_ARGB8888 ||
        (source->format == SL_FORMAT_XRGB8888 && sl_surface_is_opaque(work->job->target));
    const uint8_t *rows[SL_BYTE_ROWS];
    float weights[SL_BYTE_ROWS];
    for (int tap = 0; tap < down->taps;) {
        int count = 0;
        for (; tap < down->taps && count < SL_BYTE_ROWS; tap++) {
            int from = source_row(work, y, tap);
            if (from < 0)
                continue;
            uint32_t *loaded = (uint32_t *)buffers->loaded + count * work->columns;
            if (!in_place)
                sl_row_load(source, work->left, from, work->columns, loaded);
            rows[count] =
                in_place ? sl_surface_row(source, from) + 4 * work->left : (uint8_t *)loaded;
            weights[count++] = down->weights[(size_t)y * down->step + tap] / 255;
        }
        for (int i = count; count && i < SL_BYTE_ROWS; i++) {
            rows[i] = rows[0];
            weights[i] = 0;
        }
        if (count)
            work->kernels->add_bytes(rows, weights, 4 * work->columns, buffers->summed);
    }
}

static void sum_floats_down(const struct work *work, const struct buffers *buffers, int y) {
    const sl_axis *down = &work->job->down;
    for (int tap = 0; tap < down->taps; tap++) {
        int from = source_row(work, y, tap);
        if (from < 0)
            continue;
        load_floats(work, from, buffers->loaded, (uint32_t *)buffers->extended);
        work->kernels->add_floats(buffers->loaded, down->weights + (size_t)y * down->step + tap, 1,
                                  4 * work->columns, buffers->summed);
    }
}

static const float *extend_row(const struct work *work, const float *row, float *extended) {
    if (work->first == work->left && work->span == work->columns)
        return row;
    int width = work->job->source->width;
    for (int i = 0, run; i < work->span; i += run) {
        int x = work->first + i, from = sl_extend_index(work->job->options.extend, x, width);
        run = from >= 0 && from == x ? SL_MIN(work->span - i, width - x) : 1;
        if (from < 0)
            memset(extended + 4 * i, 0, sizeof(pixel));
        else
            memcpy(extended + 4 * i, row + 4 * (from - work->left), (size_t)run * sizeof(pixel));
    }
    return extended;
}

static void add_across(const struct work *work, const struct buffers *buffers, const float *row,
                       const float *weights) {
    const sl_axis *across = &work->job->across;
    row = extend_row(work, row, buffers->extended);
    if (across->step == 0) {
        work->kernels->add_floats(row, weights, across->taps, 4 * across->count, buffers->result);
        return;
    }
    for (int x = 0; x < across->count; x++, weights += across->step) {
        const pixel *from = (const pixel *)row + (across->starts[x] - work->first);
        pixel even = {0}, odd = {0};
        int tap = 0;
        for (; tap + 1 < across->taps; tap += 2) {
            even += from[tap] * weights[tap];
            odd += from[tap + 1] * weights[tap + 1];
        }
        if (tap < across->taps)
            even += from[tap] * weights[tap];
        ((pixel *)buffers->result)[x] = even + odd;
    }
}

static void store_row(const struct work *work, const struct buffers *buffers, int y) {
    const sl_filter_options *options = &work->job->options;
    sl_surface *target = work->job->target;
    float *channels = buffers->result;
    bool opaque = sl_surface_is_opaque(target);
    for (int x = 0; opaque && x < target->width; x++)
        channels[4 * x + 3] = 1;
    if (options->linear_light)
        sl_floats_from_light(channels, target->width);
    for (int x = 0; options->bias != 0 && x < target->width; x++)
        for (int i = 0; i < 3; i++)
            channels[4 * x + i] += (float)options->bias * channels[4 * x + 3];
    for (int x = 0; !opaque && !(target->format & SL_FORMAT_FLOAT) && x < target->width; x++)
        for (int i = 0; i < 3; i++)
            channels[4 * x + i] = SL_MIN(channels[4 * x + i], channels[4 * x + 3]);

    if (work->deep) {
        sl_row_store_float(target, 0, y, target->width, channels);
    } else {
        work->kernels->round_floats(channels, 4 * target->width, (uint8_t *)buffers->loaded);
        sl_row_store(target, 0, y, target->width, (uint32_t *)buffers->loaded);
    }
}

static void filter_row(const struct work *work, const struct buffers *buffers, int y) {
    const sl_filtering *job = work->job;
    memset(buffers->result, 0, ((size_t)job->across.count + 1) * sizeof(pixel));
    if (job->separable) {
        memset(buffers->summed, 0, (size_t)work->columns * sizeof(pixel));
        (work->deep || job->options.linear_light ? sum_floats_down : sum_bytes_down)(work, buffers,
                                                                                     y);
        add_across(work, buffers, buffers->summed, job->across.weights);
    }
    for (int tap = 0; !job->separable && tap < job->down.taps; tap++) {
        int from = source_row(work, y, tap);
        if (from < 0)
            continue;
        load_floats(work, from, buffers->loaded, (uint32_t *)buffers->extended);
        add_across(work, buffers, buffers->loaded, job->across.weights + tap * job->across.taps);
    }
    store_row(work, buffers, y);
}

static void filter_band(void *data, size_t band, int worker) {
    const struct work *work = data;
    size_t each = work->floats_per_worker / 4;
    float *memory = work->memory + (size_t)worker * work->floats_per_worker;
    struct buffers buffers = {memory, memory + each, memory + 2 * each, memory + 3 * each};
    int height = work->job->down.count, end = sl_band_start(height, work->bands, band + 1);
    for (int y = sl_band_start(height, work->bands, band); y < end; y++)
        filter_row(work, &buffers, y);
}

bool sl_filter_in_floats(sl_filtering *job) {
    const sl_surface *source = job->source;
    const sl_axis *across = &job->across;
    struct work work = {job, SL_PICK_KERNELS(source->context, sl_filter_kernel_table),
                        .deep = sl_format_is_deep(source->format) ||
                                sl_format_is_deep(job->target->format),
                        .first = across->starts[0], .columns = source->width};
    work.span = across->starts[across->count - 1] + across->taps - work.first;
    if (work.first >= 0 && work.first + work.span <= source->width) {
        work.left = work.first;
        work.columns = work.span;
    }
    int widest = SL_MAX(SL_MAX(work.span, work.columns), across->count);
    work.floats_per_worker = 4 * 4 * (size_t)((widest + 3) & ~1);
    work.bands = sl_band_count(source->context, job->down.count,
                               (double)widest * job->down.count * job->down.taps);
    work.memory = sl_arena_allocate(&job->arena, (size_t)sl_context_threads(source->context),
                                    work.floats_per_worker * sizeof(float));
    if (work.memory)
        sl_parallel_for(source->context, (size_t)work.bands, filter_band, &work);
    return work.memory != NULL;
}
