/*
 * Shadow maps (Williams). The scene's depth is drawn as a light sees it; a point that is farther
 * from the light than the map says is in shadow. The map is fitted around what casts shadows. A
 * lamp in their midst needs the six faces of a cube.
 */
#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/render3d/scene/passes.h"

static int map_size(const sl_passes *passes) {
    const int least = 16;
    return passes->options->shadow_map_size ? SL_MAX(passes->options->shadow_map_size, least)
                                            : 1024;
}

static sl_status draw_depth(sl_passes *passes, sl_mat4 view, sl_mat4 projection,
                            sl_kept_layer *depths, sl_error *error) {
    sl_frame *frame = &passes->frame;
    int size = map_size(passes);
    const sl_draw_state state = SL_DRAW_STATE(.blend = SL_BLEND_KEEP, .cull = SL_CULL_NONE,
                                              .depth_offset = 16, .depth_slope_offset = 1);
    SL_SWAP(frame->kept[SL_LAYER_DEPTH], *depths);
    sl_frame_begin(frame, NULL,
                   &SL_PASS_OPTIONS(.viewport = {0, 0, size, size}, .keep_depth = true));
    const sl_eye_lighting *unlit = sl_frame_lighting(frame, NULL, view);
    for (size_t i = 0; i < passes->view->instances.count; i++) {
        const sl_instance *instance = &passes->view->instances.items[i];
        sl_draw_setup setup = {instance->world, view,   projection,   &instance->material,
                               unlit,           &state, .unlit = true};
        if (sl_instance_casts_shadow(instance))
            sl_passes_draw(passes, instance, &setup);
    }
    sl_status status = sl_frame_end(frame, error);
    SL_SWAP(frame->kept[SL_LAYER_DEPTH], *depths);
    frame->kept_layers = 0;
    return status;
}

/* `slope` is half the width of the view at a distance of 1, or for parallel light at any. */
static sl_status add_map(sl_passes *passes, sl_projection kind, sl_vec3 eye, sl_vec3 direction,
                         double slope, sl_box3 bounds, sl_error *error) {
    sl_context *context = passes->frame.context;
    int size = map_size(passes);
    double reach = sl_vec3_distance(bounds.min, bounds.max);
    slope *= size / (size - 6.0); /* Leaves room for the filter. */
    sl_camera camera =
        SL_CAMERA(.projection = kind, .eye = eye, .up = sl_vec3_perpendicular(direction),
                  .target = sl_vec3_add(eye, sl_vec3_scale(sl_vec3_normalize(direction), reach)),
                  .height = 2 * slope * (kind == SL_PROJECTION_PARALLEL ? 1 : reach));
    sl_mat4 view, projection, from_eye;
    if (sl_camera_matrices(&camera, 1, bounds, &view, &projection, NULL) ||
        sl_mat4_invert(passes->view->to_eye, &from_eye, NULL))
        return SL_OK; /* What casts the shadow is too small to have one. */
    size_t index = passes->shadow_maps.count;
    if ((index == passes->shadow_depths.count &&
         !SL_ARRAY_PUSH(context, &passes->shadow_depths, (sl_kept_layer){0})) ||
        !SL_ARRAY_RESERVE(context, &passes->shadow_maps, index + 1))
        return sl_error_no_memory(error);
    sl_status status =
        draw_depth(passes, view, projection, &passes->shadow_depths.items[index], error);
    sl_shadow_map *map = &passes->shadow_maps.items[passes->shadow_maps.count++];
    *map = (sl_shadow_map){.depths = passes->shadow_depths.items[index].items,
                           .size = size,
                           .stride = passes->frame.tiles.width * SL_TILE_SIZE,
                           .texel_size = (float)(2 * slope / size)};
    sl_mat4 to_pixels = sl_mat4_multiply(sl_mat4_translation((size - 1) / 2.0, (size - 1) / 2.0, 0),
                                         sl_mat4_scaling(size / 2.0, -size / 2.0, 1));
    sl_mat4 whole =
        sl_mat4_multiply(sl_mat4_multiply(to_pixels, projection), sl_mat4_multiply(view, from_eye));
    for (int i = 0; i < 16; i++)
        map->from_eye[i / 4][i % 4] = (float)whole.m[i / 4][i % 4];
    return status;
}

static sl_status add_maps(sl_passes *passes, const sl_ready_light *light, sl_box3 bounds,
                          sl_error *error) {
    const double widest_sine = 0.85;
    sl_vec3 middle = sl_vec3_lerp(bounds.min, bounds.max, 0.5),
            toward = sl_vec3_sub(middle, light->position);
    double radius = sl_vec3_distance(bounds.min, middle), sine = radius / sl_vec3_length(toward);
    if (light->kind == SL_LIGHT_DIRECTIONAL)
        return add_map(passes, SL_PROJECTION_PARALLEL, middle, light->direction, radius, bounds,
                       error);
    double spot_sine = sqrt(1 - light->spot_cosine * light->spot_cosine);
    if (light->kind == SL_LIGHT_SPOT && light->spot_cosine > 0 && spot_sine < sine) {
        sine = spot_sine;
        toward = light->direction;
    }
    if (sine < widest_sine)
        return add_map(passes, SL_PROJECTION_PERSPECTIVE, light->position, toward, tan(asin(sine)),
                       bounds, error);
    sl_status status = SL_OK;
    for (int face = 0; face < 6 && !status; face++) {
        sl_vec3 axis = sl_vec3_scale(sl_vec3_make(face / 2 == 1, face / 2 == 0, face / 2 == 2),
                                     face % 2 ? 1 : -1);
        status =
            add_map(passes, SL_PROJECTION_PERSPECTIVE, light->position, axis, 1, bounds, error);
    }
    return status;
}

sl_status sl_shadow_maps_draw(sl_passes *passes, sl_error *error) {
    const sl_scene_view *view = passes->view;
    sl_box3 bounds = sl_box3_empty();
    for (size_t i = 0; i < view->instances.count; i++)
        if (sl_instance_casts_shadow(&view->instances.items[i]))
            bounds = sl_box3_union(bounds, view->instances.items[i].bounds);
    passes->shadow_maps.count = 0;
    sl_status status = SL_OK;
    for (int i = 0; i < view->lighting.count && !status; i++) {
        size_t before = passes->shadow_maps.count;
        if (view->lighting.lights[i].casts_shadow && !sl_box3_is_empty(bounds))
            status = add_maps(passes, &view->lighting.lights[i], bounds, error);
        passes->map_counts[i] = (int)(passes->shadow_maps.count - before);
    }
    return status;
}

void sl_shadow_maps_attach(const sl_passes *passes, sl_eye_lighting *lighting) {
    for (int i = 0, first = 0; i < lighting->count; first += passes->map_counts[i++]) {
        lighting->lights[i].map_count = passes->map_counts[i];
        lighting->lights[i].maps = passes->map_counts[i] ? &passes->shadow_maps.items[first] : NULL;
    }
    lighting->shadowed = passes->shadow_maps.count > 0;
}
