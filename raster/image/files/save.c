/* Choosing an encoder, and feeding it rows. */
#include <string.h>
#include <strings.h>

#include "base/error.h"
#include "base/file.h"
#include "raster/image/files/codec.h"

sl_status sl_image_type_for_path(const char *path, sl_image_type *type, sl_error *error) {
    static const struct {
        char ending[5];
        sl_image_type type;
    } known[] = {
        {".png", SL_IMAGE_PNG}, {".bmp", SL_IMAGE_BMP}, {".ppm", SL_IMAGE_PPM},
        {".pnm", SL_IMAGE_PPM}, {".pgm", SL_IMAGE_PGM}, {".pbm", SL_IMAGE_PBM},
    };
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < SL_COUNT(known); i++) {
        if (strcasecmp(ending, known[i].ending) == 0) {
            *type = known[i].type;
            return SL_OK;
        }
    }
    return sl_error_set(error, SL_ERROR_ARGUMENT,
                        "cannot tell what kind of image to write to %s; end the name with .png, "
                        ".bmp, .ppm, .pgm or .pbm",
                        path);
}

void sl_encoding_write(sl_encoding *file, const void *bytes, size_t size) {
    if (file->stream) {
        fwrite(bytes, 1, size, file->stream);
    } else if (SL_ARRAY_RESERVE(file->picture->context, &file->bytes, file->bytes.count + size)) {
        memcpy(file->bytes.items + file->bytes.count, bytes, size);
        file->bytes.count += size;
    } else {
        file->out_of_memory = true;
    }
}

static sl_surface empty_row(sl_encoding *file, sl_format format) {
    int width = file->picture->width;
    memset(file->row, 0, sl_format_row_bytes(format, width) + 4);
    return (sl_surface){file->picture->context, (uint8_t *)file->row, width, 1, .format = format};
}

uint8_t *sl_encoding_convert_row(sl_encoding *file, int y, sl_format format) {
    sl_surface row = empty_row(file, format);
    for (int x = 0; x < row.width; x += SL_ROW_CHUNK) {
        int count = SL_MIN(row.width - x, SL_ROW_CHUNK);
        uint32_t colors[SL_ROW_CHUNK];
        if (sl_format_channel_bits(format, SL_CHANNEL_RED) > 8) {
            float channels[4 * SL_ROW_CHUNK];
            sl_row_load_float(file->picture, x, y, count, channels);
            sl_row_store_float(&row, x, 0, count, channels);
        } else if (format & SL_FORMAT_STRAIGHT_ALPHA) {
            sl_row_load_straight(file->picture, x, y, count, colors);
            sl_row_store_straight(&row, x, 0, count, colors);
        } else {
            sl_row_load(file->picture, x, y, count, colors);
            sl_row_store(&row, x, 0, count, colors);
        }
    }
    return row.pixels;
}

uint8_t *sl_encoding_index_row(sl_encoding *file, int y, int bits) {
    sl_surface row = empty_row(file, SL_FORMAT_GRAY(bits));
    for (int x = 0; x < row.width; x += SL_ROW_CHUNK) {
        int count = SL_MIN(row.width - x, SL_ROW_CHUNK);
        uint32_t indices[SL_ROW_CHUNK];
        sl_row_load_raw(file->picture, x, y, count, indices);
        sl_row_store_raw(&row, x, 0, count, indices);
    }
    return row.pixels;
}

int sl_encoding_palette_size(sl_encoding *file) {
    int size = sl_palette_size(file->picture->palette);
    for (int y = 0; y < file->picture->height && size < SL_MAX_PALETTE_SIZE; y++) {
        const uint8_t *indices = sl_encoding_index_row(file, y, 8);
        for (int x = 0; x < file->picture->width; x++)
            size = SL_MAX(size, indices[x] + 1);
    }
    return size;
}

static sl_status encode(void *data, FILE *stream, sl_error *error) {
    sl_encoding *file = data;
    sl_image_type type = file->options.type;
    if (type == SL_IMAGE_JPEG || (unsigned)type > SL_IMAGE_PBM)
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "cannot write that kind of image; choose PNG, BMP or PNM");
    file->stream = stream;
    file->row = SL_NEW_ARRAY(file->picture->context, uint32_t, (size_t)file->picture->width + 8);
    if (!file->row)
        return sl_error_no_memory(error);

    sl_status status = SL_OK;
    if (type == SL_IMAGE_PNG || type == SL_IMAGE_UNKNOWN)
        status = sl_png_encode(file, error);
    else if (type == SL_IMAGE_BMP)
        sl_bmp_encode(file);
    else
        sl_pnm_encode(file);
    sl_context_free(file->picture->context, file->row);
    return file->out_of_memory ? sl_error_no_memory(error) : status;
}

sl_status sl_image_save(const sl_surface *surface, const char *path,
                        const sl_image_save_options *options, sl_error *error) {
    sl_encoding file = {.picture = surface};
    sl_status status = SL_OPTIONS_READ(&file.options, options, error);
    if (status == SL_OK && !file.options.type)
        status = sl_image_type_for_path(path, &file.options.type, error);
    return status ? status : sl_file_replace(path, encode, &file, error);
}

void *sl_image_encode(const sl_surface *surface, const sl_image_save_options *options, size_t *size,
                      sl_error *error) {
    sl_encoding file = {.picture = surface};
    if (SL_OPTIONS_READ(&file.options, options, error) || encode(&file, NULL, error))
        SL_ARRAY_FINISH(surface->context, &file.bytes);
    *size = file.bytes.count;
    return file.bytes.items;
}
