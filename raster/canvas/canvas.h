/* The inside of a canvas. Primitives draw through span.h. */
#ifndef SL_RASTER_CANVAS_CANVAS_H
#define SL_RASTER_CANVAS_CANVAS_H

#include <scanlight/paint.h>

#include "base/memory.h"
#include "base/numeric.h"
#include "raster/canvas/blend_kernels.h"
#include "raster/canvas/paint.h"
#include "raster/canvas/sources.h"
#include "raster/path/rasterizer.h"
#include "raster/path/stroke.h"
#include "raster/surface/surface.h"

/* What sl_canvas_save() remembers. */
typedef struct sl_canvas_state {
    sl_affine transform;
    sl_color color;
    int index; /* The palette entry that stands for `color`, or -1. */
    uint32_t opacity;
    sl_operator op;
    sl_raster_op raster_op;
    uint32_t plane_mask;
    sl_antialias antialias;
    sl_dither dither;
    sl_rect clip;  /* Not yet cut to the surface, which may change. */
    int clip_mask; /* One of the canvas's `masks`, which covers all of `clip`, or -1. */
    /* Borrowed; NULL for the built-in one. Only the text code looks inside. */
    struct sl_font *font;
    sl_paint paint;
    sl_pen pen;
} sl_canvas_state;

/* Coverage that multiplies all drawing. A slot is used again once no state refers to it. */
typedef struct sl_clip_mask {
    sl_rect rect;
    SL_ARRAY(uint8_t) coverage;
} sl_clip_mask;

/* What follows from the state and the target, worked out by sl_span_begin(). */
typedef struct sl_painter {
    bool ready;
    bool logic; /* A raster operation or plane mask works on the stored bits. */
    bool dithers;
    bool direct;     /* See sl_span_is_direct(). */
    bool replaces;   /* Painting a whole pixel just stores `value`. */
    int store_bytes; /* 1, 2 or 4 if so, and the value is an integer of that size; otherwise 0. */
    uint32_t value;
    /* If set, painting moves a pixel toward `value` by `alpha` times coverage. */
    const sl_fill_kernels *solid;
    uint32_t alpha;
    /* If set, its colors go over the pixels in place, with nothing else to heed. */
    sl_paint_kernel *shade;
    const sl_clip_mask *mask;
} sl_painter;

struct sl_canvas {
    sl_context *context;
    sl_surface *surface;
    sl_surface target; /* A copy of the surface's fields. */
    sl_pixel_layout layout;
    const sl_color_kernels *color_kernels; /* NULL unless colors blend into the target in place. */
    sl_rect clip;                          /* sl_canvas_clip_bounds(). */
    sl_painter painter;
    const sl_blend_kernels *blend;
    const sl_paint_kernels *paints;
    sl_region damage;
    sl_canvas_state state;

    SL_ARRAY(sl_canvas_state) saved;
    size_t failed_saves; /* Each still takes a restore, so that the others keep their partners. */
    SL_ARRAY(sl_clip_mask) masks;

    sl_rasterizer rasterizer;
    sl_stroker stroker;
    sl_path *outline; /* Of a stroke or an image. */
    sl_path *scratch_path;
    sl_arena scratch;
    sl_error status;
};

/* Keeps a failure as the canvas's status, unless it has one already. */
void sl_canvas_fail(sl_canvas *canvas, sl_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void sl_canvas_fail_with(sl_canvas *canvas, const sl_error *error);
void sl_canvas_fail_no_memory(sl_canvas *canvas);

/* Fails unless `value` is from 0 to `last`. `type` is the name of its enum. */
bool sl_canvas_check_enum(sl_canvas *canvas, int value, int last, const char *type);

/*
 * Working memory for one primitive, emptied by each call of this. It keeps its blocks, so a steady
 * frame allocates nothing. Spans, paths and blits do not use it.
 */
sl_arena *sl_canvas_scratch(sl_canvas *canvas);

/* An empty path that the canvas keeps for one primitive to build and draw. */
sl_path *sl_canvas_scratch_path(sl_canvas *canvas);

/* Inverts a map to the surface. False if it is singular, or with a failure if it is too large. */
bool sl_canvas_invert(sl_canvas *canvas, const sl_affine *map, sl_affine *inverse);

/* Fails unless the canvas can paint with `image`. */
bool sl_canvas_check_image(sl_canvas *canvas, const sl_surface *image);

/* sl_canvas_set_image() that says whether it took the image. */
bool sl_canvas_place_image(sl_canvas *canvas, const sl_surface *image, sl_affine placement,
                           sl_sampling sampling, sl_extend extend);

/* Whether the color is an entry that the target's palette has. */
static inline bool sl_canvas_paints_index(const sl_canvas *canvas) {
    return canvas->state.index >= 0 &&
           canvas->state.index < sl_surface_index_count(&canvas->target);
}

/* Works out `clip` again, after the state's clip or the target changed. */
void sl_canvas_update_clip(sl_canvas *canvas);

/* A cleared mask over `rect` to write coverage into, or NULL with the clip emptied. */
sl_clip_mask *sl_canvas_begin_clip_mask(sl_canvas *canvas, sl_rect rect);

/* Narrows the clip to that mask. */
void sl_canvas_end_clip_mask(sl_canvas *canvas, sl_clip_mask *mask);

static inline uint8_t *sl_clip_mask_at(const sl_clip_mask *mask, int x, int y) {
    return mask->coverage.items + (ptrdiff_t)(y - mask->rect.y) * mask->rect.width +
           (x - mask->rect.x);
}

/* sl_rect_intersect() with a rectangle that lies on a surface, inline. False if nothing is left. */
static inline bool sl_rect_clip(sl_rect *rect, sl_rect within) {
    int left = SL_MAX(rect->x, within.x), top = SL_MAX(rect->y, within.y);
    int64_t right = SL_MIN((int64_t)rect->x + rect->width, within.x + within.width);
    int64_t bottom = SL_MIN((int64_t)rect->y + rect->height, within.y + within.height);
    if (right <= left || bottom <= top)
        return false;
    *rect = (sl_rect){left, top, (int)right - left, (int)bottom - top};
    return true;
}

#endif
