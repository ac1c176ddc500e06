/* What the ray-traced demos share. Their state is a `struct show`. */
#ifndef TOOLS_GALLERY_RAYS_TRACED_H
#define TOOLS_GALLERY_RAYS_TRACED_H

#include <scanlight/ray_shapes.h>

#include "tools/gallery/render3d/show.h"

/* Takes over the shape, which may be NULL after a failure. Returns NULL then. */
sl_node *traced_add(struct show *show, sl_shape *shape, sl_material material, sl_vec3 at);

/* An exact sphere that rests on y = 0. */
sl_node *traced_add_ball(struct show *show, double radius, sl_material material, double x,
                         double z);

/* Surrounds the scene with a sky, in colors from straight up to straight down. */
void traced_set_sky(struct show *show, const sl_color *colors, int count, sl_fog fog);

/* Works on the picture for one frame's time, under a bar of progress. True until it is done. */
bool traced_draw(struct show *show, const struct stage *stage, sl_canvas *canvas, sl_rect area,
                 sl_render_options options);

#endif
