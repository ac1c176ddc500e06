/* What the readers and writers of image files share. */
#ifndef SL_RASTER_IMAGE_FILES_CODEC_H
#define SL_RASTER_IMAGE_FILES_CODEC_H

#include <stdio.h>

#include <scanlight/image.h>
#include <scanlight/palette.h>

#include "base/memory.h"
#include "raster/surface/surface.h"

/* One file being read. A decoder leaves `picture` to its caller, also when it fails. */
typedef struct sl_decoding {
    sl_context *context;
    const uint8_t *bytes;
    size_t size;
    sl_image_load_options options;
    sl_error *error;
    const char *kind; /* Such as "PNG", for messages. */
    sl_surface *picture;
    int orientation; /* As EXIF numbers it; 0 if the file does not say. */
} sl_decoding;

sl_status sl_png_decode(sl_decoding *file);
sl_status sl_jpeg_decode(sl_decoding *file);
sl_status sl_bmp_decode(sl_decoding *file);
sl_status sl_pnm_decode(sl_decoding *file);

/* A decoder checks the size, then that the file could hold so much, and only then allocates. */
sl_status sl_decoding_check_size(sl_decoding *file, int64_t width, int64_t height);
/* For codings in which a few bytes can stand for any area: a large picture must have some data. */
sl_status sl_decoding_check_ratio(sl_decoding *file, int64_t pixels, size_t data_size);
sl_status sl_decoding_allocate(sl_decoding *file, int width, int height, sl_format format);
sl_status sl_decoding_damaged(sl_decoding *file, const char *fault);
sl_status sl_decoding_truncated(sl_decoding *file);

/* The orientation in EXIF data that starts at its TIFF header, or 0. */
int sl_exif_orientation(const uint8_t *tiff, size_t size);
sl_surface *sl_exif_upright(const sl_surface *picture, int orientation, sl_error *error);

/* One file being written: to `stream`, or to `bytes` without one. */
typedef struct sl_encoding {
    const sl_surface *picture;
    sl_image_save_options options;
    FILE *stream;
    SL_ARRAY(uint8_t) bytes;
    bool out_of_memory;
    uint32_t *row; /* Room for a row of the picture, and 8 pixels more. */
} sl_encoding;

sl_status sl_png_encode(sl_encoding *file, sl_error *error);
void sl_bmp_encode(sl_encoding *file);
void sl_pnm_encode(sl_encoding *file);

void sl_encoding_write(sl_encoding *file, const void *bytes, size_t size);

/* Row `y` in another format with channels, in `file->row`. Bits past its end are zero. */
uint8_t *sl_encoding_convert_row(sl_encoding *file, int y, sl_format format);

/* The indices of row `y`, `bits` to each, likewise. */
uint8_t *sl_encoding_index_row(sl_encoding *file, int y, int bits);

/* How many palette entries the file needs: pixels may name some past the palette's end. */
int sl_encoding_palette_size(sl_encoding *file);

/*
 * BMP's RLE4 and RLE8. Decoding fills the bottom-up rows of an INDEXED8 `picture`, or for NULL only
 * checks; it is false if the data end early. Encoding returns the size, and writes if `file` is
 * set.
 */
bool sl_bmp_runs_decode(const uint8_t *data, size_t size, int bits, int width, int height,
                        sl_surface *picture);
size_t sl_bmp_runs_encode_row(const uint8_t *indices, int width, int bits, sl_encoding *file);

static inline uint32_t sl_little_endian(const uint8_t *bytes, int count) {
    uint32_t value = 0;
    while (count--)
        value = value << 8 | bytes[count];
    return value;
}

static inline uint32_t sl_big_endian(const uint8_t *bytes, int count) {
    return __builtin_bswap32(sl_little_endian(bytes, count)) >> (32 - 8 * count);
}

#endif
