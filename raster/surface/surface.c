#include "raster/surface/surface.h"

#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "raster/surface/palette.h"

enum {
    CACHE_LINE = 64,
    ROW_ALIGNMENT = 16
};

sl_status sl_surface_check_size(int64_t width, int64_t height, sl_error *error) {
    if (width < 1 || height < 1)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a picture of %" PRId64 "x%" PRId64
                            " pixels is empty; make each side at least 1",
                            width, height);
    if (width > SL_MAX_SURFACE_SIZE || height > SL_MAX_SURFACE_SIZE)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "a picture of %" PRId64 "x%" PRId64
                            " pixels is too large; keep each side within %d",
                            width, height, SL_MAX_SURFACE_SIZE);
    return SL_OK;
}

/* Everything but the pixels. */
static sl_surface *describe(sl_context *context, int width, int height, sl_format format,
                            sl_error *error) {
    if (sl_surface_check_size(width, height, error))
        return NULL;
    if (!sl_format_is_valid(format)) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "%#" PRIx64 " is not a pixel format; use an SL_FORMAT_ constant, or channels "
                     "that fit in the pixel without overlapping",
                     format);
        return NULL;
    }
    sl_surface *surface = SL_NEW(context, sl_surface);
    if (!surface) {
        sl_error_no_memory(error);
        return NULL;
    }
    *surface = (sl_surface){context, .width = width, .height = height, .format = format};
    if (sl_format_is_indexed(format)) {
        surface->palette = sl_palette_create_default(context, sl_format_bits(format), error);
        if (!surface->palette) {
            sl_surface_destroy(surface);
            return NULL;
        }
    }
    return surface;
}

sl_surface *sl_surface_create_uncleared(sl_context *context, int width, int height,
                                        sl_format format, sl_error *error) {
    sl_surface *surface = describe(context, width, height, format, error);
    if (!surface)
        return NULL;
    size_t row_bytes = sl_format_row_bytes(format, width);
    size_t stride = (row_bytes + ROW_ALIGNMENT - 1) / ROW_ALIGNMENT * ROW_ALIGNMENT;
    size_t spare_rows = (CACHE_LINE + stride - 1) / stride;
    surface->allocation = sl_reallocate(context, NULL, (size_t)height + spare_rows, stride);
    if (!surface->allocation) {
        sl_surface_destroy(surface);
        sl_error_no_memory(error);
        return NULL;
    }
    surface->pixels = (uint8_t *)surface->allocation + -(uintptr_t)surface->allocation % CACHE_LINE;
    surface->stride = (ptrdiff_t)stride;
    /* The last pixels of a row may share a byte with padding, which a store reads. */
    size_t whole_bytes = (size_t)width * sl_format_bits(format) / 8;
    for (int y = 0; y < height && whole_bytes < stride; y++)
        memset(sl_surface_row(surface, y) + whole_bytes, 0, stride - whole_bytes);
    return surface;
}

sl_surface *sl_surface_create(sl_context *context, int width, int height, sl_format format,
                              sl_error *error) {
    sl_surface *surface = sl_surface_create_uncleared(context, width, height, format, error);
    if (surface)
        memset(surface->pixels, 0, (size_t)surface->stride * (size_t)height);
    return surface;
}

sl_surface *sl_surface_create_like(const sl_surface *model, int width, int height,
                                   sl_error *error) {
    sl_surface *surface =
        sl_surface_create_uncleared(model->context, width, height, model->format, error);
    if (surface && surface->palette)
        sl_palette_assign(surface->palette, model->palette);
    return surface;
}

sl_surface *sl_surface_wrap(sl_context *context, void *pixels, int width, int height,
                            ptrdiff_t stride, sl_format format, sl_error *error) {
    sl_surface *surface = describe(context, width, height, format, error);
    if (!surface)
        return NULL;
    size_t row_bytes = sl_format_row_bytes(format, width);
    size_t step = stride < 0 ? -(size_t)stride : (size_t)stride;
    if (!pixels || step < row_bytes || step > (size_t)PTRDIFF_MAX / (size_t)height) {
        sl_surface_destroy(surface);
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "cannot wrap %s with a stride of %td; pass pixels whose rows are at least %zu "
                     "bytes apart",
                     pixels ? "memory" : "NULL", stride, row_bytes);
        return NULL;
    }
    surface->pixels = pixels;
    surface->stride = stride;
    return surface;
}

void sl_surface_destroy(sl_surface *surface) {
    if (!surface)
        return;
    sl_palette_destroy(surface->palette);
    sl_context_free(surface->context, surface->allocation);
    sl_context_free(surface->context, surface);
}

sl_context *sl_surface_context(const sl_surface *surface) {
    return surface->context;
}

int sl_surface_width(const sl_surface *surface) {
    return surface->width;
}

int sl_surface_height(const sl_surface *surface) {
    return surface->height;
}

sl_format sl_surface_format(const sl_surface *surface) {
    return surface->format;
}

void *sl_surface_pixels(const sl_surface *surface) {
    return surface->pixels;
}

ptrdiff_t sl_surface_stride(const sl_surface *surface) {
    return surface->stride;
}

sl_palette *sl_surface_palette(const sl_surface *surface) {
    return surface->palette;
}

bool sl_surface_is_opaque(const sl_surface *surface) {
    return sl_format_is_indexed(surface->format) ? surface->palette->opaque
                                                 : !sl_format_has_alpha(surface->format);
}

static bool has_pixel(const sl_surface *surface, int x, int y) {
    return x >= 0 && y >= 0 && x < surface->width && y < surface->height;
}

sl_color sl_surface_get_color(const sl_surface *surface, int x, int y) {
    sl_color color = 0;
    if (has_pixel(surface, x, y))
        sl_row_load_straight(surface, x, y, 1, &color);
    return color;
}

void sl_surface_set_color(sl_surface *surface, int x, int y, sl_color color) {
    if (has_pixel(surface, x, y))
        sl_row_store_straight(surface, x, y, 1, &color);
}

uint32_t sl_surface_get_value(const sl_surface *surface, int x, int y) {
    uint32_t value = 0;
    if (has_pixel(surface, x, y) && !(surface->format & SL_FORMAT_FLOAT))
        sl_row_load_raw(surface, x, y, 1, &value);
    return value;
}

void sl_surface_set_value(sl_surface *surface, int x, int y, uint32_t value) {
    if (has_pixel(surface, x, y) && !(surface->format & SL_FORMAT_FLOAT))
        sl_row_store_raw(surface, x, y, 1, &value);
}

void sl_surface_fill(sl_surface *surface, sl_color color) {
    /* A run of finished pixels is copied, so that the surface itself is never read. */
    sl_color colors[SL_ROW_CHUNK];
    uint8_t bytes[SL_ROW_CHUNK * 16];
    for (int i = 0; i < SL_ROW_CHUNK; i++)
        colors[i] = color;
    sl_surface run = *surface;
    run.pixels = bytes;
    sl_row_store_straight(&run, 0, 0, SL_ROW_CHUNK, colors);

    int bits = sl_format_bits(surface->format);
    int whole = bits < 8 ? surface->width & ~7 : surface->width;
    for (int y = 0; y < surface->height; y++) {
        for (int x = 0; x < whole; x += SL_ROW_CHUNK)
            memcpy(sl_surface_row(surface, y) + x * bits / 8, bytes,
                   (size_t)SL_MIN(whole - x, SL_ROW_CHUNK) * bits / 8);
        sl_row_store_straight(surface, whole, y, surface->width - whole, colors);
    }
}

sl_surface *sl_surface_copy(const sl_surface *surface, sl_error *error) {
    sl_surface *copy = sl_surface_create_like(surface, surface->width, surface->height, error);
    for (int y = 0; copy && y < surface->height; y++)
        memcpy(sl_surface_row(copy, y), sl_surface_row(surface, y),
               sl_format_row_bytes(surface->format, surface->width));
    return copy;
}

sl_surface *sl_surface_convert(const sl_surface *surface, sl_format format, sl_error *error) {
    if (format == surface->format)
        return sl_surface_copy(surface, error);
    sl_surface *result = sl_surface_create_uncleared(surface->context, surface->width,
                                                     surface->height, format, error);
    if (!result)
        return NULL;
    bool same_indices = result->palette && sl_format_is_indexed(surface->format) &&
                        surface->palette->size <= result->palette->capacity;
    if (same_indices)
        sl_palette_assign(result->palette, surface->palette);

    for (int y = 0; y < surface->height; y++) {
        for (int x = 0; x < surface->width; x += SL_ROW_CHUNK) {
            int count = SL_MIN(surface->width - x, SL_ROW_CHUNK);
            uint32_t pixels[SL_ROW_CHUNK];
            if (same_indices) {
                sl_row_load_raw(surface, x, y, count, pixels);
                sl_row_store_raw(result, x, y, count, pixels);
            } else if (sl_format_is_deep(surface->format) && sl_format_is_deep(format)) {
                float channels[4 * SL_ROW_CHUNK];
                sl_row_load_float(surface, x, y, count, channels);
                sl_row_store_float(result, x, y, count, channels);
            } else if (format & SL_FORMAT_STRAIGHT_ALPHA) {
                sl_row_load_straight(surface, x, y, count, pixels);
                sl_row_store_straight(result, x, y, count, pixels);
            } else {
                sl_row_load(surface, x, y, count, pixels);
                sl_row_store(result, x, y, count, pixels);
            }
        }
    }
    return result;
}
