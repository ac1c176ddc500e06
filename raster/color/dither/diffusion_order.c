/*
 * When all rows run rightward, a pixel needs none with a greater x + y. Tiles that lean along those
 * diagonals need only the tiles to their left and above, so a wavefront of them runs at once.
 *
 * When rows alternate, each starts where the last one ended, and all pixels form one chain. A
 * second thread can only load the rows ahead of it and store those behind.
 *
 * Either way work goes in rounds of independent tasks, so no task ever waits for another.
 */
#include "raster/color/dither/diffusion_order.h"

#include <stdatomic.h>

#include "base/context.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "raster/surface/surface.h"

enum {
    WORTH_THREADS = 1 << 16, /* Pixels. */
    TILE_WIDTH = SL_ROW_CHUNK,
    TILE_HEIGHT = 64,
    BLOCK_PIXELS = 1 << 15
};

static bool is_worth_threads(const sl_surface *target) {
    return sl_context_threads(target->context) > 1 &&
           target->width * target->height >= WORTH_THREADS;
}

static void finish_span(const sl_diffusion_steps *steps, int x, int y, int count,
                        uint32_t *pixels) {
    steps->load(steps->data, x, y, count, pixels);
    steps->diffuse(steps->data, x, y, count, pixels);
    sl_row_store_raw(steps->target, x, y, count, pixels);
}

static bool run_alone(const sl_diffusion_steps *steps) {
    const sl_surface *target = steps->target;
    uint32_t *pixels = SL_NEW_ARRAY(target->context, uint32_t, (size_t)target->width);
    if (!pixels)
        return false;
    for (int y = 0; y < target->height; y++)
        finish_span(steps, 0, y, target->width, pixels);
    sl_context_free(target->context, pixels);
    return true;
}

struct wavefront {
    const sl_diffusion_steps *steps;
    int round, first_band;
};

static void diffuse_tile(void *data, size_t index, int worker) {
    (void)worker;
    const struct wavefront *front = data;
    const sl_surface *target = front->steps->target;
    int band = front->first_band + (int)index, diagonal = (front->round - band) * TILE_WIDTH;
    for (int y = band * TILE_HEIGHT; y < SL_MIN((band + 1) * TILE_HEIGHT, target->height); y++) {
        uint32_t pixels[TILE_WIDTH];
        int left = SL_MAX(diagonal - y, 0),
            right = SL_MIN(diagonal + TILE_WIDTH - y, target->width);
        if (left < right)
            finish_span(front->steps, left, y, right - left, pixels);
    }
}

/* The round in which a pixel's tile runs. */
static int round_of(int x, int y) {
    return (x + y) / TILE_WIDTH + y / TILE_HEIGHT;
}

bool sl_diffuse_rightward(const sl_diffusion_steps *steps) {
    const sl_surface *target = steps->target;
    if (!is_worth_threads(target) || target->width <= TILE_WIDTH || target->height <= TILE_HEIGHT)
        return sl_diffuse_whole_rows(steps);
    int bands = (target->height + TILE_HEIGHT - 1) / TILE_HEIGHT, started = 0;
    for (struct wavefront front = {steps}; front.first_band < bands; front.round++) {
        if (started < bands && round_of(0, started * TILE_HEIGHT) == front.round)
            started++;
        sl_parallel_for(target->context, (size_t)(started - front.first_band), diffuse_tile,
                        &front);
        if (round_of(target->width - 1, (front.first_band + 1) * TILE_HEIGHT - 1) == front.round)
            front.first_band++;
    }
    return true;
}

/* Even blocks of rows use one half of `pixels`, and odd blocks the other. */
struct relay {
    const sl_diffusion_steps *steps;
    uint32_t *pixels;
    int rows, top; /* Of the block being diffused. */
    atomic_bool caller_came, helper_came;
};

static uint32_t *row_of(const struct relay *relay, int y) {
    return relay->pixels + y % (2 * relay->rows) * relay->steps->target->width;
}

static void diffuse_or_carry(void *data, size_t index, int worker) {
    (void)index;
    struct relay *relay = data;
    /* The caller diffuses unless helpers take both tasks, so that the tables stay in its cache. */
    bool diffuses = worker == 0 ? !atomic_exchange(&relay->caller_came, true)
                                : atomic_exchange(&relay->helper_came, true);
    const sl_diffusion_steps *steps = relay->steps;
    int width = steps->target->width, height = steps->target->height;
    for (int y = relay->top; y < relay->top + relay->rows; y++) {
        int behind = y - relay->rows, ahead = y + relay->rows;
        if (diffuses && y >= 0 && y < height)
            steps->diffuse(steps->data, 0, y, width, row_of(relay, y));
        if (!diffuses && behind >= 0 && behind < height)
            sl_row_store_raw(steps->target, 0, behind, width, row_of(relay, behind));
        if (!diffuses && ahead < height)
            steps->load(steps->data, 0, ahead, width, row_of(relay, ahead));
    }
}

bool sl_diffuse_whole_rows(const sl_diffusion_steps *steps) {
    const sl_surface *target = steps->target;
    if (!is_worth_threads(target))
        return run_alone(steps);
    struct relay relay = {steps, .rows = 1 + BLOCK_PIXELS / target->width};
    relay.pixels =
        SL_NEW_ARRAY(target->context, uint32_t, 2 * (size_t)relay.rows * (size_t)target->width);
    if (!relay.pixels)
        return false;
    for (relay.top = -relay.rows; relay.top < target->height + relay.rows;
         relay.top += relay.rows) {
        relay.caller_came = false;
        relay.helper_came = false;
        sl_parallel_for(target->context, 2, diffuse_or_carry, &relay);
    }
    sl_context_free(target->context, relay.pixels);
    return true;
}
