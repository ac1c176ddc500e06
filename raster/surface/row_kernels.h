/* The inner loops of loading, storing and turning pixels. Each takes any count and alignment. */
#ifndef SL_RASTER_SURFACE_ROW_KERNELS_H
#define SL_RASTER_SURFACE_ROW_KERNELS_H

#include "base/simd/kernels.h"
#include "raster/surface/packing.h"
#include "raster/surface/palette.h"

typedef struct sl_row_kernels {
    /* Between pixels of 1 to 4 bytes and 32-bit values. `set` is or-ed into each. */
    void (*widen)(const void *pixels, int bytes, uint32_t set, int count, void *values);
    void (*narrow)(const void *values, int bytes, int count, void *pixels);
    /* Values of one bit into whole bytes. */
    void (*narrow_to_bits)(const uint32_t *values, bool lsb_first, int bytes, uint8_t *pixels);

    /* `thresholds` is a row for each of red, green and blue, or NULL to round. */
    void (*pack)(const sl_packing *packing, const uint32_t *colors,
                 const uint16_t *const *thresholds, int count, uint32_t *values);
    void (*unpack)(const sl_unpacking *unpacking, const uint32_t *values, int count,
                   uint32_t *colors);

    void (*load_rgb565)(const void *pixels, int count, uint32_t *colors);
    void (*store_rgb565)(const void *colors, int count, void *pixels);
    void (*premultiply)(const void *straight, int count, void *premultiplied);
    void (*unpremultiply)(const void *premultiplied, int count, void *straight);

    void (*look_up)(const uint8_t *indices, const uint32_t *table, int count, void *values);
    /* Reads up to SL_MAX_LANES - 1 colors past `count`. */
    int (*nearest)(const sl_split_colors *colors, int count, uint32_t premultiplied);

    /* These move 32-bit values. Row y of the result is column y of the source. */
    void (*transpose)(const uint8_t *from, ptrdiff_t from_stride, int width, int height,
                      uint8_t *to, ptrdiff_t to_stride);
    void (*reverse)(const uint8_t *from, int count, uint8_t *to);
    /* Repeats each `scale` times, and writes up to SL_MAX_LANES - 1 values past the end. */
    void (*enlarge)(const uint32_t *from, int count, int scale, uint32_t *to);
} sl_row_kernels;

SL_DECLARE_KERNELS(sl_row_kernels, sl_row_kernel_table);

static inline const sl_row_kernels *sl_row_kernels_for(const sl_context *context) {
    return SL_PICK_KERNELS(context, sl_row_kernel_table);
}

#endif
