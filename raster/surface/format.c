#include <scanlight/format.h>

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "raster/surface/packing.h"
#include "raster/surface/surface.h"

static const struct named_format {
    char name[20];
    sl_format format;
} named[] = {
    {"xrgb8888", SL_FORMAT_XRGB8888},
    {"argb8888", SL_FORMAT_ARGB8888},
    {"argb8888-straight", SL_FORMAT_ARGB8888_STRAIGHT},
    {"xbgr8888", SL_FORMAT_XBGR8888},
    {"abgr8888", SL_FORMAT_ABGR8888},
    {"rgbx8888", SL_FORMAT_RGBX8888},
    {"rgba8888", SL_FORMAT_RGBA8888},
    {"bgrx8888", SL_FORMAT_BGRX8888},
    {"bgra8888", SL_FORMAT_BGRA8888},
    {"xrgb2101010", SL_FORMAT_XRGB2101010},
    {"xbgr2101010", SL_FORMAT_XBGR2101010},
    {"argb2101010", SL_FORMAT_ARGB2101010},
    {"rgb888", SL_FORMAT_RGB888},
    {"bgr888", SL_FORMAT_BGR888},
    {"rgb565", SL_FORMAT_RGB565},
    {"rgb565be", SL_FORMAT_RGB565 | SL_FORMAT_BIG_ENDIAN},
    {"bgr565", SL_FORMAT_BGR565},
    {"xrgb1555", SL_FORMAT_XRGB1555},
    {"xbgr1555", SL_FORMAT_XBGR1555},
    {"argb1555", SL_FORMAT_ARGB1555},
    {"xrgb4444", SL_FORMAT_XRGB4444},
    {"argb4444", SL_FORMAT_ARGB4444},
    {"rgb332", SL_FORMAT_RGB332},
    {"gray1", SL_FORMAT_GRAY1},
    {"gray1-lsb", SL_FORMAT_GRAY1 | SL_FORMAT_LSB_FIRST},
    {"gray1-inverted", SL_FORMAT_GRAY1 | SL_FORMAT_INVERTED},
    {"gray1-lsb-inverted", SL_FORMAT_GRAY1 | SL_FORMAT_LSB_FIRST | SL_FORMAT_INVERTED},
    {"gray2", SL_FORMAT_GRAY2},
    {"gray4", SL_FORMAT_GRAY4},
    {"gray8", SL_FORMAT_GRAY8},
    {"gray16", SL_FORMAT_GRAY16},
    {"indexed1", SL_FORMAT_INDEXED1},
    {"indexed2", SL_FORMAT_INDEXED2},
    {"indexed4", SL_FORMAT_INDEXED4},
    {"indexed8", SL_FORMAT_INDEXED8},
    {"a1", SL_FORMAT_A1},
    {"a8", SL_FORMAT_A8},
    {"gray-float", SL_FORMAT_GRAY_FLOAT},
    {"rgba-float", SL_FORMAT_RGBA_FLOAT},
};

sl_format sl_format_named(size_t index) {
    return index < SL_COUNT(named) ? named[index].format : 0;
}

const char *sl_format_name(sl_format format) {
    for (size_t i = 0; i < SL_COUNT(named); i++)
        if (named[i].format == format)
            return named[i].name;
    return NULL;
}

sl_status sl_format_parse(const char *name, sl_format *format, sl_error *error) {
    char names[SL_COUNT(named) * (sizeof named->name + 1)];
    int length = 0;
    for (size_t i = 0; i < SL_COUNT(named); i++) {
        if (strcasecmp(name, named[i].name) == 0) {
            *format = named[i].format;
            return SL_OK;
        }
        length += snprintf(names + length, sizeof names - length, " %s", named[i].name);
    }
    return sl_error_set(error, SL_ERROR_NOT_FOUND, "unknown pixel format \"%.40s\"; use one of%s",
                        name, names);
}

static uint64_t channel_mask(sl_format format, sl_channel channel) {
    return (uint64_t)sl_format_channel_top(format, channel)
           << sl_format_channel_shift(format, channel);
}

bool sl_format_is_valid(sl_format format) {
    if (format & SL_FORMAT_FLOAT)
        return format == SL_FORMAT_RGBA_FLOAT || format == SL_FORMAT_GRAY_FLOAT;
    const sl_format unassigned_flags = 0xfe0000;
    int bits = sl_format_bits(format);
    if (bits < 1 || bits > 32 || (bits & (bits - 1) && bits != 24) || format & unassigned_flags)
        return false;

    uint64_t used = 0;
    for (sl_channel channel = SL_CHANNEL_RED; channel <= SL_CHANNEL_ALPHA; channel++) {
        uint64_t mask = channel_mask(format, channel);
        if (sl_format_channel_bits(format, channel) > 16 || mask & used || mask >> bits)
            return false;
        used |= mask;
    }
    switch (sl_format_get_model(format)) {
    case SL_MODEL_RGB:
        return used && !(format & SL_FORMAT_INVERTED);
    case SL_MODEL_GRAY:
        return channel_mask(format, SL_CHANNEL_RED) && !channel_mask(format, SL_CHANNEL_GREEN) &&
               !channel_mask(format, SL_CHANNEL_BLUE);
    case SL_MODEL_INDEXED:
        return bits <= 8 && !used && !(format & SL_FORMAT_INVERTED);
    }
    return false;
}

sl_format sl_format_from_masks(int bits, uint32_t red, uint32_t green, uint32_t blue,
                               uint32_t alpha) {
    const uint32_t masks[] = {red, green, blue, alpha};
    sl_format fields[4] = {0};
    for (int i = 0; i < 4; i++) {
        if (!masks[i])
            continue;
        int shift = __builtin_ctz(masks[i]);
        uint32_t top = masks[i] >> shift;
        if (top > 0xffff || top & (top + 1))
            return 0;
        fields[i] = SL_CHANNEL(shift, __builtin_popcount(top));
    }
    if (bits < 1 || bits > 32)
        return 0;
    sl_format format = SL_FORMAT(SL_MODEL_RGB, bits, fields[0], fields[1], fields[2], fields[3]);
    return sl_format_is_valid(format) ? format : 0;
}

uint32_t sl_format_used_bits(sl_format format) {
    if (format & SL_FORMAT_FLOAT)
        return UINT32_MAX;
    if (sl_format_is_indexed(format))
        return (1u << sl_format_bits(format)) - 1;
    uint32_t used = 0;
    for (sl_channel channel = SL_CHANNEL_RED; channel <= SL_CHANNEL_ALPHA; channel++)
        used |= (uint32_t)channel_mask(format, channel);
    return used;
}

static uint32_t inverted_bits(sl_format format) {
    return format & SL_FORMAT_INVERTED ? (uint32_t)channel_mask(format, SL_CHANNEL_RED) : 0;
}

sl_packing sl_packing_of(sl_format format) {
    sl_packing packing = {.flip = inverted_bits(format),
                          .gray = sl_format_get_model(format) == SL_MODEL_GRAY};
    for (sl_channel channel = SL_CHANNEL_RED; channel <= SL_CHANNEL_ALPHA; channel++) {
        uint32_t top = sl_format_channel_top(format, channel);
        packing.scale[channel] = sl_packing_scale(top);
        packing.weight[channel] = top ? 1u << sl_format_channel_shift(format, channel) : 0;
    }
    /* Some drivers call a byte unused and then blend by it. */
    if (sl_format_bits(format) == 32)
        packing.flip |= ~sl_format_used_bits(format);
    return packing;
}

sl_unpacking sl_unpacking_of(sl_format format) {
    sl_unpacking unpacking = {.flip = inverted_bits(format)};
    bool gray = sl_format_get_model(format) == SL_MODEL_GRAY;
    for (sl_channel channel = SL_CHANNEL_RED; channel <= SL_CHANNEL_ALPHA; channel++) {
        sl_channel from = gray && channel != SL_CHANNEL_ALPHA ? SL_CHANNEL_RED : channel;
        uint32_t top = sl_format_channel_top(format, from);
        unpacking.shift[channel] = (uint32_t)sl_format_channel_shift(format, from);
        unpacking.mask[channel] = top;
        if (top > 255) {
            unpacking.scale[channel] = (0xff000000u + top / 2) / top;
            unpacking.bias[channel] = 1u << 23;
        } else if (top) {
            /* In binary, level / top is the level's bits repeated, which is what panels show. */
            unpacking.scale[channel] = UINT32_MAX / top;
        } else if (channel == SL_CHANNEL_ALPHA) {
            unpacking.bias[channel] = 0xff000000u;
        }
    }
    return unpacking;
}
