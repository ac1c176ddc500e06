/* The look that all echoes share, and the overlays that they draw on. */
#ifndef SL_APP_LOGICAL_ECHO_ECHO_H
#define SL_APP_LOGICAL_ECHO_ECHO_H

#include <scanlight/logical.h>
#include <scanlight/overlay.h>
#include <scanlight/text.h>

#define SL_ECHO_LAYERS 3

typedef struct sl_echo_layer {
    sl_overlay *overlay;
    sl_rect rect; /* On the screen. */
    sl_rect used; /* What may be other than transparent, where that is little of it. */
    bool fresh;   /* Nothing has been drawn on it. */
} sl_echo_layer;

typedef struct sl_echo_state {
    sl_context *context;
    sl_display *display;
    sl_echo_layer layers[SL_ECHO_LAYERS];
    sl_path *path;
    sl_error failure;

    sl_rect screen;
    sl_font *font;
    double size;          /* Of text. */
    int gap, row, header; /* In pixels. */
    sl_color background, foreground, accent, on_accent;
    sl_color edge; /* Of the panel, as it is drawn. */
} sl_echo_state;

/* Also has every layer drawn afresh. */
void sl_echo_choose_look(sl_echo_state *echo, const sl_logical_options *options, sl_rect screen);

/*
 * The canvas of a layer that covers `rect`, with real coordinates in screen pixels. A new size
 * makes it fresh. NULL after a failure, which sl_echo_present() reports.
 */
sl_canvas *sl_echo_layer_at(sl_echo_state *echo, int index, sl_rect rect);

/* Makes part of a layer transparent, or one color, and clips to that part. */
void sl_echo_wipe(sl_echo_state *echo, int index, sl_rect rect, sl_color color);

sl_status sl_echo_present(sl_echo_state *echo, sl_error *error);
void sl_echo_finish(sl_echo_state *echo);

/* The background with a share of the foreground in it. */
sl_color sl_echo_shade(const sl_echo_state *echo, double share);

sl_text_options sl_echo_text_options(const sl_echo_state *echo);
double sl_echo_text_width(const sl_echo_state *echo, const char *text);

void sl_echo_label(sl_echo_state *echo, sl_canvas *canvas, sl_rect box, sl_text_align align,
                   sl_color color, const char *text);
void sl_echo_fill(sl_echo_state *echo, sl_canvas *canvas, sl_rect rect, double radius,
                  sl_color color);
void sl_echo_disk(sl_echo_state *echo, sl_canvas *canvas, sl_vec2 center, double radius,
                  sl_color color);

/* Strokes SVG path data, drawn in a square from -10 to 10 that is as high as the text. */
void sl_echo_icon(sl_echo_state *echo, sl_canvas *canvas, sl_rect box, sl_color color,
                  const char *data);

/*
 * The canvas of a panel, with its card, title and close button drawn, and the clip on `content`,
 * which is wiped. `note` stands at the right of the header. NULL after a failure.
 */
sl_canvas *sl_echo_panel(sl_logical *device, sl_rect content, const char *note);

static inline sl_rect sl_rect_inset(sl_rect rect, int by) {
    return (sl_rect){rect.x + by, rect.y + by, rect.width - 2 * by, rect.height - 2 * by};
}

/* A rectangle of at most this size, and at least one pixel, in the middle of `room`. */
sl_rect sl_rect_center(sl_rect room, double width, double height);

#endif
