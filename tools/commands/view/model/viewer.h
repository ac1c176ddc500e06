/* What the files of the model viewer share. */
#ifndef TOOLS_COMMANDS_VIEW_MODEL_VIEWER_H
#define TOOLS_COMMANDS_VIEW_MODEL_VIEWER_H

#include <scanlight/render.h>

#include "tools/commands/view/model/model.h"

#define VIEWER_BACKGROUND SL_RGB(52, 58, 70)

/* What the menu offers. Each is also an option of the command. */
enum setting {
    SETTING_PROJECTION,
    SETTING_SHADING,
    SETTING_METHOD,
    SETTING_SHADOWS,
    SETTING_EDGES,
    SETTING_COUNT
};

enum {
    MOST_CHOICES = 16
};

struct menu {
    int chosen[SETTING_COUNT];
    bool visible;
    int open; /* 1 + the setting whose choices are listed, or 0. */
};

/* The names of a setting's choices, ending with NULL. */
void setting_choices(enum setting setting, const char *names[MOST_CHOICES]);

/* Says whether it took the event. */
bool menu_handle(struct menu *menu, sl_rect screen, const sl_event *event);
void menu_draw(const struct menu *menu, sl_canvas *canvas, const char *caption);

/* One line of text in the middle of `box`. */
void viewer_label(sl_canvas *canvas, sl_rect box, sl_color color, const char *text);

/* The height of a line of the interface, in pixels. */
int viewer_line_height(sl_rect screen);

/* Adds the model to the scene. If that takes long, opens the screen and shows how far it has come.
 */
sl_status viewer_load(struct invocation *call, const char *path, sl_scene *scene, sl_error *error);

#endif
