/*
 * Bilinear reduction in one pass. Filtering across first pays when several target rows share a
 * source row. In a reduction few do, so each pixel mixes its four neighbors straight from the
 * source.
 */
#include "raster/image/filter/filter_kernels.h"
#include "raster/image/filter/filtering.h"
#include "raster/surface/bands.h"

struct work {
    const sl_filtering *job;
    const sl_filter_kernels *kernels;
    int *lefts;
    uint32_t *shares;
    int bands;
};

/* Whether every pixel lies between two of the source's, whose weights then add up to 1. */
static bool interpolates(const sl_axis *axis, int size) {
    if (axis->taps != 2 || !axis->step || axis->starts[0] < 0 ||
        axis->starts[axis->count - 1] + 2 > size)
        return false;
    for (int i = 0; i < 2 * axis->count; i++)
        if (!(axis->weights[i] >= 0))
            return false;
    return true;
}

static bool has_plain_pixels(const sl_surface *surface) {
    return surface->format == SL_FORMAT_XRGB8888 || surface->format == SL_FORMAT_ARGB8888;
}

bool sl_filtering_is_bilinear_reduction(const sl_filtering *job) {
    const sl_axis *down = &job->down;
    return has_plain_pixels(job->source) && interpolates(&job->across, job->source->width) &&
           interpolates(down, job->source->height) &&
           down->starts[down->count - 1] + 2 - down->starts[0] >= down->count;
}

static uint32_t share_of_second(const sl_axis *axis, int i) {
    return (uint32_t)(axis->weights[2 * i + 1] * 65535 + 0.5f) * 0x10001u;
}

static void reduce_band(void *data, size_t band, int worker) {
    (void)worker;
    const struct work *work = data;
    const sl_surface *source = work->job->source;
    sl_surface *target = work->job->target;
    const sl_axis *down = &work->job->down;
    bool opaque = sl_surface_is_opaque(source) || sl_surface_is_opaque(target);
    int bottom = sl_band_start(down->count, work->bands, band + 1);
    for (int y = sl_band_start(down->count, work->bands, band); y < bottom; y++) {
        sl_row_pair rows = {sl_surface_row(source, down->starts[y]),
                            sl_surface_row(source, down->starts[y] + 1), share_of_second(down, y),
                            opaque ? 0xff000000u : 0};
        if (has_plain_pixels(target)) {
            work->kernels->interpolate(rows, work->lefts, work->shares, target->width,
                                       sl_surface_row(target, y));
            continue;
        }
        for (int x = 0; x < target->width; x += SL_ROW_CHUNK) {
            uint32_t colors[SL_ROW_CHUNK];
            int count = SL_MIN(target->width - x, SL_ROW_CHUNK);
            work->kernels->interpolate(rows, work->lefts + x, work->shares + x, count,
                                       (uint8_t *)colors);
            sl_row_store(target, x, y, count, colors);
        }
    }
}

bool sl_reduce_bilinear(sl_filtering *job) {
    sl_context *context = job->source->context;
    int width = job->across.count, height = job->down.count, padded = width + SL_MAX_LANES;
    struct work work = {job, SL_PICK_KERNELS(context, sl_filter_kernel_table)};
    work.lefts = sl_arena_allocate(&job->arena, (size_t)padded, sizeof *work.lefts);
    work.shares = sl_arena_allocate(&job->arena, (size_t)padded, sizeof *work.shares);
    if (!work.lefts || !work.shares)
        return false;
    for (int x = 0; x < padded; x++) {
        work.lefts[x] = job->across.starts[SL_MIN(x, width - 1)];
        work.shares[x] = share_of_second(&job->across, SL_MIN(x, width - 1));
    }
    work.bands = sl_band_count(context, height, (double)width * height);
    sl_parallel_for(context, (size_t)work.bands, reduce_band, &work);
    return true;
}
