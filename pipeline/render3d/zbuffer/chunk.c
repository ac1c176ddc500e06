/* A chunk of triangles, and its counting sort by tile, which keeps the order of drawing. */
#include <string.h>

#include "base/numeric.h"
#include "pipeline/render3d/zbuffer/frame.h"

void sl_chunk_start(const sl_frame *frame, sl_chunk *chunk) {
    chunk->triangles.count = chunk->records.count = 0;
    chunk->failed = !SL_ARRAY_RESERVE(frame->context, &chunk->triangles, SL_CHUNK_SIZE) ||
                    !SL_ARRAY_RESERVE(frame->context, &chunk->spans, SL_CHUNK_SIZE);
}

void sl_chunk_finish(sl_context *context, sl_chunk *chunk) {
    SL_ARRAY_FINISH(context, &chunk->triangles);
    SL_ARRAY_FINISH(context, &chunk->spans);
    SL_ARRAY_FINISH(context, &chunk->records);
    SL_ARRAY_FINISH(context, &chunk->sorted);
    SL_ARRAY_FINISH(context, &chunk->starts);
}

void sl_chunk_add(const sl_frame *frame, sl_chunk *chunk, sl_triangle triangle) {
    const sl_draw *draw = &frame->draws.items[triangle.draw];
    const float *records = triangle.clipped ? chunk->records.items : frame->records;
    int32_t at[3][2];
    for (int i = 0; i < 3; i++)
        memcpy(at[i], records + 4 * (size_t)triangle.corners[i], sizeof at[i]);
    int64_t area = (int64_t)(at[1][0] - at[0][0]) * (at[2][1] - at[0][1]) -
                   (int64_t)(at[2][0] - at[0][0]) * (at[1][1] - at[0][1]);
    if (!(area > 0 ? draw->keeps_positive : area < 0 && draw->keeps_negative))
        return;
    uint32_t span = 0;
    for (int axis = 0; axis < 2; axis++) {
        int start = axis ? frame->area.y : frame->area.x;
        int end = start + (axis ? frame->area.height : frame->area.width);
        int least = SL_MIN(SL_MIN(at[0][axis], at[1][axis]), at[2][axis]);
        int most = SL_MAX(SL_MAX(at[0][axis], at[1][axis]), at[2][axis]);
        int first = SL_MAX((least + SL_SNAP_STEPS - 1) >> SL_SNAP_BITS, start);
        int last = SL_MIN(most >> SL_SNAP_BITS, end - 1), skipped = start >> SL_TILE_BITS;
        if (first > last)
            return;
        span |= ((uint32_t)((first >> SL_TILE_BITS) - skipped) |
                 (uint32_t)((last >> SL_TILE_BITS) - skipped) << 16)
                << 8 * axis;
    }
    if (area < 0)
        SL_SWAP(triangle.corners[1], triangle.corners[2]);
    triangle.back = draw->geometry.corners == 3 && (area < 0) == draw->mirrored;
    chunk->spans.items[chunk->triangles.count] = span;
    chunk->triangles.items[chunk->triangles.count++] = triangle;
}

/* Counts each triangle in each of its tiles, and with `sorted` also lists it there. */
SL_ALWAYS_INLINE void visit_tiles(const sl_chunk *chunk, size_t columns, uint32_t *counts,
                                  uint16_t *sorted) {
    const uint32_t *spans = chunk->spans.items;
    for (size_t i = 0, count = chunk->triangles.count; i < count; i++) {
        uint32_t span = spans[i], column = span & 0xff, row = span >> 8 & 0xff;
        for (;;) {
            uint32_t place = counts[row * columns + column]++;
            if (sorted)
                sorted[place] = (uint16_t)i;
            if (__builtin_expect((column | row << 8) == span >> 16, true))
                break;
            bool last_column = column == (span >> 16 & 0xff);
            row += last_column;
            column = last_column ? span & 0xff : column + 1;
        }
    }
}

void sl_chunk_sort(const sl_frame *frame, sl_chunk *chunk) {
    size_t columns = (size_t)frame->tiles.width, tile_count = columns * frame->tiles.height;
    if (chunk->failed || !SL_ARRAY_RESERVE(frame->context, &chunk->starts, tile_count + 2)) {
        chunk->failed = true;
        return;
    }
    /* Counts go two places up and cursors one, so that the cursors end as the next tiles' starts.
     */
    uint32_t *starts = memset(chunk->starts.items, 0, (tile_count + 2) * sizeof *starts);
    visit_tiles(chunk, columns, starts + 2, NULL);
    for (size_t i = 2; i < tile_count + 2; i++)
        starts[i] += starts[i - 1];
    size_t total = SL_MAX(starts[tile_count + 1], 2 * SL_CHUNK_SIZE);
    if (SL_ARRAY_RESERVE(frame->context, &chunk->sorted, total))
        visit_tiles(chunk, columns, starts + 1, chunk->sorted.items);
    else
        chunk->failed = true;
}
