/*
 * Compositing. A Porter-Duff operator weighs the source and the destination by each other's alpha.
 * A blend mode is SL_OPERATOR_OVER, except that where both are present the color is a function of
 * the two straight colors.
 */
#include "base/simd/simd.h"
#include "raster/canvas/blend_kernels.h"

/* Blue, green, red and alpha, from 0 to 1. */
typedef struct color {
    vf32 channel[4];
} color;

enum {
    ALPHA = 3
};

SL_ALWAYS_INLINE color unpack(vu32 pixels) {
    color unpacked;
    for (int i = 0; i < 4; i++)
        unpacked.channel[i] = vf32_from_int((vi32)(pixels >> 8 * i & 255)) * (1.0f / 255);
    return unpacked;
}

SL_ALWAYS_INLINE vf32 divide_or_zero(vf32 dividend, vf32 divisor) {
    return vf32_select(divisor > 0, dividend / vf32_max(divisor, vf32_splat(1e-9f)), (vf32){0});
}

SL_ALWAYS_INLINE vf32 at_most_one(vf32 value) {
    return vf32_min(value, vf32_splat(1));
}

static color porter_duff(sl_operator op, const color *source, const color *below) {
    /* Each weight is a constant plus a multiple of the other's alpha. */
    static const float weights[][4] = {
        [SL_OPERATOR_OVER] = {1, 0, 1, -1},
        [SL_OPERATOR_SOURCE] = {1, 0, 0, 0},
        [SL_OPERATOR_CLEAR] = {0, 0, 0, 0},
        [SL_OPERATOR_IN] = {0, 1, 0, 0},
        [SL_OPERATOR_OUT] = {1, -1, 0, 0},
        [SL_OPERATOR_ATOP] = {0, 1, 1, -1},
        [SL_OPERATOR_DESTINATION] = {0, 0, 1, 0},
        [SL_OPERATOR_DESTINATION_OVER] = {1, -1, 1, 0},
        [SL_OPERATOR_DESTINATION_IN] = {0, 0, 0, 1},
        [SL_OPERATOR_DESTINATION_OUT] = {0, 0, 1, -1},
        [SL_OPERATOR_DESTINATION_ATOP] = {1, -1, 0, 1},
        [SL_OPERATOR_XOR] = {1, -1, 1, -1},
        [SL_OPERATOR_ADD] = {1, 0, 1, 0},
    };
    vf32 of_source = weights[op][0] + weights[op][1] * below->channel[ALPHA];
    vf32 of_below = weights[op][2] + weights[op][3] * source->channel[ALPHA];
    color result;
    for (int i = 0; i < 4; i++)
        result.channel[i] = source->channel[i] * of_source + below->channel[i] * of_below;
    return result;
}

SL_ALWAYS_INLINE vf32 hard_light(vf32 light, vf32 lit) {
    return vf32_select(light <= 0.5f, 2 * light * lit, 1 - 2 * (1 - light) * (1 - lit));
}

SL_ALWAYS_INLINE vf32 dodge(vf32 light, vf32 lit) {
    /* Rounding may leave a hair where the true value is zero. */
    return vf32_select(lit > 1e-4f, at_most_one(lit / vf32_max(1 - light, vf32_splat(1e-9f))),
                       (vf32){0});
}

static vf32 blend_channel(sl_operator op, vf32 s, vf32 d) {
    switch (op) {
    case SL_OPERATOR_MULTIPLY:
        return s * d;
    case SL_OPERATOR_SCREEN:
        return s + d - s * d;
    case SL_OPERATOR_OVERLAY:
        return hard_light(d, s);
    case SL_OPERATOR_DARKEN:
        return vf32_min(s, d);
    case SL_OPERATOR_LIGHTEN:
        return vf32_max(s, d);
    case SL_OPERATOR_COLOR_DODGE:
        return dodge(s, d);
    case SL_OPERATOR_COLOR_BURN:
        return 1 - dodge(1 - s, 1 - d);
    case SL_OPERATOR_HARD_LIGHT:
        return hard_light(s, d);
    case SL_OPERATOR_SOFT_LIGHT: {
        vf32 lifted = vf32_select(d <= 0.25f, ((16 * d - 12) * d + 4) * d, vf32_sqrt(d));
        return d + (2 * s - 1) * vf32_select(s <= 0.5f, d * (1 - d), lifted - d);
    }
    case SL_OPERATOR_DIFFERENCE:
        return vf32_abs(s - d);
    default:
        return s + d - 2 * s * d;
    }
}

static vf32 luminosity(const color *c) {
    return 0.11f * c->channel[0] + 0.59f * c->channel[1] + 0.3f * c->channel[2];
}

static vf32 least(const color *c) {
    return vf32_min(vf32_min(c->channel[0], c->channel[1]), c->channel[2]);
}

static vf32 greatest(const color *c) {
    return vf32_max(vf32_max(c->channel[0], c->channel[1]), c->channel[2]);
}

static void take_saturation(color *c, const color *from) {
    vf32 low = least(c), scale = divide_or_zero(greatest(from) - least(from), greatest(c) - low);
    for (int i = 0; i < ALPHA; i++)
        c->channel[i] = (c->channel[i] - low) * scale;
}

/* Channels that would leave their range are drawn toward the gray of that luminosity. */
static void take_luminosity(color *c, const color *from) {
    vf32 own = luminosity(c), wanted = luminosity(from);
    vf32 under = own - least(c), above = greatest(c) - own, one = vf32_splat(1);
    vf32 scale = vf32_min(vf32_select(under > wanted, divide_or_zero(wanted, under), one),
                          vf32_select(above > 1 - wanted, divide_or_zero(1 - wanted, above), one));
    for (int i = 0; i < ALPHA; i++)
        c->channel[i] = wanted + (c->channel[i] - own) * scale;
}

static color blend_mode(sl_operator op, const color *source, const color *below) {
    vf32 source_alpha = source->channel[ALPHA], below_alpha = below->channel[ALPHA];
    color s = *source, d = *below;
    for (int i = 0; i < ALPHA; i++) {
        s.channel[i] = at_most_one(divide_or_zero(s.channel[i], source_alpha));
        d.channel[i] = at_most_one(divide_or_zero(d.channel[i], below_alpha));
    }
    color mixed = op == SL_OPERATOR_HUE || op == SL_OPERATOR_COLOR ? s : d;
    if (op < SL_OPERATOR_HUE) {
        for (int i = 0; i < ALPHA; i++)
            mixed.channel[i] = blend_channel(op, s.channel[i], d.channel[i]);
    } else {
        if (op == SL_OPERATOR_HUE || op == SL_OPERATOR_SATURATION)
            take_saturation(&mixed, op == SL_OPERATOR_HUE ? &d : &s);
        take_luminosity(&mixed, op == SL_OPERATOR_LUMINOSITY ? &s : &d);
    }
    mixed.channel[ALPHA] = vf32_splat(1);
    color result = porter_duff(SL_OPERATOR_XOR, source, below);
    for (int i = 0; i < 4; i++)
        result.channel[i] += source_alpha * below_alpha * mixed.channel[i];
    return result;
}

static void combine(sl_operator op, uint32_t *pixels, int count, const uint32_t *colors,
                    const uint8_t *coverage) {
    for (int x = 0; x < count; x += SL_LANES) {
        int lanes = SL_MIN(SL_LANES, count - x);
        color source = unpack(vu32_load_partial(colors + x, lanes));
        color below = unpack(vu32_load_partial(pixels + x, lanes));
        color result = op <= SL_OPERATOR_ADD ? porter_duff(op, &source, &below)
                                             : blend_mode(op, &source, &below);
        vf32 weight = vf32_splat(255);
        for (int i = 0; coverage && i < lanes; i++)
            weight[i] = coverage[x + i];
        vu32 packed = {0};
        for (int i = 0; i < 4; i++) {
            vf32 change = vf32_clamp(result.channel[i], 0, 1) - below.channel[i];
            packed |= (vu32)vf32_round(below.channel[i] * 255 + change * weight) << 8 * i;
        }
        vu32_store_partial(pixels + x, packed, lanes);
    }
}

const sl_operator_kernels SL_KERNELS(sl_operator_kernels) = {combine};
