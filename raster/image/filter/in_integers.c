/*
 * Separable filtering in 16-bit integers. Source rows are filtered across once, a group at a time,
 * into a ring from which each target row takes its taps. Strips keep that ring in the cache.
 */
#include <math.h>
#include <string.h>

#include "raster/image/filter/filter_kernels.h"
#include "raster/image/filter/filtering.h"
#include "raster/surface/bands.h"

enum {
    /* Every tap rounds. With no more than this, the errors stay under half a level together. */
    MOST_TAPS = 21,
    RING_BYTES = 192 << 10
};

struct work {
    const sl_filtering *job;
    const sl_filter_kernels *kernels;
    sl_integer_axis across, down;
    int bands, strip_width, most_columns, ring_rows, ring_stride;
    uint8_t *memory;
    size_t bytes_per_worker;
};

struct buffers {
    uint8_t *ring, *columns;
    uint32_t *staged, *colors;
};

/* Sums stay within twice the range, and no weight overflows. */
static bool axis_fits(const sl_axis *axis) {
    for (int i = 0; axis->taps <= MOST_TAPS && i < (axis->step ? axis->count : 1); i++) {
        float magnitude = 0;
        for (int tap = 0; tap < axis->taps; tap++)
            magnitude += fabsf(axis->weights[i * axis->step + tap]);
        if (magnitude > 1.9f)
            return false;
    }
    return axis->taps <= MOST_TAPS;
}

bool sl_filtering_fits_integers(const sl_filtering *job) {
    return job->separable && !job->options.linear_light && job->options.bias == 0 &&
           !sl_format_is_deep(job->source->format) && !sl_format_is_deep(job->target->format) &&
           axis_fits(&job->across) && axis_fits(&job->down);
}

static int whole_vectors(int count) {
    return (count + SL_MAX_LANES - 1) & -SL_MAX_LANES;
}

/* Rounding the running total keeps the sum of the weights. The last pixel pads the axis. */
static bool convert_axis(sl_arena *arena, const sl_axis *axis, sl_integer_axis *converted) {
    int count = whole_vectors(axis->count), sets = axis->step ? count : 1;
    int *starts = sl_arena_allocate(arena, (size_t)count, sizeof *starts);
    uint32_t *weights = sl_arena_allocate(arena, (size_t)sets * axis->taps, sizeof *weights);
    if (!starts || !weights)
        return false;
    *converted = (sl_integer_axis){axis->count, axis->taps, axis->step, starts, weights};
    for (int i = 0; i < count; i++)
        starts[i] = axis->starts[SL_MIN(i, axis->count - 1)];
    for (int i = 0; i < sets; i++) {
        double total = 0;
        for (int tap = 0, before = 0; tap < axis->taps; tap++) {
            total += axis->weights[SL_MIN(i, axis->count - 1) * axis->step + tap];
            int rounded = (int)(total * SL_WEIGHT_ONE + (total < 0 ? -0.5 : 0.5));
            *weights++ = (uint16_t)(rounded - before) * 0x10001u;
            before = rounded;
        }
    }
    return true;
}

static sl_integer_axis strip_at(const struct work *work, int x) {
    const sl_integer_axis *axis = &work->across;
    return (sl_integer_axis){SL_MIN(axis->count - x, work->strip_width), axis->taps, axis->step,
                             axis->starts + x, axis->weights + x * axis->step};
}

static int columns_of(const sl_integer_axis *strip) {
    return strip->starts[strip->count - 1] + strip->taps - strip->starts[0];
}

static void load_extended(const sl_filtering *job, int x, int y, int count, uint32_t *colors) {
    const sl_surface *source = job->source;
    for (int i = 0, run; i < count; i += run) {
        int from = y < 0 ? -1 : sl_extend_index(job->options.extend, x + i, source->width);
        run = from >= 0 && from == x + i ? SL_MIN(count - i, source->width - from) : 1;
        if (from < 0)
            colors[i] = 0;
        else
            sl_row_load(source, from, y, run, colors + i);
    }
}

static uint8_t *ring_row(const struct work *work, const struct buffers *buffers, int y) {
    return buffers->ring + ((y - work->down.starts[0]) % work->ring_rows) * work->ring_stride;
}

static void filter_group(const struct work *work, const struct buffers *buffers,
                         const sl_integer_axis *strip, int top) {
    const sl_surface *source = work->job->source;
    int x = strip->starts[0], columns = columns_of(strip);
    bool in_place =
        (source->format == SL_FORMAT_XRGB8888 || source->format == SL_FORMAT_ARGB8888) && x >= 0 &&
        x + columns <= source->width && top >= 0 && top + SL_FILTER_GROUP <= source->height;
    const uint8_t *rows[SL_FILTER_GROUP];
    uint8_t *results[SL_FILTER_GROUP];
    for (int i = 0; i < SL_FILTER_GROUP; i++) {
        uint32_t *staged = buffers->staged + i * columns;
        if (!in_place)
            load_extended(work->job, x,
                          sl_extend_index(work->job->options.extend, top + i, source->height),
                          columns, staged);
        rows[i] = in_place ? sl_surface_row(source, top + i) + 4 * x : (uint8_t *)staged;
        results[i] = ring_row(work, buffers, top + i);
    }
    uint32_t set = in_place && source->format == SL_FORMAT_XRGB8888 ? 0xff000000u : 0;
    work->kernels->filter_across(rows, columns, set, strip, buffers->columns, results);
}

static void filter_strip(const struct work *work, const struct buffers *buffers, int x, int top,
                         int bottom) {
    sl_surface *target = work->job->target;
    const sl_integer_axis *down = &work->down;
    sl_integer_axis strip = strip_at(work, x);
    bool in_place = target->format == SL_FORMAT_XRGB8888 || target->format == SL_FORMAT_ARGB8888;
    for (int y = top, ready = INT_MIN; y < bottom; y++) {
        int start = down->starts[y];
        for (ready = SL_MAX(ready, start); ready < start + down->taps; ready += SL_FILTER_GROUP)
            filter_group(work, buffers, &strip, ready);
        const uint8_t *rows[MOST_TAPS];
        for (int tap = 0; tap < down->taps; tap++)
            rows[tap] = ring_row(work, buffers, start + tap);
        work->kernels->filter_down(
            rows, down->weights + y * down->step, down->taps, sl_surface_is_opaque(target),
            strip.count, in_place ? sl_surface_row(target, y) + 4 * x : (uint8_t *)buffers->colors);
        if (!in_place)
            sl_row_store(target, x, y, strip.count, buffers->colors);
    }
}

static void filter_band(void *data, size_t band, int worker) {
    const struct work *work = data;
    struct buffers buffers = {.ring = work->memory + (size_t)worker * work->bytes_per_worker};
    buffers.columns = buffers.ring + work->ring_rows * work->ring_stride;
    buffers.staged = (uint32_t *)(buffers.columns + 8 * SL_FILTER_GROUP * work->most_columns);
    buffers.colors = buffers.staged + SL_FILTER_GROUP * work->most_columns;
    int height = work->down.count;
    for (int x = 0; x < work->across.count; x += work->strip_width)
        filter_strip(work, &buffers, x, sl_band_start(height, work->bands, band),
                     sl_band_start(height, work->bands, band + 1));
}

bool sl_filter_in_integers(sl_filtering *job) {
    sl_context *context = job->source->context;
    struct work work = {job, SL_PICK_KERNELS(context, sl_filter_kernel_table)};
    if (!convert_axis(&job->arena, &job->across, &work.across) ||
        !convert_axis(&job->arena, &job->down, &work.down))
        return false;
    work.ring_rows = work.down.taps + SL_FILTER_GROUP - 1;
    int strips = 1 + 8 * work.across.count * work.ring_rows / RING_BYTES;
    work.strip_width = whole_vectors((work.across.count + strips - 1) / strips);
    /* An odd number of cache lines, so that the rows do not compete for the same ones. */
    work.ring_stride = 8 * work.strip_width | 64;
    for (int x = 0; x < work.across.count; x += work.strip_width) {
        sl_integer_axis strip = strip_at(&work, x);
        work.most_columns = SL_MAX(work.most_columns, whole_vectors(columns_of(&strip)));
    }
    work.bands = sl_band_count(context, work.down.count,
                               (double)work.across.count * work.down.count * work.down.taps / 2);
    work.bytes_per_worker = (size_t)work.ring_rows * work.ring_stride +
                            (size_t)work.most_columns * 12 * SL_FILTER_GROUP +
                            4 * (size_t)work.strip_width;
    size_t workers = work.bands > 1 ? (size_t)sl_context_threads(context) : 1;
    work.memory = sl_arena_allocate(&job->arena, workers, work.bytes_per_worker);
    if (!work.memory)
        return false;
    sl_parallel_for(context, (size_t)work.bands, filter_band, &work);
    return true;
}
