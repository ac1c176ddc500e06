/** @file
 * The accumulation buffer: a weighted average of pictures. With the camera moved a little for each,
 * it gives anti-aliasing, depth of field and motion blur. One thread at a time may use one.
 */
#ifndef SCANLIGHT_ACCUMULATOR_H
#define SCANLIGHT_ACCUMULATOR_H

#include <scanlight/canvas.h>

SL_BEGIN_DECLS

/** Four floats for each pixel. */
typedef struct sl_accumulator sl_accumulator;

/** Makes an empty accumulator. `linear_light` averages light, and not encoded values. */
SL_API sl_accumulator *sl_accumulator_create(sl_context *context, int width, int height,
                                             bool linear_light, sl_error *error);

/** Frees the accumulator. */
SL_API void sl_accumulator_destroy(sl_accumulator *accumulator);

/** Forgets all that was added. */
SL_API void sl_accumulator_clear(sl_accumulator *accumulator);

/** Adds a picture of the same size, in any format, with a positive weight. */
SL_API sl_status sl_accumulator_add(sl_accumulator *accumulator, const sl_surface *picture,
                                    double weight, sl_error *error);

/** Draws the average with its top left at (x, y); nothing if it is empty. */
SL_API void sl_accumulator_draw(sl_accumulator *accumulator, sl_canvas *canvas, int x, int y);

SL_END_DECLS

#endif
