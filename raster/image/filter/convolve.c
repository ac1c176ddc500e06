/*
 * Convolution: every pixel spreads over its neighbors in the shape of a kernel. Summing at the
 * receiving pixel instead reads the kernel backward. A separable kernel is a row times a column,
 * and costs their sum in place of their product.
 */
#include <float.h>
#include <math.h>

#include "base/error.h"
#include "raster/image/filter/filtering.h"

static sl_status check_side(int side, sl_error *error) {
    if (side < 1 || side % 2 == 0 || side > SL_MAX_KERNEL_SIZE)
        return sl_error_set(error, side > SL_MAX_KERNEL_SIZE ? SL_ERROR_LIMIT : SL_ERROR_ARGUMENT,
                            "a kernel cannot have a side of %d; use an odd number up to %d", side,
                            SL_MAX_KERNEL_SIZE);
    return SL_OK;
}

static sl_status plan_axis(sl_filtering *job, sl_axis *axis, int count, const double *kernel,
                           int taps, int rows, sl_error *error) {
    sl_status status = check_side(taps, error);
    if (status || (status = check_side(rows, error)) != SL_OK)
        return status;
    size_t weights = (size_t)taps * (size_t)rows;
    double sum = 0, magnitude = 0;
    for (size_t i = 0; i < weights; i++) {
        sum += kernel[i];
        magnitude += fabs(kernel[i]);
    }
    if (!(magnitude <= FLT_MAX))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a kernel has a weight that is not finite; check its numbers");
    double divisor = job->options.normalize && fabs(sum) > magnitude * 1e-9 ? sum : 1;

    *axis = (sl_axis){.count = count, .taps = taps};
    if (!sl_axis_allocate(job, axis, weights))
        return sl_error_no_memory(error);
    for (int i = 0; i < count; i++)
        axis->starts[i] = i - taps / 2;
    for (size_t i = 0; i < weights; i++)
        axis->weights[i] = (float)(kernel[weights - 1 - i] / divisor);
    return SL_OK;
}

static sl_status run(sl_filtering *job, sl_error *error) {
    sl_status status =
        sl_filtering_create_target(job, job->source->width, job->source->height, error);
    return status ? status : sl_filtering_run(job, error);
}

static sl_status run_separable(sl_filtering *job, const double *across, int width,
                               const double *down, int height, sl_error *error) {
    sl_status status = plan_axis(job, &job->across, job->source->width, across, width, 1, error);
    if (status == SL_OK)
        status = plan_axis(job, &job->down, job->source->height, down, height, 1, error);
    return status ? status : run(job, error);
}

sl_surface *sl_surface_convolve_separable(const sl_surface *source, const double *across, int width,
                                          const double *down, int height,
                                          const sl_filter_options *options, sl_error *error) {
    sl_filtering job;
    sl_status status = sl_filtering_init(&job, source, options, error);
    if (status == SL_OK)
        status = run_separable(&job, across, width, down, height, error);
    return sl_filtering_finish(&job, status);
}

sl_surface *sl_surface_convolve(const sl_surface *source, const double *kernel, int width,
                                int height, const sl_filter_options *options, sl_error *error) {
    sl_filtering job;
    sl_status status = sl_filtering_init(&job, source, options, error);
    job.separable = false;
    /* Of the second axis only the rows that it spans matter. */
    if (status == SL_OK)
        status = plan_axis(&job, &job.across, source->width, kernel, width, height, error);
    if (status == SL_OK)
        status = plan_axis(&job, &job.down, source->height, kernel, height, 1, error);
    return sl_filtering_finish(&job, status ? status : run(&job, error));
}

static sl_status blur(sl_filtering *job, double radius, sl_error *error) {
    const int farthest = SL_MAX_KERNEL_SIZE / 2;
    if (!(radius >= 0 && radius <= farthest))
        return sl_error_set(error, radius > farthest ? SL_ERROR_LIMIT : SL_ERROR_ARGUMENT,
                            "cannot blur with a radius of %g; use 0 to %d", radius, farthest);
    sl_filter filter = job->options.filter;
    bool box = filter == SL_FILTER_BOX || filter == SL_FILTER_NEAREST;
    int reach = (int)(box ? ceil(radius - 0.5) : radius), taps = 2 * reach + 1;
    double *kernel = sl_arena_allocate(&job->arena, (size_t)taps, sizeof *kernel);
    if (!kernel)
        return sl_error_no_memory(error);
    for (int i = -reach; i <= reach; i++)
        kernel[reach + i] = reach == 0 ? 1
                            : box      ? fmin(radius + 0.5 - fabs((double)i), 1)
                                  : sl_filter_weight(filter, i * sl_filter_radius(filter) / radius);
    job->options.normalize = true;
    return run_separable(job, kernel, taps, kernel, taps, error);
}

sl_surface *sl_surface_blur(const sl_surface *source, double radius,
                            const sl_filter_options *options, sl_error *error) {
    sl_filtering job;
    sl_status status = sl_filtering_init(&job, source, options, error);
    return sl_filtering_finish(&job, status ? status : blur(&job, radius, error));
}
