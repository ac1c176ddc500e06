/* The inside of a paint, and the colors that it gives a run of pixels. */
#ifndef SL_RASTER_CANVAS_PAINT_H
#define SL_RASTER_CANVAS_PAINT_H

#include <scanlight/paint.h>

#include "base/simd/kernels.h"

typedef enum sl_paint_kind {
    SL_PAINT_COLOR,
    SL_PAINT_LINEAR,
    SL_PAINT_RADIAL,
    SL_PAINT_CONIC,
    SL_PAINT_IMAGE,
    SL_PAINT_TILE,
    SL_PAINT_STIPPLE,
} sl_paint_kind;

/* The stretch of a gradient between two stops. */
typedef struct sl_ramp {
    float start, scale; /* (offset - start) * scale runs from 0 to 32767. */
    sl_color from, to;
} sl_ramp;

typedef struct sl_gradient {
    sl_vec2 center;  /* Of a radial one, whose focus is the origin and whose radius is 1. */
    float low, high; /* The offsets that the ramps cover. */
    bool straight;   /* Alpha varies, so the colors are premultiplied only after mixing. */
    int ramp_count;
    sl_ramp ramps[SL_MAX_GRADIENT_STOPS + 1];
} sl_gradient;

typedef struct sl_paint {
    sl_paint_kind kind;
    sl_extend extend;
    sl_affine map; /* From the surface to the paint's own space. */
    union {
        sl_gradient gradient;
        struct {
            const sl_surface *surface;
            sl_sampling sampling;
            sl_point origin; /* Of a tile. */
            bool keeps_values;
        } image;
        struct {
            sl_stipple bits;
            uint32_t colors[2]; /* Premultiplied: background, foreground. */
        } stipple;
    };
} sl_paint;

/* Writes at most SL_RUN_LENGTH premultiplied colors, and goes on to the end of a vector. */
typedef void sl_paint_kernel(const sl_paint *paint, int x, int y, int count, uint32_t *colors);

typedef struct sl_paint_kernels {
    sl_paint_kernel *linear, *radial, *conic, *image;
} sl_paint_kernels;
SL_DECLARE_KERNELS(sl_paint_kernels, sl_paint_kernels);

/* The kernel of the canvas's paint, or NULL if it needs none. */
sl_paint_kernel *sl_paint_kernel_of(const sl_canvas *canvas);

/* As a kernel does, for the canvas's paint. True if it also gave `values` as the target stores. */
bool sl_paint_fetch(const sl_canvas *canvas, int x, int y, int count, uint32_t *colors,
                    uint32_t *values);

#endif
