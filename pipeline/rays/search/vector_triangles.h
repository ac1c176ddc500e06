/* The test of triangles.h in every lane, for kernel files: eight triangles, or eight rays. */
#ifndef SL_PIPELINE_RAYS_VECTOR_TRIANGLES_H
#define SL_PIPELINE_RAYS_VECTOR_TRIANGLES_H

#include "base/simd/simd.h"

/*
 * Where the origin is within the sheared corners, and how much of each corner it has. Rounding can
 * turn a share into 0 but never changes its sign, so no hit is lost.
 */
SL_ALWAYS_INLINE vi32 sl_triangles_surround(const vf32 x[3], const vf32 y[3], vf32 shares[3]) {
    shares[0] = x[1] * y[2] - y[1] * x[2];
    shares[1] = x[2] * y[0] - y[2] * x[0];
    shares[2] = x[0] * y[1] - y[0] * x[1];
    return (vf32_min(vf32_min(shares[0], shares[1]), shares[2]) >= 0) |
           (vf32_max(vf32_max(shares[0], shares[1]), shares[2]) <= 0);
}

#endif
