/* The names of the dithers. */
#include <scanlight/dither.h>

#include <stdio.h>
#include <strings.h>

#include "base/numeric.h"

static const char names[][16] = {
    [SL_DITHER_DEFAULT] = "auto",
    [SL_DITHER_NONE] = "none",
    [SL_DITHER_BAYER] = "bayer",
    [SL_DITHER_BLUE_NOISE] = "blue-noise",
    [SL_DITHER_CLUSTERED] = "clustered",
    [SL_DITHER_DOT_SCREEN] = "dot-screen",
    [SL_DITHER_FLOYD_STEINBERG] = "floyd-steinberg",
    [SL_DITHER_SERPENTINE] = "serpentine",
    [SL_DITHER_JARVIS] = "jarvis",
    [SL_DITHER_ATKINSON] = "atkinson",
};

const char *sl_dither_name(sl_dither method) {
    return (size_t)method < SL_COUNT(names) ? names[method] : NULL;
}

sl_status sl_dither_parse(const char *name, sl_dither *method, sl_error *error) {
    char list[sizeof names + SL_COUNT(names)];
    int length = 0;
    for (size_t i = 0; i < SL_COUNT(names); i++) {
        if (strcasecmp(name, names[i]) == 0) {
            *method = (sl_dither)i;
            return SL_OK;
        }
        length += snprintf(list + length, sizeof list - length, " %s", names[i]);
    }
    return sl_error_set(error, SL_ERROR_NOT_FOUND, "unknown dither \"%.40s\"; use one of%s", name,
                        list);
}
