/* Test patterns for a panel. */
#ifndef TOOLS_TESTING_PATTERN_H
#define TOOLS_TESTING_PATTERN_H

#include <scanlight/canvas.h>
#include <scanlight/event.h>

#define WHITE SL_RGB(255, 255, 255)
#define BLACK SL_RGB(0, 0, 0)

enum {
    TOUCH_COLUMNS = 16,
    TOUCH_ROWS = 10
};

/* What a pattern may use as it draws on a black screen. */
struct sheet {
    sl_canvas *canvas;
    int width, height;
    sl_color color; /* Of a plain one. */
    int64_t frame;
    bool touched[TOUCH_ROWS][TOUCH_COLUMNS];
    struct finger {
        bool down;
        int id;
        sl_vec2 position;
    } fingers[10];
};

void fill_block(const struct sheet *sheet, int x, int y, int width, int height, sl_color color);
void put_label(const struct sheet *sheet, double x, double y, sl_color color, const char *text);

void draw_card(struct sheet *sheet);
void draw_bars(struct sheet *sheet);
void draw_ramps(struct sheet *sheet);
void draw_grid(struct sheet *sheet);
void draw_checker(struct sheet *sheet);
void draw_plain(struct sheet *sheet);

void draw_tearing(struct sheet *sheet);
void draw_touch(struct sheet *sheet);
bool follow_touch(struct sheet *sheet, const sl_event *event); /* True if the picture changes. */

#endif
