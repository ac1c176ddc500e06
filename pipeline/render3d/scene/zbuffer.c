/* The z-buffer as a method for scenes: the sky, what is opaque with its shadows, and then the rest.
 */
#include "pipeline/render3d/scene/passes.h"
#include "pipeline/view3d/view3d.h"

bool sl_instance_is_see_through(const sl_instance *instance) {
    return instance->mesh &&
           (instance->material.see_through ||
            (instance->mesh->arrays.translucent && instance->material.fields.alpha_cutoff == 0));
}

/* These shadows are all or nothing, so what lets most light through casts none. */
bool sl_instance_casts_shadow(const sl_instance *instance) {
    const sl_material *material = &instance->material.fields;
    return instance->mesh && !material->casts_no_shadow &&
           instance->material.color.w * (1 - material->transmission) >= 0.5;
}

sl_draw_setup sl_passes_setup(const sl_passes *passes, const sl_instance *instance,
                              const sl_eye_lighting *lighting, const sl_draw_state *state) {
    return (sl_draw_setup){.model = instance->world,
                           .view = passes->view->to_eye,
                           .projection = passes->view->projection,
                           .material = &instance->material,
                           .lighting = lighting,
                           .state = state};
}

void sl_passes_draw(sl_passes *passes, const sl_instance *instance, const sl_draw_setup *setup) {
    sl_geometry geometry = sl_geometry_of_mesh(instance->mesh);
    if (!sl_box3_is_out_of_view(instance->bounds, sl_mat4_multiply(setup->projection, setup->view),
                                true))
        sl_frame_draw(&passes->frame, &geometry, setup);
}

static void draw_sky(sl_passes *passes) {
    const sl_scene_view *view = passes->view;
    sl_vec3 directions[3];
    for (int i = 0; i < 3; i++) {
        sl_vec3 corner =
            sl_mat4_apply_point(view->from_clip, sl_vec3_make(i == 1 ? 3 : -1, i == 2 ? 3 : -1, 0));
        sl_vec3 away = sl_vec3_scale(sl_view_to_eye(view, corner), -1);
        /* Directions of equal depth change linearly over the screen. */
        directions[i] = sl_vec3_scale(away, -1 / sl_mat4_apply_direction(view->to_eye, away).z);
    }
    sl_ready_material mirror;
    sl_material_prepare(&mirror, &SL_MATERIAL(.reflection = 1), view->lighting.linear,
                        SL_SHADING_UNLIT, view->environment);
    sl_draw_state state = SL_DRAW_STATE(.depth_read_only = true);
    sl_frame_cover(&passes->frame,
                   &(sl_draw_setup){.material = &mirror, .state = &state, .sky = true}, 0,
                   directions);
}

static void draw_opaque(sl_passes *passes, const sl_eye_lighting *lighting,
                        const sl_draw_state *state) {
    for (size_t i = 0; lighting && i < passes->view->instances.count; i++) {
        const sl_instance *instance = &passes->view->instances.items[i];
        if (!instance->mesh || sl_instance_is_see_through(instance) ||
            (lighting->adds && instance->material.fields.shading == SL_SHADING_UNLIT))
            continue;
        sl_draw_setup setup = sl_passes_setup(passes, instance, lighting, state);
        sl_passes_draw(passes, instance, &setup);
    }
}

/* First all light that casts no shadow; then each other light is added where the stencil allows. */
static void draw_with_stencil_shadows(sl_passes *passes) {
    const sl_lighting *all = &passes->view->lighting;
    sl_frame *frame = &passes->frame;
    sl_lighting part = *all;
    part.count = 0;
    for (int i = 0; i < all->count; i++)
        if (!all->lights[i].casts_shadow)
            part.lights[part.count++] = all->lights[i];
    draw_opaque(passes, sl_frame_lighting(frame, &part, passes->view->to_eye), &SL_DRAW_STATE());
    const sl_eye_lighting *unlit = sl_frame_lighting(frame, NULL, passes->view->to_eye);
    /* Each pixel that is lit is also marked, so that faces at the same depth do not light it twice.
     */
    const sl_draw_state adding =
        SL_DRAW_STATE(.blend = SL_BLEND_ADD, .depth_test = SL_TEST_EQUAL, .depth_read_only = true,
                      .stencil = {SL_TEST_EQUAL, .on_pass = SL_STENCIL_INCREMENT});
    part.count = 1;
    part.ambient = sl_vec3_make(0, 0, 0);
    for (int i = 0, done = 0; i < all->count; i++) {
        if (!all->lights[i].casts_shadow)
            continue;
        if (done++)
            sl_frame_clear_stencil(frame, 0);
        if (passes->options->shadows == SL_SHADOWS_VOLUMES)
            sl_shadow_volumes_mark(passes, &all->lights[i], unlit);
        else
            sl_planar_shadows_mark(passes, &all->lights[i], unlit);
        part.lights[0] = all->lights[i];
        sl_eye_lighting *lighting = sl_frame_lighting(frame, &part, passes->view->to_eye);
        if (lighting)
            lighting->adds = true;
        draw_opaque(passes, lighting, &adding);
    }
}

static sl_status draw(void *state, sl_render_job *job, sl_error *error) {
    sl_passes *passes = state;
    const sl_scene_view *view = passes->view = job->view;
    sl_shadows shadows = job->options->shadows;
    passes->options = job->options;
    if (!passes->frame.context)
        sl_frame_init(&passes->frame, job->context);
    sl_status status = shadows == SL_SHADOWS_MAPS ? sl_shadow_maps_draw(passes, error) : SL_OK;
    if (status)
        return status;
    sl_frame_begin(
        &passes->frame, job->canvas,
        &SL_PASS_OPTIONS(.viewport = view->viewport,
                         .background = view->show_environment ? SL_RGB(0, 0, 0) : view->background,
                         .antialias = job->options->antialias,
                         .linear_light = view->lighting.linear));
    if (view->show_environment)
        draw_sky(passes);
    sl_eye_lighting *lighting = sl_frame_lighting(&passes->frame, &view->lighting, view->to_eye);
    if (lighting && shadows == SL_SHADOWS_MAPS)
        sl_shadow_maps_attach(passes, lighting);
    if (shadows == SL_SHADOWS_VOLUMES || shadows == SL_SHADOWS_PLANAR)
        draw_with_stencil_shadows(passes);
    else
        draw_opaque(passes, lighting, &SL_DRAW_STATE());
    sl_transparent_layers_draw(passes, lighting);
    return sl_frame_end(&passes->frame, error);
}

static void finish(void *state, sl_context *context) {
    sl_passes *passes = state;
    for (size_t i = 0; i < passes->shadow_depths.count; i++)
        SL_ARRAY_FINISH(context, &passes->shadow_depths.items[i]);
    SL_ARRAY_FINISH(context, &passes->shadow_depths);
    SL_ARRAY_FINISH(context, &passes->shadow_maps);
    if (passes->frame.context)
        sl_frame_finish(&passes->frame);
}

const sl_method sl_method_zbuffer = {
    .state_size = sizeof(sl_passes), .antialiases = true, .draw = draw, .finish = finish};
