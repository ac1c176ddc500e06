/* The door to every method: checks the options, and makes the pictures that stereo and samples
 * need. */
#include <stdio.h>
#include <string.h>

#include <scanlight/accumulator.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/render3d/method.h"
#include "pipeline/render3d/sampling.h"
#include "pipeline/view3d/view3d.h"
#include "pipeline/visibility/surfaces/methods.h"
#include "raster/canvas/span.h"

static const struct {
    const char *name;
    const sl_method *method;
} methods[] = {
    [SL_RENDER_DEFAULT] = {"default", &sl_method_zbuffer},
    [SL_RENDER_ZBUFFER] = {"zbuffer", &sl_method_zbuffer},
    [SL_RENDER_PAINTER] = {"painter", &sl_method_painter},
    [SL_RENDER_SCANLINE] = {"scanline", &sl_method_scanline},
    [SL_RENDER_WARNOCK] = {"warnock", &sl_method_warnock},
    [SL_RENDER_BSP] = {"bsp", &sl_method_bsp},
    [SL_RENDER_WEILER_ATHERTON] = {"weiler-atherton", &sl_method_weiler_atherton},
    [SL_RENDER_WIREFRAME] = {"wireframe", &sl_method_lines},
    [SL_RENDER_ROBERTS] = {"roberts", &sl_method_lines},
    [SL_RENDER_APPEL] = {"appel", &sl_method_lines},
    [SL_RENDER_HALOED] = {"haloed", &sl_method_lines},

    [SL_RENDER_RAYTRACE] = {"raytrace", &sl_method_raytrace},
    [SL_RENDER_PATHTRACE] = {"pathtrace", &sl_method_pathtrace},
};

/* A transparent picture of the visible part of a viewport. */
struct layer {
    sl_surface *surface;
    sl_canvas *canvas;
};

struct sl_renderer {
    sl_context *context;
    sl_scene_view view;
    void *states[SL_COUNT(methods)][2]; /* For each eye. */
    struct layer sample, eyes[2];
    sl_accumulator *accumulator;
    sl_rect accumulator_size;
    bool accumulator_linear;
    double progress;
};

/* Where one eye's picture goes. */
struct target {
    sl_canvas *canvas;
    sl_rect viewport;
    sl_camera camera;
    int eye;
};

const char *sl_render_method_name(sl_render_method method) {
    return (unsigned)method < SL_COUNT(methods) ? methods[method].name : NULL;
}

sl_status sl_render_method_parse(const char *name, sl_render_method *method, sl_error *error) {
    char names[256] = "";
    for (size_t i = 0; i < SL_COUNT(methods); i++) {
        if (strcmp(name, methods[i].name) == 0) {
            *method = (sl_render_method)i;
            return SL_OK;
        }
        size_t used = strlen(names);
        if (i > 0)
            snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "", methods[i].name);
    }
    return sl_error_set(error, SL_ERROR_NOT_FOUND, "unknown method \"%.60s\"; use one of %s", name,
                        names);
}

sl_renderer *sl_renderer_create(sl_context *context, sl_error *error) {
    sl_renderer *renderer = SL_NEW(context, sl_renderer);
    if (renderer)
        renderer->context = renderer->view.context = context;
    else
        sl_error_no_memory(error);
    return renderer;
}

static void layer_finish(struct layer *layer) {
    sl_canvas_destroy(layer->canvas);
    sl_surface_destroy(layer->surface);
    *layer = (struct layer){0};
}

void sl_renderer_destroy(sl_renderer *renderer) {
    if (!renderer)
        return;
    for (int eye = 0; eye < 2; eye++) {
        for (size_t i = 0; i < SL_COUNT(methods); i++) {
            if (renderer->states[i][eye] && methods[i].method->finish)
                methods[i].method->finish(renderer->states[i][eye], renderer->context);
            sl_context_free(renderer->context, renderer->states[i][eye]);
        }
        layer_finish(&renderer->eyes[eye]);
    }
    layer_finish(&renderer->sample);
    sl_accumulator_destroy(renderer->accumulator);
    sl_scene_view_finish(&renderer->view);
    sl_context_free(renderer->context, renderer);
}

double sl_renderer_progress(const sl_renderer *renderer) {
    return renderer->progress;
}

static sl_rect visible_part(const struct target *target) {
    return sl_rect_intersect(target->viewport, sl_canvas_clip_bounds(target->canvas));
}

/* Clears a layer, and points the target at it. */
static sl_status divert(sl_context *context, struct layer *layer, struct target *target,
                        sl_error *error) {
    sl_rect area = visible_part(target);
    if (!layer->canvas || layer->surface->width != area.width ||
        layer->surface->height != area.height) {
        layer_finish(layer);
        layer->surface =
            sl_surface_create(context, area.width, area.height, SL_FORMAT_ARGB8888, error);
        if (!layer->surface || !(layer->canvas = sl_canvas_create(layer->surface, error)))
            return SL_ERROR_MEMORY;
    }
    for (int y = 0; y < area.height; y++)
        memset(sl_surface_row(layer->surface, y), 0, (size_t)area.width * sizeof(uint32_t));
    target->canvas = layer->canvas;
    target->viewport.x -= area.x;
    target->viewport.y -= area.y;
    return SL_OK;
}

static sl_status draw_once(sl_renderer *renderer, const sl_scene *scene,
                           const sl_render_options *options, const struct target *target,
                           double time, sl_error *error) {
    const sl_method *method = methods[options->method].method;
    void **state = &renderer->states[options->method][target->eye];
    if (!*state && !(*state = sl_allocate(renderer->context, 1, method->state_size)))
        return sl_error_no_memory(error);
    sl_view_request request = {.scene = scene,
                               .camera = &target->camera,
                               .viewport = target->viewport,
                               .shading = options->shading,
                               .time = time,
                               .linear = method->linear_light};
    sl_render_job job = {.context = renderer->context,
                         .canvas = target->canvas,
                         .options = options,
                         .view = &renderer->view,
                         .visible = visible_part(target),
                         .progress = 1};
    sl_status status = sl_scene_view_build(&renderer->view, &request, error);
    if (!status)
        status = method->draw(*state, &job, error);
    renderer->progress = fmin(renderer->progress, job.progress);
    return status;
}

static sl_status start_accumulating(sl_renderer *renderer, sl_rect area, bool linear,
                                    sl_error *error) {
    if (!renderer->accumulator || renderer->accumulator_size.width != area.width ||
        renderer->accumulator_size.height != area.height ||
        renderer->accumulator_linear != linear) {
        sl_accumulator_destroy(renderer->accumulator);
        renderer->accumulator =
            sl_accumulator_create(renderer->context, area.width, area.height, linear, error);
        renderer->accumulator_size = area;
        renderer->accumulator_linear = linear;
    }
    if (!renderer->accumulator)
        return SL_ERROR_MEMORY;
    sl_accumulator_clear(renderer->accumulator);
    return SL_OK;
}

static sl_status draw_eye(sl_renderer *renderer, const sl_scene *scene,
                          const sl_render_options *options, const struct target *target,
                          sl_error *error) {
    const sl_method *method = methods[options->method].method;
    sl_rect area = visible_part(target);
    int samples = SL_MAX(options->samples, options->antialias && !method->antialiases ? 4 : 1);
    if (sl_rect_is_empty(area))
        return SL_OK;
    if (samples == 1 || method->takes_samples)
        return draw_once(renderer, scene, options, target, 0, error);
    sl_status status = start_accumulating(renderer, area, scene->options.linear_light, error);
    for (int i = 0; i < samples && !status; i++) {
        struct target moved = *target;
        double time = sl_camera_take_sample(&moved.camera, target->viewport, i, samples);
        if (!(status = divert(renderer->context, &renderer->sample, &moved, error)) &&
            !(status = draw_once(renderer, scene, options, &moved, time, error)))
            status = sl_accumulator_add(renderer->accumulator, renderer->sample.surface, 1, error);
    }
    if (!status)
        sl_accumulator_draw(renderer->accumulator, target->canvas, area.x, area.y);
    return status;
}

static sl_status draw_stereo(sl_renderer *renderer, const sl_scene *scene,
                             const sl_render_options *options, const struct target *whole,
                             sl_error *error) {
    double separation =
        options->eye_separation != 0 ? options->eye_separation : whole->camera.focus_distance / 30;
    sl_status status = SL_OK;
    for (int eye = 0; eye < 2 && !status; eye++) {
        struct target target = *whole;
        target.eye = eye;
        sl_camera_displace(&target.camera, sl_vec2_make((eye - 0.5) * separation, 0));
        if (options->stereo == SL_STEREO_ANAGLYPH) {
            status = divert(renderer->context, &renderer->eyes[eye], &target, error);
        } else {
            target.viewport.width /= 2;
            target.viewport.x += eye * (whole->viewport.width - target.viewport.width);
        }
        if (!status)
            status = draw_eye(renderer, scene, options, &target, error);
    }
    if (!status && options->stereo == SL_STEREO_ANAGLYPH)
        sl_draw_anaglyph(whole->canvas, visible_part(whole), renderer->eyes[0].surface,
                         renderer->eyes[1].surface);
    return status;
}

static sl_status check_options(const sl_render_options *options, sl_error *error) {
    if ((unsigned)options->method >= SL_COUNT(methods) ||
        (unsigned)options->shading > SL_SHADING_UNLIT ||
        (unsigned)options->shadows > SL_SHADOWS_PLANAR ||
        (unsigned)options->stereo > SL_STEREO_SIDE_BY_SIDE || !isfinite(options->eye_separation))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "unknown method, shading, shadows or stereo, or an eye separation that "
                            "is not finite; use the named values");
    if (!methods[options->method].method)
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "this build has no method \"%s\"; use \"zbuffer\"",
                            methods[options->method].name);
    if (options->samples < 0 || options->samples > SL_MAX_SAMPLES)
        return sl_error_set(error, SL_ERROR_LIMIT, "%d samples a pixel; give from 1 to %d",
                            options->samples, SL_MAX_SAMPLES);
    if (options->shadow_map_size < 0 || options->shadow_map_size > SL_MAX_SHADOW_MAP_SIZE)
        return sl_error_set(error, SL_ERROR_LIMIT, "a shadow map of %d pixels; give from 1 to %d",
                            options->shadow_map_size, SL_MAX_SHADOW_MAP_SIZE);
    return SL_OK;
}

sl_status sl_renderer_draw(sl_renderer *renderer, sl_canvas *canvas, const sl_scene *scene,
                           const sl_render_options *given, sl_error *error) {
    sl_render_options options;
    struct target target = {.canvas = canvas};
    renderer->progress = 1;
    sl_status status = SL_OPTIONS_READ(&options, given, error);
    if (status || (status = check_options(&options, error)) ||
        (status = sl_resolve_viewport(canvas, &options.viewport, error)) ||
        (status = sl_camera_resolve(options.camera ? options.camera : &scene->camera,
                                    &target.camera, error)))
        return status;
    options.method = options.method ? options.method : SL_RENDER_ZBUFFER;
    target.viewport = options.viewport;
    if (sl_rect_is_empty(visible_part(&target)))
        return SL_OK;
    int width = target.viewport.width / (options.stereo == SL_STEREO_SIDE_BY_SIDE ? 2 : 1);
    if (target.camera.aspect == 0)
        target.camera.aspect = (double)SL_MAX(width, 1) / target.viewport.height;
    return options.stereo ? draw_stereo(renderer, scene, &options, &target, error)
                          : draw_eye(renderer, scene, &options, &target, error);
}
