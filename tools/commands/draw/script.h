/* Drawing scripts: runs one line at a time on a canvas. Waiting and presenting are the caller's. */
#ifndef TOOLS_COMMANDS_DRAW_SCRIPT_H
#define TOOLS_COMMANDS_DRAW_SCRIPT_H

#include <scanlight/text.h>

#include "base/memory.h"

enum {
    MOST_SCRIPT_FONTS = 64,
    MOST_SCRIPT_SAVES = 128,
};

/* What `save` keeps, beyond the canvas's own state. */
struct script_state {
    sl_text_options text;
    sl_stroke_options pen;
    double dashes[SL_MAX_DASH_LENGTHS];
};

struct script {
    sl_context *context;
    sl_canvas *canvas;
    bool may_read_files;

    /* What the last line asks of the caller. */
    enum {
        SCRIPT_GO_ON,
        SCRIPT_PRESENT,
        SCRIPT_WAIT,
        SCRIPT_WAIT_FOR_KEY
    } request;
    sl_time duration;

    struct script_state state, saved[MOST_SCRIPT_SAVES];
    int save_count;
    struct {
        char *name;
        sl_font *font;
    } fonts[MOST_SCRIPT_FONTS];
    int font_count;
    SL_ARRAY(char *) words;
    SL_ARRAY(double) numbers;
    SL_ARRAY(sl_point) points;
    sl_path *path;
};

/* Resets the canvas's state, which script_destroy() puts back. */
struct script *script_create(sl_canvas *canvas, sl_error *error);
void script_destroy(struct script *script);

/* Prints how each command is written, one to a line. */
void script_list_commands(void);

/* Changes `line`. */
sl_status script_run_line(struct script *script, char *line, sl_error *error);

#endif
