/* Targa: gray, indexed and true color, plain or in runs, starting from any corner. */
#include "pipeline/scene/import/targa.h"

#include "raster/surface/surface.h"

enum {
    HEADER_SIZE = 18,
    INDEXED = 1,
    TRUE_COLOR = 2,
    GRAY = 3,
    IN_RUNS = 8,
    LONGEST_RUN = 128
};

struct targa {
    const uint8_t *at, *end, *table;
    unsigned kind, pixel_bytes, entry_bytes, first_entry, entry_count;
    bool in_runs, has_alpha;
};

static unsigned read_16(const uint8_t *bytes) {
    return bytes[0] | (unsigned)bytes[1] << 8;
}

static sl_color color_at(const uint8_t *bytes, unsigned size, bool has_alpha) {
    if (size > 2)
        return SL_RGBA(bytes[2], bytes[1], bytes[0], size == 4 && has_alpha ? bytes[3] : 255);
    unsigned value = read_16(bytes);
    return SL_RGB((value >> 10 & 31) * 255 / 31, (value >> 5 & 31) * 255 / 31,
                  (value & 31) * 255 / 31);
}

static bool read_pixel(struct targa *file, sl_color *color) {
    const uint8_t *bytes = file->at;
    if ((size_t)(file->end - bytes) < file->pixel_bytes)
        return false;
    file->at += file->pixel_bytes;
    unsigned entry = bytes[0] - file->first_entry;
    if (file->kind == INDEXED && entry >= file->entry_count)
        return false;
    *color = file->kind == GRAY      ? SL_RGB(bytes[0], bytes[0], bytes[0])
             : file->kind == INDEXED ? color_at(file->table + entry * file->entry_bytes,
                                                file->entry_bytes, file->has_alpha)
                                     : color_at(bytes, file->pixel_bytes, file->has_alpha);
    return true;
}

static bool read_pixels(struct targa *file, sl_surface *picture, bool from_right, bool from_top) {
    unsigned left = 0; /* Of the packet, which may reach into the next row. */
    bool repeats = false;
    sl_color color = 0;
    for (int y = 0; y < picture->height; y++) {
        sl_color *row =
            (sl_color *)(void *)sl_surface_row(picture, from_top ? y : picture->height - 1 - y);
        for (int x = 0; x < picture->width; x++) {
            bool starts = file->in_runs && left-- == 0;
            if (starts) {
                if (file->at == file->end)
                    return false;
                repeats = *file->at & 0x80;
                left = *file->at++ & 0x7f;
            }
            if ((starts || !repeats) && !read_pixel(file, &color))
                return false;
            row[from_right ? picture->width - 1 - x : x] = color;
        }
    }
    return true;
}

static bool read_header(struct targa *file, const uint8_t *bytes, size_t size) {
    if (size < HEADER_SIZE || bytes[1] > 1)
        return false;
    *file = (struct targa){.end = bytes + size,
                           .kind = bytes[2] & ~(unsigned)IN_RUNS,
                           .in_runs = bytes[2] & IN_RUNS,
                           .first_entry = read_16(bytes + 3),
                           .entry_count = bytes[1] ? read_16(bytes + 5) : 0,
                           .entry_bytes = (bytes[7] + 7u) / 8,
                           .pixel_bytes = (bytes[16] + 7u) / 8,
                           .has_alpha = bytes[17] & 0x0f};
    size_t table = HEADER_SIZE + (size_t)bytes[0],
           pixels = table + file->entry_count * file->entry_bytes;
    unsigned color_bytes = file->kind == INDEXED ? file->entry_bytes : file->pixel_bytes;
    if (file->kind < INDEXED || file->kind > GRAY || pixels > size ||
        (file->kind != TRUE_COLOR && file->pixel_bytes != 1) ||
        (file->kind != GRAY && (color_bytes < 2 || color_bytes > 4)))
        return false;
    file->table = bytes + table;
    file->at = bytes + pixels;
    uint64_t count = (uint64_t)read_16(bytes + 12) * read_16(bytes + 14);
    return count > 0 && count <= (uint64_t)(size - pixels) * (file->in_runs ? LONGEST_RUN : 1);
}

sl_surface *sl_targa_decode(sl_context *context, const uint8_t *bytes, size_t size,
                            sl_error *error) {
    struct targa file;
    if (read_header(&file, bytes, size)) {
        sl_surface *picture =
            sl_surface_create(context, (int)read_16(bytes + 12), (int)read_16(bytes + 14),
                              SL_FORMAT_ARGB8888_STRAIGHT, error);
        if (!picture || read_pixels(&file, picture, bytes[17] & 0x10, bytes[17] & 0x20))
            return picture;
        sl_surface_destroy(picture);
    }
    sl_error_set(error, SL_ERROR_DATA, "not a whole Targa picture; save it again, or as PNG");
    return NULL;
}
