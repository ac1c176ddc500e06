/* The inside of a surface, and its rows in the working format: premultiplied 0xAARRGGBB. */
#ifndef SL_RASTER_SURFACE_H
#define SL_RASTER_SURFACE_H

#include <scanlight/surface.h>

#include "base/numeric.h"

/* A plain value: a copy with other `pixels` or another size is a view that needs no freeing. */
struct sl_surface {
    sl_context *context;
    uint8_t *pixels;
    int width, height;
    ptrdiff_t stride;
    sl_format format;
    sl_palette *palette;
    void *allocation; /* NULL when the pixels are wrapped. */
};

static inline uint8_t *sl_surface_row(const sl_surface *surface, int y) {
    return surface->pixels + y * surface->stride;
}

static inline sl_rect sl_surface_bounds(const sl_surface *surface) {
    return sl_rect_make(0, 0, surface->width, surface->height);
}

/* A view with the rows in reverse. */
sl_surface sl_surface_upside_down(const sl_surface *surface);

/*
 * These take any format, and a run that lies inside the surface. Threads may work on different
 * rows at once. A format without alpha loads as opaque; an indexed one stores the nearest entry.
 */
void sl_row_load(const sl_surface *surface, int x, int y, int count, uint32_t *premultiplied);
void sl_row_store(sl_surface *surface, int x, int y, int count, const uint32_t *premultiplied);

/* The same with straight alpha, which loses nothing where the format has straight alpha too. */
void sl_row_load_straight(const sl_surface *surface, int x, int y, int count, sl_color *colors);
void sl_row_store_straight(sl_surface *surface, int x, int y, int count, const sl_color *colors);

/* The same at full precision: premultiplied red, green, blue and alpha, four floats a pixel. */
void sl_row_load_float(const sl_surface *surface, int x, int y, int count, float *channels);
void sl_row_store_float(sl_surface *surface, int x, int y, int count, const float *channels);

/* The same with pixels as stored, for formats of up to 32 bits: indices, raster operations. */
void sl_row_load_raw(const sl_surface *surface, int x, int y, int count, uint32_t *values);
void sl_row_store_raw(sl_surface *surface, int x, int y, int count, const uint32_t *values);

/*
 * The stored value that sl_row_store() gives a color, and back; not for 128 bits. Channels round to
 * the nearest level. Unused bits are ones in a 32-bit pixel, and otherwise zeros.
 */
uint32_t sl_pixel_pack(const sl_surface *surface, uint32_t premultiplied);
uint32_t sl_pixel_unpack(const sl_surface *surface, uint32_t value);

/* The bits of a stored value that mean something. */
uint32_t sl_format_used_bits(sl_format format);

/* Whether the working format would lose some of its precision. */
static inline bool sl_format_is_deep(sl_format format) {
    return format & SL_FORMAT_FLOAT || sl_format_channel_bits(format, SL_CHANNEL_RED) > 8;
}

static inline bool sl_format_is_straight(sl_format format) {
    return format & SL_FORMAT_STRAIGHT_ALPHA && sl_format_has_alpha(format);
}

/* Whether no pixel can be transparent, going by the format and the palette. */
bool sl_surface_is_opaque(const sl_surface *surface);

/* A new surface with the format and palette of `model`. Its pixels are not cleared. */
sl_surface *sl_surface_create_like(const sl_surface *model, int width, int height, sl_error *error);

/* As sl_surface_create(), for a caller that will write every pixel. */
sl_surface *sl_surface_create_uncleared(sl_context *context, int width, int height,
                                        sl_format format, sl_error *error);

/* Refuses a size that no surface can have. */
sl_status sl_surface_check_size(int64_t width, int64_t height, sl_error *error);

/* How many pixels a row function's working buffer holds. */
#define SL_ROW_CHUNK 256

static inline uint32_t sl_premultiply(sl_color color) {
    uint32_t alpha = color >> 24;
    uint32_t red_blue = (color & 0xff00ff) * alpha + 0x800080;
    red_blue = (red_blue + (red_blue >> 8 & 0xff00ff)) >> 8 & 0xff00ff;
    return alpha << 24 | red_blue | sl_div255((color >> 8 & 0xff) * alpha) << 8;
}

sl_color sl_unpremultiply(uint32_t premultiplied);

#endif
