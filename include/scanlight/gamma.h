/** @file
 * Light and the values that encode it. Plain functions, safe on any thread.
 */
#ifndef SCANLIGHT_GAMMA_H
#define SCANLIGHT_GAMMA_H

#include <scanlight/core.h>

SL_BEGIN_DECLS

/** What each of the 256 levels of a channel becomes, from 0 to 65535. */
typedef struct sl_gamma_table {
    uint16_t red[256], green[256], blue[256]; /**< By input level. */
} sl_gamma_table;

/** The light, from 0 to 1, that an sRGB value from 0 to 1 stands for. */
SL_API double sl_srgb_to_linear(double encoded);

/** The sRGB value for that light. Neither function clamps. */
SL_API double sl_srgb_from_linear(double light);

/** The drive, from 0 to 1, that makes a monitor of this gamma give `intensity`. */
SL_API double sl_gamma_correct(double intensity, double gamma);

/**
 * Level `index` of `count` that look evenly spaced: each is the same factor brighter than the one
 * before, from `darkest` (above 0) up to 1.
 */
SL_API double sl_intensity_level(double darkest, int index, int count);

/** How many steps of one percent, the least that the eye sees, span a dynamic range. */
SL_API double sl_intensity_steps(double range);

/**
 * Fills a table that raises each channel to 1 / its gamma, so that above 1 is brighter.
 * A gamma must be positive and finite.
 */
SL_API sl_status sl_gamma_table_set_power(sl_gamma_table *table, double red, double green,
                                          double blue, sl_error *error);

/** Fills a table that shows sRGB values rightly on a panel whose light is drive to the `gamma`. */
SL_API sl_status sl_gamma_table_set_panel(sl_gamma_table *table, double gamma, sl_error *error);

/** Multiplies each channel of a table, stopping at its limits: to dim, or to warm the white. */
SL_API void sl_gamma_table_scale(sl_gamma_table *table, double red, double green, double blue);

SL_END_DECLS

#endif
