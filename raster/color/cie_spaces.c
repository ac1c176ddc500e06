/* The CIE's spaces over XYZ, and distances in them. */
#include <scanlight/cie.h>

#include <math.h>

sl_vec2 sl_illuminant_white(sl_illuminant illuminant) {
    switch (illuminant) {
    case SL_ILLUMINANT_A:
        return sl_vec2_make(0.44757, 0.40745);
    case SL_ILLUMINANT_B:
        return sl_vec2_make(0.34842, 0.35161);
    case SL_ILLUMINANT_C:
        return sl_vec2_make(0.31006, 0.31616);
    case SL_ILLUMINANT_D50:
        return sl_vec2_make(0.3457, 0.3585);
    case SL_ILLUMINANT_E:
        return sl_vec2_make(1.0 / 3, 1.0 / 3);
    default:
        return sl_vec2_make(0.3127, 0.3290);
    }
}

sl_vec2 sl_xyz_chromaticity(sl_vec3 xyz) {
    double sum = xyz.x + xyz.y + xyz.z;
    return sum != 0 ? sl_vec2_make(xyz.x / sum, xyz.y / sum)
                    : sl_illuminant_white(SL_ILLUMINANT_D65);
}

sl_vec3 sl_xyz_to_xyy(sl_vec3 xyz) {
    sl_vec2 chromaticity = sl_xyz_chromaticity(xyz);
    return sl_vec3_make(chromaticity.x, chromaticity.y, xyz.y);
}

sl_vec3 sl_xyz_from_xyy(sl_vec3 xyy) {
    if (xyy.y == 0)
        return sl_vec3_make(0, 0, 0);
    return sl_vec3_make(xyy.x * xyy.z / xyy.y, xyy.z, (1 - xyy.x - xyy.y) * xyy.z / xyy.y);
}

/* A cube root, with a straight foot where its slope would be too steep. */
#define KNEE (6.0 / 29)

static double compress(double ratio) {
    return ratio > KNEE * KNEE * KNEE ? cbrt(ratio) : ratio / (3 * KNEE * KNEE) + 4.0 / 29;
}

static double expand(double value) {
    return value > KNEE ? value * value * value : (value - 4.0 / 29) * 3 * KNEE * KNEE;
}

sl_vec3 sl_xyz_to_lab(sl_vec3 xyz, sl_vec3 white) {
    double y = compress(xyz.y / white.y);
    return sl_vec3_make(116 * y - 16, 500 * (compress(xyz.x / white.x) - y),
                        200 * (y - compress(xyz.z / white.z)));
}

sl_vec3 sl_xyz_from_lab(sl_vec3 lab, sl_vec3 white) {
    double y = (lab.x + 16) / 116;
    return sl_vec3_make(white.x * expand(y + lab.y / 500), white.y * expand(y),
                        white.z * expand(y - lab.z / 200));
}

static sl_vec2 uniform_chromaticity(sl_vec3 xyz) {
    double sum = xyz.x + 15 * xyz.y + 3 * xyz.z;
    return sum != 0 ? sl_vec2_make(4 * xyz.x / sum, 9 * xyz.y / sum) : sl_vec2_make(0, 0);
}

sl_vec3 sl_xyz_to_luv(sl_vec3 xyz, sl_vec3 white) {
    double lightness = 116 * compress(xyz.y / white.y) - 16;
    sl_vec2 offset = sl_vec2_sub(uniform_chromaticity(xyz), uniform_chromaticity(white));
    return sl_vec3_make(lightness, 13 * lightness * offset.x, 13 * lightness * offset.y);
}

sl_vec3 sl_xyz_from_luv(sl_vec3 luv, sl_vec3 white) {
    if (fabs(luv.x) < 1e-12)
        return sl_vec3_make(0, 0, 0);
    sl_vec2 neutral = uniform_chromaticity(white);
    double u = luv.y / (13 * luv.x) + neutral.x, v = luv.z / (13 * luv.x) + neutral.y;
    double y = white.y * expand((luv.x + 16) / 116);
    return sl_vec3_make(y * 9 * u / (4 * v), y, y * (12 - 3 * u - 20 * v) / (4 * v));
}

#define DEGREE (M_PI / 180)

/* From 0 for grays toward 1 for strong colors. */
static double vividness(double chroma) {
    return sqrt(pow(chroma, 7) / (pow(chroma, 7) + pow(25, 7)));
}

static double hue_of(double a, double b) {
    double hue = atan2(b, a);
    return hue < 0 ? hue + 2 * M_PI : hue;
}

static double ciede2000(sl_vec3 p, sl_vec3 q) {
    double stretch = 1.5 - vividness((hypot(p.y, p.z) + hypot(q.y, q.z)) / 2) / 2;
    double chroma_p = hypot(p.y * stretch, p.z), hue_p = hue_of(p.y * stretch, p.z);
    double chroma_q = hypot(q.y * stretch, q.z), hue_q = hue_of(q.y * stretch, q.z);
    double turn = remainder(hue_q - hue_p, 2 * M_PI);
    double hue = fmod(hue_p + turn / 2 + 2 * M_PI, 2 * M_PI);
    double chroma = (chroma_p + chroma_q) / 2, from_middle = (p.x + q.x) / 2 - 50;

    double hue_weight = 1 - 0.17 * cos(hue - 30 * DEGREE) + 0.24 * cos(2 * hue) +
                        0.32 * cos(3 * hue + 6 * DEGREE) - 0.20 * cos(4 * hue - 63 * DEGREE);
    double in_lightness = (q.x - p.x) / (1 + 0.015 * from_middle * from_middle /
                                                 sqrt(20 + from_middle * from_middle));
    double in_chroma = (chroma_q - chroma_p) / (1 + 0.045 * chroma);
    double in_hue =
        2 * sqrt(chroma_p * chroma_q) * sin(turn / 2) / (1 + 0.015 * chroma * hue_weight);
    double from_blue = (hue / DEGREE - 275) / 25;
    double twist = -2 * vividness(chroma) * sin(60 * DEGREE * exp(-from_blue * from_blue));
    return sqrt(in_lightness * in_lightness + in_chroma * in_chroma + in_hue * in_hue +
                twist * in_chroma * in_hue);
}

double sl_lab_difference(sl_vec3 a, sl_vec3 b, sl_difference_formula formula) {
    return formula == SL_DIFFERENCE_CIE76 ? sl_vec3_distance(a, b) : ciede2000(a, b);
}
