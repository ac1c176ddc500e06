/* Cuts a shape into bands whose cells stay in the cache. See rasterizer.h. */
#include "raster/path/rasterizer.h"

#include <string.h>

#include "base/numeric.h"

enum {
    BAND_GROUPS = 1024,
    LEAST_BAND_BITS = 4,
    CACHE_LINE = 64
};

void sl_rasterizer_init(sl_rasterizer *rasterizer, sl_context *context) {
    *rasterizer = (sl_rasterizer){context, SL_PICK_KERNELS(context, sl_area_kernels)->sample_areas,
                                  SL_PICK_KERNELS(context, sl_sweep_kernels)};
}

void sl_rasterizer_finish(sl_rasterizer *rasterizer) {
    SL_ARRAY_FINISH(rasterizer->context, &rasterizer->edges);
    SL_ARRAY_FINISH(rasterizer->context, &rasterizer->by_band);
    SL_ARRAY_FINISH(rasterizer->context, &rasterizer->band_ends);
    sl_context_free(rasterizer->context, rasterizer->memory);
}

static bool reserve_cells(sl_rasterizer *rasterizer, size_t groups) {
    if (groups <= rasterizer->group_capacity)
        return true;
    groups = (groups + BAND_GROUPS - 1) / BAND_GROUPS * BAND_GROUPS;
    size_t row = SL_MIN(groups * SL_GROUP_PIXELS, SL_MAX_SURFACE_SIZE + SL_GROUP_PIXELS);
    uint8_t *memory =
        sl_allocate(rasterizer->context, 1,
                    CACHE_LINE + groups * (sizeof(sl_cell_group) + 1) + SL_MARK_PADDING + row);
    if (!memory)
        return false;
    sl_context_free(rasterizer->context, rasterizer->memory);
    rasterizer->memory = memory;
    rasterizer->group_capacity = groups;
    rasterizer->groups = (void *)(memory + -(uintptr_t)memory % CACHE_LINE);
    rasterizer->marks = (uint8_t *)(rasterizer->groups + groups);
    rasterizer->row = rasterizer->marks + groups + SL_MARK_PADDING;
    return true;
}

static int first_band(const sl_path_edge *edge, int top, int band_bits) {
    int row = SL_MIN(edge->y0, edge->y1) >> SL_SUBPIXEL_BITS;
    return SL_MAX(row - top, 0) >> band_bits;
}

/* A counting sort of the edges by the band in which each starts. */
static bool sort_by_band(sl_rasterizer *rasterizer, int top, int band_bits, size_t bands) {
    const sl_path_edge *edges = rasterizer->edges.items;
    size_t count = rasterizer->edges.count;
    if (!SL_ARRAY_RESERVE(rasterizer->context, &rasterizer->by_band, count) ||
        !SL_ARRAY_RESERVE(rasterizer->context, &rasterizer->band_ends, bands + 1))
        return false;
    uint32_t *places = rasterizer->band_ends.items;
    memset(places, 0, (bands + 1) * sizeof *places);
    for (size_t i = 0; i < count; i++)
        places[first_band(&edges[i], top, band_bits) + 1]++;
    for (size_t i = 1; i < bands; i++)
        places[i] += places[i - 1];
    for (size_t i = 0; i < count; i++)
        rasterizer->by_band.items[places[first_band(&edges[i], top, band_bits)]++] = edges[i];
    return true;
}

/* Packs the edges that go on below `row` against `end`, and returns the first of them. */
static sl_path_edge *keep_unfinished(const sl_path_edge *first, sl_path_edge *end, int row) {
    sl_path_edge *kept = end;
    while (end > first) {
        sl_path_edge edge = *--end;
        kept[-1] = edge;
        kept -= SL_MAX(edge.y0, edge.y1) > row * SL_SUBPIXELS;
    }
    return kept;
}

bool sl_rasterizer_render(sl_rasterizer *rasterizer, sl_fill_rule rule, sl_antialias antialias,
                          sl_rect clip, const sl_coverage_sink *sink) {
    const sl_sweep_kernels *kernels = rasterizer->kernels;
    const sl_rect bounds = rasterizer->bounds;
    int top = SL_MAX(bounds.y, clip.y);
    int bottom = SL_MIN(bounds.y + bounds.height, clip.y + clip.height);
    /* An edge on the right border of the bounds lies in the cell beyond them. */
    int left = bounds.x & -SL_GROUP_PIXELS;
    int pitch = ((bounds.x + bounds.width - left) >> SL_GROUP_BITS) + 1;
    int band_bits = LEAST_BAND_BITS;
    while (pitch << (band_bits + 1) <= BAND_GROUPS)
        band_bits++;
    size_t bands = (size_t)((bottom - top - 1) >> band_bits) + 1;
    if (!reserve_cells(rasterizer, (size_t)pitch << band_bits) ||
        (bands > 1 && !sort_by_band(rasterizer, top, band_bits, bands)))
        return false;

    sl_edge_sampler *sample = antialias == SL_ANTIALIAS_AREA   ? rasterizer->sample_areas
                              : antialias == SL_ANTIALIAS_NONE ? sl_sample_centers
                                                               : sl_sample_phases;
    bool solid = sink->layout != SL_PIXELS_OTHER && left >= clip.x &&
                 left + pitch * SL_GROUP_PIXELS <= clip.x + clip.width;
    sl_band band = {rasterizer->groups, rasterizer->marks, left, pitch, top, top, rule, NULL,
                    sink->stride,       sink->pixel_bytes};
    sl_path_edge *edges = bands > 1 ? rasterizer->by_band.items : rasterizer->edges.items;
    sl_path_edge *first = edges;
    for (size_t i = 0; i < bands; i++) {
        sl_path_edge *end =
            edges + (bands > 1 ? rasterizer->band_ends.items[i] : rasterizer->edges.count);
        band.top = band.bottom;
        band.bottom = SL_MIN(band.top + (1 << band_bits), bottom);
        if (sink->pixels)
            band.pixels = sink->pixels + band.top * sink->stride + left * sink->pixel_bytes;
        sample(&band, first, (size_t)(end - first));
        if (solid)
            kernels->sweep_solid[sink->layout](&band, sink);
        else
            kernels->sweep(&band, sink, rasterizer->row);
        memset(band.marks, 0, (size_t)pitch * (size_t)(band.bottom - band.top));
        if (i + 1 < bands)
            first = keep_unfinished(first, end, band.bottom);
    }
    return true;
}

void sl_band_add_vertical(const sl_band *band, int32_t x, int32_t y0, int32_t y1) {
    int sign = y0 < y1 ? 1 : -1, column = (x >> SL_SUBPIXEL_BITS) - band->left;
    int from = SL_MAX(SL_MIN(y0, y1), band->top * SL_SUBPIXELS);
    int to = SL_MIN(SL_MAX(y0, y1), band->bottom * SL_SUBPIXELS);
    for (int next; from < to; from = next) {
        int row = from >> SL_SUBPIXEL_BITS;
        next = SL_MIN((row + 1) * SL_SUBPIXELS, to);
        int index = (row - band->top) * band->pitch + (column >> SL_GROUP_BITS);
        int cover = sign * (next - from) * (1 << (SL_COVER_BITS - SL_SUBPIXEL_BITS));
        band->groups[index].cover[column % SL_GROUP_PIXELS] += (uint32_t)cover;
        band->groups[index].area[column % SL_GROUP_PIXELS] +=
            (uint32_t)(cover * (x % SL_SUBPIXELS) / SL_SUBPIXELS);
        band->marks[index] = 0x80;
    }
}
