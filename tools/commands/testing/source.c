#include "tools/commands/testing/source.h"

#include <scanlight/canvas.h>

#include "tools/commands/testing/comparison.h"

sl_status source_open(struct source *source, const struct invocation *call, sl_error *error) {
    *source = (struct source){.context = call->context, .timeout = DEFAULT_PATIENCE};
    sl_capture_init(&source->capture, call->context, option_text(call, "display"));
    const char *region = option_text(call, "region");
    if (option_seconds(call, "timeout", &source->timeout, error) ||
        (region && parse_region(region, "region", &source->region, error)))
        return SL_ERROR_ARGUMENT;
    source->is_remote = remote_path(call);
    return source->is_remote
               ? remote_open(&source->remote, remote_path(call), source->timeout, error)
               : SL_OK;
}

void source_close(struct source *source) {
    if (source->is_remote)
        remote_close(&source->remote);
    sl_capture_finish(&source->capture);
}

sl_surface *source_cut(const struct source *source, sl_surface *whole, sl_error *error) {
    sl_rect region = source->region;
    if (sl_rect_is_empty(region))
        return whole;
    int width = sl_surface_width(whole), height = sl_surface_height(whole);
    sl_surface *part = NULL;
    if (region.x + region.width > width || region.y + region.height > height)
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "--region reaches beyond the screen; keep it within %dx%d", width, height);
    else
        part = sl_surface_create(source->context, region.width, region.height, SL_FORMAT_XRGB8888,
                                 error);
    sl_canvas *canvas = part ? sl_canvas_create(part, error) : NULL;
    if (canvas) {
        sl_canvas_draw_surface_part(canvas, whole, region, 0, 0);
        sl_canvas_destroy(canvas);
    } else {
        sl_surface_destroy(part);
        part = NULL;
    }
    sl_surface_destroy(whole);
    return part;
}

sl_surface *source_take(struct source *source, sl_error *error) {
    sl_surface *whole = source->is_remote
                            ? remote_fetch_frame(&source->remote, source->context, error)
                            : sl_capture_take(&source->capture, error);
    if (!whole)
        return NULL;
    source->screen_width = sl_surface_width(whole);
    source->screen_height = sl_surface_height(whole);
    return source_cut(source, whole, error);
}
