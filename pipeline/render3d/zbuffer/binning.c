/*
 * The second step, for the common case: small triangles that need no clipping. Back faces, and
 * triangles whose box holds no sample, are dropped a vector at a time.
 */
#include "pipeline/render3d/zbuffer/block.h"

/* The records of the corners of `count` triangles; the last one fills the other lanes. */
SL_ALWAYS_INLINE void find_records(const sl_draw *draw, uint32_t first, int count,
                                   uint32_t records[3 * SL_LANES]) {
    const uint32_t *indices = draw->geometry.arrays.triangles + 3 * (size_t)first;
#pragma GCC unroll 3
    for (int part = 0; part < 3; part++) {
        vi32 corners = vi32_min(vi32_lane_numbers() + part * SL_LANES, vi32_splat(3 * count - 1));
        vu32 vertices = draw->unwelded      ? (vu32)corners + 3 * first
                        : count == SL_LANES ? vu32_load(indices + part * SL_LANES)
                                            : vu32_gather(indices, corners);
        vu32_store(records + part * SL_LANES, vertices * draw->record_quads + draw->first_record);
    }
}

/* The first and last tile that a range of subpixels has samples in, and whether it has any. */
SL_ALWAYS_INLINE vi32 find_tiles(vi32 least, vi32 most, int start, int length, vu32 *span) {
    vi32 first = vi32_max((least + (SL_SNAP_STEPS - 1)) >> SL_SNAP_BITS, vi32_splat(start));
    vi32 last = vi32_min(most >> SL_SNAP_BITS, vi32_splat(start + length - 1));
    int skipped = start >> SL_TILE_BITS;
    *span = (vu32)((first >> SL_TILE_BITS) - skipped) | (vu32)((last >> SL_TILE_BITS) - skipped)
                                                            << 16;
    return first <= last;
}

static void bin_primitives(const sl_frame *frame, const sl_draw *draw, uint32_t first, uint32_t end,
                           sl_chunk *chunk) {
    if (draw->geometry.corners < 3) {
        for (; first < end; first++)
            sl_chunk_clip(frame, chunk, draw, first);
        return;
    }
    const uint16_t number = (uint16_t)(draw - frame->draws.items);
    const int32_t positive_kept = -draw->keeps_positive, negative_kept = -draw->keeps_negative;
    const unsigned mirrored = draw->mirrored;
    const sl_rect area = frame->area;
    for (; first < end && !chunk->failed; first += SL_LANES) {
        int count = (int)SL_MIN(end - first, SL_LANES);
        uint32_t records[3 * SL_LANES], spans[SL_LANES];
        find_records(draw, first, count, records);
        __asm__("" : "+m"(records)); /* They load faster than lanes are extracted. */
        vcorners at;
        vi32 outside = {0}, common_code = vi32_splat(-1);
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            vu32 x, y;
            vu32_gather_pairs(frame->records, records + k, 3, sizeof(vquad), &x, &y);
            vi32 clipped = (vi32)x == SL_CLIPPED;
            at.x[k] = (vi32)x & ~clipped;
            at.y[k] = (vi32)y;
            outside |= clipped;
            common_code &= clipped & (vi32)y;
        }
        vi32 left = vi32_least_of(at.x), right = vi32_most_of(at.x);
        vi32 top = vi32_least_of(at.y), bottom = vi32_most_of(at.y),
             doubled_area = vcorners_area(&at);
        vu32 columns, rows;
        vi32 sampled = find_tiles(left, right, area.x, area.width, &columns) &
                       find_tiles(top, bottom, area.y, area.height, &rows);
        vi32 large = ((right - left) | (bottom - top)) >= SL_SMALL_EXTENT;
        vi32 facing = ((doubled_area > 0) & positive_kept) | ((doubled_area < 0) & negative_kept);
        vi32 wanted = vi32_select(outside, common_code == 0, sampled & (large | facing));
        vu32_store(spans, columns | rows << 8);

        unsigned unusual = vi32_sign_bits(outside | large), negative = vi32_sign_bits(doubled_area);
        for (unsigned lanes = vi32_sign_bits(wanted) & ((1u << count) - 1); lanes;
             lanes &= lanes - 1) {
            unsigned lane = (unsigned)__builtin_ctz(lanes), swap = negative >> lane & 1;
            const uint32_t *corners = &records[3 * lane];
            if (__builtin_expect(unusual >> lane & 1, false)) {
                if (vi32_sign_bits(outside) >> lane & 1)
                    sl_chunk_clip(frame, chunk, draw, first + lane);
                else
                    sl_chunk_add(frame, chunk,
                                 (sl_triangle){{corners[0], corners[1], corners[2]}, number});
                continue;
            }
            size_t at_end = chunk->triangles.count++;
            chunk->spans.items[at_end] = spans[lane];
            chunk->triangles.items[at_end] = (sl_triangle){
                {corners[0], corners[1 + swap], corners[2 - swap]}, number, swap == mirrored};
        }
    }
}

const struct sl_binning_kernels SL_KERNELS(sl_binning_kernels) = {bin_primitives};
