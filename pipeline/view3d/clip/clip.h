/* A view volume as a list of half-spaces, and the clippers that work on any such list. */
#ifndef SL_PIPELINE_VIEW3D_CLIP_H
#define SL_PIPELINE_VIEW3D_CLIP_H

#include <scanlight/clip3d.h>

enum {
    SL_MAX_SIDES = 6 + SL_MAX_CLIP_PLANES
};

/* A point is inside when its dot product with every side is 0 or more. */
typedef struct sl_sides {
    int count;
    sl_vec4 sides[SL_MAX_SIDES]; /* In the order of the outcode's bits. */
} sl_sides;

sl_sides sl_sides_of_clip_space(void);

/* Bit i is set if the point is outside side i, or is NaN. */
unsigned sl_sides_outcode(const sl_sides *sides, sl_vec4 point);

/* Each gives the parameters of the part that is inside, or false if there is none. */
bool sl_cohen_sutherland_3d(const sl_sides *sides, sl_vec4 from, sl_vec4 to, double range[2]);
bool sl_liang_barsky_3d(const sl_sides *sides, sl_vec4 from, sl_vec4 to, double range[2]);

/*
 * Keeps the part of a convex polygon whose `distances` are 0 or more. A corner is `width` doubles,
 * all of which are interpolated. `kept` has room for `count + 1` corners; returns how many it got.
 */
size_t sl_sutherland_hodgman_cut(const double *corners, const double *distances, size_t count,
                                 size_t width, double *kept);

/*
 * Clips in place against every side. A corner starts with its x, y, z and w. `corners` and `spare`
 * have room for `count + sides->count` corners, and `count` is at most SL_MAX_CLIP_CORNERS.
 */
size_t sl_sutherland_hodgman_3d(const sl_sides *sides, double *corners, size_t count, size_t width,
                                double *spare);

#endif
