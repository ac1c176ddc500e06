/* One 3D workload, which scanlight and llvmpipe both draw. */
#ifndef BENCH_3D_WORK_H
#define BENCH_3D_WORK_H

#include <scanlight/render.h>

#include "bench/3d/bunny.h"

enum {
    FRAMES = 10, /* In one run. */
    TEXTURE_SIZE = 256
};

struct work {
    const sl_mesh *mesh;
    sl_shading shading;
    double degrees_a_frame;
    const sl_surface *picture; /* Or NULL. */
};

#define BACKGROUND SL_RGB(16, 20, 28)
#define MESH_COLOR SL_RGB(204, 153, 102)
#define AMBIENT 0.2
#define SPECULAR 0.5
#define SHININESS 32
#define TO_LIGHT 0.4, 0.6, 0.7

/* llvmpipe reads its number of threads once, so a process can use only one number. */
void llvmpipe_start(const struct work *work, int threads, sl_surface *target);
void llvmpipe_draw(const struct work *work, int frame);
void llvmpipe_stop(void);

#endif
