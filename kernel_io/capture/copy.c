#include <string.h>

#include <scanlight/palette.h>

#include "kernel_io/capture/readers.h"
#include "raster/surface/surface.h"

static void load_palette(sl_palette *palette, const sl_gamma_table *table) {
    for (int i = 0; i < sl_palette_size(palette); i++)
        sl_palette_set(palette, i,
                       SL_RGB(table->red[i] >> 8, table->green[i] >> 8, table->blue[i] >> 8));
}

sl_status sl_scanout_copy(sl_context *context, const sl_scanout_memory *memory, sl_scanout *scanout,
                          sl_error *error) {
    int width = scanout->size.width, height = scanout->size.height;
    uint64_t right = (uint64_t)memory->x + (uint64_t)width;
    uint64_t row_size = (right * (uint64_t)sl_format_bits(memory->format) + 7) / 8;
    uint64_t first = memory->offset + (uint64_t)memory->y * memory->stride;
    if (right > SL_MAX_SURFACE_SIZE || row_size > memory->stride ||
        first + (uint64_t)(height - 1) * memory->stride + row_size > memory->size)
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "the screen's buffer does not hold a %dx%d picture; scaled or turned "
                            "planes cannot be read, so use the program's control socket",
                            width, height);

    /* One quick pass first: video memory is slow to read piecemeal, and may be drawn on meanwhile.
     */
    sl_surface *rows = sl_surface_create(context, (int)right, height, memory->format, error);
    sl_surface *picture =
        rows ? sl_surface_create(context, width, height, SL_FORMAT_XRGB8888, error) : NULL;
    for (int y = 0; picture && y < height; y++)
        memcpy(sl_surface_row(rows, y), (char *)memory->bytes + first + (size_t)y * memory->stride,
               (size_t)row_size);
    if (picture && rows->palette)
        load_palette(rows->palette, memory->palette);
    for (int y = 0; picture && y < height; y++) {
        uint32_t *pixels = (void *)sl_surface_row(picture, y);
        sl_row_load(rows, (int)memory->x, y, width, pixels);
        for (int x = 0; x < width; x++) /* A monitor ignores alpha. */
            pixels[x] |= 0xff000000;
    }
    sl_surface_destroy(rows);
    scanout->picture = picture;
    return picture ? SL_OK : SL_ERROR_MEMORY;
}
