/* The Stanford bunny of Debian's glmark2-data, and the camera that benchmarks see it with. */
#ifndef BENCH_3D_BUNNY_H
#define BENCH_3D_BUNNY_H

#include <scanlight/camera.h>
#include <scanlight/mesh.h>

enum {
    VIEW_WIDTH = 1280,
    VIEW_HEIGHT = 720
};

#define BUNNY_CAMERA SL_CAMERA(.eye = {0, 0, 3}, .near_distance = 0.1, .far_distance = 100)

/* With smooth normals. Ends the program if the file is missing. */
sl_mesh *bunny_load(sl_context *context);

#endif
