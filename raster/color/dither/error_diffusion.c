/*
 * Error diffusion, as Floyd and Steinberg devised it: each pixel takes the nearest color, and hands
 * the difference to neighbors that have yet to choose. Error that leaves the picture is dropped.
 *
 * A palette may be unable to show a color even on average. The error would then grow without end
 * and smear far past the area that caused it, so it is bounded.
 */
#include "raster/color/dither/error_diffusion.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "raster/color/dither/diffusion_order.h"
#include "raster/color/dither/ordered.h"
#include "raster/color/light.h"
#include "raster/surface/row_kernels.h"

/* Red, green, blue and alpha from 0 to FULL, as values or as light. One vector on any CPU. */
typedef int32_t amounts __attribute__((vector_size(16), aligned(4), may_alias));

enum {
    FULL = 65535,
    REACH = 2,      /* Of any filter, sideways and down. */
    STEP_SHIFT = 4, /* The bits of an amount that tables ignore. */
    STEPS = (FULL >> STEP_SHIFT) + 1,
    OVERSHOOT = 2 * STEPS, /* Errors are within twice the range. */
    CELL_BITS = 6,         /* A channel, in the map from colors to entries. */
    SMALL_PALETTE = 16
};

struct filter {
    int32_t divisor;
    int32_t weights[REACH + 1][2 * REACH + 1]; /* The pixel is in the middle of the first row. */
};

static const struct filter floyd_steinberg = {16, {{0, 0, 0, 7, 0}, {0, 3, 5, 1, 0}}};
static const struct filter jarvis = {48, {{0, 0, 0, 7, 5}, {3, 5, 7, 5, 3}, {1, 3, 5, 3, 1}}};
static const struct filter atkinson = {8, {{0, 0, 0, 1, 1}, {0, 1, 1, 1, 0}, {0, 0, 1, 0, 0}}};

/* For each step of one channel, the nearest level of the format. */
struct ladder {
    uint16_t amount[STEPS];
    uint32_t bits[STEPS]; /* What the level adds to a stored value. */
};

struct diffusion {
    const sl_surface *source;
    sl_dither method;
    int32_t *errors; /* Of the last REACH + 1 rows, each with REACH pixels of zeros at its ends. */

    const sl_palette *palette; /* NULL when every channel has its own ladder. */
    bool gray, straight, drops_alpha;
    int channels; /* How many of them, from the first, need their errors kept. */
    uint32_t flip;
    int32_t measure[256]; /* The amount of a color's value. */
    struct ladder ladders[4];

    int32_t margin; /* How far outside the range of amounts an error may push. */
    amounts entries[SL_MAX_PALETTE_SIZE];
    uint8_t value_of_step[5 * STEPS]; /* From -OVERSHOOT on, so that a step needs no clamping. */
    /* One more than the entry nearest to each cell, once any thread has found it. */
    _Atomic uint16_t *cells;
};

SL_ALWAYS_INLINE int32_t measure(const struct diffusion *how, uint32_t color, int channel) {
    return channel == SL_CHANNEL_ALPHA ? (int32_t)(color >> 24) * 257
                                       : how->measure[color >> (16 - 8 * channel) & 0xff];
}

SL_ALWAYS_INLINE int32_t step_of(int32_t amount) {
    return SL_CLAMP(amount, 0, FULL) >> STEP_SHIFT;
}

static void fill_nearest(const int32_t *amount, int top, uint8_t nearest[STEPS]) {
    for (int step = 0, level = 0; step < STEPS; step++) {
        int32_t twice = (2 * step + 1) << STEP_SHIFT;
        while (level < top && twice > amount[level] + amount[level + 1])
            level++;
        nearest[step] = (uint8_t)level;
    }
}

static void prepare_ladders(struct diffusion *how, const sl_surface *target) {
    sl_packing packing;
    uint32_t tops[4] = {[SL_CHANNEL_ALPHA] =
                            sl_format_channel_top(target->format, SL_CHANNEL_ALPHA)};
    sl_dither_levels(target, &packing, tops);
    how->gray = packing.gray;
    how->flip = packing.flip;
    how->channels = tops[SL_CHANNEL_ALPHA] ? 4 : packing.gray ? 1 : 3;
    for (int channel = 0; channel < how->channels; channel++) {
        /* An absent channel gets every level, so that it has no error, and stores none. */
        uint32_t top = tops[channel], used = top && top < 255 ? top : 255, bits[256];
        int32_t amount[256];
        for (uint32_t level = 0; level <= used; level++) {
            uint32_t value = target->palette ? sl_even_level((int)level, (int)used + 1)
                                             : level * (UINT32_MAX / used) >> 24;
            amount[level] = measure(how, value * 0x01010101, channel);
            bits[level] = (level * top + used / 2) / used * packing.weight[channel];
        }
        uint8_t nearest[STEPS];
        fill_nearest(amount, (int)used, nearest);
        for (int step = 0; step < STEPS; step++) {
            how->ladders[channel].amount[step] = (uint16_t)amount[nearest[step]];
            how->ladders[channel].bits[step] = bits[nearest[step]];
        }
    }
}

static void prepare_palette(struct diffusion *how, const sl_palette *palette, bool linear_light) {
    how->palette = palette;
    how->channels = palette->opaque ? 3 : 4;
    how->gray = true;
    for (int i = 0; i < palette->size; i++) {
        uint32_t color = palette->premultiplied[i];
        for (int channel = 0; channel < 4; channel++)
            how->entries[i][channel] = measure(how, color, channel);
        how->gray &= (color & 0xffffff) == (color & 0xff) * 0x010101;
    }
    how->margin = (int32_t)(FULL / cbrt(palette->size) * (linear_light ? 1 : 0.5));
    fill_nearest(how->measure, 255, how->value_of_step + OVERSHOOT);
    memset(how->value_of_step + OVERSHOOT + STEPS, 255, OVERSHOOT);
}

SL_ALWAYS_INLINE amounts clamp_amounts(amounts value, int32_t low, int32_t high) {
    amounts under = value<low, over = value> high;
    return (value & ~(under | over)) | (under & low) | (over & high);
}

/* A cell's answer is only nearly right, but the error that it makes is passed on like any other. */
SL_ALWAYS_INLINE uint32_t look_up_cell(const struct diffusion *how, uint32_t red, uint32_t green,
                                       uint32_t blue) {
    const int shift = 8 - CELL_BITS;
    _Atomic uint16_t *cell = &how->cells[(red >> shift) << 2 * CELL_BITS |
                                         (green >> shift) << CELL_BITS | blue >> shift];
    uint32_t known = atomic_load_explicit(cell, memory_order_relaxed);
    if (__builtin_expect(!known, 0)) {
        /* Asking for the cell's center gives one answer, whichever color or thread comes first. */
        uint32_t within = 0x010101u * ((1u << shift) - 1), center = 0x010101u << (shift - 1);
        known = 1 + (uint32_t)sl_row_kernels_for(how->palette->context)
                        ->nearest(&how->palette->split, how->palette->size,
                                  (SL_RGB(red, green, blue) & ~within) | center);
        atomic_store_explicit(cell, (uint16_t)known, memory_order_relaxed);
    }
    return known - 1;
}

/* Takes the entry's color out of `wanted`, which leaves the error. */
SL_ALWAYS_INLINE uint32_t choose_entry(const struct diffusion *how, int channels, uint32_t color,
                                       bool unchanged, amounts *wanted) {
    const uint8_t *values = how->value_of_step + OVERSHOOT;
    amounts steps = *wanted >> STEP_SHIFT;
    uint32_t red = values[steps[0]], green = values[steps[1]], blue = values[steps[2]];
    uint32_t alpha = channels == 4 ? (uint32_t)step_of((*wanted)[3]) >> (8 - STEP_SHIFT) : 255,
             index;
    /* A color of the palette stays itself, and so does nothing at all. */
    bool empty = channels == 4 && color >> 24 == 0;
    if (how->cells && !unchanged)
        index = look_up_cell(how, red, green, blue);
    else
        index = (uint32_t)sl_palette_nearest_premultiplied(
            how->palette, unchanged || empty ? color : SL_RGBA(red, green, blue, alpha));
    *wanted = clamp_amounts(*wanted, -how->margin, FULL + how->margin) - how->entries[index];
    if (empty)
        *wanted = (amounts){0};
    return index;
}

/* Part of a row. Its pointers are to its leftmost pixel. */
struct span {
    int32_t *errors[REACH + 1]; /* Of this row, and of those above. */
    int count, direction;
    bool alternates;
    uint32_t *pixels;
};

/*
 * What the rows above hand down is known in advance, so it is summed in a pass of its own. A vector
 * is one pixel of `size` 4, or four of size 1.
 */
SL_ALWAYS_INLINE void gather_from_above(const struct filter *filter, int size, struct span span) {
    ptrdiff_t directions[] = {0, span.alternates ? -span.direction : 1, span.direction};
    int whole = span.count * size & ~3;
    for (int i = 0; i < whole; i += 4) {
        amounts sum = {0};
#pragma GCC unroll 2
        for (int up = 1; up <= REACH; up++)
#pragma GCC unroll 5
            for (int ahead = -REACH; ahead <= REACH; ahead++)
                if (filter->weights[up][REACH + ahead])
                    sum += *(amounts *)&span.errors[up][i - ahead * directions[up] * size] *
                           filter->weights[up][REACH + ahead];
        *(amounts *)&span.errors[0][i] = sum;
    }
    for (int i = whole; i < span.count * size; i++) {
        int32_t sum = 0;
        for (int up = 1; up <= REACH; up++)
            for (int ahead = -REACH; ahead <= REACH; ahead++)
                if (filter->weights[up][REACH + ahead])
                    sum += span.errors[up][i - ahead * directions[up]] *
                           filter->weights[up][REACH + ahead];
        span.errors[0][i] = sum;
    }
}

/* What a pixel receives, from the rows above and the two pixels before it. For one amount or four.
 */
#define RECEIVED(filter, above, last, before_last)                                                 \
    SHARE_OF((above) + (before_last) * (filter)->weights[0][REACH + 2] +                           \
                 (last) * (filter)->weights[0][REACH + 1],                                         \
             (filter)->divisor)
#define SHARE_OF(sum, divisor)                                                                     \
    ((divisor) & ((divisor)-1) ? (sum) / (divisor)                                                 \
                               : ((sum) + (divisor) / 2) >> __builtin_ctz((unsigned)(divisor)))

/* Along the row each pixel waits for the last. Colors turn into values, and sums into errors. */
SL_ALWAYS_INLINE void walk_to_entries(const struct diffusion *how, const struct filter *filter,
                                      int channels, struct span span) {
    amounts *errors = (amounts *)span.errors[0];
    int x = span.direction > 0 ? 0 : span.count - 1;
    amounts last = errors[x - span.direction], before_last = errors[x - 2 * span.direction];
    for (; span.count--; x += span.direction) {
        uint32_t color = span.pixels[x];
        amounts received = RECEIVED(filter, errors[x], last, before_last);
        amounts wanted = received + (amounts){measure(how, color, 0), measure(how, color, 1),
                                              measure(how, color, 2),
                                              channels == 4 ? measure(how, color, 3) : FULL};
        bool unchanged =
            !(received[0] | received[1] | received[2] | (channels == 4 ? received[3] : 0));
        span.pixels[x] = choose_entry(how, channels, color, unchanged, &wanted);
        before_last = last;
        errors[x] = last = wanted;
    }
}

/* Each channel looks up its own ladder, which is faster if it never enters a vector. */
SL_ALWAYS_INLINE void walk_to_levels(const struct diffusion *how, const struct filter *filter,
                                     int channels, struct span span) {
    ptrdiff_t size = channels == 1 ? 1 : 4, x = span.direction > 0 ? 0 : span.count - 1;
    int32_t *errors = span.errors[0], last[4], before_last[4];
#pragma GCC unroll 4
    for (int channel = 0; channel < channels; channel++) {
        last[channel] = errors[(x - span.direction) * size + channel];
        before_last[channel] = errors[(x - span.direction - span.direction) * size + channel];
    }
    for (; span.count--; x += span.direction) {
        uint32_t color = span.pixels[x], value = 0;
#pragma GCC unroll 4
        for (int channel = 0; channel < channels; channel++) {
            int32_t *error = &errors[x * size + channel];
            int32_t wanted = measure(how, color, channel) +
                             RECEIVED(filter, *error, last[channel], before_last[channel]);
            int32_t step = step_of(wanted);
            value += how->ladders[channel].bits[step];
            before_last[channel] = last[channel];
            *error = last[channel] = wanted - how->ladders[channel].amount[step];
        }
        span.pixels[x] = value ^ how->flip;
    }
}

SL_ALWAYS_INLINE void diffuse_by(const struct diffusion *how, const struct filter *filter,
                                 struct span span) {
    if (how->channels == 1) {
        gather_from_above(filter, 1, span);
        walk_to_levels(how, filter, 1, span);
        return;
    }
    gather_from_above(filter, 4, span);
    if (how->palette)
        how->channels == 3 ? walk_to_entries(how, filter, 3, span)
                           : walk_to_entries(how, filter, 4, span);
    else
        how->channels == 3 ? walk_to_levels(how, filter, 3, span)
                           : walk_to_levels(how, filter, 4, span);
}

static void diffuse_span(const void *data, int x, int y, int count, uint32_t *pixels) {
    const struct diffusion *how = data;
    struct span span = {
        .count = count, .alternates = how->method != SL_DITHER_FLOYD_STEINBERG, .pixels = pixels};
    span.direction = span.alternates && y % 2 ? -1 : 1;
    int stride = how->source->width + 2 * REACH, size = how->channels == 1 ? 1 : 4;
    for (int up = 0; up <= REACH; up++)
        span.errors[up] =
            how->errors + ((y + REACH - up) % (REACH + 1) * stride + REACH + x) * size;
    if (how->method == SL_DITHER_JARVIS)
        diffuse_by(how, &jarvis, span);
    else if (how->method == SL_DITHER_ATKINSON)
        diffuse_by(how, &atkinson, span);
    else
        diffuse_by(how, &floyd_steinberg, span);
}

static void load_span(const void *data, int x, int y, int count, uint32_t *pixels) {
    const struct diffusion *how = data;
    const sl_row_kernels *kernels = sl_row_kernels_for(how->source->context);
    (how->straight ? sl_row_load_straight : sl_row_load)(how->source, x, y, count, pixels);
    if (how->drops_alpha)
        kernels->widen(pixels, 4, 0xff000000u, count, pixels);
    if (how->gray) {
        sl_packing to_luma = {.scale = {65536, [SL_CHANNEL_ALPHA] = 65536},
                              .weight = {0x010101, [SL_CHANNEL_ALPHA] = 1 << 24},
                              .gray = true};
        kernels->pack(&to_luma, pixels, NULL, count, pixels);
    }
}

sl_status sl_diffuse_errors(const sl_surface *source, sl_surface *target, sl_dither method,
                            bool linear_light, sl_error *error) {
    sl_context *context = target->context;
    const sl_palette *palette = target->palette;
    if (palette &&
        (palette->gray_ramp || palette->size == palette->cube_levels[0] * palette->cube_levels[1] *
                                                    palette->cube_levels[2]))
        palette = NULL;
    bool mapped = palette && palette->opaque && palette->size > SMALL_PALETTE;

    struct diffusion *how = SL_NEW(context, struct diffusion);
    int32_t *errors =
        SL_NEW_ARRAY(context, int32_t, ((size_t)source->width + 2 * REACH) * 4 * (REACH + 1));
    _Atomic uint16_t *cells =
        SL_NEW_ARRAY(context, _Atomic uint16_t, mapped ? 1 << 3 * CELL_BITS : 0);
    bool ready = how && errors && cells;
    if (ready) {
        how->source = source;
        how->method = method;
        how->errors = errors;
        for (int value = 0; value < 256; value++)
            how->measure[value] = linear_light ? sl_light_of_value[value] : value * 257;
        how->drops_alpha = sl_surface_is_opaque(target) && !sl_surface_is_opaque(source);
        how->straight = sl_format_is_straight(target->format);
        how->cells = mapped ? cells : NULL;
        if (palette)
            prepare_palette(how, palette, linear_light);
        else
            prepare_ladders(how, target);
        sl_diffusion_steps steps = {target, how, load_span, diffuse_span};
        ready = method == SL_DITHER_FLOYD_STEINBERG ? sl_diffuse_rightward(&steps)
                                                    : sl_diffuse_whole_rows(&steps);
    }
    sl_context_free(context, how);
    sl_context_free(context, errors);
    sl_context_free(context, (void *)cells);
    return ready ? SL_OK : sl_error_no_memory(error);
}
