/*
 * Geometry with no rounding, for booleans.
 *
 * Vertices lie on an integer lattice, so their planes have integer coefficients. Every new point is
 * where three such planes meet, and is kept as those planes. However often a polygon is cut, no
 * number grows. Each test first tries doubles, and turns to integers only if it is too close to
 * call.
 */
#ifndef SL_MODEL_EXACT_H
#define SL_MODEL_EXACT_H

#include <scanlight/vector.h>

/* No lattice coordinate is beyond this, so that a normal fits 62 bits. */
#define SL_LATTICE_LIMIT (1 << 29)

/* The points p with normal . (p - anchor) = 0. */
typedef struct sl_exact_plane {
    int64_t normal[3];
    double rounded[3]; /* The normal again. */
    int32_t anchor[3];
} sl_exact_plane;

typedef struct sl_exact_point {
    double at[3];   /* Off by less than 2^-20. */
    int planes[3];  /* Indices of the planes that meet here; -1 for a vertex. */
    unsigned whole; /* Bit i: at[i] is an integer, and exact. */
} sl_exact_point;

/* Through three lattice points, facing the side from which they run counterclockwise. */
sl_exact_plane sl_exact_plane_through(const int32_t a[3], const int32_t b[3], const int32_t c[3]);

/* Through a and b, parallel to `axis`, with the normal (b - a) x (sign times that axis). */
sl_exact_plane sl_exact_plane_along(const int32_t a[3], const int32_t b[3], int axis, int sign);

sl_exact_point sl_exact_vertex(const int32_t at[3]);

/* The planes must meet in one point, within the lattice's range. */
sl_exact_point sl_exact_meet(const sl_exact_plane *planes, int a, int b, int c);

/* These give 1 in front of the plane, 0 on it, and -1 behind. */
int sl_exact_side(const sl_exact_plane *planes, const sl_exact_point *point, int plane);
int sl_exact_centroid_side(const sl_exact_plane *planes, const sl_exact_point points[3],
                           const sl_exact_plane *plane);

static inline int sl_exact_vertex_side(const int32_t at[3], const sl_exact_plane *plane) {
    double distance = 0;
    uint64_t low_bits = 0;
    for (int i = 0; i < 3; i++) {
        int32_t offset = at[i] - plane->anchor[i];
        distance += plane->rounded[i] * offset;
        low_bits += (uint64_t)plane->normal[i] * (uint64_t)offset;
    }
    /* The double is off by less than 2^42. If it is small, the low 64 bits are the whole value. */
    if (fabs(distance) > 0x1p60)
        return distance > 0 ? 1 : -1;
    return low_bits == 0 ? 0 : low_bits >> 63 ? -1 : 1;
}

/* Orders by x, then y, then z, which also orders the points of any line along it. */
int sl_exact_compare(const sl_exact_plane *planes, const sl_exact_point *a,
                     const sl_exact_point *b);

/* The sign of a d - b c. */
int sl_exact_determinant_sign(int64_t a, int64_t b, int64_t c, int64_t d);

#endif
