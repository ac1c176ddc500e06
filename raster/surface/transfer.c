/*
 * The target is walked in tiles small enough for the first-level cache. Each is fetched from the
 * source as 32-bit pixels, turned, and then stored row by row. Those pixels are the target's own
 * values where nothing about them depends on their place, and colors otherwise.
 */
#include "raster/surface/transfer.h"

#include <string.h>

#include "raster/color/dither/ordered.h"
#include "raster/surface/row_kernels.h"

enum {
    TILE_PIXELS = 4096,
    SIDEWAYS_COLUMNS = 64,
    ENLARGED_RUN = 1024
};

enum fetching {
    FETCH_RAW,    /* The source's values are the target's. */
    FETCH_TABLE,  /* Its indices go through `table`. */
    FETCH_COLORS, /* Through sl_row_load(), and the gamma. */
};

struct pass {
    sl_transfer how; /* With the defaults filled in. */
    const sl_surface *source;
    sl_surface *target;
    const sl_row_kernels *kernels;
    enum fetching fetching;
    bool in_place; /* The source's memory already is what a fetch would give. */
    bool carries_values, dithers;
    uint32_t table[SL_MAX_PALETTE_SIZE];
    sl_ordered_dither dither;
};

static sl_transfer with_defaults(const sl_transfer *transfer, const sl_surface *source) {
    sl_transfer how = *transfer;
    how.scale = SL_MAX(how.scale, 1);
    how.width = how.width ? how.width : source->width;
    how.height = how.height ? how.height : source->height;
    if (how.rotation == SL_ROTATION_DEFAULT)
        how.rotation = SL_ROTATION_0;
    return how;
}

static bool is_sideways(sl_rotation rotation) {
    return rotation == SL_ROTATION_90 || rotation == SL_ROTATION_270;
}

/* Where `rect` goes when a picture of `width` by `height` turns. */
static sl_rect turn(sl_rect rect, sl_rotation rotation, int width, int height) {
    int from_right = width - rect.x - rect.width, from_bottom = height - rect.y - rect.height;
    switch (rotation) {
    case SL_ROTATION_90:
        return sl_rect_make(from_bottom, rect.x, rect.height, rect.width);
    case SL_ROTATION_180:
        return sl_rect_make(from_right, from_bottom, rect.width, rect.height);
    case SL_ROTATION_270:
        return sl_rect_make(rect.y, from_right, rect.height, rect.width);
    default:
        return rect;
    }
}

static sl_rect to_target(const sl_transfer *how, sl_rect rect) {
    rect = sl_rect_intersect(rect, sl_rect_make(0, 0, how->width, how->height));
    rect = turn(rect, how->rotation, how->width, how->height);
    return sl_rect_make(how->offset.x + rect.x * how->scale, how->offset.y + rect.y * how->scale,
                        rect.width * how->scale, rect.height * how->scale);
}

/* The picture's pixels under `rect` of the target, which lies within the picture. */
static sl_rect to_picture(const sl_transfer *how, sl_rect rect) {
    int left = rect.x - how->offset.x, top = rect.y - how->offset.y, scale = how->scale;
    rect =
        sl_rect_make(left / scale, top / scale, (left + rect.width - 1) / scale - left / scale + 1,
                     (top + rect.height - 1) / scale - top / scale + 1);
    if (!is_sideways(how->rotation))
        return turn(rect, how->rotation, how->width, how->height);
    sl_rotation back = how->rotation == SL_ROTATION_90 ? SL_ROTATION_270 : SL_ROTATION_90;
    return turn(rect, back, how->height, how->width);
}

/* The target's pixels to write for `rect`, using only the part `available` of the picture. */
static sl_rect area_to_write(const sl_transfer *how, sl_rect rect, sl_rect available,
                             const sl_surface *target) {
    sl_rect area = to_target(how, sl_rect_intersect(rect, available));
    if (sl_rect_is_empty(area))
        return (sl_rect){0};
    int per_byte = SL_MAX(8 / sl_format_bits(target->format), 1);
    int end = (area.x + area.width + per_byte - 1) & -per_byte;
    area.x &= -per_byte;
    area.width = end - area.x;
    area = sl_rect_intersect(area, to_target(how, available));
    return sl_rect_intersect(area, sl_rect_make(0, 0, target->width, target->height));
}

sl_rect sl_transfer_map(const sl_transfer *transfer, const sl_surface *source, sl_rect rect) {
    sl_transfer how = with_defaults(transfer, source);
    return to_target(&how, rect);
}

sl_rect sl_transfer_widen(const sl_transfer *transfer, const sl_surface *source, sl_rect rect,
                          const sl_surface *target) {
    sl_transfer how = with_defaults(transfer, source);
    sl_rect area = area_to_write(&how, rect, sl_rect_make(0, 0, how.width, how.height), target);
    return sl_rect_is_empty(area) ? area : to_picture(&how, area);
}

static uint32_t byte_of_entry(uint32_t entry) {
    return (entry * 255 + 32895) >> 16;
}

static void apply_gamma(const sl_gamma_table *gamma, uint32_t *colors, int count) {
    for (int i = 0; i < count; i++)
        colors[i] = SL_RGBA(byte_of_entry(gamma->red[colors[i] >> 16 & 0xff]),
                            byte_of_entry(gamma->green[colors[i] >> 8 & 0xff]),
                            byte_of_entry(gamma->blue[colors[i] & 0xff]), colors[i] >> 24);
}

static bool values_carry_over(const struct pass *pass) {
    const sl_surface *source = pass->source, *target = pass->target;
    if (sl_format_is_indexed(source->format) && sl_format_is_indexed(target->format))
        return pass->how.keep_indices ||
               (!pass->how.gamma && sl_palette_equal(source->palette, target->palette));
    return source->format == target->format && !pass->how.gamma &&
           sl_format_bits(source->format) <= 32;
}

static void fill_table(struct pass *pass) {
    int entries = 1 << sl_format_bits(pass->source->format);
    memcpy(pass->table, pass->source->palette->premultiplied, sizeof pass->table);
    if (pass->how.gamma)
        apply_gamma(pass->how.gamma, pass->table, entries);
    pass->carries_values = !pass->dithers && sl_format_bits(pass->target->format) <= 32;
    if (pass->carries_values) {
        uint32_t packed[SL_MAX_PALETTE_SIZE];
        sl_surface row = *pass->target;
        row.pixels = (uint8_t *)memset(packed, 0, sizeof packed);
        sl_row_store(&row, 0, 0, entries, pass->table);
        sl_row_load_raw(&row, 0, 0, entries, pass->table);
    }
}

static void plan(struct pass *pass) {
    const sl_surface *source = pass->source, *target = pass->target;
    sl_dither method = pass->how.dither;
    if (method == SL_DITHER_DEFAULT)
        method = sl_format_bits(target->format) <= 8 ? SL_DITHER_BAYER : SL_DITHER_NONE;
    pass->carries_values = values_carry_over(pass);
    pass->dithers = !pass->carries_values && method != SL_DITHER_NONE && sl_dither_helps(target);
    if (pass->dithers)
        sl_ordered_dither_init(
            &pass->dither, target,
            &SL_DITHER_OPTIONS(.method = method, .linear_light = pass->how.linear_light));

    bool aligned = ((uintptr_t)source->pixels | (uintptr_t)source->stride) % 4 == 0;
    if (pass->carries_values) {
        pass->fetching = FETCH_RAW;
        pass->in_place = aligned && sl_format_bits(source->format) == 32 &&
                         !(source->format & SL_FORMAT_BIG_ENDIAN);
    } else if (sl_format_is_indexed(source->format)) {
        pass->fetching = FETCH_TABLE;
        pass->in_place = false;
        fill_table(pass);
    } else {
        sl_packing packing;
        uint32_t tops[3];
        bool ignores_alpha = !sl_format_has_alpha(target->format) &&
                             !(target->format & SL_FORMAT_FLOAT) &&
                             (!sl_format_is_indexed(target->format) ||
                              (pass->dithers && sl_dither_levels(target, &packing, tops)));
        pass->fetching = FETCH_COLORS;
        pass->in_place = aligned && !pass->how.gamma &&
                         (source->format == SL_FORMAT_ARGB8888 ||
                          (source->format == SL_FORMAT_XRGB8888 && ignores_alpha));
    }
}

/* A run of the source, in `buffer` or where it lies. */
static const uint32_t *fetch(const struct pass *pass, int x, int y, int count, uint32_t *buffer) {
    const sl_surface *source = pass->source;
    if (pass->in_place)
        return (const uint32_t *)sl_surface_row(source, y) + x;
    if (pass->fetching == FETCH_COLORS) {
        sl_row_load(source, x, y, count, buffer);
        if (pass->how.gamma)
            apply_gamma(pass->how.gamma, buffer, count);
    } else if (pass->fetching == FETCH_TABLE && sl_format_bits(source->format) == 8) {
        pass->kernels->look_up(sl_surface_row(source, y) + x, pass->table, count, buffer);
    } else {
        sl_row_load_raw(source, x, y, count, buffer);
        for (int i = 0; pass->fetching == FETCH_TABLE && i < count; i++)
            buffer[i] = pass->table[buffer[i]];
    }
    return buffer;
}

static void store(struct pass *pass, int x, int y, int count, const uint32_t *pixels) {
    if (pass->carries_values)
        sl_row_store_raw(pass->target, x, y, count, pixels);
    else if (pass->dithers)
        sl_ordered_dither_row(&pass->dither, pass->target, x, y, count, pixels);
    else
        sl_row_store(pass->target, x, y, count, pixels);
}

/* `pixels` are one row of the picture, from the one under the corner of `area` on. */
static void store_enlarged(struct pass *pass, sl_rect area, const uint32_t *pixels) {
    int scale = pass->how.scale, left = area.x - pass->how.offset.x, phase = left % scale;
    for (int done = 0, step; done < area.width; done += step) {
        uint32_t enlarged[ENLARGED_RUN + SL_MAX_LANES];
        step = SL_MIN(area.width - done, ENLARGED_RUN - (area.x + done) % 8);
        const uint32_t *from = pixels + (phase + done) / scale;
        int head = SL_MIN(scale - (phase + done) % scale, step);
        int whole = (step - head) / scale, tail = (step - head) % scale;
        pass->kernels->enlarge(from, 1, head, enlarged);
        pass->kernels->enlarge(from + 1, whole, scale, enlarged + head);
        pass->kernels->enlarge(from + 1 + whole, tail > 0, tail, enlarged + step - tail);
        for (int y = area.y; y < area.y + area.height; y++)
            store(pass, area.x + done, y, step, enlarged);
    }
}

/* The pixels `from` of the source as the target has them, with rows `from.height` or 0 apart. */
static const uint32_t *fetch_turned(const struct pass *pass, sl_rect from, uint32_t *fetched,
                                    uint32_t *turned) {
    if (!is_sideways(pass->how.rotation)) {
        const uint32_t *row = fetch(pass, from.x, from.y, from.width, fetched);
        if (pass->how.rotation == SL_ROTATION_0)
            return row;
        pass->kernels->reverse((const uint8_t *)row, from.width, (uint8_t *)turned);
        return turned;
    }
    const uint8_t *block = (const uint8_t *)fetch(pass, from.x, from.y, from.width, fetched);
    ptrdiff_t stride = pass->in_place ? pass->source->stride : 4 * from.width;
    for (int y = 1; !pass->in_place && y < from.height; y++)
        fetch(pass, from.x, from.y + y, from.width, fetched + y * from.width);
    /* A quarter turn is a transposition of rows taken, or left, in reverse. */
    if (pass->how.rotation == SL_ROTATION_90)
        pass->kernels->transpose(block + (from.height - 1) * stride, -stride, from.height,
                                 from.width, (uint8_t *)turned, 4 * from.height);
    else
        pass->kernels->transpose(block, stride, from.height, from.width,
                                 (uint8_t *)(turned + (from.width - 1) * from.height),
                                 -4 * from.height);
    return turned;
}

static sl_rect to_source(const sl_transfer *how, sl_rect area) {
    sl_rect from = to_picture(how, area);
    return sl_rect_make(from.x - how->origin.x, from.y - how->origin.y, from.width, from.height);
}

static void transfer_tiles(struct pass *pass, sl_rect area) {
    _Alignas(64) uint32_t fetched[TILE_PIXELS], turned[TILE_PIXELS];
    const sl_transfer *how = &pass->how;
    int scale = how->scale, right = area.x + area.width, bottom = area.y + area.height;
    int columns = is_sideways(how->rotation) ? SIDEWAYS_COLUMNS : TILE_PIXELS,
        rows = TILE_PIXELS / columns;
    /* Tiles end on whole bytes of the target, which may be inside an enlarged pixel. */
    int tile_width = scale == 1 ? columns : (columns - 8) * scale;

    for (sl_rect tile = area; tile.y < bottom; tile.y += tile.height) {
        int phase = (tile.y - how->offset.y) % scale;
        tile.height = SL_MIN(bottom - tile.y, rows * scale - phase);
        for (tile.x = area.x; tile.x < right; tile.x += tile.width) {
            tile.width = SL_MIN(right - tile.x, tile_width - tile.x % 8);
            sl_rect from = to_source(how, tile);
            const uint32_t *pixels = fetch_turned(pass, from, fetched, turned);
            for (int y = 0, repeats; y < tile.height; y += repeats, pixels += from.height) {
                repeats = SL_MIN(y ? scale : scale - phase, tile.height - y);
                if (scale == 1)
                    store(pass, tile.x, tile.y + y, tile.width, pixels);
                else
                    store_enlarged(pass, sl_rect_make(tile.x, tile.y + y, tile.width, repeats),
                                   pixels);
            }
        }
    }
}

/* A quarter turn of 32-bit values. The kernel writes a few rows at a time, each from end to end. */
static void turn_directly(const struct pass *pass, sl_rect area) {
    const sl_surface *source = pass->source, *target = pass->target;
    bool clockwise = pass->how.rotation == SL_ROTATION_90;
    sl_rect from = to_source(&pass->how, area);
    const uint8_t *in = sl_surface_row(source, clockwise ? from.y + from.height - 1 : from.y);
    uint8_t *out = sl_surface_row(target, clockwise ? area.y : area.y + area.height - 1);
    pass->kernels->transpose(in + 4 * from.x, clockwise ? -source->stride : source->stride,
                             from.height, from.width, out + 4 * area.x,
                             clockwise ? target->stride : -target->stride);
}

/* What needs no buffer at all: plain copies and turns, and palettes expanded to 32 bits. */
static bool transfer_directly(const struct pass *pass, sl_rect area) {
    const sl_surface *source = pass->source, *target = pass->target;
    int bits = sl_format_bits(target->format);
    if (is_sideways(pass->how.rotation) && pass->how.scale == 1 && pass->fetching == FETCH_RAW &&
        pass->in_place) {
        turn_directly(pass, area);
        return true;
    }
    if (pass->how.rotation != SL_ROTATION_0 || pass->how.scale != 1 || bits < 8)
        return false;
    sl_rect from = to_source(&pass->how, area);
    const uint8_t *in =
        sl_surface_row(source, from.y) + from.x * sl_format_bits(source->format) / 8;
    uint8_t *out = sl_surface_row(target, area.y) + area.x * bits / 8;

    if (pass->fetching == FETCH_RAW && source->format == target->format) {
        ptrdiff_t bytes = area.width * bits / 8;
        if (bytes == source->stride && bytes == target->stride)
            memcpy(out, in, (size_t)bytes * (size_t)area.height);
        else
            for (int y = 0; y < area.height; y++)
                memcpy(out + y * target->stride, in + y * source->stride, (size_t)bytes);
        return true;
    }
    if (pass->fetching != FETCH_TABLE || !pass->carries_values || bits != 32 ||
        sl_format_bits(source->format) != 8 || target->format & SL_FORMAT_BIG_ENDIAN)
        return false;
    for (int y = 0; y < area.height; y++)
        pass->kernels->look_up(in + y * source->stride, pass->table, area.width,
                               out + y * target->stride);
    return true;
}

sl_rect sl_transfer_run(const sl_transfer *transfer, const sl_surface *source, sl_rect rect,
                        sl_surface *target) {
    struct pass pass;
    pass.how = with_defaults(transfer, source);
    sl_rect available =
        sl_rect_make(pass.how.origin.x, pass.how.origin.y, source->width, source->height);
    sl_rect area = area_to_write(&pass.how, rect, available, target);
    if (sl_rect_is_empty(area))
        return area;

    pass.source = source;
    pass.target = target;
    pass.kernels = sl_row_kernels_for(target->context);
    plan(&pass);
    if (!transfer_directly(&pass, area))
        transfer_tiles(&pass, area);
    return area;
}
