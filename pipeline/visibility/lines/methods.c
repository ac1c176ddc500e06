/* The line methods on a canvas. They differ only in how the drawing is made. */
#include <scanlight/pipeline.h>

#include "base/error.h"
#include "pipeline/render3d/method.h"
#include "pipeline/visibility/lines/drawing.h"

/* Fog changes a line's color in steps of this many pixels. */
#define FOG_STEP 12

/* Longer paths cost more than they save, as each is filled by its bounding box. */
enum {
    BATCH = 64
};

struct state {
    sl_line_drawing drawing;
    sl_path *path;
    sl_pipeline *pipeline;
};

struct plotter {
    sl_canvas *canvas;
    sl_path *path;
    sl_color color;
    int waiting; /* Lines in the path. */
    bool thin;   /* Solid lines of one pixel need no path. */
};

static void flush(struct plotter *plotter) {
    if (plotter->waiting > 0)
        sl_canvas_draw_path(plotter->canvas, plotter->path);
    sl_path_clear(plotter->path);
    plotter->waiting = 0;
}

static void plot(struct plotter *plotter, sl_vec2 from, sl_vec2 to, sl_color color,
                 bool continues) {
    if (color != plotter->color || (!continues && plotter->waiting >= BATCH)) {
        flush(plotter);
        sl_canvas_set_color(plotter->canvas, plotter->color = color);
    }
    if (plotter->thin) {
        sl_canvas_draw_real_line(plotter->canvas, from, to);
        return;
    }
    if (!continues || plotter->waiting == 0)
        sl_path_move_to(plotter->path, from.x, from.y);
    sl_path_line_to(plotter->path, to.x, to.y);
    plotter->waiting++;
}

static sl_color fogged(const sl_scene_view *view, sl_color color, sl_vec3 position) {
    const sl_fog *fog = &view->lighting.fog;
    double share = sl_fog_share(fog, sl_view_depth(view, position));
    sl_color mixed = color & SL_RGB(0, 0, 0);
    for (int shift = 0; shift < 24; shift += 8)
        mixed |= (sl_color)lround((color >> shift & 255) * share +
                                  (fog->color >> shift & 255) * (1 - share))
                 << shift;
    return mixed;
}

static void plot_in_fog(struct plotter *plotter, const sl_scene_view *view,
                        const sl_line_segment *segment, sl_color color) {
    const sl_vec3 *world = segment->world;
    const sl_vec2 *ends = segment->ends;
    int steps = 1 + (int)(sl_vec2_distance(ends[0], ends[1]) / FOG_STEP);
    double w[2];
    for (int i = 0; i < 2; i++)
        w[i] = view->center.w != 0 ? sl_view_depth(view, world[i]) : 1;
    for (int i = 0; i < steps; i++) {
        sl_vec3 middle =
            sl_vec3_lerp(world[0], world[1], sl_share_in_world((i + 0.5) / steps, w[0], w[1]));
        plot(plotter, sl_vec2_lerp(ends[0], ends[1], (double)i / steps),
             sl_vec2_lerp(ends[0], ends[1], (i + 1.0) / steps), fogged(view, color, middle),
             i > 0 || segment->continues);
    }
}

/* Under a depth fill, every line is first drawn as hidden, and then again where it shows. */
static void draw_lines(struct state *state, sl_canvas *canvas, bool hidden) {
    const sl_line_drawing *drawing = &state->drawing;
    const sl_render_options *options = &drawing->options;
    double dashes[2];
    sl_stroke_options pen = sl_lines_pen(drawing, hidden, dashes);
    struct plotter plotter = {.canvas = canvas,
                              .path = state->path,
                              .color = sl_canvas_color(canvas),
                              .thin = !options->antialias && pen.width <= 1 && !pen.dashes};
    if (!options->antialias)
        pen.width = fmax(pen.width, 1);
    sl_canvas_set_stroke(canvas, &pen);
    for (size_t i = 0; i < drawing->segments.count; i++) {
        const sl_line_segment *segment = &drawing->segments.items[i];
        sl_color color = hidden ? sl_lines_hidden_color(drawing, segment->color) : segment->color;
        if ((segment->invisibility > 0) != hidden && !options->depth_fill)
            continue;
        if (drawing->view->lighting.fog.kind != SL_FOG_NONE)
            plot_in_fog(&plotter, drawing->view, segment, color);
        else
            plot(&plotter, segment->ends[0], segment->ends[1], color, segment->continues);
    }
    flush(&plotter);
}

static sl_status paint(struct state *state, const sl_render_job *job, sl_error *error) {
    const sl_render_options *options = job->options;
    sl_canvas *canvas = job->canvas;
    sl_canvas_set_transform(canvas, sl_affine_identity());
    sl_canvas_clip_rect(canvas, job->visible);
    sl_canvas_set_antialias(canvas, options->antialias ? SL_ANTIALIAS_AREA : SL_ANTIALIAS_NONE);
    sl_canvas_set_color(canvas, job->view->background);
    if (job->view->background)
        sl_canvas_fill_rect(canvas, job->visible);
    if (options->hidden_lines != SL_HIDDEN_LINES_DROPPED)
        draw_lines(state, canvas, true);
    if (options->depth_fill)
        return sl_lines_depth_fill(&state->drawing, state->pipeline, canvas, error);
    draw_lines(state, canvas, false);
    return SL_OK;
}

static sl_status draw(void *memory, sl_render_job *job, sl_error *error) {
    struct state *state = memory;
    state->drawing.context = job->context;
    state->drawing.for_canvas = true;
    if ((!state->path && !(state->path = sl_path_create(job->context, error))) ||
        (job->options->depth_fill && !state->pipeline &&
         !(state->pipeline = sl_pipeline_create(job->context, error))))
        return SL_ERROR_MEMORY;
    sl_status status = sl_line_drawing_build(&state->drawing, job->view, job->options, error);
    if (status)
        return status;
    bool sound = sl_canvas_status(job->canvas, NULL) == SL_OK;
    sl_canvas_save(job->canvas);
    status = paint(state, job, error);
    sl_canvas_restore(job->canvas);
    return status || !sound ? status : sl_canvas_status(job->canvas, error);
}

static void finish(void *memory, sl_context *context) {
    struct state *state = memory;
    state->drawing.context = context;
    sl_line_drawing_finish(&state->drawing);
    sl_path_destroy(state->path);
    sl_pipeline_destroy(state->pipeline);
}

const sl_method sl_method_lines = {
    .state_size = sizeof(struct state), .antialiases = true, .draw = draw, .finish = finish};
