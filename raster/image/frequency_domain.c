/* Pictures as sums of waves: showing the spectrum, and filtering it. */
#include <scanlight/fourier.h>

#include <math.h>

#include "base/error.h"
#include "base/memory.h"
#include "raster/surface/surface.h"

/* A float copy of a picture, and room for one transform of it. */
struct workspace {
    sl_surface *floats;
    sl_complex *values;
};

static bool open_workspace(struct workspace *space, const sl_surface *source, sl_format format,
                           sl_error *error) {
    *space = (struct workspace){0};
    if (source->width * source->height > SL_MAX_FOURIER_SIZE) {
        sl_error_set(error, SL_ERROR_LIMIT,
                     "a picture of %dx%d is too large to transform; reduce it to %d pixels",
                     source->width, source->height, SL_MAX_FOURIER_SIZE);
        return false;
    }
    space->floats = sl_surface_convert(source, format, error);
    if (!space->floats)
        return false;
    space->values =
        SL_NEW_ARRAY(source->context, sl_complex, (size_t)source->width * source->height);
    if (!space->values)
        sl_error_no_memory(error);
    return space->values != NULL;
}

static float *floats_at(const sl_surface *floats, int x, int y) {
    return (float *)sl_surface_row(floats, y) + x * sl_format_bits(floats->format) / 32;
}

static void draw_spectrum(const sl_complex *values, sl_spectrum_view view, sl_surface *picture) {
    int width = picture->width, height = picture->height;
    double greatest = 1e-9;
    for (int i = 0; view == SL_SPECTRUM_LOG && i < width * height; i++)
        greatest = fmax(greatest, sl_complex_amplitude(values[i]));
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++, values++) {
            double amplitude = sl_complex_amplitude(*values);
            double shown = view == SL_SPECTRUM_LOG ? log1p(255 * amplitude) / log1p(255 * greatest)
                           : view == SL_SPECTRUM_AMPLITUDE
                               ? amplitude / (width * height)
                               : sl_complex_phase(*values) / (2 * M_PI) + 0.5;
            *floats_at(picture, (x + width / 2) % width, (y + height / 2) % height) = (float)shown;
        }
    }
}

sl_surface *sl_surface_spectrum(const sl_surface *source, sl_spectrum_view view, sl_error *error) {
    if ((unsigned)view > SL_SPECTRUM_PHASE) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "there is no spectrum view %d; use an SL_SPECTRUM_ constant", view);
        return NULL;
    }
    struct workspace space;
    bool done = open_workspace(&space, source, SL_FORMAT_GRAY_FLOAT, error);
    for (int y = 0; done && y < source->height; y++)
        for (int x = 0; x < source->width; x++)
            space.values[y * source->width + x].real = *floats_at(space.floats, x, y);
    done = done &&
           !sl_fourier_forward(source->context, space.values, source->width, source->height, error);
    if (done)
        draw_spectrum(space.values, view, space.floats);
    else
        sl_surface_destroy(space.floats);
    sl_context_free(source->context, space.values);
    return done ? space.floats : NULL;
}

static double gain_at(sl_low_pass shape, double ratio) {
    if (shape == SL_LOW_PASS_IDEAL)
        return ratio <= 1 + 1e-12;
    return shape == SL_LOW_PASS_GAUSSIAN ? exp(-ratio * ratio / 2)
                                         : 1 / (1 + ratio * ratio * ratio * ratio);
}

/* The gain is real and symmetric, so two channels pass unmixed as the parts of one number. */
static bool filter_two_channels(const struct workspace *space, int first, double cutoff,
                                sl_low_pass shape, sl_error *error) {
    const sl_surface *floats = space->floats;
    int width = floats->width, height = floats->height;
    for (int i = 0; i < width * height; i++) {
        const float *pair = floats_at(floats, i % width, i / width) + first;
        space->values[i] = (sl_complex){pair[0], pair[1]};
    }
    if (sl_fourier_forward(floats->context, space->values, width, height, error))
        return false;
    for (int i = 0; i < width * height; i++) {
        int x = i % width, y = i / width;
        double gain = gain_at(shape, hypot((double)SL_MIN(x, width - x) / width,
                                           (double)SL_MIN(y, height - y) / height) /
                                         cutoff);
        space->values[i].real *= gain;
        space->values[i].imaginary *= gain;
    }
    if (sl_fourier_inverse(floats->context, space->values, width, height, error))
        return false;
    for (int i = 0; i < width * height; i++) {
        float *pair = floats_at(floats, i % width, i / width) + first;
        pair[0] = (float)space->values[i].real;
        pair[1] = (float)space->values[i].imaginary;
    }
    return true;
}

sl_surface *sl_surface_low_pass(const sl_surface *source, double cutoff, sl_low_pass shape,
                                sl_error *error) {
    if (!(cutoff > 0) || (unsigned)shape > SL_LOW_PASS_GAUSSIAN) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "cannot filter at a cutoff of %g with shape %d; use a positive cutoff and an "
                     "SL_LOW_PASS_ constant",
                     cutoff, shape);
        return NULL;
    }
    struct workspace space;
    sl_surface *result = NULL;
    if (open_workspace(&space, source, SL_FORMAT_RGBA_FLOAT, error) &&
        filter_two_channels(&space, 0, cutoff, shape, error) &&
        filter_two_channels(&space, 2, cutoff, shape, error))
        result = sl_surface_create_like(source, source->width, source->height, error);
    for (int y = 0; result && y < source->height; y++)
        sl_row_store_float(result, 0, y, source->width, floats_at(space.floats, 0, y));
    sl_surface_destroy(space.floats);
    sl_context_free(source->context, space.values);
    return result;
}
