/** @file
 * Colorimetry: the CIE's spaces, spectra, and the gamuts of monitors. Safe on any thread.
 *
 * XYZ, xyY, Lab and Luv are sl_vec3 values, a chromaticity (x, y) is an sl_vec2, and wavelengths
 * are in nanometers. The observer is that of 1931. RGB here is linear light.
 */
#ifndef SCANLIGHT_CIE_H
#define SCANLIGHT_CIE_H

#include <scanlight/linear.h>
#include <scanlight/surface.h>

SL_BEGIN_DECLS

/** Standard lights. */
typedef enum sl_illuminant {
    SL_ILLUMINANT_D65, /**< Daylight: the white of sRGB and of video. */
    SL_ILLUMINANT_A,   /**< A tungsten lamp. */
    SL_ILLUMINANT_B,   /**< Noon sunlight. */
    SL_ILLUMINANT_C,   /**< Average daylight: the white of early NTSC. */
    SL_ILLUMINANT_D50, /**< The white of printing. */
    SL_ILLUMINANT_E,   /**< Equal energy at every wavelength. */
} sl_illuminant;

/** The chromaticity of a standard light. */
SL_API sl_vec2 sl_illuminant_white(sl_illuminant illuminant);

/** The chromaticity of a color. Black has that of D65. */
SL_API sl_vec2 sl_xyz_chromaticity(sl_vec3 xyz);

/** Chromaticity and luminance. */
SL_API sl_vec3 sl_xyz_to_xyy(sl_vec3 xyz);

/** The inverse; black when y is 0. */
SL_API sl_vec3 sl_xyz_from_xyy(sl_vec3 xyy);

/** CIE 1976 L*a*b*, where `white` is in XYZ on the same scale. */
SL_API sl_vec3 sl_xyz_to_lab(sl_vec3 xyz, sl_vec3 white);

/** The inverse. */
SL_API sl_vec3 sl_xyz_from_lab(sl_vec3 lab, sl_vec3 white);

/** CIE 1976 L*u*v*. */
SL_API sl_vec3 sl_xyz_to_luv(sl_vec3 xyz, sl_vec3 white);

/** The inverse. */
SL_API sl_vec3 sl_xyz_from_luv(sl_vec3 luv, sl_vec3 white);

/** Ways to measure how different two colors look. */
typedef enum sl_difference_formula {
    SL_DIFFERENCE_CIEDE2000, /**< Closest to the eye. */
    SL_DIFFERENCE_CIE76,     /**< Plain distance, which also serves for Luv. */
} sl_difference_formula;

/** The difference of two Lab colors. About 1 is the least that can be seen. */
SL_API double sl_lab_difference(sl_vec3 a, sl_vec3 b, sl_difference_formula formula);

/** The shortest wavelength that counts as light. */
#define SL_SHORTEST_WAVELENGTH 380
/** The longest. */
#define SL_LONGEST_WAVELENGTH 780

/** The color matching functions at a wavelength; zero outside that range. Y peaks at 1. */
SL_API sl_vec3 sl_wavelength_to_xyz(double wavelength);

/**
 * The color of a spectrum, given as `count` samples of power per nanometer, `step` apart from the
 * wavelength `first`. Each stands for a band `step` wide.
 */
SL_API sl_vec3 sl_spectrum_to_xyz(const double *power, size_t count, double first, double step);

/** The lumens of such a spectrum, if its power is in watts. */
SL_API double sl_spectrum_luminous_flux(const double *power, size_t count, double first,
                                        double step);

/** Planck's law: what a black body gives off, in watts per square meter, steradian and nanometer.
 */
SL_API double sl_black_body_radiance(double kelvin, double wavelength);

/** The color of a black body, with a Y of 1. `kelvin` is clamped to 100 through a million. */
SL_API sl_vec3 sl_black_body_to_xyz(double kelvin);

/** A color as a mix of white and one pure light. */
typedef struct sl_dominance {
    double wavelength; /**< The dominant one; for a purple, which has none, its complement's. */
    bool purple;       /**< The color lies toward the line of purples. */
    double purity;     /**< Excitation purity: 0 at the white, 1 on the edge of the diagram. */
    double complement; /**< The wavelength that mixes with it to white; 0 if that takes a purple. */
} sl_dominance;

/** SL_ERROR_GEOMETRY for the white itself, and if the white is not a real color. */
SL_API sl_status sl_chromaticity_dominance(sl_vec2 color, sl_vec2 white, sl_dominance *dominance,
                                           sl_error *error);

/** The colors that a monitor can show, by the chromaticities of its primaries and its white. */
typedef struct sl_gamut {
    sl_vec2 red, green, blue; /**< The corners of its triangle. */
    sl_vec2 white;            /**< All three at full power. */
} sl_gamut;

/** Standard gamuts. */
typedef enum sl_gamut_standard {
    SL_GAMUT_SRGB,       /**< Also HDTV's. */
    SL_GAMUT_NTSC,       /**< Of 1953, with illuminant C. */
    SL_GAMUT_PAL,        /**< The EBU's phosphors. */
    SL_GAMUT_ADOBE_RGB,  /**< Wider in the greens. */
    SL_GAMUT_DISPLAY_P3, /**< Wide-gamut panels. */
    SL_GAMUT_REC2020,    /**< Ultra HD: primaries on the spectrum. */
} sl_gamut_standard;

/** The primaries and white of a standard. */
SL_API sl_gamut sl_gamut_make(sl_gamut_standard standard);

/**
 * The matrix from the monitor's RGB to XYZ, in which its white has a Y of 1. SL_ERROR_GEOMETRY
 * unless the white lies inside a triangle of primaries.
 */
SL_API sl_status sl_gamut_to_xyz(const sl_gamut *gamut, sl_mat3 *matrix, sl_error *error);

/**
 * The matrix from one monitor's RGB to another's. It keeps XYZ; or with `adapt_white` it takes
 * white to white as the eye would, by the Bradford transform.
 */
SL_API sl_status sl_gamut_to_gamut(const sl_gamut *from, const sl_gamut *to, bool adapt_white,
                                   sl_mat3 *matrix, sl_error *error);

/** Whether the monitor can show this chromaticity at some brightness. */
SL_API bool sl_gamut_contains(const sl_gamut *gamut, sl_vec2 chromaticity);

/** What becomes of a color that a monitor cannot show. */
typedef enum sl_gamut_mapping {
    SL_GAMUT_DESATURATE, /**< It moves toward the gray of its own luminance, which keeps its hue. */
    SL_GAMUT_CLAMP,      /**< Each channel is cut to its range. */
} sl_gamut_mapping;

/** Brings the monitor's RGB within 0 to 1. A color already there stays. */
SL_API sl_vec3 sl_gamut_map(const sl_gamut *gamut, sl_vec3 rgb, sl_gamut_mapping mapping);

/**
 * Recolors a picture made for one monitor, in place, so that it looks the same on another, white
 * for white. Both have the sRGB transfer curve. Of an indexed surface only the palette changes.
 */
SL_API sl_status sl_surface_change_gamut(sl_surface *surface, const sl_gamut *from,
                                         const sl_gamut *to, sl_gamut_mapping mapping,
                                         sl_error *error);

SL_END_DECLS

#endif
