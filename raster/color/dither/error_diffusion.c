/*
 * Error diffusion, as Floyd and Steinberg devised it: each pixel takes the nearest color, and hands
 * the difference to neighbors that have yet to choose. Error that leaves the picture is dropped.
 *
 * A palette may be unable to show a color even on average. The error would then grow without end
 * and smear far past the area that caused it, so it is bounded.
 */
#include "raster/color/dither/error_diffusion.h"

#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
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
    CELL_BITS = 6, /* A channel, in the map from colors to entries. */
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
    const sl_palette *palette; /* NULL when every channel has its own ladder. */
    bool gray, straight, drops_alpha;
    int channels; /* How many of them, from the first, need their errors kept. */
    uint32_t flip;
    int32_t measure[256]; /* The amount of a color's value. */
    struct ladder ladders[4];

    int32_t margin; /* How far outside the range of amounts an error may push. */
    int32_t entries[SL_MAX_PALETTE_SIZE][4];
    uint8_t value_of_step[STEPS];
    uint16_t *cells; /* One more than the entry nearest to each cell, once it is known. */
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
    fill_nearest(how->measure, 255, how->value_of_step);
}

/* Each way to choose takes its color out of `wanted`, which leaves the error. */
SL_ALWAYS_INLINE uint32_t choose_levels(const struct diffusion *how, int channels,
                                        int32_t *wanted) {
    uint32_t value = 0;
#pragma GCC unroll 4
    for (int channel = 0; channel < channels; channel++) {
        int32_t step = step_of(wanted[channel]);
        wanted[channel] -= how->ladders[channel].amount[step];
        value += how->ladders[channel].bits[step];
    }
    return value ^ how->flip;
}

/* A cell's answer is only nearly right, but the error that it makes is passed on like any other. */
SL_ALWAYS_INLINE uint32_t look_up_cell(const struct diffusion *how, uint32_t red, uint32_t green,
                                       uint32_t blue) {
    const int shift = 8 - CELL_BITS;
    uint16_t *cell = &how->cells[(red >> shift) << 2 * CELL_BITS | (green >> shift) << CELL_BITS |
                                 blue >> shift];
    if (__builtin_expect(!*cell, 0))
        *cell = (uint16_t)(1 + sl_row_kernels_for(how->palette->context)
                                   ->nearest(&how->palette->split, how->palette->size,
                                             SL_RGB(red, green, blue)));
    return *cell - 1u;
}

SL_ALWAYS_INLINE uint32_t choose_entry(const struct diffusion *how, int channels, uint32_t color,
                                       bool unchanged, int32_t *wanted) {
    uint32_t red = how->value_of_step[step_of(wanted[0])];
    uint32_t green = how->value_of_step[step_of(wanted[1])];
    uint32_t blue = how->value_of_step[step_of(wanted[2])];
    uint32_t alpha = channels == 4 ? (uint32_t)step_of(wanted[3]) >> (8 - STEP_SHIFT) : 255, index;
    /* A color of the palette stays itself, and so does nothing at all. */
    bool empty = channels == 4 && color >> 24 == 0;
    if (how->cells && !unchanged)
        index = look_up_cell(how, red, green, blue);
    else
        index = (uint32_t)sl_palette_nearest_premultiplied(
            how->palette, unchanged || empty ? color : SL_RGBA(red, green, blue, alpha));
#pragma GCC unroll 4
    for (int channel = 0; channel < channels; channel++)
        wanted[channel] = empty ? 0
                                : SL_CLAMP(wanted[channel], -how->margin, FULL + how->margin) -
                                      how->entries[index][channel];
    return index;
}

struct row {
    amounts *errors[REACH + 1]; /* Of this row, and of those above. */
    int width, direction;
    bool alternates;
    uint32_t *pixels;
};

/* What the rows above hand down is known in advance, so it is summed in vectors. */
SL_ALWAYS_INLINE void gather_from_above(const struct filter *filter, struct row row) {
    ptrdiff_t directions[] = {0, row.alternates ? -row.direction : 1, row.direction};
    for (int x = 0; x < row.width; x++) {
        amounts sum = {0};
#pragma GCC unroll 2
        for (int up = 1; up <= REACH; up++)
#pragma GCC unroll 5
            for (int ahead = -REACH; ahead <= REACH; ahead++)
                sum +=
                    row.errors[up][x - ahead * directions[up]] * filter->weights[up][REACH + ahead];
        row.errors[0][x] = sum;
    }
}

/* Along the row each pixel waits for the last. Colors turn into values, and sums into errors. */
SL_ALWAYS_INLINE void walk_row(const struct diffusion *how, const struct filter *filter,
                               bool by_palette, int channels, struct row row) {
    int32_t last[4] = {0}, before_last[4] = {0};
    for (int x = row.direction > 0 ? 0 : row.width - 1; row.width--; x += row.direction) {
        int32_t *errors = (int32_t *)&row.errors[0][x], wanted[4] = {0}, any = 0;
        uint32_t color = row.pixels[x];
#pragma GCC unroll 4
        for (int channel = 0; channel < channels; channel++) {
            int32_t sum = errors[channel] + filter->divisor / 2 +
                          before_last[channel] * filter->weights[0][REACH + 2] +
                          last[channel] * filter->weights[0][REACH + 1];
            int32_t received = filter->divisor & (filter->divisor - 1)
                                   ? (sum - filter->divisor / 2) / filter->divisor
                                   : sum >> __builtin_ctz((unsigned)filter->divisor);
            wanted[channel] = measure(how, color, channel) + received;
            any |= received;
        }
        row.pixels[x] = by_palette ? choose_entry(how, channels, color, !any, wanted)
                                   : choose_levels(how, channels, wanted);
#pragma GCC unroll 4
        for (int channel = 0; channel < channels; channel++) {
            before_last[channel] = last[channel];
            errors[channel] = last[channel] = wanted[channel];
        }
    }
}

SL_ALWAYS_INLINE void diffuse_row(const struct diffusion *how, const struct filter *filter,
                                  struct row row) {
    gather_from_above(filter, row);
    if (how->palette)
        how->channels == 3 ? walk_row(how, filter, true, 3, row)
                           : walk_row(how, filter, true, 4, row);
    else if (how->channels == 1)
        walk_row(how, filter, false, 1, row);
    else
        how->channels == 3 ? walk_row(how, filter, false, 3, row)
                           : walk_row(how, filter, false, 4, row);
}

static void load_row(const struct diffusion *how, const sl_surface *source, int y,
                     uint32_t *pixels) {
    int width = source->width;
    (how->straight ? sl_row_load_straight : sl_row_load)(source, 0, y, width, pixels);
    if (how->drops_alpha)
        sl_row_kernels_for(source->context)->widen(pixels, 4, 0xff000000u, width, pixels);
    if (how->gray) {
        sl_packing to_luma = {.scale = {65536, [SL_CHANNEL_ALPHA] = 65536},
                              .weight = {0x010101, [SL_CHANNEL_ALPHA] = 1 << 24},
                              .gray = true};
        sl_row_kernels_for(source->context)->pack(&to_luma, pixels, NULL, width, pixels);
    }
}

static void diffuse(const struct diffusion *how, const sl_surface *source, sl_surface *target,
                    sl_dither method, amounts *errors, uint32_t *pixels) {
    struct row row = {.width = source->width,
                      .alternates = method != SL_DITHER_FLOYD_STEINBERG,
                      .pixels = pixels};
    for (int y = 0; y < source->height; y++) {
        for (int up = 0; up <= REACH; up++)
            row.errors[up] =
                errors + (y + REACH - up) % (REACH + 1) * (row.width + 2 * REACH) + REACH;
        row.direction = row.alternates && y % 2 ? -1 : 1;
        load_row(how, source, y, pixels);
        if (method == SL_DITHER_JARVIS)
            diffuse_row(how, &jarvis, row);
        else if (method == SL_DITHER_ATKINSON)
            diffuse_row(how, &atkinson, row);
        else
            diffuse_row(how, &floyd_steinberg, row);
        sl_row_store_raw(target, 0, y, row.width, pixels);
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
    amounts *rows =
        SL_NEW_ARRAY(context, amounts, (REACH + 1) * ((size_t)source->width + 2 * REACH));
    uint32_t *pixels = SL_NEW_ARRAY(context, uint32_t, (size_t)source->width);
    uint16_t *cells = SL_NEW_ARRAY(context, uint16_t, mapped ? 1 << 3 * CELL_BITS : 0);
    bool ready = how && rows && pixels && cells;
    if (ready) {
        for (int value = 0; value < 256; value++)
            how->measure[value] = linear_light ? sl_light_of_value[value] : value * 257;
        how->drops_alpha = sl_surface_is_opaque(target) && !sl_surface_is_opaque(source);
        how->straight = sl_format_is_straight(target->format);
        how->cells = mapped ? cells : NULL;
        if (palette)
            prepare_palette(how, palette, linear_light);
        else
            prepare_ladders(how, target);
        diffuse(how, source, target, method, rows, pixels);
    }
    sl_context_free(context, how);
    sl_context_free(context, rows);
    sl_context_free(context, pixels);
    sl_context_free(context, cells);
    return ready ? SL_OK : sl_error_no_memory(error);
}
