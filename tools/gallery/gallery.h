/* What the gallery's own parts share. */
#ifndef TOOLS_GALLERY_GALLERY_H
#define TOOLS_GALLERY_GALLERY_H

#include "tools/gallery/demo.h"

/* Ends with NULL. */
extern const struct demo *const gallery_demos[];

/* Sets `screen`, `area` and `unit`. */
void look_lay_out(struct stage *stage, int width, int height);
sl_rect look_close_button(const struct stage *stage);

/* Runs a demo until the user leaves it or the loop ends. */
sl_status gallery_run(sl_app *app, const struct demo *demo, bool can_close, sl_error *error);

bool gallery_asks_to_leave(const struct stage *stage, const sl_event *event);

/* A small picture of the demo, or NULL if it cannot run. */
sl_surface *gallery_preview(sl_app *app, const struct demo *demo, int width, int height);

/* Runs the menu of all demos, and each that the user picks. */
sl_status gallery_run_menu(sl_app *app, sl_error *error);

#endif
