/* The inner loop of the Mandelbrot and Julia sets. */
#ifndef SL_PIPELINE_VIEW2D_FRACTALS_ESCAPE_KERNELS_H
#define SL_PIPELINE_VIEW2D_FRACTALS_ESCAPE_KERNELS_H

#include "base/simd/kernels.h"

/* A multiple of what any form of the kernel iterates at once. */
#define SL_ESCAPE_GROUP 12

typedef struct sl_escape_group {
    double x[SL_ESCAPE_GROUP], y[SL_ESCAPE_GROUP];   /* The first z. */
    double cx[SL_ESCAPE_GROUP], cy[SL_ESCAPE_GROUP]; /* c. */
} sl_escape_group;

struct sl_escape_kernels {
    /* sl_escape_count() for every point of the group. */
    void (*count)(const sl_escape_group *group, int limit, int counts[SL_ESCAPE_GROUP]);
};

SL_DECLARE_KERNELS(struct sl_escape_kernels, sl_escape_kernels);

#endif
