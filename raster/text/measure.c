#include "base/error.h"
#include "base/numeric.h"
#include "raster/text/engine.h"

sl_status sl_boxed_text_measure(sl_context *context, const char *text, sl_vec2 room,
                                const sl_text_options *options, const sl_line_listener *listener,
                                sl_text_metrics *metrics, sl_error *error) {
    sl_layout_request request;
    sl_status status = sl_layout_request_init(&request, context, text, options, error);
    if (status != SL_OK)
        return status;
    request.width = room.x;
    request.height = room.y;
    request.listener = listener;

    sl_text_engine *engine = sl_text_engine_lock(context);
    if (!engine)
        return sl_error_no_memory(error);
    sl_layout layout;
    bool made = (listener ? sl_layout_make : sl_layout_get)(engine, &request, &layout);
    if (made) {
        *metrics = (sl_text_metrics){
            .struct_size = metrics->struct_size,
            .lines = (int)layout.line_count,
            .height = sl_layout_height(&layout),
            .ascent = layout.metrics.ascent,
            .descent = layout.metrics.descent,
            .cap_height = layout.metrics.cap_height,
            .line_height = layout.metrics.line_height,
        };
        for (size_t i = 0; i < layout.line_count; i++)
            metrics->width = SL_MAX(metrics->width, layout.lines[i].width);
    }
    sl_text_engine_unlock(engine);
    return made ? SL_OK : sl_error_no_memory(error);
}

sl_status sl_text_measure(sl_context *context, const char *text, double width,
                          const sl_text_options *options, sl_text_metrics *metrics,
                          sl_error *error) {
    if (metrics->struct_size < sizeof *metrics)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the text metrics lack their size; start them as SL_TEXT_METRICS()");
    if (!(width >= 0))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the width for text is %g; give a positive one, or 0 for none", width);
    sl_vec2 room = {width > 0 ? width : INFINITY, INFINITY};
    return sl_boxed_text_measure(context, text, room, options, NULL, metrics, error);
}

double sl_text_width(sl_context *context, const char *text, const sl_text_options *options) {
    sl_text_metrics metrics = SL_TEXT_METRICS();
    return sl_text_measure(context, text, 0, options, &metrics, NULL) == SL_OK ? metrics.width : 0;
}

double sl_points_to_pixels(double points, double dots_per_inch) {
    return points * (dots_per_inch != 0 ? dots_per_inch : 96) / 72;
}
