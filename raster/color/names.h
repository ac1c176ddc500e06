#ifndef SL_RASTER_COLOR_NAMES_H
#define SL_RASTER_COLOR_NAMES_H

#include <scanlight/format.h>

/* The opaque CSS color whose name, in any case, is the `length` characters at `name`. */
bool sl_color_find_name(const char *name, size_t length, sl_color *color);

#endif
