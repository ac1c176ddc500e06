/*
 * The z-buffer proper. A sample is inside a triangle when three edge functions are 0 or more. They
 * are exact integers, and a sample on an edge goes to the triangle whose top or left edge that is,
 * so neighbors neither overlap nor leave a crack. A sample that passes the depth test gets only its
 * triangle's number; colors come later, for those that are left.
 *
 * Triangles are set up a vector at a time, since most cover only a few samples.
 */
#include "base/simd/shuffle.h"
#include "pipeline/render3d/zbuffer/block.h"

struct batch {
    int count;
    const float *corners[3][SL_LANES];
    sl_triangle triangles[SL_LANES];
};

/* Lane by lane, relative to the tile. Edges and depth are given at the box's top left sample. */
struct setup {
    vi32 left, top, right, bottom;
    vi32 edges[3], edges_across[3], edges_down[3];
    vf32 depth, depth_across, depth_down, nearest;
    vf32 inverse_w[3];
    vf32 weights[3]
                [2]; /* Of the second and third corners: across, down, and at the tile's corner. */
    unsigned large;
};

/* Edge functions in 64 bits. One that has one sign all over the box becomes a constant. */
static void set_up_large(struct setup *setup, const vcorners *at, int lane, vf32 *area) {
    int64_t x = (int64_t)setup->left[lane] * SL_SNAP_STEPS,
            y = (int64_t)setup->top[lane] * SL_SNAP_STEPS;
    int64_t width = setup->right[lane] - setup->left[lane] + SL_MAX_LANES - 1;
    int64_t height = setup->bottom[lane] - setup->top[lane], sum = 0;
    for (int k = 0; k < 3; k++) {
        int64_t across = setup->edges_across[k][lane], down = setup->edges_down[k][lane];
        int64_t exact = across * (x - at->x[k][lane]) + down * (y - at->y[k][lane]);
        int64_t value = (exact - !(across > 0 || (across == 0 && down > 0))) >> SL_SNAP_BITS;
        bool always = value + SL_MIN(across * width, 0) + SL_MIN(down * height, 0) >= 0;
        bool never = value + SL_MAX(across * width, 0) + SL_MAX(down * height, 0) < 0;
        setup->edges[k][lane] = always || never ? 0 : (int32_t)value;
        if (always)
            setup->edges_across[k][lane] = setup->edges_down[k][lane] = 0;
        if (never)
            setup->nearest[lane] = NAN;
        sum += exact;
    }
    (*area)[lane] = (float)sum;
}

SL_ALWAYS_INLINE void set_up(struct setup *setup, const struct batch *batch, sl_rect area) {
    vcorners at;
    vf32 depths[3];
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        vf32 head[4];
        vf32_gather_quads(batch->corners[k], 0, head);
        at.x[k] = (vi32)head[0] - area.x * SL_SNAP_STEPS;
        at.y[k] = (vi32)head[1] - area.y * SL_SNAP_STEPS;
        depths[k] = head[2];
        setup->inverse_w[k] = head[3];
    }
    vi32 left = vi32_least_of(at.x), right = vi32_most_of(at.x);
    vi32 top = vi32_least_of(at.y), bottom = vi32_most_of(at.y);
    setup->large = vi32_sign_bits(((right - left) | (bottom - top)) >= SL_SMALL_EXTENT);
    setup->left = vi32_max((left + (SL_SNAP_STEPS - 1)) >> SL_SNAP_BITS, vi32_splat(0));
    setup->top = vi32_max((top + (SL_SNAP_STEPS - 1)) >> SL_SNAP_BITS, vi32_splat(0));
    setup->right = vi32_min(right >> SL_SNAP_BITS, vi32_splat(area.width - 1));
    setup->bottom = vi32_min(bottom >> SL_SNAP_BITS, vi32_splat(area.height - 1));
    setup->nearest = vf32_min(vf32_min(depths[0], depths[1]), depths[2]);
    vi32 x = setup->left * SL_SNAP_STEPS, y = setup->top * SL_SNAP_STEPS;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        vi32 across = at.y[k] - at.y[(k + 1) % 3], down = at.x[(k + 1) % 3] - at.x[k];
        vi32 top_left = (across > 0) | ((across == 0) & (down > 0));
        vi32 exact = vi32_wrapping_dot(across, x - at.x[k], down, y - at.y[k]);
        /* Samples are whole pixels apart, so the bits below a pixel never change a sign. */
        setup->edges[k] = (vi32)((vu32)exact + (vu32)~top_left) >> SL_SNAP_BITS;
        setup->edges_across[k] = across;
        setup->edges_down[k] = down;
    }
    /* A corner's weight is the function of the edge that faces it, over the area. */
    vf32 slopes[2][2] = {
        {vf32_from_int(setup->edges_across[2]), vf32_from_int(setup->edges_across[0])},
        {vf32_from_int(setup->edges_down[2]), vf32_from_int(setup->edges_down[0])}};
    vf32 doubled_area = vf32_from_int(vcorners_area(&at));
    for (unsigned lanes = setup->large & ((1u << batch->count) - 1); lanes; lanes &= lanes - 1)
        set_up_large(setup, &at, __builtin_ctz(lanes), &doubled_area);
    vf32 inverse = 1.0f / doubled_area, at_box[2];
#pragma GCC unroll 2
    for (int k = 0; k < 2; k++) {
        vf32 across = slopes[0][k] * inverse, down = slopes[1][k] * inverse;
        setup->weights[0][k] = across * (float)SL_SNAP_STEPS;
        setup->weights[1][k] = down * (float)SL_SNAP_STEPS;
        setup->weights[2][k] = across * vf32_from_int(-at.x[0]) + down * vf32_from_int(-at.y[0]);
        at_box[k] = across * vf32_from_int(x - at.x[0]) + down * vf32_from_int(y - at.y[0]);
    }
    vf32 second = depths[1] - depths[0], third = depths[2] - depths[0];
    setup->depth = depths[0] + (second * at_box[0] + third * at_box[1]);
    setup->depth_across = second * setup->weights[0][0] + third * setup->weights[0][1];
    setup->depth_down = second * setup->weights[1][0] + third * setup->weights[1][1];
}

SL_ALWAYS_INLINE vi32 change_stencil(const sl_stencil *stencil, sl_stencil_op op, vi32 where,
                                     vi32 old) {
    vi32 value = {0};
    switch (op) {
    case SL_STENCIL_KEEP:
        return old;
    case SL_STENCIL_ZERO:
    case SL_STENCIL_REPLACE:
        value = vi32_splat(op == SL_STENCIL_ZERO ? 0 : stencil->reference);
        break;
    case SL_STENCIL_INCREMENT:
    case SL_STENCIL_DECREMENT:
        value = vi32_clamp(old + (op == SL_STENCIL_INCREMENT ? 1 : -1), 0, 255);
        break;
    case SL_STENCIL_INCREMENT_WRAP:
    case SL_STENCIL_DECREMENT_WRAP:
        value = old + (op == SL_STENCIL_INCREMENT_WRAP ? 1 : -1);
        break;
    case SL_STENCIL_INVERT:
        value = ~old;
        break;
    }
    return old ^ ((old ^ value) & where & (0xff ^ stencil->protected_bits));
}

/* Any depth and stencil test. Returns the samples that pass. */
SL_ALWAYS_INLINE vi32 test_fully(const sl_draw *draw, const sl_stencil *stencil, sl_tile *tile,
                                 int place, vi32 inside, vf32 depth) {
    uint32_t *depths = &tile->layers[SL_LAYER_DEPTH][place];
    vf32 old = vf32_load(depths);
    vi32 near_enough = passes(draw->state.depth_test, depth < old, depth == old);
    if (draw->uses_stencil) {
        uint32_t *values = &tile->layers[SL_LAYER_STENCIL][place];
        int32_t heeded = 0xff ^ stencil->ignored_bits;
        vi32 value = vi32_load(values), reference = vi32_splat(stencil->reference & heeded);
        vi32 allowed =
            passes(stencil->test, reference < (value & heeded), reference == (value & heeded));
        value = change_stencil(stencil, stencil->on_fail, inside & ~allowed, value);
        inside &= allowed;
        value = change_stencil(stencil, stencil->on_depth_fail, inside & ~near_enough, value);
        vi32_store(values, change_stencil(stencil, stencil->on_pass, inside & near_enough, value));
    }
    inside &= near_enough;
    if (draw->discards)
        vf32_store(&tile->new_depths[place], depth);
    else if (!draw->state.depth_read_only)
        vf32_store(depths, vf32_select(inside, depth, old));
    return inside;
}

/* Walks the box in strips one vector wide. Says whether any sample passed. */
SL_ALWAYS_INLINE bool scan(sl_tile *tile, const struct setup *setup, int lane, const sl_draw *draw,
                           const sl_stencil *stencil, bool plain, bool numbered, bool covers) {
    const int left = setup->left[lane], width = setup->right[lane] - left;
    const int first = setup->top[lane] * SL_TILE_STRIDE + left,
              last = setup->bottom[lane] * SL_TILE_STRIDE + left;
    const vi32 number = vi32_splat(tile->next_number);
    const vi32 down[3] = {vi32_splat(setup->edges_down[0][lane]),
                          vi32_splat(setup->edges_down[1][lane]),
                          vi32_splat(setup->edges_down[2][lane])};
    const vf32 depth_down = vf32_splat(setup->depth_down[lane]);
    vi32 any = {0};
    int strip = 0;
    do {
        vi32 x = vi32_lane_numbers() + strip, edges[3];
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++)
            edges[k] = setup->edges[k][lane] + setup->edges_across[k][lane] * x;
        vf32 top_depth = setup->depth[lane] + setup->depth_across[lane] * vf32_from_int(x), y = {0};
        int place = first + strip;
        do {
            vi32 outside = covers ? vi32_splat(0) : edges[0] | edges[1] | edges[2], passed;
            vf32 depth = top_depth + depth_down * y;
            if (plain) {
                uint32_t *depths = &tile->layers[SL_LAYER_DEPTH][place];
                vf32 old = vf32_load(depths);
                passed = ~outside & (depth < old);
                vi32_store(depths, vi32_select_by_sign(passed, (vi32)depth, (vi32)old));
            } else {
                passed = vi32_all(outside)
                             ? vi32_splat(0)
                             : test_fully(draw, stencil, tile, place, outside >= 0, depth);
            }
            if (numbered)
                vi32_store(&tile->numbers[place],
                           vi32_select_by_sign(passed, number, vi32_load(&tile->numbers[place])));
            any |= passed;
#pragma GCC unroll 3
            for (int k = 0; k < 3; k++)
                edges[k] += down[k];
            y += 1.0f;
        } while ((place += SL_TILE_STRIDE) <= last + strip);
    } while ((strip += SL_LANES) <= width);
    return vi32_any(any);
}

/* Lets the triangle wait for shading: values over w are planes on the screen. */
SL_ALWAYS_INLINE void keep(sl_tile *tile, const struct setup *setup, const struct batch *batch,
                           int lane, int quads, size_t back_quads) {
    size_t offset = 4 + batch->triangles[lane].back * 4 * back_quads;
    float(*gradients)[4] = &tile->gradients[tile->next_number - tile->first_number];
    int quad = 0;
    do {
        vquad values[3];
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++)
            values[k] = vquad_load(batch->corners[k][lane] + offset) * setup->inverse_w[k][lane];
        vquad second = values[1] - values[0], third = values[2] - values[0];
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            vquad change = second * setup->weights[k][0][lane] + third * setup->weights[k][1][lane];
            vquad_store(*gradients++, k == 2 ? values[0] + change : change);
        }
        offset += 4;
    } while (++quad < quads);
}

/* The run that the next triangles of a draw join, with room for a whole batch of them. */
SL_ALWAYS_INLINE sl_run *open_run(sl_tile *tile, const sl_draw *draw) {
    bool full =
        tile->next_number - tile->first_number > SL_GRADIENT_QUADS - 3 * SL_MAX_QUADS * SL_LANES;
    if (!full && tile->run_count && tile->runs[tile->run_count - 1].draw == draw)
        return &tile->runs[tile->run_count - 1];
    if (tile->run_count && (full || draw->immediate || tile->run_count == SL_MAX_RUNS))
        SL_KERNELS(sl_interpolate_kernels).resolve(tile);
    sl_run *run = &tile->runs[tile->run_count++];
    *run = (sl_run){draw, tile->next_number, tile->next_number, SL_TILE_SIZE, SL_TILE_SIZE, -1, -1};
    return run;
}

SL_ALWAYS_INLINE void extend_run(sl_run *run, const sl_tile *tile, int left, int top, int right,
                                 int bottom) {
    *run = (sl_run){run->draw,
                    run->first,
                    tile->next_number,
                    SL_MIN(run->left, left),
                    SL_MIN(run->top, top),
                    SL_MAX(run->right, right),
                    SL_MAX(run->bottom, bottom)};
}

/* A coarse depth test: a triangle that fills the tile hides all that is wholly behind it. */
static bool scan_usual(sl_tile *tile, const struct setup *setup, int lane, const sl_draw *draw) {
    int32_t slopes = 0;
    for (int k = 0; k < 3; k++)
        slopes |= setup->edges_across[k][lane] | setup->edges_down[k][lane];
    if (slopes)
        return scan(tile, setup, lane, draw, NULL, true, true, false);
    float farthest = setup->depth[lane] + SL_MAX(setup->depth_across[lane], 0) * SL_TILE_SIZE +
                     SL_MAX(setup->depth_down[lane], 0) * SL_TILE_SIZE;
    if (setup->right[lane] - setup->left[lane] == tile->area.width - 1 &&
        setup->bottom[lane] - setup->top[lane] == tile->area.height - 1)
        tile->farthest = SL_MIN(tile->farthest, farthest + 1e-4f);
    return scan(tile, setup, lane, draw, NULL, true, true, true);
}

static bool scan_unusual(sl_tile *tile, struct setup *setup, int lane, const sl_draw *draw,
                         bool back) {
    const sl_draw_state *state = &draw->state;
    float slope = SL_MAX(fabsf(setup->depth_across[lane]), fabsf(setup->depth_down[lane]));
    setup->depth[lane] +=
        (float)state->depth_offset * 0x1p-23f + (float)state->depth_slope_offset * slope;
    if (state->depth_test > SL_TEST_LESS_EQUAL && !state->depth_read_only)
        tile->farthest = INFINITY;
    if (draw->plain && !draw->shades)
        return scan(tile, setup, lane, draw, NULL, true, false, false);
    return scan(tile, setup, lane, draw, back ? &state->back_stencil : &state->stencil, false,
                draw->shades, false);
}

static void draw_one(sl_tile *tile, struct setup *setup, const struct batch *batch, int lane,
                     const sl_draw *draw) {
    if (isnan(setup->nearest[lane]) || (draw->usual && setup->nearest[lane] > tile->farthest))
        return;
    sl_run *run = draw->shades ? open_run(tile, draw) : NULL;
    bool passed = draw->usual ? scan_usual(tile, setup, lane, draw)
                              : scan_unusual(tile, setup, lane, draw, batch->triangles[lane].back);
    if (!passed || !run)
        return;
    keep(tile, setup, batch, lane, draw->quads, (size_t)draw->back_quads);
    tile->next_number += 3 * draw->quads;
    extend_run(run, tile, setup->left[lane], setup->top[lane], setup->right[lane],
               setup->bottom[lane]);
    if (draw->immediate)
        SL_KERNELS(sl_interpolate_kernels).resolve(tile);
}

/* The same for a whole batch of small, opaque triangles of one draw, with few branches to guess. */
__attribute__((noinline)) static void draw_small(sl_tile *tile, const struct setup *setup,
                                                 const struct batch *batch, const sl_draw *draw) {
    sl_run *run = open_run(tile, draw);
    const int quads = draw->quads;
    const size_t back_quads = (size_t)draw->back_quads;
    for (int lane = 0; lane < SL_LANES; lane++) {
        keep(tile, setup, batch, lane, quads, back_quads);
        scan(tile, setup, lane, draw, NULL, true, true, false);
        tile->next_number += 3 * quads;
    }
    extend_run(run, tile, vi32_least(setup->left), vi32_least(setup->top),
               -vi32_least(-setup->right), -vi32_least(-setup->bottom));
}

/* Pixels that may be discarded write their depth late, and another draw must not miss it. */
SL_ALWAYS_INLINE const sl_draw *turn_to(const sl_frame *frame, sl_tile *tile,
                                        sl_triangle triangle) {
    const sl_draw *draw = &frame->draws.items[triangle.draw];
    if (tile->block_draw != draw && tile->block.count)
        SL_KERNELS(sl_interpolate_kernels).flush(tile);
    return draw;
}

static void draw_batch(const sl_frame *frame, sl_tile *tile, struct batch *batch) {
    if (batch->count < 1)
        return;
    for (int k = 0; k < 3; k++)
        for (int lane = batch->count; lane < SL_LANES; lane++)
            batch->corners[k][lane] = batch->corners[k][0];
    struct setup setup;
    set_up(&setup, batch, tile->area);
    const sl_draw *draw = turn_to(frame, tile, batch->triangles[0]);
    if (batch->count == SL_LANES &&
        batch->triangles[0].draw == batch->triangles[SL_LANES - 1].draw && draw->usual &&
        !draw->immediate && !setup.large) {
        if (!vi32_all(setup.nearest > tile->farthest))
            draw_small(tile, &setup, batch, draw);
    } else {
        for (int lane = 0; lane < batch->count; lane++)
            draw_one(tile, &setup, batch, lane, turn_to(frame, tile, batch->triangles[lane]));
    }
    batch->count = 0;
}

/* While one batch is drawn, the vertices of the next are on their way into the cache. */
static void rasterize_tile(const sl_frame *frame, size_t index, sl_tile *tile) {
    enum {
        LOOK_AHEAD = 6
    };
    struct batch batches[2] = {{0}}, *filling = &batches[0], *waiting = &batches[1];
    for (size_t i = 0; i < frame->chunk_count; i++) {
        const sl_chunk *chunk = &frame->chunks.items[i];
        const sl_triangle *triangles = chunk->triangles.items;
        const uint16_t *sorted = chunk->sorted.items;
        for (uint32_t at = chunk->starts.items[index], end = chunk->starts.items[index + 1];
             at < end; at++) {
            const sl_triangle *triangle = &triangles[sorted[at]];
            const float *records = triangle->clipped ? chunk->records.items : frame->records;
            size_t lane = (size_t)filling->count++ % SL_LANES;
            __builtin_prefetch(&triangles[sorted[SL_MIN(at + LOOK_AHEAD, end - 1)]]);
#pragma GCC unroll 3
            for (int k = 0; k < 3; k++)
                __builtin_prefetch(filling->corners[k][lane] =
                                       records + 4 * (size_t)triangle->corners[k]);
            filling->triangles[lane] = *triangle;
            if (lane == SL_LANES - 1) {
                draw_batch(frame, tile, waiting);
                SL_SWAP(filling, waiting);
            }
        }
    }
    draw_batch(frame, tile, waiting);
    draw_batch(frame, tile, filling);
    SL_KERNELS(sl_interpolate_kernels).resolve(tile);
    SL_KERNELS(sl_interpolate_kernels).flush(tile);
}

const struct sl_rasterize_kernels SL_KERNELS(sl_rasterize_kernels) = {rasterize_tile};
