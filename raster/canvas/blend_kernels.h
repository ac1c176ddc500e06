/* The loops that change pixels. Colors are premultiplied 0xAARRGGBB; coverage is 0 to 255. */
#ifndef SL_RASTER_CANVAS_BLEND_KERNELS_H
#define SL_RASTER_CANVAS_BLEND_KERNELS_H

#include <scanlight/canvas.h>

#include "base/simd/kernels.h"

/* Pixels whose channels mix where they lie, whatever their order. */
typedef enum sl_pixel_layout {
    SL_PIXELS_8888,
    SL_PIXELS_565,
    SL_PIXELS_8,
    SL_PIXELS_OTHER,
} sl_pixel_layout;

static inline int sl_pixel_layout_bytes(sl_pixel_layout layout) {
    return 4 >> layout;
}

/* The layout with pixels of 4, 2 or 1 bytes. */
static inline sl_pixel_layout sl_pixel_layout_of_size(int bytes) {
    return (sl_pixel_layout)(2 - bytes / 2);
}

/* Pixels of the target. Kernels touch none outside it. */
typedef struct sl_block {
    uint8_t *pixels;
    ptrdiff_t stride;
    int width, height;
} sl_block;

/* Painting with one stored value. `mix` moves each pixel toward it by `alpha`. */
typedef struct sl_fill_kernels {
    void (*store)(const sl_block *block, uint32_t value);
    void (*mix)(const sl_block *block, uint32_t value, uint32_t alpha);
    void (*mix_masked)(const sl_block *block, uint32_t value, uint32_t alpha,
                       const uint8_t *coverage, ptrdiff_t coverage_stride);
} sl_fill_kernels;

/* SL_OPERATOR_OVER with a color for each pixel. */
typedef struct sl_color_kernels {
    void (*over)(const sl_block *block, const void *colors, ptrdiff_t color_stride);
    void (*over_masked)(void *pixels, int count, const uint32_t *colors, const uint8_t *coverage);
} sl_color_kernels;

typedef struct sl_blend_kernels {
    sl_fill_kernels solid[SL_PIXELS_OTHER];
    sl_color_kernels argb8888, rgb565;
    /* `product` may be either factor. */
    void (*multiply)(uint8_t *product, const uint8_t *a, const uint8_t *b, int count);
} sl_blend_kernels;
SL_DECLARE_KERNELS(sl_blend_kernels, sl_blend_kernels);

typedef struct sl_operator_kernels {
    /* Any operator, in place on `below`. `coverage` may be NULL. */
    void (*combine)(sl_operator op, uint32_t *below, int count, const uint32_t *colors,
                    const uint8_t *coverage);
} sl_operator_kernels;
SL_DECLARE_KERNELS(sl_operator_kernels, sl_operator_kernels);

#endif
