/* The life of a tile: cleared only if something touches it, drawn, and written out once. */
#include "pipeline/render3d/zbuffer/block.h"
#include "raster/canvas/canvas.h"

static uint32_t clear_value(const sl_frame *frame, int layer) {
    const uint32_t depth_of_one = 0x3f800000;
    return layer == SL_LAYER_COLOR ? frame->background : layer == SL_LAYER_DEPTH ? depth_of_one : 0;
}

static uint32_t *kept_row(const sl_frame *frame, const sl_tile *tile, int layer, int y) {
    return &frame->kept[layer].items[sl_frame_kept_index(frame, tile->area.x, tile->area.y + y)];
}

static void load_layer(const sl_frame *frame, sl_tile *tile, int layer) {
    uint32_t *values = tile->layers[layer];
    if (frame->kept_layers >> layer & 1) {
        for (int y = 0; y < SL_TILE_SIZE; y++)
            memcpy(values + y * SL_TILE_STRIDE, kept_row(frame, tile, layer, y),
                   SL_TILE_SIZE * sizeof *values);
        return;
    }
    const vu32 value = vu32_splat(clear_value(frame, layer));
#pragma GCC unroll 4
    FOR_LANES (i, SL_TILE_AREA)
        vu32_store(values + i, value);
}

/* Averages each two by two samples into the tile's top left quarter. */
static void shrink(sl_tile *tile, bool linear) {
    uint32_t *colors = tile->layers[SL_LAYER_COLOR], *indices = tile->layers[SL_LAYER_INDEX];
    for (int y = 0; y < SL_TILE_SIZE / 2; y++) {
        FOR_LANES (x, SL_TILE_SIZE / 2) {
            static const uint32_t steps[SL_MAX_LANES] = {0, 2, 4, 6, 8, 10, 12, 14};
            int from = 2 * (y * SL_TILE_STRIDE + x), to = y * SL_TILE_STRIDE + x;
            vu32 samples[4], even = vu32_splat(0x20002), odd = even;
            vu32_gather_pairs(colors + from, steps, 1, sizeof *colors, &samples[0], &samples[1]);
            vu32_gather_pairs(colors + from + SL_TILE_STRIDE, steps, 1, sizeof *colors, &samples[2],
                              &samples[3]);
#pragma GCC unroll 4
            for (int k = 0; k < 4; k++) {
                even += samples[k] & 0xff00ff;
                odd += samples[k] >> 8 & 0xff00ff;
            }
            vu32 average = (even >> 2 & 0xff00ff) | (odd << 6 & 0xff00ff00);
            if (linear && vi32_any(average != samples[0])) {
                vvec3 sum = {0};
                for (int k = 0; k < 4; k++)
                    sum = vvec3_add(sum,
                                    convert_premultiplied(vvec3_from_pixels(samples[k]),
                                                          vf32_from_channel(samples[k], 3), false));
                sum = convert_premultiplied(vvec3_scale(sum, vf32_splat(0.25f)),
                                            vf32_from_channel(average, 3), true);
                average = (average & 0xff000000) | vvec3_to_pixels(vvec3_saturate(sum));
            }
            vu32_store(colors + to, average);
            if (tile->ramps)
                vu32_store(indices + to, vu32_gather(indices + from, vi32_load(steps)));
        }
    }
}

SL_ALWAYS_INLINE vu32 over(vu32 source, vu32 below) {
    vu32 rest = ~source >> 24;
    vu16 share = (vu16)(rest | rest << 16);
    vu16 even = vu16_div255(((vu16)below & 0xff) * share),
         odd = vu16_div255(((vu16)below >> 8) * share);
    return (vu32)vu8_add_saturate((vu8)source, (vu8)(even | odd << 8));
}

SL_ALWAYS_INLINE void write_row(uint8_t *to, const uint32_t *from, int count, bool blends) {
    int x = 0;
    for (; x + SL_LANES <= count; x += SL_LANES) {
        vu32 source = vu32_load(from + x);
        if (!blends)
            vu32_store(to + 4 * x, source);
        else if (vi32_any(source != 0))
            vu32_store(to + 4 * x, over(source, vu32_load(to + 4 * x)));
    }
    if (x < count) {
        vu32 source = vu32_load(from + x);
        vu32_store_partial(to + 4 * x,
                           blends ? over(source, vu32_load_partial(to + 4 * x, count - x)) : source,
                           count - x);
    }
}

/* With a `stride` of 0, every row gets the colors of the first. */
static void write_out(const sl_frame *frame, const sl_tile *tile, int stride) {
    sl_rect part = sl_rect_intersect(tile->area, frame->area);
    int scale = frame->scale, count = part.width / scale;
    int x = frame->options.viewport.x + part.x / scale,
        y = frame->options.viewport.y + part.y / scale;
    const uint32_t *from = tile->layers[SL_LAYER_COLOR] + (part.y - tile->area.y) / scale * stride +
                           (part.x - tile->area.x) / scale;
    sl_surface target = frame->canvas->target;
    const sl_output output = frame->output;
    for (int end = y + part.height / scale; y < end; y++, from += stride) {
        if (output == SL_OUTPUT_COPY)
            write_row(sl_surface_row(&target, y) + 4 * x, from, count, false);
        else if (output == SL_OUTPUT_OVER)
            write_row(sl_surface_row(&target, y) + 4 * x, from, count, true);
        else
            sl_row_store(&target, x, y, count, from);
    }
}

static bool is_touched(const sl_frame *frame, size_t index) {
    for (size_t i = 0; i < frame->chunk_count; i++)
        if (frame->chunks.items[i].starts.items[index] !=
            frame->chunks.items[i].starts.items[index + 1])
            return true;
    return false;
}

static void draw_tile(const sl_frame *frame, size_t index, sl_tile *tile) {
    int x = (frame->tiles.x + (int)index % frame->tiles.width) * SL_TILE_SIZE;
    int y = (frame->tiles.y + (int)index / frame->tiles.width) * SL_TILE_SIZE;
    tile->area = sl_rect_make(x, y, SL_MIN(SL_TILE_SIZE, frame->area.x + frame->area.width - x),
                              SL_MIN(SL_TILE_SIZE, frame->area.y + frame->area.height - y));
    bool writes = frame->output != SL_OUTPUT_NONE && frame->output != SL_OUTPUT_SPANS;
    if (!is_touched(frame, index) && !frame->layers_to_keep && !frame->kept_layers) {
        FOR_LANES (i, SL_TILE_STRIDE)
            vu32_store(&tile->layers[SL_LAYER_COLOR][i], vu32_splat(frame->background));
        if (writes && frame->background)
            write_out(frame, tile, 0);
        return;
    }
    for (int layer = 0; layer < SL_LAYER_COUNT; layer++)
        if (frame->used_layers >> layer & 1)
            load_layer(frame, tile, layer);
    tile->ramps = frame->used_layers >> SL_LAYER_INDEX & 1;
    tile->farthest = INFINITY;
    tile->first_number = ++tile->next_number; /* Never 0, which new tiles are full of. */
    SL_KERNELS(sl_rasterize_kernels).run(frame, index, tile);
    if (frame->output != SL_OUTPUT_NONE && frame->scale == 2)
        shrink(tile, frame->options.linear_light);
    for (int layer = 0; layer < SL_LAYER_COUNT; layer++)
        for (int row = 0; frame->layers_to_keep >> layer & 1 && row < SL_TILE_SIZE; row++)
            memcpy(kept_row(frame, tile, layer, row), tile->layers[layer] + row * SL_TILE_STRIDE,
                   SL_TILE_SIZE * sizeof(uint32_t));
    if (writes)
        write_out(frame, tile, SL_TILE_STRIDE);
}

const struct sl_tile_kernels SL_KERNELS(sl_tile_kernels) = {draw_tile};
