#include "raster/image/filter/filtering.h"

#include <math.h>

#include "base/error.h"

sl_status sl_filtering_init(sl_filtering *job, const sl_surface *source,
                            const sl_filter_options *options, sl_error *error) {
    *job = (sl_filtering){.source = source, .separable = true, .arena.context = source->context};
    sl_status status = SL_OPTIONS_READ(&job->options, options, error);
    options = &job->options;
    if (status == SL_OK &&
        (!sl_filter_name(options->filter) || (unsigned)options->fit > SL_FIT_SHRINK ||
         (unsigned)options->extend > SL_EXTEND_NONE || !isfinite(options->bias)))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a filter option is out of range; use SL_FILTER_, SL_FIT_ and "
                            "SL_EXTEND_ constants, and a finite bias");
    return status;
}

static sl_format default_format(const sl_surface *source) {
    sl_format format = source->format;
    if (format & SL_FORMAT_FLOAT || format == SL_FORMAT_A8 || format == SL_FORMAT_GRAY16)
        return format;
    if (!sl_surface_is_opaque(source))
        return SL_FORMAT_ARGB8888;
    return sl_format_get_model(format) == SL_MODEL_GRAY ? SL_FORMAT_GRAY8 : SL_FORMAT_XRGB8888;
}

sl_status sl_filtering_create_target(sl_filtering *job, int width, int height, sl_error *error) {
    const sl_surface *source = job->source;
    sl_format format = job->options.format ? job->options.format : default_format(source);
    sl_error why;
    job->target = format == source->format
                      ? sl_surface_create_like(source, width, height, &why)
                      : sl_surface_create_uncleared(source->context, width, height, format, &why);
    return job->target ? SL_OK : sl_error_set(error, why.status, "%s", why.message);
}

bool sl_axis_allocate(sl_filtering *job, sl_axis *axis, size_t weights) {
    axis->starts = sl_arena_allocate(&job->arena, (size_t)axis->count, sizeof *axis->starts);
    axis->weights = sl_arena_allocate(&job->arena, weights, sizeof *axis->weights);
    return axis->starts && axis->weights;
}

sl_status sl_filtering_run(sl_filtering *job, sl_error *error) {
    bool done = !sl_filtering_fits_integers(job)          ? sl_filter_in_floats(job)
                : sl_filtering_is_bilinear_reduction(job) ? sl_reduce_bilinear(job)
                                                          : sl_filter_in_integers(job);
    return done ? SL_OK : sl_error_no_memory(error);
}

sl_surface *sl_filtering_finish(sl_filtering *job, sl_status status) {
    sl_arena_finish(&job->arena);
    if (status == SL_OK)
        return job->target;
    sl_surface_destroy(job->target);
    return NULL;
}

int sl_extend_index(sl_extend extend, int index, int size) {
    if (index >= 0 && index < size)
        return index;
    if (extend == SL_EXTEND_PAD)
        return index < 0 ? 0 : size - 1;
    if (extend == SL_EXTEND_NONE)
        return -1;
    int period = extend == SL_EXTEND_REPEAT ? size : 2 * size;
    index = (index % period + period) % period;
    return index < size ? index : period - 1 - index;
}
