/*
 * Gamuts. The chromaticity of a primary fixes its column of the RGB-to-XYZ matrix but for a factor,
 * and the three factors are those that add up to the white.
 */
#include <scanlight/cie.h>
#include <scanlight/gamma.h>

#include <math.h>

#include "raster/color/light.h"
#include "raster/surface/palette.h"
#include "raster/surface/surface.h"

sl_gamut sl_gamut_make(sl_gamut_standard standard) {
    static const sl_gamut primaries[] = {
        [SL_GAMUT_SRGB] = {{0.64, 0.33}, {0.30, 0.60}, {0.15, 0.06}},
        [SL_GAMUT_NTSC] = {{0.67, 0.33}, {0.21, 0.71}, {0.14, 0.08}},
        [SL_GAMUT_PAL] = {{0.64, 0.33}, {0.29, 0.60}, {0.15, 0.06}},
        [SL_GAMUT_ADOBE_RGB] = {{0.64, 0.33}, {0.21, 0.71}, {0.15, 0.06}},
        [SL_GAMUT_DISPLAY_P3] = {{0.68, 0.32}, {0.265, 0.69}, {0.15, 0.06}},
        [SL_GAMUT_REC2020] = {{0.708, 0.292}, {0.17, 0.797}, {0.131, 0.046}},
    };
    sl_gamut gamut = primaries[(size_t)standard < SL_COUNT(primaries) ? standard : SL_GAMUT_SRGB];
    gamut.white =
        sl_illuminant_white(standard == SL_GAMUT_NTSC ? SL_ILLUMINANT_C : SL_ILLUMINANT_D65);
    return gamut;
}

/* How much of each primary, summing to 1, mixes to a chromaticity. */
static sl_vec3 shares_of(const sl_gamut *gamut, sl_vec2 point) {
    sl_vec2 red = sl_vec2_sub(gamut->red, point), green = sl_vec2_sub(gamut->green, point),
            blue = sl_vec2_sub(gamut->blue, point);
    double area = sl_vec2_cross(sl_vec2_sub(green, red), sl_vec2_sub(blue, red));
    return sl_vec3_make(sl_vec2_cross(green, blue) / area, sl_vec2_cross(blue, red) / area,
                        sl_vec2_cross(red, green) / area);
}

static bool all_above(sl_vec3 shares, double least) {
    return sl_vec3_is_finite(shares) && shares.x > least && shares.y > least && shares.z > least;
}

bool sl_gamut_contains(const sl_gamut *gamut, sl_vec2 chromaticity) {
    return all_above(shares_of(gamut, chromaticity), -1e-9);
}

static sl_vec3 column(sl_vec2 primary, double amount) {
    return sl_vec3_scale(sl_vec3_make(primary.x, primary.y, 1 - primary.x - primary.y), amount);
}

sl_status sl_gamut_to_xyz(const sl_gamut *gamut, sl_mat3 *matrix, sl_error *error) {
    sl_vec3 amounts = sl_vec3_scale(shares_of(gamut, gamut->white), 1 / gamut->white.y);
    if (!all_above(amounts, 1e-9))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the primaries do not surround the white; check the chromaticities");
    *matrix = sl_mat3_from_columns(column(gamut->red, amounts.x), column(gamut->green, amounts.y),
                                   column(gamut->blue, amounts.z));
    return SL_OK;
}

/* The eye adapts by scaling the response of each kind of cone. */
static sl_mat3 adaptation(sl_vec2 from, sl_vec2 to) {
    const sl_mat3 to_cones = {
        {{0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}}};
    sl_mat3 from_cones = sl_mat3_identity();
    sl_mat3_invert(to_cones, &from_cones, NULL);
    sl_vec3 before = sl_mat3_apply(to_cones, column(from, 1 / from.y));
    sl_vec3 after = sl_mat3_apply(to_cones, column(to, 1 / to.y));
    sl_mat3 gains = {{{after.x / before.x}, {0, after.y / before.y}, {0, 0, after.z / before.z}}};
    return sl_mat3_multiply(from_cones, sl_mat3_multiply(gains, to_cones));
}

sl_status sl_gamut_to_gamut(const sl_gamut *from, const sl_gamut *to, bool adapt_white,
                            sl_mat3 *matrix, sl_error *error) {
    sl_mat3 first = {0}, second = {0};
    if (sl_gamut_to_xyz(from, &first, error) || sl_gamut_to_xyz(to, &second, error) ||
        sl_mat3_invert(second, &second, error))
        return SL_ERROR_GEOMETRY;
    if (adapt_white)
        first = sl_mat3_multiply(adaptation(from->white, to->white), first);
    *matrix = sl_mat3_multiply(second, first);
    return SL_OK;
}

static sl_vec3 luminances_of(const sl_gamut *gamut) {
    sl_vec3 amounts = sl_vec3_scale(shares_of(gamut, gamut->white), 1 / gamut->white.y);
    return sl_vec3_make(amounts.x * gamut->red.y, amounts.y * gamut->green.y,
                        amounts.z * gamut->blue.y);
}

static sl_vec3 bring_inside(sl_vec3 rgb, sl_vec3 luminances, sl_gamut_mapping mapping) {
    double least = SL_MIN(rgb.x, SL_MIN(rgb.y, rgb.z)), most = SL_MAX(rgb.x, SL_MAX(rgb.y, rgb.z));
    if (mapping == SL_GAMUT_DESATURATE && (least < 0 || most > 1)) {
        double luminance = sl_vec3_dot(rgb, luminances), gray = SL_CLAMP(luminance, 0, 1);
        double kept =
            fmin(least < 0 ? gray / (gray - least) : 1, most > 1 ? (1 - gray) / (most - gray) : 1);
        rgb = sl_vec3_lerp(sl_vec3_make(gray, gray, gray), rgb, kept);
    }
    return sl_vec3_make(SL_CLAMP(rgb.x, 0, 1), SL_CLAMP(rgb.y, 0, 1), SL_CLAMP(rgb.z, 0, 1));
}

sl_vec3 sl_gamut_map(const sl_gamut *gamut, sl_vec3 rgb, sl_gamut_mapping mapping) {
    return bring_inside(rgb, luminances_of(gamut), mapping);
}

struct recoloring {
    sl_mat3 matrix;
    sl_vec3 luminances;
    sl_gamut_mapping mapping;
};

static void recolor(const struct recoloring *how, sl_color *colors, int count) {
    for (int i = 0; i < count; i++) {
        sl_vec3 light = sl_vec3_make(sl_light_of_value[colors[i] >> 16 & 0xff],
                                     sl_light_of_value[colors[i] >> 8 & 0xff],
                                     sl_light_of_value[colors[i] & 0xff]);
        light = sl_mat3_apply(how->matrix, sl_vec3_scale(light, 1 / 65535.0));
        light = sl_vec3_scale(bring_inside(light, how->luminances, how->mapping), 65535);
        colors[i] =
            SL_RGBA(sl_value_of_light((int32_t)light.x), sl_value_of_light((int32_t)light.y),
                    sl_value_of_light((int32_t)light.z), colors[i] >> 24);
    }
}

sl_status sl_surface_change_gamut(sl_surface *surface, const sl_gamut *from, const sl_gamut *to,
                                  sl_gamut_mapping mapping, sl_error *error) {
    struct recoloring how = {.luminances = luminances_of(to), .mapping = mapping};
    sl_status status = sl_gamut_to_gamut(from, to, true, &how.matrix, error);
    if (status)
        return status;
    if (surface->palette) {
        recolor(&how, surface->palette->colors, surface->palette->size);
        sl_palette_changed(surface->palette);
        return SL_OK;
    }
    for (int y = 0; y < surface->height; y++) {
        for (int x = 0; x < surface->width; x += SL_ROW_CHUNK) {
            sl_color colors[SL_ROW_CHUNK];
            int count = SL_MIN(surface->width - x, SL_ROW_CHUNK);
            sl_row_load_straight(surface, x, y, count, colors);
            recolor(&how, colors, count);
            sl_row_store_straight(surface, x, y, count, colors);
        }
    }
    return SL_OK;
}
