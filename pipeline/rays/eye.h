/* The rays of a camera. Along each, t is the distance in front of the eye. */
#ifndef SL_PIPELINE_RAYS_EYE_H
#define SL_PIPELINE_RAYS_EYE_H

#include <scanlight/camera.h>

#include "pipeline/rays/search/beam.h"

typedef struct sl_eye {
    sl_ray_family rays; /* By x and y in the pixels of the canvas. */
    sl_vec3 lens[2];    /* From its middle to its rim, right and up. */
    double focus_distance;
} sl_eye;

/* `bounds` is what a parallel camera with no near plane must stand clear of. */
sl_status sl_eye_init(sl_eye *eye, const sl_camera *given, sl_rect viewport, sl_box3 bounds,
                      sl_error *error);

/* Sets the rays of a beam that starts at a pixel, and whose x and y count `cell` pixels each. */
void sl_eye_aim(const sl_eye *eye, int x, int y, int cell, sl_beam *beam);

/* Moves a ray to a point of the unit disk on the lens, still aimed at its point in focus. */
void sl_eye_refocus(const sl_eye *eye, sl_vec2 on_lens, sl_ray *ray);

#endif
