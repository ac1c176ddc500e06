/*
 * Area sampling. A path is flattened to edges. In each pixel that it crosses, an edge leaves its
 * signed height (the cover) and the part of that which lies left of it (the area). A running sum
 * of covers along a row, less each pixel's own area, is then the exact coverage.
 *
 * Cells are kept for one band of rows at a time, in groups that fill a cache line. A mark on each
 * group that an edge touched lets the sweep skip empty and solid stretches. Nothing is sorted.
 *
 * What an edge leaves in a cell depends only on the edge and the cell, and sums are integers. So
 * neither bands nor clips change a pixel.
 */
#ifndef SL_RASTER_PATH_RASTERIZER_H
#define SL_RASTER_PATH_RASTERIZER_H

#include "base/memory.h"
#include "raster/canvas/blend_kernels.h"

/* How far a chord may stray from its curve, in pixels. */
#define SL_CURVE_TOLERANCE 0.1

enum {
    SL_SUBPIXEL_BITS = 10, /* The most that leaves every coordinate exact in a float. */
    SL_SUBPIXELS = 1 << SL_SUBPIXEL_BITS,
    SL_COVER_BITS = 16, /* A whole pixel, in a cell. */
    SL_GROUP_BITS = 3,
    SL_GROUP_PIXELS = 1 << SL_GROUP_BITS,
    SL_MARK_PADDING = 64, /* Marks are read this many at a time. */
};

/* In subpixels, on the surface or its border, and never horizontal. */
typedef union sl_path_edge {
    struct {
        int32_t x0, y0, x1, y1;
    };
    int32_t ends[4];
} sl_path_edge;

/* Sums wrap around, so that no number of overlapping contours is undefined. */
typedef struct sl_cell_group {
    uint32_t cover[SL_GROUP_PIXELS], area[SL_GROUP_PIXELS];
} sl_cell_group;

typedef struct sl_band {
    sl_cell_group *groups; /* All zero before and after use. */
    uint8_t *marks;        /* 0x80 for each group that was touched. */
    int left;              /* The first column: a multiple of SL_GROUP_PIXELS. */
    int pitch;             /* Groups in a row. */
    int top, bottom;
    sl_fill_rule rule;
    const uint8_t *pixels; /* Its top left in the sink, only to prefetch. */
    ptrdiff_t stride;
    int pixel_bytes;
} sl_band;

/* Where coverage goes. */
typedef struct sl_coverage_sink {
    /* Gets runs that may reach beyond the clip. `coverage` is NULL for full. */
    void (*run)(void *data, int x, int y, int count, const uint8_t *coverage);
    void *data;
    uint8_t *pixels; /* Where those runs end up, or NULL. */
    ptrdiff_t stride;
    int pixel_bytes;
    /* Unless this is SL_PIXELS_OTHER, the sweep may instead mix a solid color into the pixels. */
    sl_pixel_layout layout;
    uint32_t value, alpha;
} sl_coverage_sink;

/* Adds the parts of edges that lie in the band to its cells. */
typedef void sl_edge_sampler(const sl_band *band, const sl_path_edge *edges, size_t count);
sl_edge_sampler sl_sample_centers, sl_sample_phases;

typedef struct sl_area_kernels {
    sl_edge_sampler *sample_areas;
} sl_area_kernels;
SL_DECLARE_KERNELS(sl_area_kernels, sl_area_kernels);

typedef struct sl_sweep_kernels {
    /* These empty the band's cells. `row` has room for a row of coverage. */
    void (*sweep)(const sl_band *band, const sl_coverage_sink *sink, uint8_t *row);
    void (*sweep_solid[SL_PIXELS_OTHER])(const sl_band *band, const sl_coverage_sink *sink);
} sl_sweep_kernels;
SL_DECLARE_KERNELS(sl_sweep_kernels, sl_sweep_kernels);

typedef struct sl_rasterizer {
    sl_context *context;
    sl_edge_sampler *sample_areas;
    const sl_sweep_kernels *kernels;
    SL_ARRAY(sl_path_edge) edges, by_band;
    SL_ARRAY(uint32_t) band_ends;
    sl_rect bounds; /* The pixels that the edges enclose. */
    void *memory;
    size_t group_capacity;
    sl_cell_group *groups;
    uint8_t *marks, *row;
} sl_rasterizer;

void sl_rasterizer_init(sl_rasterizer *rasterizer, sl_context *context);
void sl_rasterizer_finish(sl_rasterizer *rasterizer);

/* Sets `edges` and `bounds` for a surface of that size, as far as the rows of `clip` need. */
sl_status sl_rasterizer_flatten(sl_rasterizer *rasterizer, const sl_path *path,
                                const sl_affine *transform, sl_point size, sl_rect clip,
                                sl_error *error);

/* Turns those edges into coverage. False, with nothing drawn, when memory runs out. */
bool sl_rasterizer_render(sl_rasterizer *rasterizer, sl_fill_rule rule, sl_antialias antialias,
                          sl_rect clip, const sl_coverage_sink *sink);

/* Adds a vertical edge that runs from `y0` to `y1`, all in subpixels. */
void sl_band_add_vertical(const sl_band *band, int32_t x, int32_t y0, int32_t y1);

#endif
