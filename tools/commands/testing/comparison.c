#include "tools/commands/testing/comparison.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

sl_status parse_region(const char *text, const char *name, sl_rect *region, sl_error *error) {
    int values[4];
    const char *cursor = text;
    for (int i = 0; i < 4; i++) {
        char *end;
        long value = strtol(cursor, &end, 10);
        if (end == cursor || *end != (i < 3 ? ',' : '\0') || value < (i < 2 ? 0 : 1) ||
            value > SL_MAX_SURFACE_SIZE)
            return sl_error_set(
                error, SL_ERROR_ARGUMENT,
                "--%s is \"%s\"; give X,Y,WIDTH,HEIGHT in pixels, such as 10,20,100,50", name,
                text);
        values[i] = (int)value;
        cursor = end + 1;
    }
    *region = sl_rect_make(values[0], values[1], values[2], values[3]);
    return SL_OK;
}

sl_status comparison_read(const struct invocation *call, struct comparison *comparison,
                          sl_error *error) {
    sl_compare_options *options = &comparison->options;
    *options = SL_COMPARE_OPTIONS(.ignored = comparison->ignored);
    int allowed = 0;
    if (option_int(call, "tolerance", 0, 255, &options->tolerance, error) ||
        option_int(call, "allow", 0, INT_MAX, &allowed, error))
        return SL_ERROR_ARGUMENT;
    options->allowed_pixels = allowed;
    for (const char *text; (text = option_text_at(call, "ignore", (int)options->ignored_count));) {
        if (options->ignored_count == MOST_IGNORED_REGIONS)
            return sl_error_set(error, SL_ERROR_LIMIT,
                                "--ignore is given more than %d times; join some regions",
                                MOST_IGNORED_REGIONS);
        if (parse_region(text, "ignore", &comparison->ignored[options->ignored_count++], error))
            return SL_ERROR_ARGUMENT;
    }
    comparison->diff_path = option_text(call, "diff");
    return comparison->diff_path ? check_picture_path(comparison->diff_path, error) : SL_OK;
}

sl_status comparison_save_diff(const struct comparison *comparison, const sl_surface *a,
                               const sl_surface *b, sl_error *error) {
    if (!comparison->diff_path)
        return SL_OK;
    sl_surface *picture = sl_surface_create_difference(a, b, &comparison->options, error);
    sl_status status =
        picture ? save_picture(picture, comparison->diff_path, error) : error->status;
    sl_surface_destroy(picture);
    return status;
}

struct verdict comparison_describe(const sl_comparison *result, const sl_surface *a,
                                   const sl_surface *b) {
    struct verdict verdict = {"same"};
    sl_rect bounds = result->bounds;
    if (!result->same_size)
        snprintf(verdict.text, sizeof verdict.text, "the sizes differ: %dx%d and %dx%d",
                 sl_surface_width(a), sl_surface_height(a), sl_surface_width(b),
                 sl_surface_height(b));
    else if (result->different_pixels)
        snprintf(verdict.text, sizeof verdict.text,
                 "%" PRId64 " %s by up to %d, within %d,%d,%d,%d", result->different_pixels,
                 result->different_pixels == 1 ? "pixel differs" : "pixels differ",
                 result->largest_difference, bounds.x, bounds.y, bounds.width, bounds.height);
    return verdict;
}
