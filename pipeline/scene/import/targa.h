/* Targa pictures, which many older models use as textures. */
#ifndef SL_PIPELINE_SCENE_TARGA_H
#define SL_PIPELINE_SCENE_TARGA_H

#include <scanlight/surface.h>

/* Gives straight ARGB. The format has no signature, so try every other one first. */
sl_surface *sl_targa_decode(sl_context *context, const uint8_t *bytes, size_t size,
                            sl_error *error);

#endif
