/* The two ray tracers as methods of a renderer: their defaults, and when a picture starts over. */
#include "pipeline/render3d/method.h"

#include <string.h>

#include "base/error.h"
#include "pipeline/rays/picture/progressive.h"

enum {
    RAY_BOUNCES = 12,
    PATH_BOUNCES = 32,
    ADAPTIVE_SAMPLES = 16,
    BLUR_SAMPLES = 64,
    PATH_SAMPLES = 256,
};

/* All that a picture depends on. It is compared as bytes. */
struct subject {
    struct {
        uint64_t scene, revision, shading, search;
    } world;
    uint64_t seed;
    int64_t options[6];
    sl_rect viewport, visible;
    unsigned char view[2 * sizeof(sl_mat4)], lens[4 * sizeof(double)];
};

struct state {
    bool valid;
    struct subject subject;
    sl_world world;
    sl_sample_plan plan;
    sl_progressive picture;
};

static struct subject subject_of(const sl_render_job *job) {
    const sl_scene_view *view = job->view;
    const sl_render_options *options = job->options;
    const sl_camera *camera = &view->camera;
    const sl_mat4 maps[2] = {view->to_eye, view->projection};
    const double lens[4] = {camera->aperture, camera->focus_distance, camera->near_distance,
                            camera->far_distance};
    struct subject subject = {
        .world = {(uintptr_t)view->scene, view->revision, options->shading, options->search},
        .seed = options->seed,
        .options = {options->samples, options->antialias, options->shadows, options->bounces,
                    options->supersampling},
        .viewport = view->viewport,
        .visible = job->visible};
    memcpy(subject.view, maps, sizeof maps);
    memcpy(subject.lens, lens, sizeof lens);
    return subject;
}

static sl_status check_options(const sl_render_options *options, bool paths, sl_error *error) {
    if ((unsigned)options->supersampling > SL_SUPERSAMPLING_ADAPTIVE ||
        (unsigned)options->search > SL_RAY_SEARCH_BRUTE_FORCE || options->time_budget < 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "unknown supersampling or search, or a negative time budget; use the "
                            "named values, and 0 for no budget");
    if (paths && options->supersampling == SL_SUPERSAMPLING_ADAPTIVE)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "adaptive supersampling would take the noise of paths for edges; use "
                            "another kind, or the method \"raytrace\"");
    if (options->bounces > SL_MAX_BOUNCES)
        return sl_error_set(error, SL_ERROR_LIMIT, "%d bounces; give at most %d", options->bounces,
                            SL_MAX_BOUNCES);
    return SL_OK;
}

static bool has_blur(const sl_tracing *tracing) {
    bool blur = tracing->world->moves || tracing->view->camera.aperture > 0 ||
                (tracing->world->is_rough && tracing->bounces > 0);
    for (int i = 0; i < tracing->lighting.count && tracing->shadows; i++)
        blur |= tracing->lighting.lights[i].casts_shadow && tracing->lighting.lights[i].radius > 0;
    return blur;
}

static void choose_samples(sl_sample_plan *plan, const sl_render_options *options, bool paths) {
    bool blur = has_blur(&plan->tracing);
    bool only_edges = options->antialias && !options->samples && !blur && !paths;
    sl_supersampling pattern = options->supersampling ? options->supersampling
                               : only_edges           ? SL_SUPERSAMPLING_ADAPTIVE
                                                      : SL_SUPERSAMPLING_STOCHASTIC;
    bool adaptive = pattern == SL_SUPERSAMPLING_ADAPTIVE;
    int samples = options->samples                       ? options->samples
                  : paths                                ? PATH_SAMPLES
                  : blur && !adaptive                    ? BLUR_SAMPLES
                  : only_edges || options->supersampling ? ADAPTIVE_SAMPLES
                                                         : 1;
    samples = SL_MAX(samples, options->antialias ? 4 : 1);
    int grid = 1;
    while (grid * grid < samples && !(adaptive && grid == SL_MOST_ADAPTIVE_GRID))
        grid += adaptive ? grid : 1;
    plan->pattern = pattern;
    plan->grid = grid;
    plan->passes = adaptive ? 1 : pattern == SL_SUPERSAMPLING_REGULAR ? grid * grid : samples;
    plan->tracing.distributes = paths || plan->passes > 1;
    plan->tracing.sample_size = plan->passes > 1 ? 0.5 : 1;
}

static sl_status restart(struct state *state, const sl_render_job *job, bool paths,
                         sl_error *error) {
    const sl_scene_view *view = job->view;
    const sl_render_options *options = job->options;
    sl_sample_plan *plan = &state->plan;
    sl_tracing *tracing = &plan->tracing;
    tracing->world = &state->world;
    tracing->view = view;
    tracing->lighting = view->lighting;
    if (paths)
        tracing->lighting.ambient = sl_vec3_make(0, 0, 0);
    tracing->background = sl_working_color(view->background, view->lighting.linear);
    tracing->bounces = options->bounces ? SL_MAX(options->bounces, 0)
                       : paths          ? PATH_BOUNCES
                                        : RAY_BOUNCES;
    tracing->shadows = options->shadows != SL_SHADOWS_NONE;
    plan->integrator = paths ? sl_trace_path : sl_trace_recursively;
    plan->seed = options->seed;
    choose_samples(plan, options, paths);
    if (!sl_progressive_restart(&state->picture, job->visible, options->time_budget > 0))
        return sl_error_no_memory(error);
    return sl_eye_init(&tracing->eye, &view->camera, view->viewport, state->world.bounds, error);
}

static sl_status draw(void *data, sl_render_job *job, sl_error *error) {
    struct state *state = data;
    const sl_render_options *options = job->options;
    bool paths = options->method == SL_RENDER_PATHTRACE;
    struct subject subject = subject_of(job);
    sl_status status = check_options(options, paths, error);
    state->world.context = state->picture.context = job->context;
    if (!status &&
        (!state->valid || memcmp(&subject.world, &state->subject.world, sizeof subject.world) != 0))
        status =
            sl_world_update(&state->world, job->view, options->search, options->shading, error);
    if (!status && (!state->valid || memcmp(&subject, &state->subject, sizeof subject) != 0))
        status = restart(state, job, paths, error);
    state->subject = subject;
    state->valid = !status;
    if (status)
        return status;
    sl_progressive_refine(&state->picture, &state->plan,
                          options->time_budget - (options->stereo ? options->time_budget / 2 : 0));
    sl_progressive_draw(&state->picture, job->canvas);
    job->progress = sl_progressive_share_done(&state->picture, &state->plan);
    return SL_OK;
}

static void finish(void *data, sl_context *context) {
    struct state *state = data;
    state->world.context = state->picture.context = context;
    sl_world_finish(&state->world);
    sl_progressive_finish(&state->picture);
}

const sl_method sl_method_raytrace = {.state_size = sizeof(struct state),
                                      .takes_samples = true,
                                      .antialiases = true,
                                      .draw = draw,
                                      .finish = finish};

const sl_method sl_method_pathtrace = {.state_size = sizeof(struct state),
                                       .takes_samples = true,
                                       .antialiases = true,
                                       .linear_light = true,
                                       .draw = draw,
                                       .finish = finish};
