/* What `compare` and `expect` share: their options, and the words for a result. */
#ifndef TOOLS_TESTING_COMPARISON_H
#define TOOLS_TESTING_COMPARISON_H

#include <scanlight/testing.h>

#include "tools/command.h"

enum {
    MOST_IGNORED_REGIONS = 64
};

#define COMPARISON_OPTIONS                                                                         \
    {"tolerance", "N", "Let a channel differ by up to N of 255"},                                  \
        {"allow", "N", "Let up to N pixels differ by more"},                                       \
        {"ignore", "X,Y,W,H", "Leave out a region; may be repeated"}, {                            \
        "diff", "FILE", "Save a picture of the differences"                                        \
    }

struct comparison {
    sl_compare_options options; /* Points into this struct. */
    sl_rect ignored[MOST_IGNORED_REGIONS];
    const char *diff_path;
};

sl_status comparison_read(const struct invocation *call, struct comparison *comparison,
                          sl_error *error);

/* Does nothing without --diff. */
sl_status comparison_save_diff(const struct comparison *comparison, const sl_surface *a,
                               const sl_surface *b, sl_error *error);

struct verdict {
    char text[200];
};
struct verdict comparison_describe(const sl_comparison *result, const sl_surface *a,
                                   const sl_surface *b);

/* Reads X,Y,W,H, the value of the option `name`. */
sl_status parse_region(const char *text, const char *name, sl_rect *region, sl_error *error);

#endif
