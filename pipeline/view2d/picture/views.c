/*
 * Views, and redrawing their damage. The damaged rows are cut into bands, and each band finds its
 * own segments and draws them on its own canvas. Bands share no pixel, so threads need no lock, and
 * even one thread gains, as a band of the screen stays in the cache.
 */
#include "base/context.h"
#include "base/error.h"
#include "pipeline/view2d/picture/replay.h"
#include "raster/canvas/canvas.h"

#define SMALLEST_BAND_AREA (96 * 96)
#define THINNEST_BAND 32
#define BANDS_PER_THREAD 4

sl_status sl_picture_window_make(sl_picture_window *window, const sl_picture_view *view,
                                 sl_error *error) {
    sl_status status = SL_OPTIONS_READ(&window->view, view, error);
    if (status != SL_OK)
        return status;
    window->view.struct_size = sizeof window->view;
    if (!window->view.highlight)
        window->view.highlight = SL_DEFAULT_HIGHLIGHT;
    return sl_viewport_transform(&window->view.viewport, &window->map, error);
}

static bool look_the_same(const sl_picture_window *a, const sl_picture_window *b) {
    sl_rect r = a->view.viewport.rect, s = b->view.viewport.rect;
    return r.x == s.x && r.y == s.y && r.width == s.width && r.height == s.height &&
           a->map.xx == b->map.xx && a->map.xy == b->map.xy && a->map.tx == b->map.tx &&
           a->map.yx == b->map.yx && a->map.yy == b->map.yy && a->map.ty == b->map.ty &&
           a->view.background == b->view.background && a->view.highlight == b->view.highlight;
}

sl_status sl_picture_set_view(sl_picture *picture, int index, const sl_picture_view *view,
                              sl_error *error) {
    if (index < 0 || index >= SL_MAX_PICTURE_VIEWS)
        return sl_error_set(error, index < 0 ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT,
                            "there is no view %d; use an index from 0 to %d", index,
                            SL_MAX_PICTURE_VIEWS - 1);
    sl_picture_window window = {0}, *old = &picture->windows[index];
    sl_status status = view ? sl_picture_window_make(&window, view, error) : SL_OK;
    if (status != SL_OK)
        return status;
    if (!look_the_same(old, &window)) {
        sl_picture_add_damage(picture, old->view.viewport.rect);
        sl_picture_add_damage(picture, window.view.viewport.rect);
    }
    *old = window;
    picture->window_count = SL_MAX(picture->window_count, index + 1);
    return SL_OK;
}

const sl_viewport *sl_picture_viewport(const sl_picture *picture, int index) {
    bool set =
        index >= 0 && index < picture->window_count && picture->windows[index].view.struct_size;
    return set ? &picture->windows[index].view.viewport : NULL;
}

typedef struct redraw {
    sl_picture *picture;
    sl_rect bounds;
    int band_height;
} redraw;

static bool is_covered_later(const sl_picture *picture, int index, sl_rect rect) {
    while (++index < picture->window_count) {
        sl_rect shared = sl_rect_intersect(rect, picture->windows[index].view.viewport.rect);
        if (shared.width == rect.width && shared.height == rect.height)
            return true;
    }
    return false;
}

static void redraw_rect(const sl_picture *picture, sl_band_painter *painter, sl_rect damaged) {
    for (int i = 0; i < picture->window_count; i++) {
        const sl_picture_window *window = &picture->windows[i];
        sl_rect rect = sl_rect_intersect(damaged, window->view.viewport.rect);
        if (sl_rect_is_empty(rect) || is_covered_later(picture, i, rect))
            continue;
        sl_canvas_reset_clip(painter->canvas);
        sl_canvas_clip_rect(painter->canvas, rect);
        sl_canvas_clear(painter->canvas, window->view.background);
        sl_picture_paint(picture, painter->canvas, window->map, window->view.highlight,
                         &painter->found);
    }
}

static void redraw_band(void *data, size_t index, int worker) {
    const redraw *job = data;
    sl_rect band = job->bounds;
    band.y += (int)index * job->band_height;
    band.height = job->band_height;
    band = sl_rect_intersect(band, job->bounds);
    const sl_region *damage = &job->picture->damage;
    for (size_t i = 0; i < damage->count; i++)
        redraw_rect(job->picture, &job->picture->painters[worker],
                    sl_rect_intersect(damage->rects[i], band));
}

static sl_status prepare_painters(sl_picture *picture, int count, const sl_canvas *target,
                                  sl_error *error) {
    sl_surface *surface = sl_canvas_surface(target);
    if (surface->context != picture->context)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the canvas is of another context; make both from the same one");
    for (int i = 0; i < count; i++) {
        sl_canvas **canvas = &picture->painters[i].canvas;
        if (!*canvas && !(*canvas = sl_canvas_create(surface, error)))
            return SL_ERROR_MEMORY;
        sl_canvas_set_surface(*canvas, surface);
        sl_canvas_set_dither(*canvas, target->state.dither);
        sl_canvas_clear_status(*canvas);
        sl_canvas_clear_damage(*canvas);
    }
    return SL_OK;
}

sl_status sl_picture_redraw(sl_picture *picture, sl_canvas *canvas, sl_error *error) {
    sl_rect screen = sl_rect_make(0, 0, sl_canvas_width(canvas), sl_canvas_height(canvas));
    redraw job = {picture, sl_rect_intersect(sl_region_bounds(&picture->damage), screen)};
    int area = 0, threads = sl_context_threads(picture->context);
    for (size_t i = 0; i < picture->damage.count; i++) {
        sl_rect rect = sl_rect_intersect(picture->damage.rects[i], screen);
        area += rect.width * rect.height;
    }
    int bands = SL_MIN(area / SMALLEST_BAND_AREA, job.bounds.height / THINNEST_BAND);
    bands = SL_CLAMP(bands, 1, BANDS_PER_THREAD * threads);
    job.band_height = (job.bounds.height + bands - 1) / bands;
    int painters = bands > 1 ? threads : 1;
    sl_status status = prepare_painters(picture, painters, canvas, error);
    if (status != SL_OK)
        return status;

    if (bands > 1)
        sl_parallel_for(picture->context, (size_t)bands, redraw_band, &job);
    else
        redraw_band(&job, 0, 0);

    for (size_t i = 0; i < picture->damage.count; i++)
        for (int view = 0; view < picture->window_count; view++)
            sl_canvas_add_damage(canvas,
                                 sl_rect_intersect(picture->damage.rects[i],
                                                   picture->windows[view].view.viewport.rect));
    for (int i = 0; i < painters && status == SL_OK; i++)
        status = sl_canvas_status(picture->painters[i].canvas, error);
    /* Any other failure would only happen again, at the cost of this redraw in every frame. */
    if (status != SL_ERROR_MEMORY)
        picture->damage.count = 0;
    return status;
}
