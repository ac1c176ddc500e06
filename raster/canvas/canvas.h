/* The inside of a canvas. Primitives draw through span.h. */
#ifndef SL_RASTER_CANVAS_CANVAS_H
#define SL_RASTER_CANVAS_CANVAS_H

#include <scanlight/paint.h>

#include "base/memory.h"
#include "raster/surface/surface.h"

/* What sl_canvas_save() remembers. */
typedef struct sl_canvas_state {
    sl_affine transform;
    sl_raster_op raster_op;
    sl_antialias antialias;
    struct sl_font
        *font; /* Borrowed; NULL for the built-in one. Only the text code looks inside. */
} sl_canvas_state;

/* What follows from the state and the target, worked out by sl_span_begin(). */
typedef struct sl_painter {
    bool direct;
    int store_bytes; /* 1, 2 or 4 if painting a whole pixel just stores `value`; otherwise 0. */
    uint32_t value;
} sl_painter;

struct sl_canvas {
    sl_context *context;
    sl_surface target; /* A copy of the surface's fields. */
    sl_rect clip;      /* sl_canvas_clip_bounds(). */
    sl_canvas_state state;
    sl_painter painter;
};

/* Keeps a failure as the canvas's status, unless it has one already. */
void sl_canvas_fail(sl_canvas *canvas, sl_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void sl_canvas_fail_with(sl_canvas *canvas, const sl_error *error);
void sl_canvas_fail_no_memory(sl_canvas *canvas);

/*
 * Working memory for one primitive, emptied by each call of this. It keeps its blocks, so a steady
 * frame allocates nothing. Spans, paths and blits do not use it.
 */
sl_arena *sl_canvas_scratch(sl_canvas *canvas);

/* An empty path that the canvas keeps for one primitive to build and draw. */
sl_path *sl_canvas_scratch_path(sl_canvas *canvas);

#endif
