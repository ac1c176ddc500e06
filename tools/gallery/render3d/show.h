/* What the 3D demos share: a scene under an orbiting camera, built without checking every call. */
#ifndef TOOLS_GALLERY_RENDER3D_SHOW_H
#define TOOLS_GALLERY_RENDER3D_SHOW_H

#include <scanlight/render.h>
#include <scanlight/shapes.h>

#include "tools/gallery/demo.h"
#include "tools/orbit.h"

/* A demo's state starts with one of these. */
struct show {
    sl_context *context;
    sl_scene *scene;
    sl_renderer *renderer;
    struct orbit orbit;
    sl_error error; /* Give this to every call while building; show_status() then tells. */
    int selected;
};

/* False if there is no scene to build on. */
bool show_start(struct show *show, const struct stage *stage, const sl_scene_options *options,
                sl_camera camera);
sl_status show_status(const struct show *show, sl_error *error);
void show_stop(void *state);

/* Takes over the mesh, which may be NULL after a failure. Returns NULL then. */
sl_node *show_add(struct show *show, sl_mesh *mesh, sl_material material, sl_mat4 place);
sl_node *show_light(struct show *show, sl_light light);

/* A trefoil knot of about radius 1, with a color that changes along it. */
sl_mesh *show_knot(struct show *show, int steps, int sides);

/* Draws with the orbit's camera, unless the options name one. */
void show_draw(struct show *show, sl_canvas *canvas, sl_rect viewport, sl_render_options options);

/* For a picture above a row of `count` buttons, which choose `selected`. */
bool show_handle(struct show *show, const struct stage *stage, int count, const sl_event *event);
sl_rect show_draw_buttons(const struct show *show, const struct stage *stage, sl_canvas *canvas,
                          const char *const *labels, int count);

#endif
