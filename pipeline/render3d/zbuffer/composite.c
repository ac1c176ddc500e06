/* Takes kept tiles to a canvas that workers cannot write: clipped to a path, indexed, translucent.
 */
#include "base/numeric.h"
#include "pipeline/render3d/zbuffer/frame.h"
#include "raster/canvas/span.h"

/* Entries of a ramp are written as they are, and the indices that nothing covers are left alone. */
static void composite_indexed(sl_canvas *canvas, int x, int y, int count, const uint32_t *colors,
                              const uint32_t *indices) {
    for (int start = 0, end = 0; start < count; start = end) {
        uint32_t values[SL_TILE_SIZE];
        bool ramp = indices && indices[start], covered = colors[start];
        for (; end < count && (indices && indices[end]) == ramp && (colors[end] != 0) == covered;
             end++)
            values[end] = ramp ? indices[end] - 1 : 0;
        if (ramp)
            sl_span_values(canvas, x + start, y, end - start, values + start, NULL);
        else if (covered)
            sl_span_colors(canvas, x + start, y, end - start, colors + start, NULL);
    }
}

void sl_frame_composite(sl_frame *frame) {
    sl_canvas *canvas = frame->canvas;
    sl_rect viewport = frame->options.viewport, visible = frame->visible;
    bool ramps = frame->kept_layers >> SL_LAYER_INDEX & 1;
    /* With anti-aliasing, each tile's pixels are in its top left quarter. */
    int side = SL_TILE_SIZE / frame->scale;
    for (int y = visible.y; y < visible.y + visible.height; y++) {
        for (int x = visible.x, count; x < visible.x + visible.width; x += count) {
            int column = x - viewport.x, row = y - viewport.y;
            size_t at = sl_frame_kept_index(frame, column / side * SL_TILE_SIZE + column % side,
                                            row / side * SL_TILE_SIZE + row % side);
            const uint32_t *colors = &frame->kept[SL_LAYER_COLOR].items[at];
            count = SL_MIN(side - column % side, visible.x + visible.width - x);
            if (canvas->target.palette)
                composite_indexed(canvas, x, y, count, colors,
                                  ramps ? &frame->kept[SL_LAYER_INDEX].items[at] : NULL);
            else
                sl_span_colors(canvas, x, y, count, colors, NULL);
        }
    }
}
