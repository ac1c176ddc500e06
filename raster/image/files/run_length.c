/*
 * Run-length coding: a count and a value stand for that many of the value. BMP adds escapes, which
 * start with a count of 0: end of row, end of picture, a jump, and pixels given as they are. In
 * RLE4 a value is two pixels, which a run repeats in turn.
 */
#include <string.h>

#include "raster/image/files/codec.h"

enum {
    LONGEST_RUN = 255,
    END_OF_ROW = 0,
    END_OF_PICTURE = 1,
    JUMP = 2,
    SHORTEST_LITERAL = 3
};

static int run_length(const uint8_t *bytes, size_t size) {
    size_t length = 1;
    while (length < size && length < LONGEST_RUN && bytes[length] == bytes[0])
        length++;
    return (int)length;
}

size_t sl_run_length_encode(const void *bytes, size_t size, void *encoded, size_t capacity) {
    size_t total = 0;
    for (size_t at = 0; at < size; total += 2) {
        const uint8_t *run = (const uint8_t *)bytes + at;
        uint8_t pair[] = {(uint8_t)run_length(run, size - at), *run};
        if (total < capacity)
            memcpy((uint8_t *)encoded + total, pair, SL_MIN(capacity - total, sizeof pair));
        at += pair[0];
    }
    return total;
}

size_t sl_run_length_decode(const void *encoded, size_t size, void *bytes, size_t capacity) {
    size_t total = 0;
    for (const uint8_t *pair = encoded; size >= 2; size -= 2, pair += 2) {
        if (total < capacity)
            memset((uint8_t *)bytes + total, pair[1], SL_MIN(capacity - total, pair[0]));
        if (__builtin_add_overflow(total, pair[0], &total))
            return SIZE_MAX;
    }
    return total;
}

/* `step` is 1 to go through `values`, and 0 to repeat the first. */
static void put_pixels(uint8_t *indices, int count, const uint8_t *values, int step, int bits) {
    for (int i = 0; i < count; i++)
        indices[i] = bits == 8 ? values[i * step] : values[i / 2 * step] >> (i % 2 ? 0 : 4) & 15;
}

bool sl_bmp_runs_decode(const uint8_t *data, size_t size, int bits, int width, int height,
                        sl_surface *picture) {
    for (int y = 0; picture && y < height; y++)
        memset(sl_surface_row(picture, y), 0, (size_t)width);
    const uint8_t *end = data + size;
    int x = 0, y = 0;
    while (y < height && end - data >= 2) {
        const uint8_t *code = data;
        data += 2;
        bool literal = code[0] == 0 && code[1] >= SHORTEST_LITERAL;
        if (code[0] || literal) {
            int count = code[literal], padded = literal ? (count * bits + 15) / 16 * 2 : 0;
            if (end - data < padded)
                return false;
            /* Writers run on into the padding of a row. */
            count = SL_MIN(count, width - x);
            if (picture)
                put_pixels(sl_surface_row(picture, y) + x, count, code + 1 + literal, literal,
                           bits);
            x += count;
            data += padded;
        } else if (code[1] == END_OF_PICTURE) {
            return true;
        } else if (code[1] == END_OF_ROW) {
            x = 0;
            y++;
        } else {
            if (end - data < 2)
                return false;
            x = SL_MIN(x + data[0], width);
            y += data[1];
            data += 2;
        }
    }
    return y >= height || (y == height - 1 && x == width);
}

/* How many pixels come before a run that is worth its own code. */
static int literal_length(const uint8_t *indices, int count, int bits) {
    int length = 0;
    while (length < count && length < LONGEST_RUN - 3 &&
           run_length(indices + length, (size_t)(count - length)) * bits < 32)
        length++;
    /* Some readers mishandle a half byte at the end. */
    return bits == 4 ? length & ~1 : length;
}

size_t sl_bmp_runs_encode_row(const uint8_t *indices, int width, int bits, sl_encoding *file) {
    size_t total = 0;
    for (int count; width > 0; width -= count, indices += count) {
        uint8_t code[2 + LONGEST_RUN + 1] = {0};
        size_t size = 2;
        count = literal_length(indices, width, bits);
        if (count >= SHORTEST_LITERAL) {
            code[1] = (uint8_t)count;
            for (int i = 0; i < count; i++)
                code[2 + i * bits / 8] |=
                    (uint8_t)(indices[i] << (bits == 4 && i % 2 == 0 ? 4 : 0));
            size += (size_t)(count * bits + 15) / 16 * 2;
        } else {
            count = run_length(indices, (size_t)width);
            code[0] = (uint8_t)count;
            code[1] = (uint8_t)(bits == 4 ? *indices * 0x11 : *indices);
        }
        if (file)
            sl_encoding_write(file, code, size);
        total += size;
    }
    return total;
}
