/* Drawing a scene with the z-buffer. */
#ifndef SL_PIPELINE_RENDER3D_PASSES_H
#define SL_PIPELINE_RENDER3D_PASSES_H

#include "pipeline/render3d/method.h"
#include "pipeline/render3d/zbuffer/frame.h"

/* What the method keeps between frames. */
typedef struct sl_passes {
    sl_frame frame;
    const sl_scene_view *view;
    const sl_render_options *options;
    SL_ARRAY(sl_kept_layer) shadow_depths;
    SL_ARRAY(sl_shadow_map) shadow_maps;
    int map_counts[SL_MAX_LIGHTS];
} sl_passes;

/* The setup that draws an instance as the camera sees it. */
sl_draw_setup sl_passes_setup(const sl_passes *passes, const sl_instance *instance,
                              const sl_eye_lighting *lighting, const sl_draw_state *state);

/* Draws its mesh, unless that is out of the setup's view. */
void sl_passes_draw(sl_passes *passes, const sl_instance *instance, const sl_draw_setup *setup);

/* Whether it has a mesh that needs blending. */
bool sl_instance_is_see_through(const sl_instance *instance);
bool sl_instance_casts_shadow(const sl_instance *instance);

/* Before the pass begins: draws the maps of every light. Then, within it, hands them to its lights.
 */
sl_status sl_shadow_maps_draw(sl_passes *passes, sl_error *error);
void sl_shadow_maps_attach(const sl_passes *passes, sl_eye_lighting *lighting);

/* Each leaves a stencil value other than 0 where the opaque surfaces are in the light's shadow. */
void sl_shadow_volumes_mark(sl_passes *passes, const sl_ready_light *light,
                            const sl_eye_lighting *unlit);
void sl_planar_shadows_mark(sl_passes *passes, const sl_ready_light *light,
                            const sl_eye_lighting *unlit);

/* Draws all that is see-through, over what is opaque. */
void sl_transparent_layers_draw(sl_passes *passes, const sl_eye_lighting *lighting);

#endif
