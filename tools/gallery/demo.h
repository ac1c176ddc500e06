/*
 * A demo of the gallery. Define `const struct demo demo_NAME` and add NAME to `demos` in
 * meson.build. The gallery runs the loop, presents, and leaves the demo on Esc or its close button,
 * which covers the right end of the header.
 */
#ifndef TOOLS_GALLERY_DEMO_H
#define TOOLS_GALLERY_DEMO_H

#include <scanlight/app.h>

#include "tools/catalog.h"

typedef struct sl_canvas sl_canvas;

/* Where a demo runs. */
struct stage {
    const struct demo *demo;
    sl_app *app;
    sl_context *context;
    sl_rect screen; /* The whole canvas. */
    sl_rect area;   /* The part between the header and the hint. */
    double unit;    /* Pixels per unit of layout: the screen is at least 800 by 480 units. */
    double seconds; /* Since the demo started. */
    bool fresh;     /* The canvas holds nothing of this demo yet. */
    bool can_close; /* There is a close button. */
};

struct demo {
    const char *name;  /* Lower case with dashes, for the command line. */
    const char *title; /* A few words. */
    const char *hint;  /* What to try, in one line of at most 90 characters. */
    sl_format format;  /* What its canvas must be, such as SL_FORMAT_INDEXED8; 0 for any. */
    size_t state_size; /* That many zeroed bytes are the `state` of the calls below. */

    /* Optional. A resized display stops the demo and starts it again. */
    sl_status (*start)(void *state, const struct stage *stage, sl_error *error);
    /* Optional. Gets every event but frames; true asks for a frame. */
    bool (*handle)(void *state, const struct stage *stage, const sl_event *event);
    /*
     * The canvas holds the previous frame; when `fresh`, the backdrop, header and hint. Its state
     * is saved and restored around the call. True asks for another frame.
     */
    bool (*draw)(void *state, const struct stage *stage, sl_canvas *canvas);
    /* Optional. Also called after `start` failed. */
    void (*stop)(void *state);
};

#define DECLARE_DEMO(name) extern const struct demo demo_##name;
EACH_DEMO(DECLARE_DEMO)

/* The shared look. */
#define LOOK_BACKDROP SL_RGB(16, 20, 28)
#define LOOK_PANEL SL_RGB(27, 33, 45)
#define LOOK_LINE SL_RGB(54, 64, 82)
#define LOOK_TEXT SL_RGB(232, 237, 245)
#define LOOK_MUTED SL_RGB(143, 155, 176)
#define LOOK_BLUE SL_RGB(86, 168, 255)
#define LOOK_TEAL SL_RGB(61, 214, 184)
#define LOOK_AMBER SL_RGB(255, 190, 84)
#define LOOK_CORAL SL_RGB(255, 113, 113)
#define LOOK_VIOLET SL_RGB(178, 142, 255)

enum look_align {
    LOOK_LEFT,
    LOOK_CENTER,
    LOOK_RIGHT
};

int look_pixels(const struct stage *stage, double units);
sl_rect look_inset(sl_rect box, int margin);
bool look_is_press_in(const sl_event *event, sl_rect box);

/* Each of these leaves the canvas's state as it was. */

/* One line of the built-in font, `size` units high, in the vertical middle of `box`. */
void look_label(const struct stage *stage, sl_canvas *canvas, sl_rect box, enum look_align align,
                double size, sl_color color, const char *text);

/* `radius` is in units. */
void look_fill_rounded(const struct stage *stage, sl_canvas *canvas, sl_rect box, double radius,
                       sl_color color);

/* A rounded card with a caption (or NULL). Returns the room left inside it. */
sl_rect look_card(const struct stage *stage, sl_canvas *canvas, sl_rect box, const char *caption);

void look_button(const struct stage *stage, sl_canvas *canvas, sl_rect box, const char *label,
                 bool selected);

/* The backdrop, header and hint, for a demo that has drawn over them or changed the palette. */
void look_chrome(const struct stage *stage, sl_canvas *canvas);

/* Cell `index`, counted along the rows, of a grid over `box` with the usual gaps. */
sl_rect look_cell(const struct stage *stage, sl_rect box, int columns, int rows, int index);

bool look_is_portrait(const struct stage *stage);

/* look_cell() for a sheet of cards: on a portrait screen, each row becomes a column. */
sl_rect look_sheet_cell(const struct stage *stage, sl_rect box, int columns, int rows, int index);

/* Cuts a row of buttons off the bottom of `box`, and returns the row. */
sl_rect look_take_button_row(const struct stage *stage, sl_rect *box);

/* Draws `count` buttons across `row`. */
void look_buttons(const struct stage *stage, sl_canvas *canvas, sl_rect row,
                  const char *const *labels, int count, int selected);

/* Changes `selected` on a press in that row, a digit key or Tab, and says whether it took the
 * event. */
bool look_buttons_handle(const struct stage *stage, sl_rect row, int count, const sl_event *event,
                         int *selected);

#endif
