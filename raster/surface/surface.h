/* The inside of a surface, and its rows in the working format: premultiplied 0xAARRGGBB. */
#ifndef SL_RASTER_SURFACE_H
#define SL_RASTER_SURFACE_H

#include <scanlight/surface.h>

/* A plain value: a copy with other `pixels`, `width` or `height` is a view that needs no freeing.
 */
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

/*
 * These take any format, and a run that lies inside the surface. Threads may work on different
 * rows at once. A format without alpha loads as opaque; an indexed one stores the nearest entry.
 */
void sl_row_load(const sl_surface *surface, int x, int y, int count, uint32_t *premultiplied);
void sl_row_store(sl_surface *surface, int x, int y, int count, const uint32_t *premultiplied);

/* The same with pixels as stored, for formats of up to 32 bits: indices, raster operations. */
void sl_row_load_raw(const sl_surface *surface, int x, int y, int count, uint32_t *values);
void sl_row_store_raw(sl_surface *surface, int x, int y, int count, const uint32_t *values);

/* The stored value that sl_row_store() gives a color, and back. */
uint32_t sl_pixel_pack(const sl_surface *surface, uint32_t premultiplied);
uint32_t sl_pixel_unpack(const sl_surface *surface, uint32_t value);

uint32_t sl_premultiply(sl_color color);
sl_color sl_unpremultiply(uint32_t premultiplied);

#endif
