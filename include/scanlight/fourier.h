/** @file
 * The discrete Fourier transform, of numbers and of pictures. Safe on any thread.
 */
#ifndef SCANLIGHT_FOURIER_H
#define SCANLIGHT_FOURIER_H

#include <scanlight/surface.h>

SL_BEGIN_DECLS

/** The most values that one transform takes: 4096 by 4096. */
#define SL_MAX_FOURIER_SIZE (1 << 24)

/** A complex number, laid out as C's and C++'s own are. */
typedef struct sl_complex {
    double real, imaginary; /**< Its parts. */
} sl_complex;

/** Its distance from zero. */
SL_API double sl_complex_amplitude(sl_complex value);

/** Its angle, from -pi to pi. */
SL_API double sl_complex_phase(sl_complex value);

/**
 * Transforms `height` rows of `width` values in place; a height of 1 is a 1D transform. The
 * exponent is negative and nothing is scaled. Any size takes n log n time, and powers of two least.
 */
SL_API sl_status sl_fourier_forward(sl_context *context, sl_complex *values, int width, int height,
                                    sl_error *error);

/** Undoes that, dividing by the number of values. */
SL_API sl_status sl_fourier_inverse(sl_context *context, sl_complex *values, int width, int height,
                                    sl_error *error);

/** What a picture of a spectrum shows, from 0 to 1. */
typedef enum sl_spectrum_view {
    SL_SPECTRUM_LOG,       /**< log(1 + 255 amplitude), over its greatest: faint detail shows. */
    SL_SPECTRUM_AMPLITUDE, /**< Amplitude over the number of pixels; the center is the mean. */
    SL_SPECTRUM_PHASE,     /**< The phase, with -pi at 0 and pi at 1. */
} sl_spectrum_view;

/** The spectrum of a picture's luma in SL_FORMAT_GRAY_FLOAT, with frequency 0 at half its size. */
SL_API sl_surface *sl_surface_spectrum(const sl_surface *source, sl_spectrum_view view,
                                       sl_error *error);

/** How a low-pass filter treats frequencies near its cutoff. */
typedef enum sl_low_pass {
    SL_LOW_PASS_BUTTERWORTH, /**< Of order 2: half at the cutoff, with hardly any ringing. */
    SL_LOW_PASS_IDEAL,       /**< All up to the cutoff and nothing above, which rings. */
    SL_LOW_PASS_GAUSSIAN,    /**< A bell whose deviation is the cutoff. */
} sl_low_pass;

/**
 * A copy, in the same format, without the detail finer than `cutoff` cycles a pixel; 0.5 is the
 * finest in a row. The picture is taken to repeat beyond its edges.
 */
SL_API sl_surface *sl_surface_low_pass(const sl_surface *source, double cutoff, sl_low_pass shape,
                                       sl_error *error);

SL_END_DECLS

#endif
