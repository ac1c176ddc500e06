/*
 * Solid textures: color as a function of position. Wood is rings and marble is stripes, both bent
 * by turbulence, which is a sum of gradient noise at doubling frequencies.
 */
#include "pipeline/scene/texture/texture.h"
#include "pipeline/scene/vector_math.h"

SL_ALWAYS_INLINE vf32 ease(vf32 t) {
    return t * t * (3.0f - 2.0f * t);
}

/* Zero at each lattice point, with a slope there that a hash of the point picks. About -1 to 1. */
static vf32 noise(vvec3 at) {
    const vf32 coordinates[3] = {at.x, at.y, at.z};
    static const uint32_t primes[3] = {0x8da6b343, 0xd8163841, 0xcb1ab31f};
    vf32 offsets[3], values[8];
    vu32 cell = {0};
    for (int axis = 0; axis < 3; axis++) {
        vf32 value = vf32_clamp(coordinates[axis], -0x1p23f, 0x1p23f);
        vi32 whole = vf32_floor(value);
        offsets[axis] = value - vf32_from_int(whole);
        cell += (vu32)whole * primes[axis];
    }
#pragma GCC unroll 8
    for (unsigned corner = 0; corner < 8; corner++) {
        unsigned x = corner & 1, y = corner >> 1 & 1, z = corner >> 2;
        vu32 hash = cell + (x * primes[0] + y * primes[1] + z * primes[2]);
        hash = (hash ^ hash >> 15) * 0x2c1b3c6du;
        values[corner] = (vf32_from_int((vi32)hash) * (offsets[0] - (float)x) +
                          vf32_from_int((vi32)(hash << 8)) * (offsets[1] - (float)y) +
                          vf32_from_int((vi32)(hash << 16)) * (offsets[2] - (float)z));
    }
    for (size_t axis = 0, count = 4; axis < 3; axis++, count /= 2)
        for (size_t i = 0; i < count; i++)
            values[i] = vf32_lerp(values[2 * i], values[2 * i + 1], ease(offsets[axis]));
    return values[0] * 0x1.8p-31f;
}

static vf32 turbulence(vvec3 at, int octaves) {
    vf32 sum = {0};
    for (int octave = 0; octave < octaves; octave++) {
        float frequency = (float)(1 << octave);
        sum += noise(vvec3_scale(at, vf32_splat(frequency))) / frequency;
    }
    return sum;
}

/* Rises from 0 at whole numbers to 1 halfway between. */
SL_ALWAYS_INLINE vf32 wave(vf32 phase) {
    return ease(1.0f - vf32_abs(vf32_fraction(phase) * 2.0f - 1.0f));
}

/* How far a point is from the light color toward the dark one. */
static vf32 darkness(const sl_solid_texture_options *solid, vvec3 at) {
    float rough = (float)solid->turbulence;
    switch (solid->pattern) {
    case SL_SOLID_CHECKER: {
        /* Floors tend to lie on a boundary between cubes, where rounding would speckle them. */
        const float nudge = 1.0f / 1024;
        vi32 odd = (vf32_fraction((at.x + nudge) * 0.5f) >= 0.5f) ^
                   (vf32_fraction((at.y + nudge) * 0.5f) >= 0.5f) ^
                   (vf32_fraction((at.z + nudge) * 0.5f) >= 0.5f);
        return vf32_where(odd, vf32_splat(1));
    }
    case SL_SOLID_WOOD: {
        vvec3 stretched = {at.x * 0.4f, at.y * 0.08f, at.z * 0.4f};
        vf32 radius =
            vf32_sqrt(at.x * at.x + at.z * at.z) + turbulence(stretched, 3) * (0.7f * rough);
        vf32 season = vf32_fraction(radius);
        return wave(season * season);
    }
    case SL_SOLID_MARBLE: {
        vf32 vein = wave(at.x + turbulence(vvec3_scale(at, vf32_splat(0.9f)), 4) * (0.9f * rough));
        return vein * vein * vein;
    }
    case SL_SOLID_NOISE:
        break;
    }
    return vf32_clamp(0.5f + turbulence(at, 3) * 0.5f, 0, 1);
}

static void sample_function(const sl_texture *texture, const sl_texture_query *query) {
    float at[3][SL_QUERY_CAPACITY];
    sl_color colors[SL_QUERY_CAPACITY] = {0};
    for (int axis = 0; axis < 3; axis++)
        FOR_LANES (i, query->count)
            vf32_store(at[axis] + i,
                       vf32_clamp(vf32_load(query->at[axis] + i) / (float)texture->solid.size,
                                  -0x1p30f, 0x1p30f));
    texture->solid.function(texture->solid.data, query->count, at[0], at[1], at[2], colors);
    for (int channel = 0; channel < 4; channel++)
        FOR_LANES (i, query->count)
            vf32_store(query->out[channel] + i, vf32_from_channel(vu32_load(colors + i), channel));
}

static void sample(const sl_texture *texture, const sl_texture_query *query) {
    const sl_solid_texture_options *solid = &texture->solid;
    if (solid->function) {
        sample_function(texture, query);
        return;
    }
    FOR_LANES (i, query->count) {
        vvec3 at = {vf32_load(query->at[0] + i), vf32_load(query->at[1] + i),
                    vf32_load(query->at[2] + i)};
        vf32 share = darkness(solid, vvec3_scale(at, vf32_splat((float)(1 / solid->size))));
        for (int channel = 0; channel < 4; channel++)
            vf32_store(query->out[channel] + i,
                       vf32_lerp(vf32_from_channel(vu32_splat(solid->light), channel),
                                 vf32_from_channel(vu32_splat(solid->dark), channel), share));
    }
}

const struct sl_solid_kernels SL_KERNELS(sl_solid_kernels) = {sample};
