/* Making and comparing surfaces, for the tests of surfaces, color and images. */
#ifndef TESTS_SURFACE_PICTURES_H
#define TESTS_SURFACE_PICTURES_H

#include <stdlib.h>
#include <string.h>

#include <scanlight/palette.h>

#include "raster/surface/surface.h"
#include "tests/support/support.h"

#define BLACK SL_RGB(0, 0, 0)
#define WHITE SL_RGB(255, 255, 255)
#define GRAY(level) SL_RGB(level, level, level)

/* NOLINTBEGIN(bugprone-macro-parentheses): the argument is declared. */
#define FOR_EACH_FORMAT(format)                                                                    \
    for (sl_format number = 0, format; (format = sl_format_named((size_t)number)) != 0; number++)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline void destroy_surface_at(sl_surface **surface) {
    sl_surface_destroy(*surface);
}

static inline void destroy_palette_at(sl_palette **palette) {
    sl_palette_destroy(*palette);
}

/* Variables that destroy their object at the end of their block. */
#define scoped_surface __attribute__((unused, cleanup(destroy_surface_at))) sl_surface
#define scoped_palette __attribute__((cleanup(destroy_palette_at))) sl_palette

static inline sl_surface *flat_picture(int width, int height, sl_format format, sl_color color) {
    sl_surface *picture =
        MADE(sl_surface_create(test_context(), width, height, format, &test_error));
    sl_surface_fill(picture, color);
    return picture;
}

static inline sl_surface *random_picture(sl_context *context, int width, int height,
                                         sl_format format, uint64_t seed) {
    sl_surface *picture = MADE(sl_surface_create(context, width, height, format, &test_error));
    sl_random random = {seed};
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x += SL_ROW_CHUNK) {
            uint32_t pixels[SL_ROW_CHUNK];
            int count = SL_MIN(width - x, SL_ROW_CHUNK);
            for (int i = 0; i < count; i++)
                pixels[i] = sl_random_bits(&random) | (sl_format_has_alpha(format) ? 0 : BLACK);
            (picture->palette ? sl_row_store_raw : sl_row_store_straight)(picture, x, y, count,
                                                                          pixels);
        }
    }
    return picture;
}

/* Smooth in every channel, with thousands of colors. */
static inline sl_surface *smooth_picture(sl_context *context, int width, int height) {
    sl_surface *picture =
        MADE(sl_surface_create(context, width, height, SL_FORMAT_XRGB8888, &test_error));
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            ((uint32_t *)sl_surface_row(picture, y))[x] =
                SL_RGB(x * 256 / width, y * 256 / height, 255 - (x + y) * 256 / (width + height));
    return picture;
}

static inline int channel_of(sl_color color, int channel) {
    return (int)(color >> 8 * channel & 0xff);
}

static inline int color_distance(sl_color a, sl_color b) {
    int worst = 0;
    for (int channel = 0; channel < 4; channel++)
        worst = SL_MAX(worst, abs(channel_of(a, channel) - channel_of(b, channel)));
    return worst;
}

/* The greatest difference in any premultiplied channel of two pictures of one size. */
static inline int picture_distance(const sl_surface *a, const sl_surface *b) {
    assert_int_equal(a->width, b->width);
    assert_int_equal(a->height, b->height);
    int worst = 0;
    for (int y = 0; y < a->height; y++) {
        for (int x = 0; x < a->width; x += SL_ROW_CHUNK) {
            uint32_t first[SL_ROW_CHUNK], second[SL_ROW_CHUNK];
            int count = SL_MIN(a->width - x, SL_ROW_CHUNK);
            sl_row_load(a, x, y, count, first);
            sl_row_load(b, x, y, count, second);
            for (int i = 0; i < count; i++)
                if (first[i] != second[i])
                    worst = SL_MAX(worst, color_distance(first[i], second[i]));
        }
    }
    return worst;
}

static inline void assert_same_bytes(const sl_surface *a, const sl_surface *b) {
    assert_true(a->format == b->format && a->width == b->width && a->height == b->height);
    for (int y = 0; y < a->height; y++)
        assert_memory_equal(sl_surface_row(a, y), sl_surface_row(b, y),
                            sl_format_row_bytes(a->format, a->width));
}

/* For a result made under FOR_EACH_ALLOCATION_FAILURE. */
static inline void assert_made_unless_starved(const void *object) {
    if (test_allocation_failed())
        assert_refused(object, SL_ERROR_MEMORY, "out of memory");
    else
        assert_non_null(object);
}

#endif
