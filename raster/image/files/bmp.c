/*
 * BMP files. The header has grown from 12 bytes to 124, each version adding fields at its end, so
 * fields past a header's size count as zero. Rows are padded to four bytes, and run from the bottom
 * up unless the height is negative.
 */
#include <string.h>

#include "raster/image/files/codec.h"

enum {
    FILE_HEADER = 14,
    CORE_HEADER = 12,
    INFO_HEADER = 40,
    OS2_HEADER = 64,
    V4_HEADER = 108,
    V5_HEADER = 124
};

enum compression {
    PLAIN,
    RLE8,
    RLE4,
    BIT_FIELDS,
    ALPHA_BIT_FIELDS = 6
};

struct header {
    int64_t width, height;
    bool top_down;
    int bits;
    uint32_t compression, masks[4];
    size_t palette_at, entry_size, entries, pixels_at;
};

static sl_status read_header(sl_decoding *file, struct header *header) {
    if (file->size < FILE_HEADER + CORE_HEADER)
        return sl_decoding_truncated(file);
    size_t size = sl_little_endian(file->bytes + FILE_HEADER, 4);
    if (size != CORE_HEADER && (size < 16 || size > V5_HEADER))
        return sl_decoding_damaged(file, "unknown header size");
    if (file->size < FILE_HEADER + size)
        return sl_decoding_truncated(file);
    uint8_t info[V5_HEADER] = {0};
    memcpy(info, file->bytes + FILE_HEADER, size);

    bool core = size == CORE_HEADER;
    int64_t height =
        core ? (int32_t)sl_little_endian(info + 6, 2) : (int32_t)sl_little_endian(info + 8, 4);
    *header = (struct header){
        .width = (int32_t)sl_little_endian(info + 4, core ? 2 : 4),
        .height = height < 0 ? -height : height,
        .top_down = height < 0,
        .bits = (int)sl_little_endian(info + (core ? 10 : 14), 2),
        .compression = sl_little_endian(info + 16, 4),
        .palette_at = FILE_HEADER + size,
        .entry_size = core ? 3 : 4,
        .entries = sl_little_endian(info + 32, 4),
        .pixels_at = sl_little_endian(file->bytes + 10, 4),
    };
    /* The oldest header with bit fields has no room for them, so they follow it. */
    bool masked = header->compression == BIT_FIELDS || header->compression == ALPHA_BIT_FIELDS;
    if (masked && size == INFO_HEADER) {
        size_t mask_bytes = header->compression == BIT_FIELDS ? 12 : 16;
        if (file->size < header->palette_at + mask_bytes)
            return sl_decoding_truncated(file);
        memcpy(info + INFO_HEADER, file->bytes + header->palette_at, mask_bytes);
        header->palette_at += mask_bytes;
    }
    for (int i = 0; i < 4 && size != OS2_HEADER; i++)
        header->masks[i] = sl_little_endian(info + INFO_HEADER + 4 * i, 4);
    if (header->pixels_at < header->palette_at)
        return sl_decoding_damaged(file, "its pixels start inside its header");
    return sl_decoding_check_size(file, header->width, header->height);
}

/* How pixels lie in the file, or 0. */
static sl_format stored_format(const struct header *header) {
    const uint32_t *masks = header->masks;
    int bits = header->bits;
    switch (header->compression) {
    case PLAIN:
        if (bits == 32)
            return masks[3] == 0xff000000u ? SL_FORMAT_ARGB8888_STRAIGHT : SL_FORMAT_XRGB8888;
        if (bits == 16 || bits == 24)
            return bits == 16 ? SL_FORMAT_XRGB1555 : SL_FORMAT_RGB888;
        return bits == 1 || bits == 2 || bits == 4 || bits == 8 ? SL_FORMAT_INDEXED(bits) : 0;
    case RLE8:
    case RLE4:
        return bits == (header->compression == RLE8 ? 8 : 4) ? SL_FORMAT_INDEXED(bits) : 0;
    case BIT_FIELDS:
    case ALPHA_BIT_FIELDS: {
        sl_format format = sl_format_from_masks(bits, masks[0], masks[1], masks[2], masks[3]);
        return bits >= 16 && format ? format | SL_FORMAT_STRAIGHT_ALPHA : 0;
    }
    default:
        return 0;
    }
}

/* Writers leave the count at 0 or too high, so the start of the pixels bounds it. */
static int palette_size(const struct header *header) {
    size_t most = SL_MIN((size_t)1 << header->bits,
                         (header->pixels_at - header->palette_at) / header->entry_size);
    return (int)(header->entries ? SL_MIN(header->entries, most) : most);
}

static void read_palette(sl_decoding *file, const struct header *header) {
    sl_color colors[SL_MAX_PALETTE_SIZE];
    int count = palette_size(header);
    const uint8_t *entry = file->bytes + header->palette_at;
    for (int i = 0; i < count; i++, entry += header->entry_size)
        colors[i] = 0xff000000u | sl_little_endian(entry, 3);
    sl_palette_resize(file->picture->palette, count, NULL);
    sl_palette_set_range(file->picture->palette, 0, count, colors);
}

static void read_rows(const sl_surface *stored, sl_surface *picture) {
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x += SL_ROW_CHUNK) {
            uint32_t pixels[SL_ROW_CHUNK];
            int count = SL_MIN(picture->width - x, SL_ROW_CHUNK);
            if (picture->palette)
                sl_row_load_raw(stored, x, y, count, pixels);
            else
                sl_row_load_straight(stored, x, y, count, pixels);
            sl_row_store_raw(picture, x, y, count, pixels);
        }
    }
}

static bool has_any_alpha(const sl_surface *stored) {
    for (int y = 0; y < stored->height; y++)
        for (int x = 0; x < stored->width; x++)
            if (sl_surface_row(stored, y)[4 * x + 3])
                return true;
    return false;
}

static size_t padded_row_bytes(int bits, int width) {
    return ((size_t)width * (size_t)bits + 31) / 32 * 4;
}

sl_status sl_bmp_decode(sl_decoding *file) {
    struct header header = {0};
    sl_status status = read_header(file, &header);
    if (status)
        return status;
    sl_format format = stored_format(&header);
    if (!format)
        return sl_error_set(file->error, SL_ERROR_DATA,
                            "the BMP file is damaged or of a rare kind (%d bits a pixel, "
                            "compression %u); save it again as a plain BMP or a PNG",
                            header.bits, (unsigned)header.compression);
    if (header.pixels_at > file->size)
        return sl_decoding_truncated(file);
    bool indexed = sl_format_is_indexed(format);
    if (indexed && palette_size(&header) == 0)
        return sl_decoding_damaged(file, "it has no palette");

    int width = (int)header.width, height = (int)header.height;
    size_t left = file->size - header.pixels_at, stride = padded_row_bytes(header.bits, width);
    sl_surface stored = {
        file->context, (uint8_t *)file->bytes + header.pixels_at, width, height, (ptrdiff_t)stride,
        format};
    bool runs = header.compression == RLE4 || header.compression == RLE8;
    if (runs ? !sl_bmp_runs_decode(stored.pixels, left, header.bits, width, height, NULL)
             : left < stride * (size_t)(height - 1) + sl_format_row_bytes(format, width))
        return sl_decoding_truncated(file);
    status = runs ? sl_decoding_check_ratio(file, header.width * header.height, left) : SL_OK;
    if (status)
        return status;
    /* Some writers name an alpha mask for the spare byte, and leave it zero. */
    if (header.compression == PLAIN && sl_format_has_alpha(format) && !has_any_alpha(&stored))
        stored.format = SL_FORMAT_XRGB8888;

    status = sl_decoding_allocate(file, width, height,
                                  indexed                              ? SL_FORMAT_INDEXED8
                                  : sl_format_has_alpha(stored.format) ? SL_FORMAT_ARGB8888_STRAIGHT
                                                                       : SL_FORMAT_XRGB8888);
    if (status)
        return status;
    if (indexed)
        read_palette(file, &header);
    sl_surface rows = header.top_down ? *file->picture : sl_surface_upside_down(file->picture);
    if (runs)
        sl_bmp_runs_decode(stored.pixels, left, header.bits, width, height, &rows);
    else
        read_rows(&stored, &rows);
    return SL_OK;
}

static void write_header(sl_encoding *file, int bits, enum compression compression, int entries,
                         size_t data_size) {
    const uint32_t pixels_per_meter = 2835, srgb = 0x73524742;
    uint32_t size = compression == BIT_FIELDS ? V4_HEADER : INFO_HEADER;
    uint32_t pixels_at = FILE_HEADER + size + 4 * (uint32_t)entries;
    uint32_t start[] = {pixels_at + (uint32_t)data_size, 0, pixels_at};
    uint32_t info[V4_HEADER / 4] = {size,
                                    (uint32_t)file->picture->width,
                                    (uint32_t)file->picture->height,
                                    1 | (uint32_t)bits << 16,
                                    compression,
                                    (uint32_t)data_size,
                                    pixels_per_meter,
                                    pixels_per_meter,
                                    (uint32_t)entries,
                                    0,
                                    0xff0000,
                                    0xff00,
                                    0xff,
                                    0xff000000u,
                                    srgb};
    sl_encoding_write(file, "BM", 2);
    sl_encoding_write(file, start, sizeof start);
    sl_encoding_write(file, info, size);
    for (int i = 0; i < entries; i++)
        sl_encoding_write(file, &(uint32_t){sl_palette_get(file->picture->palette, i) & 0xffffff},
                          4);
}

/* Returns their size, and only measures unless `write`. */
static size_t write_runs(sl_encoding *file, int bits, bool write) {
    size_t size = 0;
    for (int y = file->picture->height - 1; y >= 0; y--) {
        size += 2 + sl_bmp_runs_encode_row(sl_encoding_index_row(file, y, 8), file->picture->width,
                                           bits, write ? file : NULL);
        if (write)
            sl_encoding_write(file, (uint8_t[]){0, y == 0}, 2);
    }
    return size;
}

void sl_bmp_encode(sl_encoding *file) {
    const sl_surface *picture = file->picture;
    /* A BMP's palette has no alpha, so a picture whose palette has some is written in full color.
     */
    bool opaque = sl_surface_is_opaque(picture);
    int entries =
        opaque && sl_format_is_indexed(picture->format) ? sl_encoding_palette_size(file) : 0;
    sl_format format = opaque ? SL_FORMAT_RGB888 : SL_FORMAT_ARGB8888_STRAIGHT;
    int bits = !entries ? sl_format_bits(format) : entries > 16 ? 8 : entries > 2 ? 4 : 1;
    size_t stride = padded_row_bytes(bits, picture->width), size = stride * (size_t)picture->height;

    size_t run_size = file->options.compact && entries > 2 ? write_runs(file, bits, false) : size;
    if (run_size < size) {
        write_header(file, bits, bits == 8 ? RLE8 : RLE4, entries, run_size);
        write_runs(file, bits, true);
        return;
    }
    write_header(file, bits, opaque ? PLAIN : BIT_FIELDS, entries, size);
    for (int y = picture->height - 1; y >= 0; y--)
        sl_encoding_write(file,
                          entries ? sl_encoding_index_row(file, y, bits)
                                  : sl_encoding_convert_row(file, y, format),
                          stride);
}
