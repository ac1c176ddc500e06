/* Scaling and blurring beside pixman, and reducing colors, on one thread. */
#include <math.h>
#include <stdlib.h>

#include <pixman.h>

#include <scanlight/dither.h>
#include <scanlight/filter.h>

#include "base/random.h"
#include "bench/harness.h"
#include "raster/surface/surface.h"

struct job {
    const char *name;
    int from_width, from_height, to_width, to_height;
    sl_filter filter;
    double radius; /* Of a blur. */

    sl_surface *source, *ours, *theirs;
    pixman_image_t *pixman_from, *pixman_to;
};

/* Smooth tones, hard edges and grain, as a photograph has. */
static sl_surface *make_picture(sl_context *context, int width, int height, sl_format format) {
    sl_surface *picture =
        bench_need(sl_surface_create(context, width, height, format, &bench_error));
    sl_random random = {1};
    for (int y = 0; y < height; y++) {
        uint32_t *row = (uint32_t *)sl_surface_row(picture, y);
        for (int x = 0; x < width; x++) {
            row[x] = SL_RGB(0, 0, 0);
            for (int channel = 0; channel < 3; channel++) {
                double tone = 110 + 55 * sinf(x / (90.0 + 47 * channel)) +
                              45 * cosf(y / (130.0 - 31 * channel));
                row[x] |=
                    (uint32_t)(tone + 30 * ((x / 61 + y / 47) % 2) + sl_random_int(&random, -6, 6))
                    << 8 * channel;
            }
        }
    }
    return picture;
}

static void filter_ours(void *data) {
    struct job *job = data;
    sl_filter_options options = SL_FILTER_OPTIONS(.filter = job->filter);
    if (job->radius > 0) {
        sl_surface_destroy(job->ours);
        job->ours = bench_need(sl_surface_blur(job->source, job->radius, &options, &bench_error));
    } else {
        sl_surface_resample(job->source, (sl_box2){{0, 0}, {job->from_width, job->from_height}},
                            job->ours, &options, NULL);
    }
}

static void filter_theirs(void *data) {
    struct job *job = data;
    pixman_image_composite32(PIXMAN_OP_SRC, job->pixman_from, NULL, job->pixman_to, 0, 0, 0, 0, 0,
                             0, job->to_width, job->to_height);
}

static bool agree(void *data) {
    struct job *job = data;
    return bench_pictures_agree(job->ours, job->theirs, 2, 0.002);
}

static void set_gaussian(const struct job *job) {
    int taps = 2 * (int)job->radius + 1;
    pixman_fixed_t parameters[4 + 2 * 64] = {pixman_int_to_fixed(taps), pixman_int_to_fixed(taps)};
    double weights[64], sum = 0;
    for (int i = 0; i < taps; i++)
        sum += weights[i] = exp(-4.5 * pow((i - job->radius) / job->radius, 2));
    for (int i = 0; i < taps; i++)
        parameters[4 + i] = parameters[4 + taps + i] =
            (pixman_fixed_t)lround(weights[i] / sum * pixman_fixed_1);
    pixman_image_set_filter(job->pixman_from, PIXMAN_FILTER_SEPARABLE_CONVOLUTION, parameters,
                            4 + 2 * taps);
}

static void set_scaling(const struct job *job) {
    pixman_fixed_t across = pixman_double_to_fixed((double)job->from_width / job->to_width);
    pixman_fixed_t down = pixman_double_to_fixed((double)job->from_height / job->to_height);
    pixman_transform_t transform;
    pixman_transform_init_scale(&transform, across, down);
    pixman_image_set_transform(job->pixman_from, &transform);
    if (job->filter == SL_FILTER_BILINEAR) {
        pixman_image_set_filter(job->pixman_from, PIXMAN_FILTER_BILINEAR, NULL, 0);
        return;
    }
    int count;
    pixman_fixed_t *parameters = bench_need(pixman_filter_create_separable_convolution(
        &count, across, down, PIXMAN_KERNEL_IMPULSE, PIXMAN_KERNEL_IMPULSE, PIXMAN_KERNEL_LANCZOS3,
        PIXMAN_KERNEL_LANCZOS3, 4, 4));
    pixman_image_set_filter(job->pixman_from, PIXMAN_FILTER_SEPARABLE_CONVOLUTION, parameters,
                            count);
    free(parameters);
}

static pixman_image_t *wrap(const sl_surface *surface) {
    return bench_need(pixman_image_create_bits(PIXMAN_a8r8g8b8, surface->width, surface->height,
                                               (uint32_t *)surface->pixels, (int)surface->stride));
}

static void race(sl_context *context, struct job job) {
    job.source = make_picture(context, job.from_width, job.from_height, SL_FORMAT_ARGB8888);
    job.ours = bench_need(
        sl_surface_create(context, job.to_width, job.to_height, SL_FORMAT_ARGB8888, &bench_error));
    job.theirs = bench_need(sl_surface_copy(job.ours, &bench_error));
    job.pixman_from = wrap(job.source);
    job.pixman_to = wrap(job.theirs);
    pixman_image_set_repeat(job.pixman_from, PIXMAN_REPEAT_PAD);
    (job.radius > 0 ? set_gaussian : set_scaling)(&job);
    bench_run(&(struct bench_case){job.name, "pixman", &job, filter_ours, filter_theirs,
                                   .agree = agree, .reach = 1});
    pixman_image_unref(job.pixman_from);
    pixman_image_unref(job.pixman_to);
    sl_surface_destroy(job.source);
    sl_surface_destroy(job.ours);
    sl_surface_destroy(job.theirs);
}

static void quantize_and_diffuse(void *picture) {
    sl_palette *palette =
        bench_need(sl_palette_create_for(picture, 256, SL_QUANTIZER_DEFAULT, &bench_error));
    sl_surface_destroy(
        bench_need(sl_surface_dither(picture, SL_FORMAT_INDEXED8, palette, NULL, &bench_error)));
    sl_palette_destroy(palette);
}

static void diffuse_to_bits(void *picture) {
    sl_surface_destroy(
        bench_need(sl_surface_dither(picture, SL_FORMAT_GRAY1, NULL, NULL, &bench_error)));
}

int main(int count, char **arguments) {
    static const struct job jobs[] = {
        {"image/bilinear-up", 1280, 720, 1920, 1080, SL_FILTER_BILINEAR},
        {"image/bilinear-down", 1920, 1080, 1280, 720, SL_FILTER_BILINEAR},
        {"image/lanczos-down", 1920, 1080, 1280, 720, SL_FILTER_LANCZOS},
        {"image/blur-7", 800, 480, 800, 480, SL_FILTER_GAUSSIAN, 3},
        {"image/blur-25", 320, 240, 320, 240, SL_FILTER_GAUSSIAN, 12},
    };
    bench_start(count, arguments);
    sl_context *context =
        bench_need(sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), &bench_error));
    for (size_t i = 0; i < SL_COUNT(jobs); i++)
        if (bench_wants(jobs[i].name))
            race(context, jobs[i]);
    if (bench_wants("image/")) {
        sl_surface *picture = make_picture(context, 1920, 1080, SL_FORMAT_XRGB8888);
        bench_run(&(struct bench_case){"image/quantize-diffuse", .data = picture,
                                       .ours = quantize_and_diffuse});
        bench_run(
            &(struct bench_case){"image/diffuse-gray1", .data = picture, .ours = diffuse_to_bits});
        sl_surface_destroy(picture);
    }
    sl_context_destroy(context);
    return bench_finish();
}
