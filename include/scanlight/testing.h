/** @file
 * For tests of what a screen shows: capturing it, and comparing pictures. Safe on any thread.
 */
#ifndef SCANLIGHT_TESTING_H
#define SCANLIGHT_TESTING_H

#include <scanlight/surface.h>

SL_BEGIN_DECLS

/**
 * Copies what the kernel is scanning out, whichever program drew it, into a new XRGB8888 surface
 * with the palette applied. The picture is the panel's: it is not turned upright.
 *
 * `display` is "auto", "drm[:CARD[:CONNECTOR]]" or "fbdev[:PATH]"; NULL means `SCANLIGHT_DISPLAY`,
 * else "auto". DRM needs CAP_SYS_ADMIN. Only the primary plane is read, so a hardware cursor is
 * left out, and a tiled or compressed buffer is refused.
 */
SL_API sl_surface *sl_screen_capture(sl_context *context, const char *display, sl_error *error);

/** Options of sl_surface_compare(). */
typedef struct sl_compare_options {
    size_t struct_size;     /**< Set by SL_COMPARE_OPTIONS(). */
    int tolerance;          /**< Pixels agree if no channel differs by more than this, of 255. */
    int64_t allowed_pixels; /**< The pictures match with up to this many that disagree. */
    const sl_rect *ignored; /**< Regions that are not compared, such as a clock. */
    size_t ignored_count;   /**< How many. */
} sl_compare_options;

/** Initializes an sl_compare_options. */
#define SL_COMPARE_OPTIONS(...) SL_OPTIONS(sl_compare_options, __VA_ARGS__)

/** What sl_surface_compare() found. */
typedef struct sl_comparison {
    bool matches;             /**< The verdict. */
    bool same_size;           /**< If not, there is no match, and a pixel in only one disagrees. */
    int largest_difference;   /**< In any channel of a compared pixel, within tolerance or not. */
    int64_t different_pixels; /**< How many disagree. */
    sl_rect bounds;           /**< Around those. */
} sl_comparison;

/**
 * Compares two surfaces of any formats as they would look, so the color of a transparent pixel does
 * not count. Pictures that differ are no error.
 */
SL_API sl_status sl_surface_compare(const sl_surface *a, const sl_surface *b,
                                    const sl_compare_options *options, sl_comparison *result,
                                    sl_error *error);

/** A new picture of that comparison: `a` in faint gray, disagreement red, ignored regions blue. */
SL_API sl_surface *sl_surface_create_difference(const sl_surface *a, const sl_surface *b,
                                                const sl_compare_options *options, sl_error *error);

SL_END_DECLS

#endif
