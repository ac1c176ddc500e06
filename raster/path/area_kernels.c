/*
 * The first half of area sampling (see rasterizer.h): from edges to cells.
 *
 * An edge is walked along its longer axis, u, so each step lies in at most two cells. Steps of any
 * edges wait in a queue, one for steep edges and one for shallow ones. They are then worked out a
 * full vector at a time with no branches, and a plain loop adds the results to the cells.
 */
#include <stdlib.h>

#include "raster/canvas/pixel_lanes.h"
#include "raster/path/rasterizer.h"

enum {
    QUEUE_LENGTH = 96,
    QUEUE_ROOM = QUEUE_LENGTH + 2 * SL_LANES,
    WORDS_PER_GROUP = 2 * SL_GROUP_PIXELS,
    COVER_SCALE = 1 << (SL_COVER_BITS - SL_SUBPIXEL_BITS),
};

/* Each step is a pixel along u, and the edge that it belongs to. */
typedef struct queue {
    int32_t pixel[QUEUE_ROOM], u0[QUEUE_ROOM], v0[QUEUE_ROOM], u1[QUEUE_ROOM], v1[QUEUE_ROOM];
} queue;

/* For each step, what goes into one of its two cells. */
typedef struct deposits {
    uint32_t word[QUEUE_ROOM], cover[QUEUE_ROOM], area[QUEUE_ROOM];
} deposits;

/* `sides` is the sum of the piece's two distances from the left side of its cell. */
SL_ALWAYS_INLINE void deposit(deposits *to, int at, vi32 word, vf32 cover, vf32 sides) {
    vi32_store(to->word + at, word);
    vi32_store(to->cover + at, vf32_round(cover));
    vi32_store(to->area + at, vf32_round(cover * sides * (0.5f / SL_SUBPIXELS)));
}

SL_ALWAYS_INLINE vi32 word_in_row(vi32 column) {
    return column + (column & -SL_GROUP_PIXELS);
}

SL_ALWAYS_INLINE vf32 negated_where(vi32 mask, vf32 value) {
    return (vf32)((vi32)value ^ (mask & INT32_MIN));
}

/*
 * Works out the steps at `at`, and returns the row of each in the band. Whole numbers of subpixels
 * are exact in these floats, so covers that should cancel do.
 */
SL_ALWAYS_INLINE vi32 work_out(const sl_band *band, const queue *steps, int at, bool steep,
                               deposits cells[2], vi32 *column) {
    /* Always toward greater u, so that an edge and its reverse round alike. */
    vi32 pixel = vi32_load(steps->pixel + at);
    vi32 ua = vi32_load(steps->u0 + at), ub = vi32_load(steps->u1 + at);
    vi32 va = vi32_load(steps->v0 + at), vb = vi32_load(steps->v1 + at);
    vi32 reversed = ua > ub, u0 = vi32_min(ua, ub), v0 = vi32_select(reversed, vb, va);
    vf32 run = vf32_from_int(vi32_abs(ub - ua)), rise = vf32_from_int(vi32_abs(vb - va));
    vi32 falls = (va > vb) ^ reversed;

    vf32 border = vf32_from_int(pixel * SL_SUBPIXELS - u0);
    vf32 enter = vf32_max(border, vf32_splat(0)), leave = vf32_min(border + SL_SUBPIXELS, run);
    vi32 v_enter = v0 + vf32_round(negated_where(falls, enter / run * rise));
    vi32 v_leave = v0 + vf32_round(negated_where(falls, leave / run * rise));
    vi32 low = vi32_min(v_enter, v_leave), high = vi32_max(v_enter, v_leave);

    /* Along v the step starts in `cell`, and `beyond` of it lies in the next. */
    vi32 cell = low >> SL_SUBPIXEL_BITS;
    vf32 from = vf32_from_int(low & (SL_SUBPIXELS - 1));
    vf32 reach = vf32_from_int(high - (low & -SL_SUBPIXELS));
    vf32 to = vf32_min(reach, vf32_splat(SL_SUBPIXELS)), beyond = reach - to;
    vf32 length = leave - enter;
    vf32 length_beyond = length * (beyond / vf32_max(reach - from, vf32_splat(1)));
    vi32 crosses = beyond > 0;

    const int row_words = band->pitch * WORDS_PER_GROUP;
    vf32 sign = negated_where(steep ? reversed : va > vb, vf32_splat(COVER_SCALE));
    if (steep) {
        vi32 row = pixel - band->top, start = row * row_words;
        vf32 second = vf32_from_int(vf32_round(length_beyond * sign));
        *column = cell - band->left;
        deposit(&cells[0], at, start + word_in_row(*column), length * sign - second, from + to);
        deposit(&cells[1], at, start + word_in_row(*column - crosses), second, beyond);
        return row;
    }
    /* Near the band's top and bottom, a piece may belong to another band. */
    const int last = band->bottom - band->top - 1;
    vi32 row = cell - band->top, next_row = row - crosses;
    vi32 kept = vi32_clamp(row, 0, last), next_kept = vi32_clamp(next_row, 0, last);
    vf32 shift = negated_where(~falls, length_beyond);
    *column = pixel - band->left;
    deposit(&cells[0], at, kept * row_words + word_in_row(*column),
            (vf32)((vi32)((to - from) * sign) & (row == kept)),
            (enter - border) + (leave - border) + shift);
    deposit(&cells[1], at, next_kept * row_words + word_in_row(*column),
            (vf32)((vi32)(beyond * sign) & (next_row == next_kept)),
            2 * (vf32_select(falls, enter, leave) - border) + shift);
    return kept;
}

SL_ALWAYS_INLINE void empty_queue(const sl_band *shared, queue *steps, int count, bool steep) {
    const sl_band band = *shared;
    /* Harmless steps fill up the last vector. */
    vi32_store(steps->pixel + count, vi32_splat(0));
    vi32_store(steps->u0 + count, vi32_splat(0));
    vi32_store(steps->v0 + count, vi32_splat(0));
    vi32_store(steps->u1 + count, vi32_splat(1));
    vi32_store(steps->v1 + count, vi32_splat(0));
    deposits cells[2];
    int32_t offsets[QUEUE_ROOM];
    for (int i = 0; i < count; i += SL_LANES) {
        vi32 column, row = work_out(&band, steps, i, steep, cells, &column);
        vu32_store(offsets + i,
                   (vu32)row * (uint32_t)band.stride + (vu32)column * (uint32_t)band.pixel_bytes);
    }
    uint32_t *words = (uint32_t *)band.groups;
    for (int i = 0; i < count; i++) {
        /* The sweep will want this pixel, and memory has time to bring it. */
        prefetch(band.pixels, offsets[i]);
#pragma GCC unroll 2
        for (int side = 0; side < 2; side++) {
            size_t word = cells[side].word[i];
            words[word] += cells[side].cover[i];
            words[word + SL_GROUP_PIXELS] += cells[side].area[i];
            band.marks[word / WORDS_PER_GROUP] = 0x80;
        }
    }
}

static void add_steps(const sl_band *band, queue *steps, int count, bool steep) {
    if (steep)
        empty_queue(band, steps, count, true);
    else
        empty_queue(band, steps, count, false);
}

/* Leaves out columns in which a shallow edge is surely above or below the band. */
static void skip_other_bands(const sl_band *band, const sl_path_edge *edge, int *first, int *end) {
    const int margin = 8; /* More than rounding can move the edge. */
    double inverse = (double)(edge->x1 - edge->x0) / (edge->y1 - edge->y0);
    double a = edge->x0 + (band->top * SL_SUBPIXELS - margin - edge->y0) * inverse;
    double b = edge->x0 + (band->bottom * SL_SUBPIXELS + margin - edge->y0) * inverse;
    *first = (int)SL_MAX(SL_MIN(a, b) / SL_SUBPIXELS, *first);
    *end = (int)SL_MIN(SL_MAX(a, b) / SL_SUBPIXELS + 1, *end);
}

static void sample_areas(const sl_band *band, const sl_path_edge *edges, size_t count) {
    /* By whether the edge is steep, which no branch could predict. */
    const int least[] = {0, band->top}, most[] = {INT_MAX, band->bottom};
    const int long_edge[] = {2 * SL_MAX_LANES, INT_MAX};
    queue queues[2];
    int queued[2] = {0, 0};
    for (const sl_path_edge *edge = edges; edge < edges + count; edge++) {
        /* Near-diagonals count as steep, so that rounding never takes a step over three rows. */
        int height = abs(edge->y1 - edge->y0);
        int steep = height + (height >> 6) >= abs(edge->x1 - edge->x0);
        const int32_t *ends = edge->ends;
        int32_t u0 = ends[steep], v0 = ends[1 - steep], u1 = ends[2 + steep], v1 = ends[3 - steep];
        int first = SL_MAX(SL_MIN(u0, u1) >> SL_SUBPIXEL_BITS, least[steep]);
        int end = SL_MIN((SL_MAX(u0, u1) + SL_SUBPIXELS - 1) >> SL_SUBPIXEL_BITS, most[steep]);
        if (end - first > long_edge[steep])
            skip_other_bands(band, edge, &first, &end);
        queue *steps = &queues[steep];
        int at = queued[steep];
        while (first < end) {
            vi32_store(steps->pixel + at, vi32_lane_numbers() + first);
            vi32_store(steps->u0 + at, vi32_splat(u0));
            vi32_store(steps->v0 + at, vi32_splat(v0));
            vi32_store(steps->u1 + at, vi32_splat(u1));
            vi32_store(steps->v1 + at, vi32_splat(v1));
            at += SL_MIN(SL_LANES, end - first);
            first += SL_LANES;
            if (at >= QUEUE_LENGTH) {
                add_steps(band, steps, at, steep);
                at = 0;
            }
        }
        queued[steep] = at;
    }
    for (int steep = 0; steep < 2; steep++)
        if (queued[steep])
            add_steps(band, &queues[steep], queued[steep], steep);
}

const sl_area_kernels SL_KERNELS(sl_area_kernels) = {sample_areas};
