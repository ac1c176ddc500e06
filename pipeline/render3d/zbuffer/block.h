/* Reading and writing the rows of a block, for kernels. */
#ifndef SL_PIPELINE_RENDER3D_BLOCK_H
#define SL_PIPELINE_RENDER3D_BLOCK_H

#include "pipeline/render3d/zbuffer/frame.h"
#include "pipeline/scene/vector_math.h"

SL_ALWAYS_INLINE vf32 block_get(const sl_shading_block *block, int row, int i) {
    return vf32_load(&block->rows[row][i]);
}

SL_ALWAYS_INLINE void block_set(sl_shading_block *block, int row, int i, vf32 value) {
    vf32_store(&block->rows[row][i], value);
}

SL_ALWAYS_INLINE vvec3 rows_get3(const float rows[][SL_BLOCK_SIZE], int row, int i) {
    return (vvec3){vf32_load(&rows[row][i]), vf32_load(&rows[row + 1][i]),
                   vf32_load(&rows[row + 2][i])};
}

SL_ALWAYS_INLINE vvec3 block_get3(const sl_shading_block *block, int row, int i) {
    return rows_get3(block->rows, row, i);
}

SL_ALWAYS_INLINE void block_set3(sl_shading_block *block, int row, int i, vvec3 value) {
    block_set(block, row, i, value.x);
    block_set(block, row + 1, i, value.y);
    block_set(block, row + 2, i, value.z);
}

SL_ALWAYS_INLINE void block_fill_color(sl_shading_block *block, sl_vec4 color) {
    const float rgba[4] = {(float)color.x, (float)color.y, (float)color.z, (float)color.w};
    const int count = block->count;
    FOR_LANES (i, count) {
        block_set3(block, SL_ROW_COLOR, i, vvec3_splat(rgba));
        block_set(block, SL_ROW_COLOR + 3, i, vf32_splat(rgba[3]));
    }
}

SL_ALWAYS_INLINE vvec3 vvec3_from_doubles(sl_vec3 v) {
    return (vvec3){vf32_splat((float)v.x), vf32_splat((float)v.y), vf32_splat((float)v.z)};
}

SL_ALWAYS_INLINE vvec3 vvec3_multiply(vvec3 a, vvec3 b) {
    return (vvec3){a.x * b.x, a.y * b.y, a.z * b.z};
}

SL_ALWAYS_INLINE vvec3 vvec3_saturate(vvec3 v) {
    return (vvec3){vf32_clamp(v.x, 0, 1), vf32_clamp(v.y, 0, 1), vf32_clamp(v.z, 0, 1)};
}

SL_ALWAYS_INLINE vvec3 vvec3_decode_srgb(vvec3 v) {
    return (vvec3){vf32_decode_srgb(v.x), vf32_decode_srgb(v.y), vf32_decode_srgb(v.z)};
}

SL_ALWAYS_INLINE vvec3 vvec3_encode_srgb(vvec3 v) {
    return (vvec3){vf32_encode_srgb(v.x), vf32_encode_srgb(v.y), vf32_encode_srgb(v.z)};
}

SL_ALWAYS_INLINE vvec3 vvec3_from_pixels(vu32 pixels) {
    return (vvec3){vf32_from_channel(pixels, 0), vf32_from_channel(pixels, 1),
                   vf32_from_channel(pixels, 2)};
}

/* 0x00RRGGBB from channels of 0 to 1. */
SL_ALWAYS_INLINE vu32 vvec3_to_pixels(vvec3 color) {
    return (vu32)vf32_round(color.x * 255.0f) << 16 | (vu32)vf32_round(color.y * 255.0f) << 8 |
           (vu32)vf32_round(color.z * 255.0f);
}

/* A row of a matrix times a point. The clipper repeats exactly these operations in this order. */
SL_ALWAYS_INLINE vf32 apply_row(const float row[4], vvec3 point) {
    return (row[0] * point.x + row[1] * point.y) + (row[2] * point.z + row[3]);
}

SL_ALWAYS_INLINE vvec3 apply_rows(const float rows[3][4], vvec3 point) {
    return (vvec3){apply_row(rows[0], point), apply_row(rows[1], point), apply_row(rows[2], point)};
}

/* Less one, a test has a bit each for less, equal and greater. */
SL_ALWAYS_INLINE vi32 passes(sl_test test, vi32 less, vi32 equal) {
    int32_t bits = (int32_t)test - 1;
    return (less & -(bits & 1)) | (equal & -(bits >> 1 & 1)) | (~(less | equal) & -(bits >> 2));
}

/* Between encoded values and light. Light that was added to nothing has more color than alpha. */
SL_ALWAYS_INLINE vvec3 convert_premultiplied(vvec3 color, vf32 alpha, bool encode) {
    alpha =
        vf32_max(vf32_max(vf32_max(color.x, color.y), vf32_max(color.z, alpha)), vf32_splat(1e-6f));
    color = vvec3_scale(color, 1.0f / alpha);
    return vvec3_scale(encode ? vvec3_encode_srgb(color) : vvec3_decode_srgb(color), alpha);
}

/* The corners of SL_LANES triangles, in subpixels. */
typedef struct vcorners {
    vi32 x[3], y[3];
} vcorners;

SL_ALWAYS_INLINE vi32 vi32_least_of(const vi32 values[3]) {
    return vi32_min(vi32_min(values[0], values[1]), values[2]);
}

SL_ALWAYS_INLINE vi32 vi32_most_of(const vi32 values[3]) {
    return vi32_max(vi32_max(values[0], values[1]), values[2]);
}

/* a b + c d, wrapping around in the lanes whose triangles are too large for it. */
SL_ALWAYS_INLINE vi32 vi32_wrapping_dot(vi32 a, vi32 b, vi32 c, vi32 d) {
    return (vi32)((vu32)a * (vu32)b + (vu32)c * (vu32)d);
}

/* Twice the signed area: positive when the corners run clockwise on the screen. */
SL_ALWAYS_INLINE vi32 vcorners_area(const vcorners *at) {
    return vi32_wrapping_dot(at->x[1] - at->x[0], at->y[2] - at->y[0], at->x[0] - at->x[2],
                             at->y[1] - at->y[0]);
}

#endif
