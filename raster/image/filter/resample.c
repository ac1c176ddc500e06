/*
 * Resampling: a filter is centered where each target pixel falls in the source. To enlarge, it only
 * has to fill in between pixels. To reduce, it is widened by the same factor, so that it removes
 * detail too fine for the target, which would otherwise alias. Weights always add up to 1.
 */
#include <math.h>

#include "base/error.h"
#include "raster/image/filter/filtering.h"

struct sampler {
    sl_filter filter;
    double from, step; /* The target's edge in the source, and its pixel's size there. */
    double stretch, reach;
    int low, high; /* The source pixels that may count. */
};

static struct sampler choose_sampler(const sl_filter_options *options, double from, double to,
                                     int count, int size) {
    struct sampler sampler = {options->filter, from, (to - from) / count, 1, 0, INT_MIN, INT_MAX};
    if (sampler.filter == SL_FILTER_DEFAULT)
        sampler.filter = sampler.step > 1 ? SL_FILTER_LANCZOS : SL_FILTER_CATMULL_ROM;
    if (sampler.filter == SL_FILTER_BOX)
        sampler.stretch = fmax(sampler.step, 1e-6);
    else if (sampler.filter > SL_FILTER_BOX)
        sampler.stretch = fmax(sampler.step, 1);
    sampler.reach = sl_filter_radius(sampler.filter) * sampler.stretch +
                    (sampler.filter == SL_FILTER_BOX ? 0.5 : 0);
    /* Under a wide filter, copies of the edge would outweigh the picture; leave them out. */
    if (options->extend == SL_EXTEND_PAD && from >= 0 && to <= size) {
        sampler.low = 0;
        sampler.high = size - 1;
    }
    return sampler;
}

/* A box takes each pixel by how much of it the box covers. */
static double weight_at(const struct sampler *sampler, double distance) {
    if (sampler->filter == SL_FILTER_BOX)
        return SL_CLAMP(sampler->reach - fabs(distance), 0, fmin(sampler->stretch, 1));
    return sampler->filter == SL_FILTER_NEAREST
               ? 1
               : sl_filter_weight(sampler->filter, distance / sampler->stretch);
}

static bool plan_axis(sl_filtering *job, sl_axis *axis, double from, double to, int count,
                      int size) {
    struct sampler sampler = choose_sampler(&job->options, from, to, count, size);
    int taps = (int)ceil(2 * sampler.reach - 1e-9);
    if (sampler.low == 0)
        taps = SL_MIN(taps, size);
    *axis = (sl_axis){.count = count, .taps = taps, .step = taps};
    if (!sl_axis_allocate(job, axis, (size_t)count * (size_t)taps))
        return false;
    for (int i = 0; i < count; i++) {
        /* Measured so that the centers of source pixels are whole numbers. */
        double center = from + (i + 0.5) * sampler.step - 0.5, sum = 0;
        int start = (int)floor(center - sampler.reach) + 1;
        start = SL_CLAMP(start, sampler.low, sampler.high - (taps - 1));
        axis->starts[i] = start;
        float *weights = axis->weights + (size_t)i * (size_t)taps;
        for (int tap = 0; tap < taps; tap++) {
            weights[tap] = (float)weight_at(&sampler, start + tap - center);
            sum += weights[tap];
        }
        for (int tap = 0; tap < taps; tap++)
            weights[tap] = (float)(weights[tap] / sum);
    }
    return true;
}

static sl_status resample(sl_filtering *job, sl_box2 part, sl_error *error) {
    const double far = 2.0 * SL_MAX_SURFACE_SIZE;
    if (!(-far <= part.min.x && part.min.x < part.max.x && part.max.x <= far &&
          -far <= part.min.y && part.min.y < part.max.y && part.max.y <= far))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "cannot resample from (%g, %g) to (%g, %g); choose an area that is not "
                            "empty, within %g of the origin",
                            part.min.x, part.min.y, part.max.x, part.max.y, far);
    const sl_surface *source = job->source, *target = job->target;
    if (source->pixels == target->pixels)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "cannot resample a surface into itself; use another target");
    job->options.bias = 0;
    if (!plan_axis(job, &job->across, part.min.x, part.max.x, target->width, source->width) ||
        !plan_axis(job, &job->down, part.min.y, part.max.y, target->height, source->height))
        return sl_error_no_memory(error);
    return sl_filtering_run(job, error);
}

sl_status sl_surface_resample(const sl_surface *source, sl_box2 part, sl_surface *target,
                              const sl_filter_options *options, sl_error *error) {
    sl_filtering job;
    sl_status status = sl_filtering_init(&job, source, options, error);
    job.target = target;
    if (status == SL_OK)
        status = resample(&job, part, error);
    sl_arena_finish(&job.arena);
    return status;
}

sl_box2 sl_fit_box(double width, double height, sl_box2 room, sl_fit fit) {
    if (fit == SL_FIT_STRETCH || !(width > 0 && height > 0))
        return room;
    double across = (room.max.x - room.min.x) / width, down = (room.max.y - room.min.y) / height;
    double scale = fit == SL_FIT_COVER ? fmax(across, down) : fmin(across, down);
    if (fit == SL_FIT_SHRINK)
        scale = fmin(scale, 1);
    sl_vec2 center = sl_vec2_lerp(room.min, room.max, 0.5);
    sl_vec2 half = sl_vec2_make(width * scale / 2, height * scale / 2);
    return (sl_box2){sl_vec2_sub(center, half), sl_vec2_add(center, half)};
}

static int whole_pixels(double length) {
    return sl_saturate_int(fmax(length + 0.5, 1));
}

static sl_status scale(sl_filtering *job, int width, int height, sl_error *error) {
    double source_width = job->source->width, source_height = job->source->height;
    sl_box2 part = {{0, 0}, {source_width, source_height}};
    if (width == 0 && height > 0)
        width = whole_pixels(height * source_width / source_height);
    else if (height == 0 && width > 0)
        height = whole_pixels(width * source_height / source_width);

    sl_fit fit = width > 0 && height > 0 ? job->options.fit : SL_FIT_STRETCH;
    if (fit == SL_FIT_COVER) {
        part = sl_fit_box(width, height, part, SL_FIT_CONTAIN);
        part = (sl_box2){{fmax(part.min.x, 0), fmax(part.min.y, 0)},
                         {fmin(part.max.x, source_width), fmin(part.max.y, source_height)}};
    } else if (fit != SL_FIT_STRETCH) {
        sl_box2 box =
            sl_fit_box(source_width, source_height, (sl_box2){{0, 0}, {width, height}}, fit);
        width = whole_pixels(box.max.x - box.min.x);
        height = whole_pixels(box.max.y - box.min.y);
    }
    sl_status status = sl_filtering_create_target(job, width, height, error);
    return status ? status : resample(job, part, error);
}

sl_surface *sl_surface_scale(const sl_surface *source, int width, int height,
                             const sl_filter_options *options, sl_error *error) {
    sl_filtering job;
    sl_status status = sl_filtering_init(&job, source, options, error);
    return sl_filtering_finish(&job, status ? status : scale(&job, width, height, error));
}

double sl_millimeters_to_pixels(double millimeters, int side_pixels, int side_mm) {
    return millimeters *
           (side_mm > 0 && side_pixels > 0 ? (double)side_pixels / side_mm : 96 / 25.4);
}
