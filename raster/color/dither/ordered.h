/* Ordered dithering of rows into a surface of any format. */
#ifndef SL_RASTER_COLOR_DITHER_ORDERED_H
#define SL_RASTER_COLOR_DITHER_ORDERED_H

#include "raster/color/dither/thresholds.h"
#include "raster/surface/packing.h"
#include "raster/surface/surface.h"

/* It points into itself, so it must not be copied. Threads may share one. */
typedef struct sl_ordered_dither {
    sl_pattern pattern;
    bool linear_light;
    bool by_levels; /* The target's colors form a grid, which `packing` describes. */
    sl_packing packing;
    uint32_t curves[3][256];
} sl_ordered_dither;

/* Whether the target has fewer colors than the working format, so that dithering can help. */
bool sl_dither_helps(const sl_surface *target);

/* If the target's colors form a grid: how to pack them, and the highest level of each channel. */
bool sl_dither_levels(const sl_surface *target, sl_packing *packing, uint32_t tops[3]);

/* For a target that dithering helps, and options as sl_pattern_init() takes them. */
void sl_ordered_dither_init(sl_ordered_dither *dither, const sl_surface *target,
                            const sl_dither_options *options);

void sl_ordered_dither_row(const sl_ordered_dither *dither, sl_surface *target, int x, int y,
                           int count, const uint32_t *premultiplied);

/* Ordered dithering to a palette of any colors. */
void sl_pattern_dither_row(const sl_palette *palette, bool linear_light, const uint32_t *colors,
                           const uint16_t *thresholds, int count, uint32_t *indices);

#endif
