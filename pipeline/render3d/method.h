/* What a method of drawing a scene provides. renderer.c lists the methods. */
#ifndef SL_PIPELINE_RENDER3D_METHOD_H
#define SL_PIPELINE_RENDER3D_METHOD_H

#include <scanlight/render.h>

#include "pipeline/scene/view.h"

/* One picture. Stereo is already taken care of: each eye is a job, with a state of its own. */
typedef struct sl_render_job {
    sl_context *context;
    sl_canvas *canvas;                /* Composite over it, by span.h; paint the background too. */
    const sl_render_options *options; /* Checked. Its viewport and camera are in `view`. */
    const sl_scene_view *view;
    sl_rect visible; /* The part of the viewport that the canvas's clip leaves; never empty. */
    double progress; /* Starts as 1; a method that refines its picture over calls lowers it. */
} sl_render_job;

typedef struct sl_method {
    size_t state_size; /* That many bytes, zeroed at first, are kept from frame to frame. */
    /* It obeys `samples` itself. Otherwise it is run for each, and the pictures are averaged. */
    bool takes_samples;
    bool antialiases;  /* It obeys `antialias` itself. Otherwise that means four samples. */
    bool linear_light; /* Its view is in linear light whatever the scene says. */
    sl_status (*draw)(void *state, sl_render_job *job, sl_error *error);
    void (*finish)(void *state, sl_context *context); /* Frees what the state holds. Optional. */
} sl_method;

extern const sl_method sl_method_raytrace, sl_method_pathtrace;
extern const sl_method sl_method_lines; /* All four: it reads which from the options. */
extern const sl_method sl_method_zbuffer;

#endif
