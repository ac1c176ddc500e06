/* Moving pixels and bits without changing them: turns, flips, crops and bit planes. */
#include <string.h>

#include "raster/surface/transfer.h"

sl_surface sl_surface_upside_down(const sl_surface *surface) {
    sl_surface view = *surface;
    view.pixels = sl_surface_row(surface, surface->height - 1);
    view.stride = -surface->stride;
    return view;
}

/* A transfer carries 32 bits a pixel, so wider pixels go one by one. */
static void move_wide_pixels(const sl_transfer *transfer, const sl_surface *source, sl_rect rect,
                             sl_surface *target) {
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = rect.x; x < rect.x + rect.width; x++) {
            sl_rect to = sl_transfer_map(transfer, source, sl_rect_make(x, y, 1, 1));
            memcpy(sl_surface_row(target, to.y) + 16 * to.x, sl_surface_row(source, y) + 16 * x,
                   16);
        }
    }
}

static sl_surface *moved_copy(const sl_surface *surface, sl_rect rect, sl_rotation rotation,
                              sl_error *error) {
    sl_transfer transfer = {.rotation = rotation};
    sl_rect placed = sl_transfer_map(&transfer, surface, rect);
    transfer.offset = (sl_point){-placed.x, -placed.y};
    sl_surface *copy = sl_surface_create_like(surface, placed.width, placed.height, error);
    if (copy && sl_format_bits(surface->format) > 32)
        move_wide_pixels(&transfer, surface, rect, copy);
    else if (copy)
        sl_transfer_run(&transfer, surface, rect, copy);
    return copy;
}

sl_surface *sl_surface_rotate(const sl_surface *surface, sl_rotation rotation, sl_error *error) {
    if ((unsigned)rotation > SL_ROTATION_270) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "%d is not a rotation; use an SL_ROTATION_ constant, not degrees", rotation);
        return NULL;
    }
    return moved_copy(surface, sl_surface_bounds(surface), rotation, error);
}

sl_surface *sl_surface_flip(const sl_surface *surface, bool horizontally, bool vertically,
                            sl_error *error) {
    sl_surface view = horizontally != vertically ? sl_surface_upside_down(surface) : *surface;
    return sl_surface_rotate(&view, horizontally ? SL_ROTATION_180 : SL_ROTATION_0, error);
}

sl_surface *sl_surface_crop(const sl_surface *surface, sl_rect rect, sl_error *error) {
    rect = sl_rect_intersect(rect, sl_surface_bounds(surface));
    if (sl_rect_is_empty(rect)) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the rectangle to crop holds no pixel; choose one within %dx%d",
                     surface->width, surface->height);
        return NULL;
    }
    return moved_copy(surface, rect, SL_ROTATION_0, error);
}

static sl_status check_plane(const sl_surface *surface, int bit, const sl_surface *plane,
                             sl_error *error) {
    if (surface->format & SL_FORMAT_FLOAT || bit < 0 || bit >= sl_format_bits(surface->format))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the surface has no bit plane %d; choose a bit of an integer format",
                            bit);
    if (sl_format_bits(plane->format) != 1 || plane->width != surface->width ||
        plane->height != surface->height)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the plane does not fit; use a surface of %dx%d with one bit a pixel",
                            surface->width, surface->height);
    return SL_OK;
}

static void copy_bit(const sl_surface *from, int from_bit, sl_surface *to, int to_bit) {
    for (int y = 0; y < to->height; y++) {
        for (int x = 0; x < to->width; x += SL_ROW_CHUNK) {
            uint32_t given[SL_ROW_CHUNK], values[SL_ROW_CHUNK] = {0};
            int count = SL_MIN(to->width - x, SL_ROW_CHUNK);
            sl_row_load_raw(from, x, y, count, given);
            if (sl_format_bits(to->format) > 1)
                sl_row_load_raw(to, x, y, count, values);
            for (int i = 0; i < count; i++)
                values[i] = (values[i] & ~(1u << to_bit)) | (given[i] >> from_bit & 1) << to_bit;
            sl_row_store_raw(to, x, y, count, values);
        }
    }
}

sl_status sl_surface_read_plane(const sl_surface *surface, int bit, sl_surface *plane,
                                sl_error *error) {
    sl_status status = check_plane(surface, bit, plane, error);
    if (status == SL_OK)
        copy_bit(surface, bit, plane, 0);
    return status;
}

sl_status sl_surface_write_plane(sl_surface *surface, int bit, const sl_surface *plane,
                                 sl_error *error) {
    sl_status status = check_plane(surface, bit, plane, error);
    if (status == SL_OK)
        copy_bit(plane, 0, surface, bit);
    return status;
}
