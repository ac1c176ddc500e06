/* Text in a box of real size, for pictures, whose units are not pixels. */
#ifndef SL_RASTER_TEXT_BOXED_H
#define SL_RASTER_TEXT_BOXED_H

#include <scanlight/text.h>

/* Hears the characters of each line, with any ellipsis. It must not use text itself. */
typedef struct sl_line_listener {
    void (*hear)(void *data, const uint32_t *characters, int count, bool right_to_left);
    void *data;
} sl_line_listener;

void sl_canvas_draw_boxed_text(sl_canvas *canvas, sl_box2 box, const char *text,
                               const sl_text_options *options);

/* A side of `room` is infinite where there is no limit. `listener` may be NULL. */
sl_status sl_boxed_text_measure(sl_context *context, const char *text, sl_vec2 room,
                                const sl_text_options *options, const sl_line_listener *listener,
                                sl_text_metrics *metrics, sl_error *error);

#endif
