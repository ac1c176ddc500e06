/*
 * Shadows on a plane (Blinn). Objects are drawn flattened onto it from the light. They go into the
 * stencil, so that where they overlap is no darker, and twice, a little before the plane and a
 * little behind it, so that only pixels that really show the plane are marked.
 */
#include "pipeline/render3d/scene/passes.h"

void sl_planar_shadows_mark(sl_passes *passes, const sl_ready_light *light,
                            const sl_eye_lighting *unlit) {
    const sl_scene_view *view = passes->view;
    sl_plane plane = sl_plane_normalize(passes->options->shadow_plane);
    if (sl_vec3_length(plane.normal) == 0)
        plane.normal = sl_vec3_make(0, 1, 0);
    bool parallel = light->kind == SL_LIGHT_DIRECTIONAL;
    sl_vec3 from = parallel ? sl_vec3_scale(light->direction, -1) : light->position;
    if (sl_vec3_dot(plane.normal, from) + (parallel ? 0 : plane.offset) < 0)
        plane = (sl_plane){sl_vec3_scale(plane.normal, -1), -plane.offset};
    sl_mat4 flatten, from_eye;
    if (sl_mat4_project_onto(plane, sl_vec4_make(from.x, from.y, from.z, !parallel), &flatten,
                             NULL) ||
        sl_mat4_invert(view->to_eye, &from_eye, NULL))
        return;
    /* Only what is between the plane and the light casts a shadow, and not the floor itself. */
    plane.offset -= 1e-5 * sl_vec3_distance(view->bounds.min, view->bounds.max);
    sl_ready_material plain;
    sl_material_prepare(&plain, &SL_MATERIAL(), false, SL_SHADING_UNLIT, NULL);
    for (int side = -1; side <= 1; side += 2) {
        sl_stencil mark = {.reference = side < 0, .on_pass = SL_STENCIL_REPLACE};
        sl_draw_state state =
            SL_DRAW_STATE(.blend = SL_BLEND_KEEP, .cull = SL_CULL_NONE, .depth_read_only = true,
                          .depth_offset = 32 * side, .depth_slope_offset = side, .stencil = mark,
                          .clip_plane_count = 1, .clip_planes = {plane});
        for (size_t i = 0; i < view->instances.count; i++) {
            const sl_instance *instance = &view->instances.items[i];
            if (!sl_instance_casts_shadow(instance))
                continue;
            sl_geometry geometry = sl_geometry_of_mesh(instance->mesh);
            sl_draw_setup setup = sl_passes_setup(passes, instance, unlit, &state);
            setup.material = &plain;
            setup.projection = sl_mat4_multiply(view->to_clip, sl_mat4_multiply(flatten, from_eye));
            sl_frame_draw(&passes->frame, &geometry, &setup);
        }
    }
}
