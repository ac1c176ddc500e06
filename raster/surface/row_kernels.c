#include "raster/surface/row_kernels.h"

#include "base/simd/shuffle.h"
#include "raster/surface/rgb565.h"

SL_ALWAYS_INLINE vu32 load_pixels(const uint8_t *from, int bytes) {
    return bytes == 1   ? vu32_load_u8(from)
           : bytes == 2 ? vu32_load_u16(from)
           : bytes == 3 ? vu32_load_u24(from)
                        : vu32_load(from);
}

SL_ALWAYS_INLINE void store_pixels(uint8_t *to, vu32 values, int bytes) {
    if (bytes == 1)
        vu32_store_u8(to, values & 0xff);
    else if (bytes == 2)
        vu32_store_u16(to, values & 0xffff);
    else if (bytes == 3)
        vu32_store_u24(to, values);
    else
        vu32_store(to, values);
}

/*
 * A CPU's own prefetching stops at every page, and a whole frame is thousands of them. On video
 * memory, which is not cached, the hint does nothing.
 */
SL_ALWAYS_INLINE void prefetch_ahead(const uint8_t *from, const uint8_t *to) {
    __builtin_prefetch(from + 2048);
    __builtin_prefetch(to + 1024);
}

typedef vu32 pixel_change(vu32 pixels, const void *data);
SL_ALWAYS_INLINE void map_vector(const uint8_t *from, int from_bytes, uint8_t *to, int to_bytes,
                                 pixel_change *change, const void *data) {
    store_pixels(to, change(load_pixels(from, from_bytes), data), to_bytes);
}

/* Runs `change` over a row. The last few pixels pass through a whole vector on the stack. */
SL_ALWAYS_INLINE void map_row(const uint8_t *from, int from_bytes, int count, uint8_t *to,
                              int to_bytes, pixel_change *change, const void *data) {
    ptrdiff_t x = 0;
    for (; x + 16 <= count; x += 16) {
        prefetch_ahead(from + x * from_bytes, to + x * to_bytes);
#pragma GCC unroll 4
        for (int i = 0; i < 16; i += SL_LANES)
            map_vector(from + (x + i) * from_bytes, from_bytes, to + (x + i) * to_bytes, to_bytes,
                       change, data);
    }
    for (; x + SL_LANES <= count; x += SL_LANES)
        map_vector(from + x * from_bytes, from_bytes, to + x * to_bytes, to_bytes, change, data);
    if (x < count) {
        uint8_t rest[4 * SL_LANES] = {0};
        memcpy(rest, from + x * from_bytes, (size_t)(count - x) * from_bytes);
        map_vector(rest, from_bytes, rest, to_bytes, change, data);
        memcpy(to + x * to_bytes, rest, (size_t)(count - x) * to_bytes);
    }
}

SL_ALWAYS_INLINE vu32 set_bits(vu32 pixels, const void *bits) {
    return pixels | *(const uint32_t *)bits;
}

static void widen(const void *pixels, int bytes, uint32_t set, int count, void *values) {
    if (bytes == 1)
        map_row(pixels, 1, count, values, 4, set_bits, &set);
    else if (bytes == 2)
        map_row(pixels, 2, count, values, 4, set_bits, &set);
    else if (bytes == 3)
        map_row(pixels, 3, count, values, 4, set_bits, &set);
    else
        map_row(pixels, 4, count, values, 4, set_bits, &set);
}

/* The same into 16 bits, with whole vectors out. */
SL_ALWAYS_INLINE void map_row_to_halves(const uint8_t *from, int count, uint8_t *to,
                                        pixel_change *change) {
    for (; count >= 2 * SL_LANES; count -= 2 * SL_LANES, from += 8 * SL_LANES, to += 4 * SL_LANES) {
        prefetch_ahead(from, to);
        vu32_store(to, (vu32)vu32_narrow(change(vu32_load(from), NULL),
                                         change(vu32_load(from + 4 * SL_LANES), NULL)));
    }
    map_row(from, 4, count, to, 2, change, NULL);
}

SL_ALWAYS_INLINE vu32 low_half(vu32 values, const void *unused) {
    (void)unused;
    return values & 0xffff;
}

static void narrow(const void *values, int bytes, int count, void *pixels) {
    const uint32_t none = 0;
    if (bytes == 1)
        map_row(values, 4, count, pixels, 1, set_bits, &none);
    else if (bytes == 2)
        map_row_to_halves(values, count, pixels, low_half);
    else if (bytes == 3)
        map_row(values, 4, count, pixels, 3, set_bits, &none);
    else
        memmove(pixels, values, (size_t)count * 4);
}

static void narrow_to_bits(const uint32_t *values, bool lsb_first, int bytes, uint8_t *pixels) {
    for (int i = 0; i < bytes; i++, values += 8) {
        unsigned byte = 0;
#pragma GCC unroll 8
        for (int x = 0; x < 8; x += SL_LANES) {
            vu32 signs = vu32_load(values + x) << 31;
            byte |= lsb_first ? vi32_sign_bits((vi32)signs) << x
                              : vi32_sign_bits((vi32)vu32_reverse(signs)) << (8 - SL_LANES - x);
        }
        pixels[i] = (uint8_t)byte;
    }
}

SL_ALWAYS_INLINE vu32 pack_channel(const sl_packing *packing, int channel, vu32 amount,
                                   vu32 threshold, bool curved) {
    vu32 position = curved ? vu32_gather(packing->curves[channel], (vi32)amount)
                           : amount * packing->scale[channel];
    return ((position + threshold) >> 16) * packing->weight[channel];
}

SL_ALWAYS_INLINE vu32 pack_vector(const sl_packing *packing, vu32 colors, const vu32 thresholds[3],
                                  bool curved) {
    vu32 red = colors >> 16 & 0xff, green = colors >> 8 & 0xff, blue = colors & 0xff, value;
    if (packing->gray)
        value = pack_channel(packing, 0, SL_LUMA(red, green, blue), thresholds[0], curved);
    else
        value = pack_channel(packing, 0, red, thresholds[0], curved) +
                pack_channel(packing, 1, green, thresholds[1], curved) +
                pack_channel(packing, 2, blue, thresholds[2], curved);
    if (packing->weight[SL_CHANNEL_ALPHA])
        value += pack_channel(packing, SL_CHANNEL_ALPHA, colors >> 24, thresholds[0], false);
    return value ^ packing->flip;
}

/* A packing with two channels to a word, for values of up to 16 bits: half the multiplications. */
struct narrow_packing {
    vu16 tops[2]; /* Of red and blue, and of alpha and green. */
    vi16 weights[2];
};

static bool make_narrow(const sl_packing *packing, struct narrow_packing *narrow) {
    uint32_t tops[4];
    for (int channel = 0; channel < 4; channel++) {
        tops[channel] = (uint32_t)(((uint64_t)packing->scale[channel] * 255 + 0x8000) >> 16);
        if (tops[channel] > 255 || (uint64_t)packing->weight[channel] * tops[channel] > 0xffff ||
            packing->weight[channel] > INT16_MAX)
            return false;
    }
    const uint32_t *weight = packing->weight;
    *narrow = (struct narrow_packing){
        {(vu16)vu32_splat(tops[0] << 16 | tops[2]), (vu16)vu32_splat(tops[3] << 16 | tops[1])},
        {(vi16)vu32_splat(weight[0] << 16 | weight[2]),
         (vi16)vu32_splat(weight[3] << 16 | weight[1])}};
    return !packing->curves;
}

/* A level is (c * top + t) / 255, with the threshold scaled to a t of 0 to 254. */
SL_ALWAYS_INLINE vi32 pack_pair(const struct narrow_packing *narrow, int pair, vu16 channels,
                                vu32 thresholds) {
    vu16 offsets = vu16_mul_high((vu16)thresholds, vu16_splat(255)) + 1;
    vu16 levels = vu16_mul_high(channels * narrow->tops[pair] + offsets, vu16_splat(257));
    return vi16_dot_pairs((vi16)levels, narrow->weights[pair]);
}

SL_ALWAYS_INLINE vu32 pack_narrow(const struct narrow_packing *narrow, bool gray, vu32 colors,
                                  const vu32 thresholds[3]) {
    vu16 red_blue = (vu16)(colors & 0xff00ff), alpha_green = (vu16)colors >> 8;
    if (gray) {
        vi32 luma = vi16_dot_pairs((vi16)red_blue, (vi16)vu32_splat(77 << 16 | 29)) +
                    vi16_dot_pairs((vi16)alpha_green, (vi16)vu32_splat(150));
        red_blue = (vu16)((vu32)(luma + 128) >> 8 << 16);
    }
    return (vu32)(pack_pair(narrow, 0, red_blue, thresholds[0] << 16 | thresholds[2]) +
                  pack_pair(narrow, 1, alpha_green, thresholds[0] << 16 | thresholds[1]));
}

enum packer {
    WIDE,
    CURVED,
    NARROW,
    NARROW_GRAY
};

/* `patterns` says how many of `rows` differ; whole vectors of them are read. */
SL_ALWAYS_INLINE vu32 pack_at(const sl_packing *packing, const struct narrow_packing *narrow,
                              enum packer packer, const uint16_t *const *rows, int patterns, int x,
                              vu32 colors) {
    vu32 thresholds[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        thresholds[i] = patterns ? vu32_load_u16(rows[i % patterns] + x) : vu32_splat(0x8000);
    return packer < NARROW
               ? pack_vector(packing, colors, thresholds, packer == CURVED)
               : pack_narrow(narrow, packer == NARROW_GRAY, colors, thresholds) ^ packing->flip;
}

/* The arguments are copies, which no store can alias, so they stay in registers. */
SL_ALWAYS_INLINE void pack_row(sl_packing packing, struct narrow_packing narrow, enum packer packer,
                               const uint16_t *const *shared_rows, int patterns,
                               const uint32_t *colors, int count, uint32_t *values) {
    const uint16_t *rows[3] = {NULL};
    for (int i = 0; i < patterns; i++)
        rows[i] = shared_rows[i];
    int x = 0;
    for (; x + SL_LANES <= count; x += SL_LANES)
        vu32_store(values + x,
                   pack_at(&packing, &narrow, packer, rows, patterns, x, vu32_load(colors + x)));
    if (x < count)
        vu32_store_partial(values + x,
                           pack_at(&packing, &narrow, packer, rows, patterns, x,
                                   vu32_load_partial(colors + x, count - x)),
                           count - x);
}

static void pack(const sl_packing *packing, const uint32_t *colors, const uint16_t *const *rows,
                 int count, uint32_t *values) {
    struct narrow_packing narrow = {0};
    bool is_narrow = make_narrow(packing, &narrow), one_pattern = rows && rows[0] == rows[1];
    if (is_narrow && packing->gray && (!rows || one_pattern))
        rows ? pack_row(*packing, narrow, NARROW_GRAY, rows, 1, colors, count, values)
             : pack_row(*packing, narrow, NARROW_GRAY, rows, 0, colors, count, values);
    else if (is_narrow && (!rows || one_pattern))
        rows ? pack_row(*packing, narrow, NARROW, rows, 1, colors, count, values)
             : pack_row(*packing, narrow, NARROW, rows, 0, colors, count, values);
    else if (!rows)
        pack_row(*packing, narrow, WIDE, rows, 0, colors, count, values);
    else if (packing->curves)
        pack_row(*packing, narrow, CURVED, rows, 3, colors, count, values);
    else
        pack_row(*packing, narrow, WIDE, rows, 3, colors, count, values);
}

SL_ALWAYS_INLINE vu32 unpack_vector(vu32 values, const void *data) {
    const sl_unpacking *how = data;
    vu32 channels[4];
    values ^= how->flip;
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        channels[i] =
            ((values >> how->shift[i] & how->mask[i]) * how->scale[i] + how->bias[i]) >> 24;
    return channels[3] << 24 | channels[0] << 16 | channels[1] << 8 | channels[2];
}

static void unpack(const sl_unpacking *shared, const uint32_t *values, int count,
                   uint32_t *colors) {
    sl_unpacking unpacking = *shared;
    map_row((const uint8_t *)values, 4, count, (uint8_t *)colors, 4, unpack_vector, &unpacking);
}

static void load_rgb565(const void *pixels, int count, uint32_t *colors) {
    map_row(pixels, 2, count, (uint8_t *)colors, 4, from_rgb565, NULL);
}

static void store_rgb565(const void *colors, int count, void *pixels) {
    map_row_to_halves(colors, count, pixels, to_rgb565);
}

SL_ALWAYS_INLINE vu32 times_alpha(vu32 colors, const void *unused) {
    (void)unused;
    vu32 alpha = colors >> 24;
    vu16 alphas = (vu16)(alpha | alpha << 16);
    vu16 red_blue = vu16_div255((vu16)(colors & 0xff00ff) * alphas);
    vu16 alpha_green = vu16_div255(((vu16)(colors | 0xff000000u) >> 8) * alphas);
    return (vu32)(red_blue | alpha_green << 8);
}

static void premultiply(const void *straight, int count, void *premultiplied) {
    map_row(straight, 4, count, premultiplied, 4, times_alpha, NULL);
}

SL_ALWAYS_INLINE vu32 over_alpha(vu32 colors, const void *unused) {
    (void)unused;
    vi32 alpha = (vi32)(colors >> 24);
    if (vi32_all(alpha == 255))
        return colors;
    vf32 divisor = vf32_from_int(vi32_max(alpha, vi32_splat(1)));
    vu32 result = colors & 0xff000000u;
#pragma GCC unroll 3
    for (int shift = 0; shift < 24; shift += 8) {
        vi32 channel = vi32_min((vi32)(colors >> shift & 0xff), alpha);
        result |= (vu32)vf32_truncate(vf32_from_int(channel * 255 + (alpha >> 1)) / divisor)
                  << shift;
    }
    return result;
}

static void unpremultiply(const void *premultiplied, int count, void *straight) {
    map_row(premultiplied, 4, count, straight, 4, over_alpha, NULL);
}

static void look_up(const uint8_t *indices, const uint32_t *table, int count, void *values) {
    uint8_t *to = values;
    for (; count >= SL_LANES; count -= SL_LANES, indices += SL_LANES, to += 4 * SL_LANES) {
        __builtin_prefetch(to + 1024);
        vu32_store(to, vu32_look_up(table, indices));
    }
    for (int i = 0; i < count; i++)
        memcpy(to + 4 * i, &table[indices[i]], 4);
}

/* The index rides in the low byte of each distance, so one minimum finds both. */
static int nearest(const sl_split_colors *colors, int count, uint32_t premultiplied) {
    vi16 red_blue = (vi16)vu32_splat(premultiplied & 0xff00ff);
    vi16 alpha_green = (vi16)vu32_splat(premultiplied >> 8 & 0xff00ff);
    vi32 best = vi32_splat(INT32_MAX), index = vi32_lane_numbers();
    for (int i = 0; i < count; i += SL_LANES, index += SL_LANES) {
        vi16 first = (vi16)vu32_load(colors->red_blue + i) - red_blue;
        vi16 second = (vi16)vu32_load(colors->alpha_green + i) - alpha_green;
        vi32 distance = vi16_dot_pairs(first, first) + vi16_dot_pairs(second, second);
        best = vi32_min(best, distance << 8 | index);
    }
    return vi32_least(best) & 0xff;
}

SL_ALWAYS_INLINE void transpose_square(const uint8_t *from, ptrdiff_t from_stride, uint8_t *to,
                                       ptrdiff_t to_stride) {
    const uint8_t *starts[SL_LANES];
    vu32 rows[SL_LANES];
#pragma GCC unroll 8
    for (int i = 0; i < SL_LANES; i++)
        starts[i] = from + i * from_stride;
    vu32_load_columns(starts, 0, rows);
#pragma GCC unroll 8
    for (int i = 0; i < SL_LANES; i++)
        vu32_store(to + i * to_stride, rows[i]);
}

/* `width` and `height` are those of the result. */
static void transpose(const uint8_t *from, ptrdiff_t from_stride, int width, int height,
                      uint8_t *to, ptrdiff_t to_stride) {
    int whole_width = width - width % SL_LANES, whole_height = height - height % SL_LANES;
    for (int y = 0; y < whole_height; y += SL_LANES)
        for (int x = 0; x < whole_width; x += SL_LANES)
            transpose_square(from + x * from_stride + 4 * y, from_stride,
                             to + y * to_stride + 4 * x, to_stride);
    for (int y = whole_width < width ? 0 : whole_height; y < height; y++)
        for (int x = y < whole_height ? whole_width : 0; x < width; x++)
            memcpy(to + y * to_stride + 4 * x, from + x * from_stride + 4 * y, 4);
}

static void reverse(const uint8_t *from, int count, uint8_t *to) {
    for (; count >= SL_LANES; count -= SL_LANES, to += 4 * SL_LANES)
        vu32_store(to, vu32_reverse(vu32_load(from + 4 * (count - SL_LANES))));
    for (; count > 0; count--, to += 4)
        memcpy(to, from + 4 * (count - 1), 4);
}

static void enlarge(const uint32_t *from, int count, int scale, uint32_t *to) {
    for (int i = 0; i < count; i++, to += scale) {
        vu32 copies = vu32_splat(from[i]);
        vu32_store(to, copies);
        for (int done = SL_LANES; done < scale; done += SL_LANES)
            vu32_store(to + done, copies);
    }
}

const sl_row_kernels SL_KERNELS(sl_row_kernel_table) = {
    .widen = widen,
    .narrow = narrow,
    .narrow_to_bits = narrow_to_bits,
    .pack = pack,
    .unpack = unpack,
    .load_rgb565 = load_rgb565,
    .store_rgb565 = store_rgb565,
    .premultiply = premultiply,
    .unpremultiply = unpremultiply,
    .look_up = look_up,
    .nearest = nearest,
    .transpose = transpose,
    .reverse = reverse,
    .enlarge = enlarge,
};
