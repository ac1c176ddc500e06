/*
 * The sixteen functions of two bits, applied to pixels as they are stored. Each is its truth table.
 * Logic has no half measures, so a pixel is struck when the source covers at least half of it.
 */
#include "raster/canvas/compose.h"

/* The cases in which the result is 1. */
enum {
    NEITHER = 1,
    BELOW_ONLY = 2,
    SOURCE_ONLY = 4,
    BOTH = 8
};

static const uint8_t truth_tables[] = {
    [SL_RASTER_COPY] = SOURCE_ONLY | BOTH,
    [SL_RASTER_XOR] = SOURCE_ONLY | BELOW_ONLY,
    [SL_RASTER_INVERT] = NEITHER | SOURCE_ONLY,
    [SL_RASTER_AND] = BOTH,
    [SL_RASTER_OR] = SOURCE_ONLY | BELOW_ONLY | BOTH,
    [SL_RASTER_CLEAR] = 0,
    [SL_RASTER_SET] = NEITHER | SOURCE_ONLY | BELOW_ONLY | BOTH,
    [SL_RASTER_KEEP] = BELOW_ONLY | BOTH,
    [SL_RASTER_COPY_INVERTED] = NEITHER | BELOW_ONLY,
    [SL_RASTER_AND_REVERSE] = SOURCE_ONLY,
    [SL_RASTER_AND_INVERTED] = BELOW_ONLY,
    [SL_RASTER_OR_REVERSE] = NEITHER | SOURCE_ONLY | BOTH,
    [SL_RASTER_OR_INVERTED] = NEITHER | BELOW_ONLY | BOTH,
    [SL_RASTER_NAND] = NEITHER | SOURCE_ONLY | BELOW_ONLY,
    [SL_RASTER_NOR] = NEITHER,
    [SL_RASTER_EQUIVALENT] = NEITHER | BOTH,
};

static uint32_t apply(unsigned table, uint32_t s, uint32_t d) {
    return (table & NEITHER ? ~s & ~d : 0) | (table & BELOW_ONLY ? ~s & d : 0) |
           (table & SOURCE_ONLY ? s & ~d : 0) | (table & BOTH ? s & d : 0);
}

/* The bits that logic may change: not alpha, and none that no channel uses. */
static uint32_t color_bits(sl_format format) {
    uint32_t alpha = (1u << sl_format_channel_bits(format, SL_CHANNEL_ALPHA)) - 1;
    uint32_t bits = sl_format_used_bits(format);
    return bits & ~(alpha << sl_format_channel_shift(format, SL_CHANNEL_ALPHA));
}

void sl_compose_raster_op(sl_canvas *canvas, const sl_run *run) {
    sl_surface *target = &canvas->target;
    unsigned table = truth_tables[canvas->state.raster_op];
    uint32_t planes = canvas->state.plane_mask & color_bits(target->format);
    uint32_t stored[SL_RUN_LENGTH], packed_color = 0, source = 0;
    sl_row_load_raw(target, run->x, run->y, run->count, stored);
    for (int i = 0; i < run->count; i++) {
        uint32_t color = run->colors[i];
        if (sl_div255((color >> 24) * (run->coverage ? run->coverage[i] : 255)) < 128)
            continue;
        if (run->values) {
            source = run->values[i];
        } else if (color != packed_color) {
            source = sl_pixel_pack(target, sl_unpremultiply(color) | 0xff000000);
            packed_color = color;
        }
        stored[i] = (apply(table, source, stored[i]) & planes) | (stored[i] & ~planes);
    }
    sl_row_store_raw(target, run->x, run->y, run->count, stored);
}
