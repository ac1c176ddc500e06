#include <scanlight/testing.h>

#include <stdlib.h>

#include "base/error.h"
#include "base/numeric.h"
#include "raster/surface/surface.h"

enum {
    RUN = 256
};

struct pair {
    const sl_surface *a, *b;
    sl_compare_options options;
    sl_surface *picture; /* Of the differences, if one is wanted. */
    sl_comparison result;
};

static sl_status read_options(struct pair *pair, const sl_compare_options *options,
                              sl_error *error) {
    sl_status status = SL_OPTIONS_READ(&pair->options, options, error);
    if (status)
        return status;
    if (pair->options.tolerance < 0 || pair->options.tolerance > 255 ||
        pair->options.allowed_pixels < 0)
        return sl_error_set(
            error, SL_ERROR_ARGUMENT,
            "cannot compare; give a tolerance from 0 to 255, and 0 or more allowed pixels");
    return SL_OK;
}

/* Loads what the surface has of a run, and returns how many pixels that is. */
static int load_run(const sl_surface *surface, int x, int y, uint32_t *pixels) {
    int count = y < surface->height ? SL_CLAMP(surface->width - x, 0, RUN) : 0;
    if (count)
        sl_row_load(surface, x, y, count, pixels);
    return count;
}

static int largest_channel_difference(uint32_t a, uint32_t b) {
    int largest = 0;
    for (; a != b; a >>= 8, b >>= 8)
        largest = SL_MAX(largest, abs((int)(a & 255) - (int)(b & 255)));
    return largest;
}

static bool is_ignored(const sl_compare_options *options, int x, int y) {
    for (size_t i = 0; i < options->ignored_count; i++)
        if (sl_rect_contains(options->ignored[i], x, y))
            return true;
    return false;
}

static uint32_t faint(uint32_t pixel, bool tinted) {
    uint32_t gray = 192 + ((pixel >> 16 & 255) + 2 * (pixel >> 8 & 255) + (pixel & 255)) / 16;
    return tinted ? SL_RGB(gray - 80, gray - 40, 255) : SL_RGB(gray, gray, gray);
}

static void compare_run(struct pair *pair, int x, int y, int count) {
    uint32_t a[RUN] = {0}, b[RUN] = {0}, shown[RUN];
    int in_a = load_run(pair->a, x, y, a), in_b = load_run(pair->b, x, y, b);
    sl_comparison *result = &pair->result;
    for (int i = 0; i < count; i++) {
        bool in_one_only = (i < in_a) != (i < in_b);
        bool ignored = is_ignored(&pair->options, x + i, y);
        int difference = ignored || in_one_only ? 0 : largest_channel_difference(a[i], b[i]);
        bool disagrees = difference > pair->options.tolerance || (in_one_only && !ignored);
        result->largest_difference = SL_MAX(result->largest_difference, difference);
        if (disagrees) {
            result->different_pixels++;
            result->bounds = sl_rect_union(result->bounds, sl_rect_make(x + i, y, 1, 1));
        }
        shown[i] = disagrees ? SL_RGB(255, 0, 0) : faint(a[i], ignored);
    }
    if (pair->picture)
        sl_row_store(pair->picture, x, y, count, shown);
}

static sl_rect extent_of(const struct pair *pair) {
    return sl_rect_make(0, 0, SL_MAX(pair->a->width, pair->b->width),
                        SL_MAX(pair->a->height, pair->b->height));
}

static void compare_all(struct pair *pair) {
    sl_rect extent = extent_of(pair);
    for (int y = 0; y < extent.height; y++)
        for (int x = 0; x < extent.width; x += RUN)
            compare_run(pair, x, y, SL_MIN(extent.width - x, RUN));
    sl_comparison *result = &pair->result;
    result->same_size = pair->a->width == pair->b->width && pair->a->height == pair->b->height;
    result->matches = result->same_size && result->different_pixels <= pair->options.allowed_pixels;
}

sl_status sl_surface_compare(const sl_surface *a, const sl_surface *b,
                             const sl_compare_options *options, sl_comparison *result,
                             sl_error *error) {
    struct pair pair = {.a = a, .b = b};
    sl_status status = read_options(&pair, options, error);
    if (status == SL_OK)
        compare_all(&pair);
    *result = pair.result;
    return status;
}

sl_surface *sl_surface_create_difference(const sl_surface *a, const sl_surface *b,
                                         const sl_compare_options *options, sl_error *error) {
    struct pair pair = {.a = a, .b = b};
    if (read_options(&pair, options, error))
        return NULL;
    sl_rect extent = extent_of(&pair);
    pair.picture =
        sl_surface_create(a->context, extent.width, extent.height, SL_FORMAT_XRGB8888, error);
    if (pair.picture)
        compare_all(&pair);
    return pair.picture;
}
