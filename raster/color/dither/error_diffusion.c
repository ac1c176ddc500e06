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

/* Blue, green, red and alpha from 0 to FULL, as values or as light. One vector on any CPU. */
typedef int32_t amounts __attribute__((vector_size(16), aligned(4)));

enum {
    FULL = 65535,
    REACH = 2,      /* Of any filter, sideways and down. */
    STEP_SHIFT = 4, /* An amount's bits that tables ignore. */
    STEPS = (FULL >> STEP_SHIFT) + 1,
    CELL_BITS = 6, /* A channel, in the map from colors to entries. */
    SMALL_PALETTE = 16
};

struct filter {
    int divisor;
    int weights[REACH + 1][2 * REACH + 1]; /* The pixel itself is in the middle of the first row. */
};

static const struct filter floyd_steinberg = {16, {{0, 0, 0, 7, 0}, {0, 3, 5, 1, 0}}};
static const struct filter jarvis = {48, {{0, 0, 0, 7, 5}, {3, 5, 7, 5, 3}, {1, 3, 5, 3, 1}}};
static const struct filter atkinson = {8, {{0, 0, 0, 1, 1}, {0, 1, 1, 1, 0}, {0, 0, 1, 0, 0}}};

/* The levels of one channel of a format. */
struct ladder {
    uint8_t nearest[STEPS];
    int32_t amount[256];
    uint32_t bits[256]; /* What the level adds to a stored value. */
};

struct diffusion {
    const sl_palette *palette; /* NULL when every channel has its own ladder. */
    bool gray, straight;
    uint32_t flip;
    int32_t measure[2][256]; /* The amount of a color's value, and of alpha. */
    struct ladder ladders[4];

    int32_t margin; /* How far outside the range of amounts an error may push. */
    amounts entries[SL_MAX_PALETTE_SIZE];
    uint8_t value_of_step[STEPS];
    uint16_t *cells; /* One more than the entry nearest to each cell, once it is known. */
};

SL_ALWAYS_INLINE amounts measure(const struct diffusion *how, uint32_t color) {
    return (amounts){how->measure[0][color & 0xff], how->measure[0][color >> 8 & 0xff],
                     how->measure[0][color >> 16 & 0xff], how->measure[1][color >> 24]};
}

SL_ALWAYS_INLINE amounts clamp(amounts value, int32_t low, int32_t high) {
    amounts below = value<low, above = value> high;
    return (value & ~(below | above)) | (below & low) | (above & high);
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
    static const sl_channel channels[] = {SL_CHANNEL_BLUE, SL_CHANNEL_GREEN, SL_CHANNEL_RED,
                                          SL_CHANNEL_ALPHA};
    sl_packing packing;
    uint32_t tops[4] = {[SL_CHANNEL_ALPHA] =
                            sl_format_channel_top(target->format, SL_CHANNEL_ALPHA)};
    sl_dither_levels(target, &packing, tops);
    how->gray = packing.gray;
    how->flip = packing.flip;
    for (int lane = 0; lane < 4; lane++) {
        /* An absent channel gets every level, so that it has no error, and stores none. */
        struct ladder *ladder = &how->ladders[lane];
        uint32_t top = tops[channels[lane]], used = top && top < 255 ? top : 255;
        for (uint32_t level = 0; level <= used; level++) {
            uint32_t value = target->palette ? sl_even_level((int)level, (int)used + 1)
                                             : level * (UINT32_MAX / used) >> 24;
            ladder->amount[level] = how->measure[lane == 3][value];
            ladder->bits[level] = (level * top + used / 2) / used * packing.weight[channels[lane]];
        }
        fill_nearest(ladder->amount, (int)used, ladder->nearest);
    }
}

static void prepare_palette(struct diffusion *how, const sl_palette *palette, bool linear_light) {
    how->palette = palette;
    how->gray = true;
    for (int i = 0; i < palette->size; i++) {
        uint32_t color = palette->premultiplied[i];
        how->entries[i] = measure(how, color);
        how->gray &= (color & 0xffffff) == (color & 0xff) * 0x010101;
    }
    how->margin = (int32_t)(FULL / cbrt(palette->size) * (linear_light ? 1 : 0.5));
    fill_nearest(how->measure[0], 255, how->value_of_step);
}

/* Each of these takes the chosen color out of `wanted`, which leaves the error. */
SL_ALWAYS_INLINE uint32_t choose_levels(const struct diffusion *how, amounts *wanted) {
    amounts steps = clamp(*wanted, 0, FULL) >> STEP_SHIFT, got = {0};
    uint32_t value = 0;
#pragma GCC unroll 4
    for (int lane = 0; lane < 4; lane++) {
        const struct ladder *ladder = &how->ladders[lane];
        int level = ladder->nearest[steps[lane]];
        got[lane] = ladder->amount[level];
        value += ladder->bits[level];
    }
    *wanted -= got;
    return value ^ how->flip;
}

/* A cell's answer is only nearly right, but the error that it makes is passed on like any other. */
SL_ALWAYS_INLINE uint32_t look_up_cell(const struct diffusion *how, uint32_t red, uint32_t green,
                                       uint32_t blue) {
    const int shift = 8 - CELL_BITS;
    uint16_t *cell = &how->cells[(red >> shift) << 2 * CELL_BITS | (green >> shift) << CELL_BITS |
                                 blue >> shift];
    if (!*cell)
        *cell = (uint16_t)(1 + sl_row_kernels_for(how->palette->context)
                                   ->nearest(&how->palette->split, how->palette->size,
                                             SL_RGB(red, green, blue)));
    return *cell - 1u;
}

SL_ALWAYS_INLINE uint32_t choose_entry(const struct diffusion *how, uint32_t color, amounts error,
                                       amounts *wanted) {
    amounts steps = clamp(*wanted, 0, FULL) >> STEP_SHIFT;
    uint32_t red = how->value_of_step[steps[2]], green = how->value_of_step[steps[1]];
    uint32_t blue = how->value_of_step[steps[0]], index;
    /* A color of the palette stays itself, and so does nothing at all. */
    bool exact = !(error[0] | error[1] | error[2] | error[3]) || color >> 24 == 0;
    if (how->cells && !exact)
        index = look_up_cell(how, red, green, blue);
    else
        index = (uint32_t)sl_palette_nearest_premultiplied(
            how->palette, exact ? color : SL_RGBA(red, green, blue, steps[3] >> (8 - STEP_SHIFT)));
    *wanted = (clamp(*wanted, -how->margin, FULL + how->margin) - how->entries[index]) &
              (color >> 24 ? -1 : 0);
    return index;
}

/* `errors` are the weighted sums for this row and those below. `pixels` turn into values. */
SL_ALWAYS_INLINE void diffuse_row(const struct diffusion *how, const struct filter *filter,
                                  amounts *const errors[REACH + 1], int width, int direction,
                                  uint32_t *pixels) {
    amounts next = {0}, after_next = {0};
    for (int x = direction > 0 ? 0 : width - 1; width--; x += direction) {
        amounts received = (errors[0][x] + next) / filter->divisor;
        amounts error = measure(how, pixels[x]) + received;
        pixels[x] = how->palette ? choose_entry(how, pixels[x], received, &error)
                                 : choose_levels(how, &error);
        next = after_next + error * filter->weights[0][REACH + 1];
        after_next = error * filter->weights[0][REACH + 2];
#pragma GCC unroll 2
        for (int down = 1; down <= REACH; down++)
#pragma GCC unroll 5
            for (int ahead = -REACH; ahead <= REACH; ahead++)
                if (filter->weights[down][REACH + ahead])
                    errors[down][x + ahead * direction] +=
                        error * filter->weights[down][REACH + ahead];
    }
}

static void load_row(const struct diffusion *how, const sl_surface *source, int y, bool opaque,
                     uint32_t *pixels) {
    (how->straight ? sl_row_load_straight : sl_row_load)(source, 0, y, source->width, pixels);
    for (int x = 0; (opaque || how->gray) && x < source->width; x++) {
        uint32_t color = opaque ? pixels[x] | 0xff000000u : pixels[x];
        uint32_t luma = SL_LUMA(color >> 16 & 0xff, color >> 8 & 0xff, color & 0xff);
        pixels[x] = how->gray ? SL_RGBA(luma, luma, luma, color >> 24) : color;
    }
}

static void diffuse(const struct diffusion *how, const sl_surface *source, sl_surface *target,
                    sl_dither method, amounts *rows, uint32_t *pixels) {
    int width = source->width, stride = width + 2 * REACH;
    bool drops_alpha = sl_surface_is_opaque(target) && !sl_surface_is_opaque(source);
    for (int y = 0; y < source->height; y++) {
        amounts *errors[REACH + 1];
        for (int down = 0; down <= REACH; down++)
            errors[down] = rows + (y + down) % (REACH + 1) * stride + REACH;
        int direction = method != SL_DITHER_FLOYD_STEINBERG && y % 2 ? -1 : 1;
        load_row(how, source, y, drops_alpha, pixels);
        if (method == SL_DITHER_JARVIS)
            diffuse_row(how, &jarvis, errors, width, direction, pixels);
        else if (method == SL_DITHER_ATKINSON)
            diffuse_row(how, &atkinson, errors, width, direction, pixels);
        else
            diffuse_row(how, &floyd_steinberg, errors, width, direction, pixels);
        sl_row_store_raw(target, 0, y, width, pixels);
        memset(errors[0] - REACH, 0, (size_t)stride * sizeof *rows);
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
        for (int value = 0; value < 256; value++) {
            how->measure[0][value] = linear_light ? sl_light_of_value[value] : value * 257;
            how->measure[1][value] = value * 257;
        }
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
