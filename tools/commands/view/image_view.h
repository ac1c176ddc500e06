/* The image half of `scanlight view`. */
#ifndef TOOLS_COMMANDS_VIEW_IMAGE_VIEW_H
#define TOOLS_COMMANDS_VIEW_IMAGE_VIEW_H

#include <scanlight/dither.h>
#include <scanlight/filter.h>

#include "tools/command.h"

/* As --fit lists them: those of sl_fit, then one pixel for one. */
#define FIT_ACTUAL (SL_FIT_SHRINK + 1)

/* What lasts from file to file. */
struct view_settings {
    int fit;
    sl_filter filter;
    sl_dither dither;
    int colors; /* 0 for as many as the screen has. */
    sl_quantizer quantizer;
    bool linear_light;
    sl_color background;
    sl_time interval; /* Of the slide show. */
    bool playing;
    bool controls_shown;
};

struct image_view {
    struct invocation *call;
    struct view_settings *settings;
    int index; /* Among the command's files. */
    sl_surface *image;
    sl_error problem; /* Why there is no image. */

    sl_box2 place; /* Of the whole image on the screen. */
    bool moved;    /* The user has zoomed, so `place` no longer follows from the fit. */
    bool moving;   /* A gesture is going on, so speed counts for more than quality. */
    sl_palette *palette;
    sl_surface *shown; /* The visible part, scaled and dithered; NULL when it is out of date. */
    sl_rect shown_at;
};

enum view_action {
    ACTION_NONE,
    ACTION_PREVIOUS,
    ACTION_NEXT,
    ACTION_PLAY,
    ACTION_ZOOM_OUT,
    ACTION_ZOOM_IN,
    ACTION_FIT,
    ACTION_ACTUAL_SIZE,
    ACTION_TURN,
    ACTION_DITHER,
    ACTION_COLORS,
    ACTION_QUIT
};

/* Runs the loop. `step` becomes 1 or -1 for the next or previous file, or 0 at the end. */
sl_status image_view_run(struct image_view *view, int *step, sl_error *error);

/* Puts a transparent image on the background, in place. */
sl_status image_view_flatten(struct image_view *view, sl_error *error);
sl_status image_view_paint(struct image_view *view, sl_canvas *canvas, sl_error *error);
void image_view_invalidate(struct image_view *view, bool palette_too);

/* The caption and the buttons. */
void view_controls_draw(const struct image_view *view, sl_canvas *canvas);
enum view_action view_controls_action(const struct image_view *view, const sl_event *event);

#endif
