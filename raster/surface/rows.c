/*
 * Rows of any format to and from colors. The general way has two steps: between memory and one
 * value a pixel (bit and byte order), and between values and colors (channels or palette). The
 * formats of most displays take both at once.
 */
#include <string.h>

#include "raster/surface/row_kernels.h"
#include "raster/surface/surface.h"

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "scanlight needs a little-endian CPU"
#endif

#define OPAQUE 0xff000000u

sl_color sl_unpremultiply(uint32_t premultiplied) {
    uint32_t alpha = premultiplied >> 24;
    if (alpha == 255 || alpha == 0)
        return alpha ? premultiplied : 0;
    sl_color color = alpha << 24;
    for (int shift = 0; shift < 24; shift += 8)
        color |= (SL_MIN(premultiplied >> shift & 0xff, alpha) * 255 + alpha / 2) / alpha << shift;
    return color;
}

static uint8_t *pixel_address(const sl_surface *surface, int x, int y) {
    return sl_surface_row(surface, y) + x * sl_format_bits(surface->format) / 8;
}

/* Where in its byte the lowest bit of a small pixel is. */
static int bit_position(sl_format format, int x) {
    int bits = sl_format_bits(format), first = x * bits % 8;
    return format & SL_FORMAT_LSB_FIRST ? first : 8 - bits - first;
}

static void swap_bytes(const uint32_t *values, int bits, int count, uint32_t *swapped) {
    for (int i = 0; i < count; i++)
        swapped[i] = __builtin_bswap32(values[i]) >> (32 - bits);
}

void sl_row_load_raw(const sl_surface *surface, int x, int y, int count, uint32_t *values) {
    int bits = sl_format_bits(surface->format);
    if (bits < 8) {
        const uint8_t *row = sl_surface_row(surface, y);
        for (int i = 0; i < count; i++, x++)
            values[i] = row[x * bits / 8] >> bit_position(surface->format, x) & ((1u << bits) - 1);
        return;
    }
    sl_row_kernels_for(surface->context)
        ->widen(pixel_address(surface, x, y), bits / 8, 0, count, values);
    if (surface->format & SL_FORMAT_BIG_ENDIAN)
        swap_bytes(values, bits, count, values);
}

/* Stores pixels that share one byte, which it reads only if they do not fill it. */
static void store_in_byte(sl_surface *surface, int x, int y, int count, const uint32_t *values) {
    uint32_t top = (1u << sl_format_bits(surface->format)) - 1, byte = 0, written = 0;
    for (int i = 0; i < count; i++) {
        int position = bit_position(surface->format, x + i);
        byte |= (values[i] & top) << position;
        written |= top << position;
    }
    uint8_t *address = pixel_address(surface, x, y);
    if (written != 0xff)
        byte |= *address & ~written;
    *address = (uint8_t)byte;
}

static void store_small(sl_surface *surface, int x, int y, int count, const uint32_t *values) {
    int per_byte = 8 / sl_format_bits(surface->format);
    for (int done = 0, step; done < count; done += step) {
        int place = (x + done) & (per_byte - 1);
        if (per_byte == 8 && place == 0 && count - done >= 8) {
            step = (count - done) & ~7;
            sl_row_kernels_for(surface->context)
                ->narrow_to_bits(values + done, surface->format & SL_FORMAT_LSB_FIRST, step / 8,
                                 pixel_address(surface, x + done, y));
        } else {
            step = SL_MIN(per_byte - place, count - done);
            store_in_byte(surface, x + done, y, step, values + done);
        }
    }
}

void sl_row_store_raw(sl_surface *surface, int x, int y, int count, const uint32_t *values) {
    const sl_row_kernels *kernels = sl_row_kernels_for(surface->context);
    int bits = sl_format_bits(surface->format);
    if (bits < 8) {
        store_small(surface, x, y, count, values);
    } else if (surface->format & SL_FORMAT_BIG_ENDIAN) {
        for (int done = 0; done < count; done += SL_ROW_CHUNK) {
            uint32_t swapped[SL_ROW_CHUNK];
            int step = SL_MIN(count - done, SL_ROW_CHUNK);
            swap_bytes(values + done, bits, step, swapped);
            kernels->narrow(swapped, bits / 8, step, pixel_address(surface, x + done, y));
        }
    } else {
        kernels->narrow(values, bits / 8, count, pixel_address(surface, x, y));
    }
}

/* Rounding alpha to fewer bits than a color has can leave that color above it. */
static void limit_to_alpha(uint32_t *colors, int count) {
    for (int i = 0; i < count; i++) {
        uint32_t color = colors[i], alpha = color >> 24;
        colors[i] = SL_RGBA(SL_MIN(color >> 16 & 0xff, alpha), SL_MIN(color >> 8 & 0xff, alpha),
                            SL_MIN(color & 0xff, alpha), alpha);
    }
}

/* In place, from stored values to colors with the format's own kind of alpha. */
static void unpack(const sl_surface *surface, uint32_t *pixels, int count) {
    sl_format format = surface->format;
    sl_unpacking unpacking = sl_unpacking_of(format);
    sl_row_kernels_for(surface->context)->unpack(&unpacking, pixels, count, pixels);
    if (sl_format_has_alpha(format) && !sl_format_is_straight(format) &&
        sl_format_channel_bits(format, SL_CHANNEL_ALPHA) != 8)
        limit_to_alpha(pixels, count);
}

static void load_indexed(const sl_surface *surface, int x, int y, int count, const uint32_t *table,
                         uint32_t *colors) {
    if (sl_format_bits(surface->format) == 8) {
        sl_row_kernels_for(surface->context)
            ->look_up(pixel_address(surface, x, y), table, count, colors);
        return;
    }
    sl_row_load_raw(surface, x, y, count, colors);
    for (int i = 0; i < count; i++)
        colors[i] = table[colors[i]];
}

static uint32_t byte_from_float(float value, float most) {
    return (uint32_t)(SL_CLAMP(value, 0, most) * 255 + 0.5f);
}

static uint32_t color_from_floats(const float *channels) {
    float alpha = SL_CLAMP(channels[3], 0, 1);
    return SL_RGBA(byte_from_float(channels[0], alpha), byte_from_float(channels[1], alpha),
                   byte_from_float(channels[2], alpha), byte_from_float(alpha, 1));
}

static void color_to_floats(uint32_t color, float *channels) {
    channels[0] = (float)(color >> 16 & 0xff) / 255;
    channels[1] = (float)(color >> 8 & 0xff) / 255;
    channels[2] = (float)(color & 0xff) / 255;
    channels[3] = (float)(color >> 24) / 255;
}

void sl_row_load(const sl_surface *surface, int x, int y, int count, uint32_t *premultiplied) {
    const sl_row_kernels *kernels = sl_row_kernels_for(surface->context);
    const uint8_t *pixels = pixel_address(surface, x, y);
    sl_format format = surface->format;
    if (format == SL_FORMAT_ARGB8888) {
        memmove(premultiplied, pixels, (size_t)count * 4);
    } else if (format == SL_FORMAT_XRGB8888 || format == SL_FORMAT_RGB888) {
        kernels->widen(pixels, sl_format_bits(format) / 8, OPAQUE, count, premultiplied);
    } else if (format == SL_FORMAT_ARGB8888_STRAIGHT) {
        kernels->premultiply(pixels, count, premultiplied);
    } else if (format == SL_FORMAT_RGB565) {
        kernels->load_rgb565(pixels, count, premultiplied);
    } else if (sl_format_is_indexed(format)) {
        load_indexed(surface, x, y, count, surface->palette->premultiplied, premultiplied);
    } else if (format & SL_FORMAT_FLOAT) {
        for (int i = 0; i < count; i++) {
            float channels[4];
            sl_row_load_float(surface, x + i, y, 1, channels);
            premultiplied[i] = color_from_floats(channels);
        }
    } else {
        sl_row_load_raw(surface, x, y, count, premultiplied);
        unpack(surface, premultiplied, count);
        if (sl_format_is_straight(format))
            kernels->premultiply(premultiplied, count, premultiplied);
    }
}

void sl_row_load_straight(const sl_surface *surface, int x, int y, int count, sl_color *colors) {
    if (sl_format_is_indexed(surface->format)) {
        load_indexed(surface, x, y, count, surface->palette->colors, colors);
    } else if (sl_format_is_straight(surface->format)) {
        sl_row_load_raw(surface, x, y, count, colors);
        unpack(surface, colors, count);
    } else {
        sl_row_load(surface, x, y, count, colors);
        if (sl_format_has_alpha(surface->format))
            sl_row_kernels_for(surface->context)->unpremultiply(colors, count, colors);
    }
}

static void find_entries(const sl_palette *palette, const uint32_t *colors, int count,
                         uint32_t *indices) {
    for (int i = 0; i < count;) {
        uint32_t color = colors[i];
        uint32_t index = (uint32_t)sl_palette_nearest_premultiplied(palette, color);
        do
            indices[i++] = index;
        while (i < count && colors[i] == color);
    }
}

/* For indexed formats and those with channels. `straight` tells what `colors` are. */
static void pack(const sl_surface *surface, const uint32_t *colors, bool straight, int count,
                 uint32_t *values) {
    const sl_row_kernels *kernels = sl_row_kernels_for(surface->context);
    if (straight != sl_format_is_straight(surface->format)) {
        (straight ? kernels->premultiply : kernels->unpremultiply)(colors, count, values);
        colors = values;
    }
    if (sl_format_is_indexed(surface->format)) {
        find_entries(surface->palette, colors, count, values);
    } else {
        sl_packing packing = sl_packing_of(surface->format);
        kernels->pack(&packing, colors, NULL, count, values);
    }
}

static void store_any(sl_surface *surface, int x, int y, int count, const uint32_t *colors,
                      bool straight) {
    if (surface->format & SL_FORMAT_FLOAT) {
        for (int i = 0; i < count; i++) {
            float channels[4];
            color_to_floats(straight ? sl_premultiply(colors[i]) : colors[i], channels);
            sl_row_store_float(surface, x + i, y, 1, channels);
        }
        return;
    }
    /* Chunks end on whole bytes, so that none but the row's first and last is ever read. */
    for (int done = 0, step; done < count; done += step) {
        uint32_t values[SL_ROW_CHUNK];
        step = SL_MIN(count - done, SL_ROW_CHUNK - (x + done) % 8);
        pack(surface, colors + done, straight, step, values);
        sl_row_store_raw(surface, x + done, y, step, values);
    }
}

void sl_row_store(sl_surface *surface, int x, int y, int count, const uint32_t *premultiplied) {
    const sl_row_kernels *kernels = sl_row_kernels_for(surface->context);
    uint8_t *pixels = pixel_address(surface, x, y);
    sl_format format = surface->format;
    if (format == SL_FORMAT_XRGB8888)
        kernels->widen(premultiplied, 4, OPAQUE, count, pixels);
    else if (format == SL_FORMAT_ARGB8888 || format == SL_FORMAT_RGB888)
        kernels->narrow(premultiplied, sl_format_bits(format) / 8, count, pixels);
    else if (format == SL_FORMAT_RGB565)
        kernels->store_rgb565(premultiplied, count, pixels);
    else
        store_any(surface, x, y, count, premultiplied, false);
}

void sl_row_store_straight(sl_surface *surface, int x, int y, int count, const sl_color *colors) {
    store_any(surface, x, y, count, colors, true);
}

uint32_t sl_pixel_pack(const sl_surface *surface, uint32_t premultiplied) {
    if (surface->format == SL_FORMAT_XRGB8888)
        return premultiplied | OPAQUE;
    if (surface->format == SL_FORMAT_ARGB8888)
        return premultiplied;
    uint32_t value = 0;
    if (surface->format == SL_FORMAT_GRAY_FLOAT) {
        sl_surface pixel = {surface->context, (uint8_t *)&value, .format = surface->format};
        sl_row_store(&pixel, 0, 0, 1, &premultiplied);
    } else if (!(surface->format & SL_FORMAT_FLOAT)) {
        pack(surface, &premultiplied, false, 1, &value);
    }
    return value;
}

uint32_t sl_pixel_unpack(const sl_surface *surface, uint32_t value) {
    uint32_t memory[4] = {value}, color;
    sl_surface pixel = *surface;
    pixel.pixels = (uint8_t *)memory;
    pixel.format &= ~SL_FORMAT_BIG_ENDIAN;
    if (sl_format_bits(pixel.format) < 8)
        pixel.format |= SL_FORMAT_LSB_FIRST;
    sl_row_load(&pixel, 0, 0, 1, &color);
    return color;
}

static void floats_from_value(sl_format format, uint32_t value, float *channels) {
    for (sl_channel channel = SL_CHANNEL_RED; channel <= SL_CHANNEL_ALPHA; channel++) {
        uint32_t top = sl_format_channel_top(format, channel);
        uint32_t level = value >> sl_format_channel_shift(format, channel) & top;
        channels[channel] = top ? (float)level / (float)top : (float)(channel == SL_CHANNEL_ALPHA);
    }
    if (format & SL_FORMAT_INVERTED)
        channels[0] = 1 - channels[0];
    if (sl_format_get_model(format) == SL_MODEL_GRAY)
        channels[1] = channels[2] = channels[0];
    if (sl_format_is_straight(format))
        for (int i = 0; i < 3; i++)
            channels[i] *= channels[3];
}

void sl_row_load_float(const sl_surface *surface, int x, int y, int count, float *channels) {
    sl_format format = surface->format;
    if (format == SL_FORMAT_RGBA_FLOAT) {
        memmove(channels, pixel_address(surface, x, y), (size_t)count * 16);
        return;
    }
    for (int done = 0; done < count; done += SL_ROW_CHUNK) {
        uint32_t values[SL_ROW_CHUNK];
        int step = SL_MIN(count - done, SL_ROW_CHUNK);
        sl_row_load_raw(surface, x + done, y, step, values);
        for (int i = 0; i < step; i++, channels += 4) {
            if (format == SL_FORMAT_GRAY_FLOAT) {
                memcpy(channels, &values[i], sizeof *channels);
                channels[1] = channels[2] = channels[0];
                channels[3] = 1;
            } else if (sl_format_is_indexed(format)) {
                color_to_floats(surface->palette->premultiplied[values[i]], channels);
            } else {
                floats_from_value(format, values[i], channels);
            }
        }
    }
}

/* Written so that a gray comes back as exactly itself. */
static float luma_of_floats(const float *channels) {
    return channels[1] +
           (77 * (channels[0] - channels[1]) + 29 * (channels[2] - channels[1])) / 256;
}

static uint32_t value_from_floats(sl_format format, const sl_packing *packing,
                                  const float *channels) {
    float alpha = SL_CLAMP(channels[3], 0, 1);
    uint32_t value = 0;
    for (sl_channel channel = SL_CHANNEL_RED; channel <= SL_CHANNEL_ALPHA; channel++) {
        float amount = channels[channel];
        if (packing->gray && channel == SL_CHANNEL_RED)
            amount = luma_of_floats(channels);
        if (sl_format_is_straight(format) && channel != SL_CHANNEL_ALPHA)
            amount = alpha > 0 ? amount / alpha : 0;
        else if (sl_format_has_alpha(format))
            amount = SL_MIN(amount, alpha);
        float level = SL_CLAMP(amount, 0, 1) * (float)sl_format_channel_top(format, channel);
        value += (uint32_t)(level + 0.5f) * packing->weight[channel];
    }
    return value ^ packing->flip;
}

void sl_row_store_float(sl_surface *surface, int x, int y, int count, const float *channels) {
    sl_format format = surface->format;
    if (format == SL_FORMAT_RGBA_FLOAT) {
        memmove(pixel_address(surface, x, y), channels, (size_t)count * 16);
        return;
    }
    sl_packing packing = sl_packing_of(format);
    for (int done = 0; done < count; done += SL_ROW_CHUNK) {
        uint32_t values[SL_ROW_CHUNK];
        int step = SL_MIN(count - done, SL_ROW_CHUNK);
        for (int i = 0; i < step; i++, channels += 4) {
            if (format == SL_FORMAT_GRAY_FLOAT)
                memcpy(&values[i], &(float){luma_of_floats(channels)}, sizeof *values);
            else if (sl_format_is_indexed(format))
                values[i] = sl_pixel_pack(surface, color_from_floats(channels));
            else
                values[i] = value_from_floats(format, &packing, channels);
        }
        sl_row_store_raw(surface, x + done, y, step, values);
    }
}
