/* Runs a demo for one frame off screen, and shrinks what it drew. */
#include <scanlight/canvas.h>
#include <scanlight/filter.h>

#include "base/memory.h"
#include "tools/gallery/gallery.h"

static bool draw_once(struct stage *stage, sl_surface *surface) {
    const struct demo *demo = stage->demo;
    sl_canvas *canvas = sl_canvas_create(surface, NULL);
    void *state = sl_allocate(stage->context, 1, demo->state_size);
    sl_error error;
    bool drawn = canvas && state && (!demo->start || demo->start(state, stage, &error) == SL_OK);
    if (drawn) {
        look_chrome(stage, canvas);
        demo->draw(state, stage, canvas);
    }
    if (canvas && state && demo->stop)
        demo->stop(state);
    sl_context_free(stage->context, state);
    sl_canvas_destroy(canvas);
    return drawn;
}

sl_surface *gallery_preview(sl_app *app, const struct demo *demo, int width, int height) {
    struct stage stage = {.demo = demo, .app = app, .context = sl_app_context(app), .fresh = true};
    look_lay_out(&stage, 800, 480);
    sl_surface *full = sl_surface_create(stage.context, 800, 480,
                                         demo->format ? demo->format : SL_FORMAT_XRGB8888, NULL);
    sl_surface *small = NULL;
    if (full && draw_once(&stage, full)) {
        sl_surface *content = sl_surface_crop(full, stage.area, NULL);
        small = content ? sl_surface_scale(content, width, height,
                                           &SL_FILTER_OPTIONS(.fit = SL_FIT_COVER), NULL)
                        : NULL;
        sl_surface_destroy(content);
    }
    sl_surface_destroy(full);
    return small;
}
