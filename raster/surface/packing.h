/* The arithmetic between 8-bit channels and the levels of a format, as numbers for the kernels. */
#ifndef SL_RASTER_SURFACE_PACKING_H
#define SL_RASTER_SURFACE_PACKING_H

#include <scanlight/format.h>

/*
 * A channel c becomes the level (c * scale + threshold) >> 16, where a threshold of a half rounds
 * and one that varies dithers. A value is the sum of level * weight over the channels, which covers
 * bit fields and uniform palettes alike.
 */
typedef struct sl_packing {
    uint32_t scale[4], weight[4]; /* By sl_channel; 0 for one that is absent. */
    uint32_t flip;                /* Bits to invert at the end. */
    bool gray;                    /* Red stands for the luma. */
    /* If not NULL, replaces c * scale for the three colors. */
    const uint32_t (*curves)[256];
} sl_packing;

/* A channel is ((value >> shift & mask) * scale + bias) >> 24. */
typedef struct sl_unpacking {
    uint32_t shift[4], mask[4], scale[4], bias[4];
    uint32_t flip; /* Bits to invert first. */
} sl_unpacking;

/* These are for formats with channels: not indexed, not float. Alpha is not multiplied in or out.
 */
sl_packing sl_packing_of(sl_format format);
sl_unpacking sl_unpacking_of(sl_format format);

/* The `scale` of a channel whose highest level is `top`. */
static inline uint32_t sl_packing_scale(uint32_t top) {
    return (top * 65536 + 127) / 255;
}

static inline uint32_t sl_format_channel_top(sl_format format, sl_channel channel) {
    return (1u << sl_format_channel_bits(format, channel)) - 1;
}

/* The weights of Rec. 601 in 256ths, for scalars and vectors alike. */
#define SL_LUMA(red, green, blue) ((77 * (red) + 150 * (green) + 29 * (blue) + 128) >> 8)

#endif
