/* Color models. Each converts to and from sRGB, which joins any two. */
#include <scanlight/cie.h>
#include <scanlight/color.h>
#include <scanlight/gamma.h>

#include <math.h>

#include "base/numeric.h"

static const sl_mat3 yiq_from_rgb = {
    {{0.299, 0.587, 0.114}, {0.596, -0.275, -0.321}, {0.212, -0.523, 0.311}}};
static const sl_mat3 cones_from_light = {{{0.4122214708, 0.5363325363, 0.0514459929},
                                          {0.2119034982, 0.6806995451, 0.1073969566},
                                          {0.0883024619, 0.2817188376, 0.6299787005}}};
static const sl_mat3 oklab_from_cones = {{{0.2104542553, 0.7936177850, -0.0040720468},
                                          {1.9779984951, -2.4285922050, 0.4505937099},
                                          {0.0259040371, 0.7827717662, -0.8086757660}}};
/* What sl_gamut_to_xyz() gives for sRGB. */
static const sl_mat3 xyz_from_light = {
    {{0.4123907992659595, 0.3575843393838780, 0.1804807884018343},
     {0.2126390058715104, 0.7151686787677559, 0.0721923153607337},
     {0.0193308187155918, 0.1191947797946260, 0.9505321522496606}}};

static sl_vec3 undo(sl_mat3 matrix, sl_vec3 v) {
    sl_mat3_invert(matrix, &matrix, NULL);
    return sl_mat3_apply(matrix, v);
}

static sl_vec3 each(double (*function)(double), sl_vec3 v) {
    return sl_vec3_make(function(v.x), function(v.y), function(v.z));
}

static double cube(double value) {
    return value * value * value;
}

static double one_minus(double value) {
    return 1 - value;
}

static double wrap_degrees(double degrees) {
    degrees = fmod(degrees, 360);
    return degrees < 0 ? fmod(degrees + 360, 360) : degrees;
}

/* Less chroma than this is rounding error, and has no hue. */
#define GRAY 1e-9

static sl_vec3 to_hexcone(sl_vec3 rgb, sl_color_model model) {
    double most = fmax(rgb.x, fmax(rgb.y, rgb.z)), least = fmin(rgb.x, fmin(rgb.y, rgb.z));
    double chroma = most - least, lightness = (most + least) / 2;
    if (chroma < GRAY)
        return model == SL_COLOR_HSV ? sl_vec3_make(0, 0, most) : sl_vec3_make(0, lightness, 0);
    double hue = wrap_degrees(60 * (most == rgb.x   ? (rgb.y - rgb.z) / chroma
                                    : most == rgb.y ? (rgb.z - rgb.x) / chroma + 2
                                                    : (rgb.x - rgb.y) / chroma + 4));
    double room = model == SL_COLOR_HSV ? most : 1 - fabs(2 * lightness - 1);
    double saturation = room != 0 ? chroma / room : 0;
    return model == SL_COLOR_HSV ? sl_vec3_make(hue, saturation, most)
                                 : sl_vec3_make(hue, lightness, saturation);
}

/* A channel is full within 60 degrees of its own hue, and empty beyond 120. */
static double hexcone_channel(double hue, double own_hue, double most, double chroma) {
    double fall = fabs(remainder(hue - own_hue, 360)) / 60 - 1;
    return most - chroma * SL_CLAMP(fall, 0, 1);
}

static sl_vec3 from_hexcone(double hue, double most, double chroma) {
    return sl_vec3_make(hexcone_channel(hue, 0, most, chroma),
                        hexcone_channel(hue, 120, most, chroma),
                        hexcone_channel(hue, 240, most, chroma));
}

static sl_vec3 from_xyz(sl_vec3 xyz, sl_color_model model) {
    sl_vec3 white = sl_mat3_apply(xyz_from_light, sl_vec3_make(1, 1, 1));
    if (model == SL_COLOR_XYZ)
        return xyz;
    if (model == SL_COLOR_XYY)
        return sl_xyz_to_xyy(xyz);
    if (model == SL_COLOR_LUV)
        return sl_xyz_to_luv(xyz, white);
    sl_vec3 lab = sl_xyz_to_lab(xyz, white);
    if (model == SL_COLOR_LAB)
        return lab;
    double chroma = hypot(lab.y, lab.z);
    return sl_vec3_make(lab.x, chroma,
                        chroma < GRAY ? 0 : wrap_degrees(atan2(lab.z, lab.y) * 180 / M_PI));
}

static sl_vec3 to_xyz(sl_vec3 color, sl_color_model model) {
    sl_vec3 white = sl_mat3_apply(xyz_from_light, sl_vec3_make(1, 1, 1));
    if (model == SL_COLOR_XYZ)
        return color;
    if (model == SL_COLOR_XYY)
        return sl_xyz_from_xyy(color);
    if (model == SL_COLOR_LUV)
        return sl_xyz_from_luv(color, white);
    if (model == SL_COLOR_LCH)
        color = sl_vec3_make(color.x, color.y * cos(color.z * M_PI / 180),
                             color.y * sin(color.z * M_PI / 180));
    return sl_xyz_from_lab(color, white);
}

static bool is_cie(sl_color_model model) {
    return model >= SL_COLOR_XYZ && model <= SL_COLOR_LCH;
}

static sl_vec3 from_rgb(sl_vec3 rgb, sl_color_model model) {
    if (is_cie(model))
        return from_xyz(sl_mat3_apply(xyz_from_light, each(sl_srgb_to_linear, rgb)), model);
    switch (model) {
    case SL_COLOR_LINEAR_RGB:
        return each(sl_srgb_to_linear, rgb);
    case SL_COLOR_CMY:
        return each(one_minus, rgb);
    case SL_COLOR_YIQ:
        return sl_mat3_apply(yiq_from_rgb, rgb);
    case SL_COLOR_HSV:
    case SL_COLOR_HLS:
        return to_hexcone(rgb, model);
    case SL_COLOR_OKLAB:
        return sl_mat3_apply(
            oklab_from_cones,
            each(cbrt, sl_mat3_apply(cones_from_light, each(sl_srgb_to_linear, rgb))));
    default:
        return rgb;
    }
}

static sl_vec3 to_rgb(sl_vec3 color, sl_color_model model) {
    if (is_cie(model))
        return each(sl_srgb_from_linear, undo(xyz_from_light, to_xyz(color, model)));
    switch (model) {
    case SL_COLOR_LINEAR_RGB:
        return each(sl_srgb_from_linear, color);
    case SL_COLOR_CMY:
        return each(one_minus, color);
    case SL_COLOR_YIQ:
        return undo(yiq_from_rgb, color);
    case SL_COLOR_HSV:
        return from_hexcone(color.x, color.z, color.y * color.z);
    case SL_COLOR_HLS: {
        double chroma = color.z * (1 - fabs(2 * color.y - 1));
        return from_hexcone(color.x, color.y + chroma / 2, chroma);
    }
    case SL_COLOR_OKLAB:
        return each(sl_srgb_from_linear,
                    undo(cones_from_light, each(cube, undo(oklab_from_cones, color))));
    default:
        return color;
    }
}

sl_vec3 sl_color_convert(sl_vec3 components, sl_color_model from, sl_color_model to) {
    if (from == to)
        return components;
    if (is_cie(from) && is_cie(to))
        return from_xyz(to_xyz(components, from), to);
    return from_rgb(to_rgb(components, from), to);
}

sl_vec3 sl_color_to_model(sl_color color, sl_color_model model) {
    return from_rgb(sl_vec3_make((color >> 16 & 0xff) / 255.0, (color >> 8 & 0xff) / 255.0,
                                 (color & 0xff) / 255.0),
                    model);
}

static uint32_t to_byte(double channel) {
    return (uint32_t)(SL_CLAMP(channel, 0, 1) * 255 + 0.5 + 1e-9);
}

sl_color sl_color_from_model(sl_vec3 components, sl_color_model model) {
    sl_vec3 rgb = to_rgb(components, model);
    return SL_RGB(to_byte(rgb.x), to_byte(rgb.y), to_byte(rgb.z));
}

sl_vec4 sl_rgb_to_cmyk(sl_vec3 rgb) {
    double most = fmax(rgb.x, fmax(rgb.y, rgb.z));
    return sl_vec4_make(most - rgb.x, most - rgb.y, most - rgb.z, 1 - most);
}

sl_vec3 sl_rgb_from_cmyk(sl_vec4 cmyk) {
    return sl_vec3_make(fmax(1 - cmyk.x - cmyk.w, 0), fmax(1 - cmyk.y - cmyk.w, 0),
                        fmax(1 - cmyk.z - cmyk.w, 0));
}

/* A gray borrows the other end's hue, so that fading to it passes through no other. */
static double mix_hue(double from, double from_chroma, double to, double to_chroma, double amount) {
    if (from_chroma < GRAY)
        from = to;
    else if (to_chroma < GRAY)
        to = from;
    return wrap_degrees(from + remainder(to - from, 360) * amount);
}

sl_vec3 sl_color_interpolate(sl_vec3 from, sl_vec3 to, double amount, sl_color_model model) {
    sl_vec3 mixed = sl_vec3_lerp(from, to, amount);
    if (model == SL_COLOR_HSV)
        mixed.x = mix_hue(from.x, from.y, to.x, to.y, amount);
    else if (model == SL_COLOR_HLS)
        mixed.x = mix_hue(from.x, from.z, to.x, to.z, amount);
    else if (model == SL_COLOR_LCH)
        mixed.z = mix_hue(from.z, from.y, to.z, to.y, amount);
    return mixed;
}

sl_color sl_color_mix(sl_color from, sl_color to, double amount, sl_color_model model) {
    amount = SL_CLAMP(amount, 0, 1);
    sl_vec3 mixed = sl_color_interpolate(sl_color_to_model(from, model),
                                         sl_color_to_model(to, model), amount, model);
    double alpha = ((from >> 24) * (1 - amount) + (to >> 24) * amount) / 255;
    return (sl_color_from_model(mixed, model) & 0xffffff) | to_byte(alpha) << 24;
}

static sl_color toward_gray(sl_color color, uint32_t gray, double amount) {
    return sl_color_mix(color, SL_RGBA(gray, gray, gray, color >> 24), amount, SL_COLOR_RGB);
}

sl_color sl_color_tint(sl_color color, double amount) {
    return toward_gray(color, 255, amount);
}

sl_color sl_color_shade(sl_color color, double amount) {
    return toward_gray(color, 0, amount);
}

sl_color sl_color_tone(sl_color color, double amount) {
    return toward_gray(color, 128, amount);
}

double sl_color_luma(sl_color color) {
    return sl_color_to_model(color, SL_COLOR_YIQ).x;
}

double sl_color_luminance(sl_color color) {
    return sl_color_to_model(color, SL_COLOR_XYZ).y;
}

double sl_color_contrast(sl_color a, sl_color b) {
    const double flare = 0.05;
    double ratio = (sl_color_luminance(a) + flare) / (sl_color_luminance(b) + flare);
    return ratio < 1 ? 1 / ratio : ratio;
}

sl_color sl_color_readable_on(sl_color background) {
    const sl_color black = SL_RGB(0, 0, 0), white = SL_RGB(255, 255, 255);
    return sl_color_contrast(black, background) >= sl_color_contrast(white, background) ? black
                                                                                        : white;
}
