/*
 * Netpbm files: P1 to P3 are bits, grays and colors in decimal text, and P4 to P6 the same in
 * binary. Samples run up to any maximum below 65536, and take two bytes if that is above 255.
 */
#include <string.h>

#include "raster/image/files/codec.h"

struct reader {
    const uint8_t *next, *end;
    bool text, bitmap;
    int channels;
    uint32_t maximum;
};

static bool is_space(uint8_t byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static void skip_comment(struct reader *reader) {
    if (reader->next < reader->end && *reader->next == '#')
        while (reader->next < reader->end && *reader->next != '\n' && *reader->next != '\r')
            reader->next++;
}

/* A number of at most `digits` digits. Large ones stop at UINT32_MAX. */
static bool read_number(struct reader *reader, int digits, uint32_t *number) {
    for (skip_comment(reader); reader->next < reader->end && is_space(*reader->next);
         skip_comment(reader))
        reader->next++;
    const uint8_t *start = reader->next;
    uint64_t value = 0;
    while (digits-- && reader->next < reader->end && *reader->next >= '0' && *reader->next <= '9') {
        value = value * 10 + (unsigned)(*reader->next++ - '0');
        value = SL_MIN(value, UINT32_MAX);
    }
    *number = (uint32_t)value;
    return reader->next > start;
}

static sl_status no_number(sl_decoding *file, const struct reader *reader) {
    return reader->next == reader->end ? sl_decoding_truncated(file)
                                       : sl_decoding_damaged(file, "a number is missing");
}

static sl_status read_row(sl_decoding *file, struct reader *reader, uint8_t *row) {
    int sample_bytes = reader->maximum > 255 ? 2 : 1;
    for (int x = 0; x < file->picture->width; x++) {
        uint32_t color = 0xff;
        for (int channel = 0; channel < reader->channels; channel++) {
            uint32_t sample;
            if (!reader->text) {
                sample = sl_big_endian(reader->next, sample_bytes);
                reader->next += sample_bytes;
            } else if (!read_number(reader, reader->bitmap ? 1 : INT_MAX, &sample)) {
                return no_number(file, reader);
            }
            if (sample > reader->maximum)
                return sl_decoding_damaged(file, "a sample is above its maximum");
            color = color << 8 | (sample * 255 + reader->maximum / 2) / reader->maximum;
        }
        if (reader->channels == 3)
            memcpy(row + 4 * x, &color, 4);
        else
            row[x] = (uint8_t)(reader->bitmap ? ~color : color);
    }
    return SL_OK;
}

/* The layout of binary samples that are already those of a pixel format, or 0. */
static sl_format plain_format(const struct reader *reader) {
    if (reader->text || (!reader->bitmap && reader->maximum != 255))
        return 0;
    return reader->bitmap          ? SL_FORMAT_GRAY1 | SL_FORMAT_INVERTED
           : reader->channels == 3 ? SL_FORMAT_BGR888
                                   : SL_FORMAT_GRAY8;
}

sl_status sl_pnm_decode(sl_decoding *file) {
    const uint8_t *magic = memchr(file->bytes, 'P', file->size);
    int variant = magic[1] - '1';
    struct reader reader = {.next = magic + 2,
                            .end = file->bytes + file->size,
                            .text = variant < 3,
                            .bitmap = variant % 3 == 0,
                            .channels = variant % 3 == 2 ? 3 : 1,
                            .maximum = 1};
    uint32_t width, height;
    if (!read_number(&reader, INT_MAX, &width) || !read_number(&reader, INT_MAX, &height) ||
        (!reader.bitmap && !read_number(&reader, INT_MAX, &reader.maximum)))
        return no_number(file, &reader);
    if (reader.maximum < 1 || reader.maximum > 65535)
        return sl_decoding_damaged(file, "its maximum is not from 1 to 65535");
    sl_status status = sl_decoding_check_size(file, width, height);
    if (status)
        return status;
    skip_comment(&reader);
    if (reader.next == reader.end || !is_space(*reader.next))
        return no_number(file, &reader);

    /* In text, a sample is at least a digit, and all but bits need a space before them. */
    sl_format plain = plain_format(&reader);
    size_t sample_bytes = reader.maximum > 255 || (reader.text && !reader.bitmap) ? 2 : 1;
    size_t row_bytes = plain ? sl_format_row_bytes(plain, (int)width)
                             : width * (size_t)reader.channels * sample_bytes;
    reader.next += !reader.text;
    if ((size_t)(reader.end - reader.next) / row_bytes < height)
        return sl_decoding_truncated(file);

    sl_format format = reader.channels == 3 ? SL_FORMAT_XRGB8888 : SL_FORMAT_GRAY8;
    if (plain) {
        sl_surface stored = {file->context, (uint8_t *)reader.next, (int)width,
                             (int)height,   (ptrdiff_t)row_bytes,   plain};
        file->picture = sl_surface_convert(&stored, format, file->error);
        return file->picture ? SL_OK : SL_ERROR_MEMORY;
    }
    status = sl_decoding_allocate(file, (int)width, (int)height, format);
    for (int y = 0; status == SL_OK && y < (int)height; y++)
        status = read_row(file, &reader, sl_surface_row(file->picture, y));
    return status;
}

void sl_pnm_encode(sl_encoding *file) {
    const sl_surface *picture = file->picture;
    sl_format format = SL_FORMAT_BGR888;
    const char *magic = "P6", *maximum = "255\n";
    if (file->options.type == SL_IMAGE_PBM) {
        format = SL_FORMAT_GRAY1 | SL_FORMAT_INVERTED;
        magic = "P4";
        maximum = "";
    } else if (file->options.type == SL_IMAGE_PGM) {
        bool deep = picture->format == SL_FORMAT_GRAY16 || picture->format & SL_FORMAT_FLOAT;
        format = deep ? SL_FORMAT_GRAY16 | SL_FORMAT_BIG_ENDIAN : SL_FORMAT_GRAY8;
        magic = "P5";
        maximum = deep ? "65535\n" : maximum;
    }
    char header[48];
    snprintf(header, sizeof header, "%s\n%d %d\n%s", magic, picture->width, picture->height,
             maximum);
    sl_encoding_write(file, header, strlen(header));
    for (int y = 0; y < picture->height; y++)
        sl_encoding_write(file, sl_encoding_convert_row(file, y, format),
                          sl_format_row_bytes(format, picture->width));
}
