/* scanlight compare */
#include <inttypes.h>
#include <stdio.h>

#include "tools/commands/testing/comparison.h"

static void print_picture(const char *key, const char *path, const sl_surface *picture) {
    printf(", \"%s\": {\"path\": ", key);
    print_json_string(path);
    printf(", \"width\": %d, \"height\": %d}", sl_surface_width(picture),
           sl_surface_height(picture));
}

static void print_json(const struct invocation *call, const sl_comparison *result,
                       const sl_surface *a, const sl_surface *b) {
    sl_rect bounds = result->bounds;
    printf("{\"matches\": %s, \"same_size\": %s, \"different_pixels\": %" PRId64
           ", \"largest_difference\": %d, \"bounds\": [%d, %d, %d, %d]",
           result->matches ? "true" : "false", result->same_size ? "true" : "false",
           result->different_pixels, result->largest_difference, bounds.x, bounds.y, bounds.width,
           bounds.height);
    print_picture("a", call->arguments[0], a);
    print_picture("b", call->arguments[1], b);
    puts("}");
}

static sl_status compare(const struct invocation *call, const struct comparison *comparison,
                         const sl_surface *a, const sl_surface *b, sl_error *error) {
    sl_comparison result;
    if (sl_surface_compare(a, b, &comparison->options, &result, error) ||
        comparison_save_diff(comparison, a, b, error))
        return error->status;
    if (option_text(call, "json"))
        print_json(call, &result, a, b);
    else if (!result.matches)
        puts(comparison_describe(&result, a, b).text);
    return result.matches ? SL_OK : SL_ERROR_CANCELED;
}

static sl_status run(struct invocation *call, sl_error *error) {
    struct comparison comparison;
    sl_status status = comparison_read(call, &comparison, error);
    if (status)
        return status;
    sl_surface *a = load_picture(call->context, call->arguments[0], error);
    sl_surface *b = a ? load_picture(call->context, call->arguments[1], error) : NULL;
    status = b ? compare(call, &comparison, a, b, error) : error->status;
    sl_surface_destroy(a);
    sl_surface_destroy(b);
    return status;
}

const struct command command_compare = {
    .name = "compare",
    .usage = "A B",
    .summary = "Compare two images; exit status 1 if they differ",
    .options = (const struct command_option[]){COMPARISON_OPTIONS,
                                               {"json", NULL, "Print the result as JSON"},
                                               {0}},
    .least_arguments = 2,
    .most_arguments = 2,
    .run = run,
};
