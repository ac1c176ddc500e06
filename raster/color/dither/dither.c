/* Dithering whole pictures: checking the request, and handing it to a method. */
#include <math.h>

#include "base/error.h"
#include "raster/color/dither/error_diffusion.h"
#include "raster/color/dither/ordered.h"
#include "raster/surface/bands.h"
#include "raster/surface/palette.h"

static sl_status check_side(const char *pattern, int size, int least, int most, sl_error *error) {
    if (size < least || size > most)
        return sl_error_set(error, size > most ? SL_ERROR_LIMIT : SL_ERROR_ARGUMENT,
                            "%s cannot have a side of %d; use %d to %d", pattern, size, least,
                            most);
    return SL_OK;
}

static sl_status check_pattern(sl_dither method, int size, sl_error *error) {
    if (method == SL_DITHER_CLUSTERED)
        return check_side("a clustered cell", size, 2, SL_MAX_HALFTONE_CELL, error);
    if (method == SL_DITHER_DOT_SCREEN)
        return check_side("a dot screen", size, 2, SL_MAX_DITHER_MATRIX, error);
    if (method != SL_DITHER_BAYER)
        return SL_OK;
    if (size > 0 && size & (size - 1))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a Bayer matrix cannot have a side of %d; use a power of two", size);
    return check_side("a Bayer matrix", size, 1, SL_MAX_DITHER_MATRIX, error);
}

static sl_status check_options(const sl_dither_options *options, sl_error *error) {
    int size = options->size;
    if (!sl_dither_name(options->method) || !isfinite(options->angle))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "cannot dither by method %d at angle %g; use an SL_DITHER_ constant "
                            "and a finite angle",
                            options->method, options->angle);
    if (!options->matrix)
        return size ? check_pattern(options->method, size, error) : SL_OK;
    sl_status status = check_side("a dither matrix", size, 1, SL_MAX_DITHER_MATRIX, error);
    for (int i = 0; status == SL_OK && i < size * size; i++)
        if (options->matrix[i] >= size * size)
            status = sl_error_set(error, SL_ERROR_ARGUMENT,
                                  "the dither matrix holds %d; use ranks from 0 to %d",
                                  options->matrix[i], size * size - 1);
    return status;
}

sl_status sl_dither_matrix(sl_dither method, int size, uint16_t *ranks, sl_error *error) {
    if (method != SL_DITHER_BAYER && method != SL_DITHER_CLUSTERED)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "that dither has no matrix of any size; use Bayer or clustered");
    sl_status status = check_pattern(method, size, error);
    if (status == SL_OK && method == SL_DITHER_CLUSTERED)
        sl_clustered_ranks(size, ranks);
    else if (status == SL_OK)
        for (int i = 0; i < size * size; i++)
            ranks[i] = (uint16_t)sl_bayer_rank(size, i % size, i / size);
    return status;
}

struct ordered_job {
    const sl_surface *source;
    sl_surface *target;
    int scale, bands;
    bool dithers;
    sl_ordered_dither dither;
};

static void dither_band(void *data, size_t band, int worker) {
    (void)worker;
    struct ordered_job *job = data;
    sl_surface *target = job->target;
    int end = sl_band_start(target->height, job->bands, band + 1), scale = job->scale;
    for (int y = sl_band_start(target->height, job->bands, band); y < end; y++) {
        for (int x = 0; x < target->width; x += 4 * SL_ROW_CHUNK) {
            uint32_t colors[4 * SL_ROW_CHUNK];
            int count = SL_MIN(target->width - x, 4 * SL_ROW_CHUNK), first = x / scale;
            sl_row_load(job->source, first, y / scale, (x + count - 1) / scale - first + 1, colors);
            for (int i = count - 1; scale > 1 && i > 0; i--)
                colors[i] = colors[(x + i) / scale - first];
            if (job->dithers)
                sl_ordered_dither_row(&job->dither, target, x, y, count, colors);
            else
                sl_row_store(target, x, y, count, colors);
        }
    }
}

static sl_surface *create_result(const sl_surface *source, int scale, sl_format format,
                                 const sl_palette *palette, sl_error *error) {
    sl_surface *result = sl_surface_create_uncleared(source->context, source->width * scale,
                                                     source->height * scale, format, error);
    if (!result || !result->palette || !palette)
        return result;
    if (sl_palette_resize(result->palette, palette->size, error)) {
        sl_error_prefix(error, "the format has too few bits");
        sl_surface_destroy(result);
        return NULL;
    }
    sl_palette_assign(result->palette, palette);
    return result;
}

static sl_surface *dither(const sl_surface *source, int scale, sl_format format,
                          const sl_palette *palette, const sl_dither_options *options,
                          sl_error *error) {
    if (check_options(options, error))
        return NULL;
    sl_surface *result = create_result(source, scale, format, palette, error);
    if (!result)
        return NULL;
    bool dithers =
        (options->matrix || options->method != SL_DITHER_NONE) && sl_dither_helps(result);
    if (dithers && !options->matrix && !sl_dither_is_ordered(options->method)) {
        if (sl_diffuse_errors(source, result, options->method, options->linear_light, error) ==
            SL_OK)
            return result;
        sl_surface_destroy(result);
        return NULL;
    }
    struct ordered_job job = {source, result, scale, .dithers = dithers};
    job.bands =
        sl_band_count(source->context, result->height, (double)result->width * result->height);
    if (dithers)
        sl_ordered_dither_init(&job.dither, result, options);
    if (dithers && options->method == SL_DITHER_BLUE_NOISE &&
        job.dither.pattern.method == SL_DITHER_BAYER) {
        sl_surface_destroy(result);
        sl_error_no_memory(error);
        return NULL;
    }
    sl_parallel_for(source->context, (size_t)job.bands, dither_band, &job);
    return result;
}

sl_surface *sl_surface_dither(const sl_surface *source, sl_format format, const sl_palette *palette,
                              const sl_dither_options *options, sl_error *error) {
    sl_dither_options how;
    if (SL_OPTIONS_READ(&how, options, error))
        return NULL;
    if (how.method == SL_DITHER_DEFAULT)
        how.method = SL_DITHER_SERPENTINE;
    return dither(source, 1, format, palette, &how, error);
}

sl_surface *sl_surface_halftone(const sl_surface *source, sl_format format,
                                const sl_palette *palette, const sl_dither_options *options,
                                sl_error *error) {
    sl_dither_options how;
    if (SL_OPTIONS_READ(&how, options, error))
        return NULL;
    if (how.method == SL_DITHER_DEFAULT || how.matrix)
        how.method = SL_DITHER_CLUSTERED;
    if (how.method != SL_DITHER_CLUSTERED && how.method != SL_DITHER_BAYER) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "a halftone needs square cells; use Bayer, clustered or a matrix");
        return NULL;
    }
    how.size = how.size || how.matrix ? how.size : 4;
    return dither(source, how.size, format, palette, &how, error);
}
