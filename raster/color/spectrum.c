/* From spectra to colors and back: the standard observer, black bodies, dominant wavelengths. */
#include <scanlight/cie.h>

#include <math.h>

#include "base/numeric.h"

enum {
    STEP = 5,
    /* Beyond this the chromaticity no longer changes. */
    REDDEST_WAVELENGTH = 700
};

/* The CIE 1931 2-degree color matching functions, in millionths. */
static const int32_t observer[][3] = {
    {1368, 39, 6450},
    {2236, 64, 10550},
    {4243, 120, 20050},
    {7650, 217, 36210},
    {14310, 396, 67850},
    {23190, 640, 110200},
    {43510, 1210, 207400},
    {77630, 2180, 371300},
    {134380, 4000, 645600},
    {214770, 7300, 1039050},
    {283900, 11600, 1385600},
    {328500, 16840, 1622960},
    {348280, 23000, 1747060},
    {348060, 29800, 1782600},
    {336200, 38000, 1772110},
    {318700, 48000, 1744100},
    {290800, 60000, 1669200},
    {251100, 73900, 1528100},
    {195360, 90980, 1287640},
    {142100, 112600, 1041900},
    {95640, 139020, 812950},
    {57950, 169300, 616200},
    {32010, 208020, 465180},
    {14700, 258600, 353300},
    {4900, 323000, 272000},
    {2400, 407300, 212300},
    {9300, 503000, 158200},
    {29100, 608200, 111700},
    {63270, 710000, 78250},
    {109600, 793200, 57250},
    {165500, 862000, 42160},
    {225750, 914850, 29840},
    {290400, 954000, 20300},
    {359700, 980300, 13400},
    {433450, 994950, 8750},
    {512050, 1000000, 5750},
    {594500, 995000, 3900},
    {678400, 978600, 2750},
    {762100, 952000, 2100},
    {842500, 915400, 1800},
    {916300, 870000, 1650},
    {978600, 816300, 1400},
    {1026300, 757000, 1100},
    {1056700, 694900, 1000},
    {1062200, 631000, 800},
    {1045600, 566800, 600},
    {1002600, 503000, 340},
    {938400, 441200, 240},
    {854450, 381000, 190},
    {751400, 321000, 100},
    {642400, 265000, 50},
    {541900, 217000, 30},
    {447900, 175000, 20},
    {360800, 138200, 10},
    {283500, 107000, 0},
    {218700, 81600, 0},
    {164900, 61000, 0},
    {121200, 44580, 0},
    {87400, 32000, 0},
    {63600, 23200, 0},
    {46770, 17000, 0},
    {32900, 11920, 0},
    {22700, 8210, 0},
    {15840, 5723, 0},
    {11359, 4102, 0},
    {8111, 2929, 0},
    {5790, 2091, 0},
    {4109, 1484, 0},
    {2899, 1047, 0},
    {2049, 740, 0},
    {1440, 520, 0},
    {1000, 361, 0},
    {690, 249, 0},
    {476, 172, 0},
    {332, 120, 0},
    {235, 85, 0},
    {166, 60, 0},
    {117, 42, 0},
    {83, 30, 0},
    {59, 21, 0},
    {42, 15, 0},
};

static sl_vec3 sample(size_t index) {
    return sl_vec3_make(observer[index][0] / 1e6, observer[index][1] / 1e6,
                        observer[index][2] / 1e6);
}

sl_vec3 sl_wavelength_to_xyz(double wavelength) {
    if (!(wavelength >= SL_SHORTEST_WAVELENGTH && wavelength <= SL_LONGEST_WAVELENGTH))
        return sl_vec3_make(0, 0, 0);
    double position = (wavelength - SL_SHORTEST_WAVELENGTH) / STEP;
    size_t before = SL_MIN((size_t)position, SL_COUNT(observer) - 2);
    return sl_vec3_lerp(sample(before), sample(before + 1), position - (double)before);
}

sl_vec3 sl_spectrum_to_xyz(const double *power, size_t count, double first, double step) {
    sl_vec3 sum = {0};
    for (size_t i = 0; i < count; i++)
        sum = sl_vec3_add(sum, sl_vec3_scale(sl_wavelength_to_xyz(first + step * (double)i),
                                             power[i] * fabs(step)));
    return sum;
}

double sl_spectrum_luminous_flux(const double *power, size_t count, double first, double step) {
    const double lumens_per_watt = 683;
    return lumens_per_watt * sl_spectrum_to_xyz(power, count, first, step).y;
}

double sl_black_body_radiance(double kelvin, double wavelength) {
    const double first_constant = 1.191042972e20, second_constant = 1.438776877e7;
    if (!(kelvin > 0 && wavelength > 0))
        return 0;
    return first_constant / pow(wavelength, 5) / expm1(second_constant / (wavelength * kelvin));
}

sl_vec3 sl_black_body_to_xyz(double kelvin) {
    double power[SL_COUNT(observer)];
    for (int i = 0; i < (int)SL_COUNT(power); i++)
        power[i] =
            sl_black_body_radiance(SL_CLAMP(kelvin, 100, 1e6), SL_SHORTEST_WAVELENGTH + STEP * i);
    sl_vec3 xyz = sl_spectrum_to_xyz(power, SL_COUNT(power), SL_SHORTEST_WAVELENGTH, STEP);
    return sl_vec3_scale(xyz, 1 / xyz.y);
}

/* Where a ray leaves the diagram. */
struct exit {
    double distance;   /* In lengths of its direction; 0 if it meets no edge. */
    double wavelength; /* 0 on the line of purples. */
};

static struct exit leave_diagram(sl_vec2 from, sl_vec2 direction) {
    for (int wavelength = SL_SHORTEST_WAVELENGTH; wavelength <= REDDEST_WAVELENGTH; wavelength++) {
        bool purples = wavelength == REDDEST_WAVELENGTH;
        int next = purples ? SL_SHORTEST_WAVELENGTH : wavelength + 1;
        sl_vec2 a = sl_vec2_sub(sl_xyz_chromaticity(sl_wavelength_to_xyz(wavelength)), from);
        sl_vec2 b = sl_vec2_sub(sl_xyz_chromaticity(sl_wavelength_to_xyz(next)), from);
        double side_a = sl_vec2_cross(direction, a), side_b = sl_vec2_cross(direction, b);
        if (side_a * side_b > 0 || side_a == side_b)
            continue;
        double along = side_a / (side_a - side_b);
        double distance =
            sl_vec2_dot(sl_vec2_lerp(a, b, along), direction) / sl_vec2_dot(direction, direction);
        if (distance > 0)
            return (struct exit){distance, purples ? 0 : wavelength + along};
    }
    return (struct exit){0};
}

sl_status sl_chromaticity_dominance(sl_vec2 color, sl_vec2 white, sl_dominance *dominance,
                                    sl_error *error) {
    struct exit ahead = leave_diagram(white, sl_vec2_sub(color, white));
    struct exit behind = leave_diagram(white, sl_vec2_sub(white, color));
    if (ahead.distance == 0 || behind.distance == 0)
        return sl_error_set(
            error, SL_ERROR_GEOMETRY,
            "(%g, %g) has no dominant wavelength; use a color other than the white, "
            "and a white inside the diagram",
            color.x, color.y);
    bool purple = ahead.wavelength == 0;
    *dominance = (sl_dominance){.wavelength = purple ? behind.wavelength : ahead.wavelength,
                                .purple = purple,
                                .purity = 1 / ahead.distance,
                                .complement = behind.wavelength};
    return SL_OK;
}
