/* Ray queries for the user. */
#include <string.h>

#include "base/error.h"
#include "pipeline/rays/eye.h"
#include "pipeline/rays/world.h"

struct sl_tracer {
    sl_ray_search search;
    sl_scene_view view;
    sl_world world;
};

sl_tracer *sl_tracer_create(sl_context *context, const sl_tracer_options *given, sl_error *error) {
    sl_tracer_options options;
    if (SL_OPTIONS_READ(&options, given, error))
        return NULL;
    if ((unsigned)options.search > SL_RAY_SEARCH_BRUTE_FORCE) {
        sl_error_set(error, SL_ERROR_ARGUMENT, "unknown search %d; use an SL_RAY_SEARCH_ value",
                     (int)options.search);
        return NULL;
    }
    sl_tracer *tracer = SL_NEW(context, sl_tracer);
    if (!tracer) {
        sl_error_no_memory(error);
        return NULL;
    }
    tracer->search = options.search;
    tracer->view.context = tracer->world.context = context;
    tracer->world.bounds = sl_box3_empty();
    return tracer;
}

void sl_tracer_destroy(sl_tracer *tracer) {
    if (!tracer)
        return;
    sl_world_finish(&tracer->world);
    sl_scene_view_finish(&tracer->view);
    sl_context_free(tracer->world.context, tracer);
}

sl_status sl_tracer_update(sl_tracer *tracer, const sl_scene *scene, sl_error *error) {
    sl_status status = sl_scene_view_build(
        &tracer->view, &(sl_view_request){.scene = scene, .viewport = {0, 0, 1, 1}}, error);
    if (!status)
        return sl_world_update(&tracer->world, &tracer->view, tracer->search, SL_SHADING_DEFAULT,
                               error);
    sl_world_finish(&tracer->world);
    return status;
}

static bool search(const sl_world *world, sl_ray *ray, unsigned flags, sl_hit *hit) {
    return sl_ray_resolve(ray) && sl_world_search(world, ray, flags, hit);
}

bool sl_tracer_nearest_hit(const sl_tracer *tracer, sl_ray ray, sl_ray_hit *out) {
    sl_hit hit;
    if (!search(&tracer->world, &ray, SL_EVERY_OBJECT, &hit)) {
        /* In two halves, since gcc clears anything longer with a slow string instruction. */
        memset(out, 0, offsetof(sl_ray_hit, normal));
        memset(&out->normal, 0, sizeof *out - offsetof(sl_ray_hit, normal));
        return false;
    }
    sl_world_locate(&tracer->world, &ray, &hit, out);
    return true;
}

bool sl_tracer_any_hit(const sl_tracer *tracer, sl_ray ray) {
    sl_hit hit;
    return search(&tracer->world, &ray, SL_EVERY_OBJECT | SL_ANY_HIT, &hit);
}

/* `square` is at most a beam wide and high, and its rows are `stride` apart in `out`. */
static void hit_square(const sl_world *world, const sl_eye *eye, sl_beam *beam, sl_rect square,
                       sl_ray_hit *out, size_t stride) {
    sl_hit hits[SL_BEAM_RAYS];
    sl_eye_aim(eye, square.x, square.y, 1, beam);
    sl_world_search_beam(world, beam, SL_EVERY_OBJECT, hits);
    for (int y = 0; y < square.height; y++, out += stride) {
        memset(out, 0, (size_t)square.width * sizeof *out);
        for (int x = 0, i = y * SL_BEAM_SIDE; x < square.width; x++, i++) {
            if (hits[i].object == SL_NO_OBJECT)
                continue;
            sl_ray ray = sl_beam_ray(beam, i);
            sl_world_locate(world, &ray, &hits[i], &out[x]);
        }
    }
}

sl_status sl_tracer_hit_pixels(const sl_tracer *tracer, const sl_camera *camera, sl_rect viewport,
                               sl_rect area, sl_ray_hit *hits, sl_error *error) {
    sl_rect within = sl_rect_intersect(viewport, area);
    if (sl_rect_is_empty(area))
        return SL_OK;
    if (within.width != area.width || within.height != area.height)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the area leaves the viewport; ask only for pixels within it");
    sl_eye eye;
    sl_status status = sl_eye_init(&eye, camera, viewport, tracer->world.bounds, error);
    sl_beam beam;
    for (int i = 0; i < SL_BEAM_RAYS; i++) {
        int row = i / SL_BEAM_SIDE;
        beam.x[i] = 0.5f + i % SL_BEAM_SIDE;
        beam.y[i] = 0.5f + row;
        beam.time[i] = 0;
    }
    for (int64_t y = 0; y < area.height && !status; y += SL_BEAM_SIDE) {
        for (int64_t x = 0; x < area.width; x += SL_BEAM_SIDE) {
            sl_rect square = {(int)(area.x + x), (int)(area.y + y),
                              (int)SL_MIN(SL_BEAM_SIDE, area.width - x),
                              (int)SL_MIN(SL_BEAM_SIDE, area.height - y)};
            hit_square(&tracer->world, &eye, &beam, square, hits + y * area.width + x,
                       (size_t)area.width);
        }
    }
    return status;
}
