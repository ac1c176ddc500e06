/* The patterns that follow time or fingers. */
#include <stdio.h>

#include <scanlight/primitives.h>

#include "base/numeric.h"
#include "tools/commands/testing/pattern/pattern.h"

/* The bars move by frames, not by time, so that a missed frame shows as a stutter. */
void draw_tearing(struct sheet *sheet) {
    int thickness = SL_MAX(sheet->width / 24, 2), stride = SL_MAX(thickness / 4, 1);
    int x = (int)(sheet->frame * stride % sheet->width),
        y = (int)(sheet->frame * stride % sheet->height);
    /* A panel that is turned scans along the other axis. */
    fill_block(sheet, 0, y, sheet->width, thickness, SL_RGB(0, 96, 192));
    fill_block(sheet, x, 0, thickness, sheet->height, WHITE);
}

static void draw_finger(const struct sheet *sheet, sl_vec2 position) {
    int x = (int)position.x, y = (int)position.y, radius = SL_MIN(sheet->width, sheet->height) / 12;
    fill_block(sheet, x, 0, 1, sheet->height, WHITE);
    fill_block(sheet, 0, y, sheet->width, 1, WHITE);
    sl_canvas_draw_circle(sheet->canvas, x, y, radius, 0);
    char text[32];
    snprintf(text, sizeof text, "%d %d", x, y);
    put_label(sheet, x + (x < sheet->width / 2 ? 2.5 : -2.5) * radius,
              y + (y < sheet->height / 2 ? 1 : -1) * radius, WHITE, text);
}

/* Cells turn green once touched, so that a dead spot stays dark. */
void draw_touch(struct sheet *sheet) {
    int untouched = 0;
    for (int row = 0; row < TOUCH_ROWS; row++)
        for (int column = 0; column < TOUCH_COLUMNS; column++) {
            int left = sheet->width * column / TOUCH_COLUMNS,
                right = sheet->width * (column + 1) / TOUCH_COLUMNS;
            int top = sheet->height * row / TOUCH_ROWS,
                bottom = sheet->height * (row + 1) / TOUCH_ROWS;
            untouched += !sheet->touched[row][column];
            fill_block(sheet, left + 1, top + 1, right - left - 2, bottom - top - 2,
                       sheet->touched[row][column] ? SL_RGB(0, 160, 80) : SL_RGB(48, 48, 48));
        }
    put_label(sheet, sheet->width / 2.0, sheet->height / 2.0, WHITE,
              untouched ? "Touch every cell" : "Every cell answers");
    for (size_t i = 0; i < SL_COUNT(sheet->fingers); i++)
        if (sheet->fingers[i].down)
            draw_finger(sheet, sheet->fingers[i].position);
}

static void set_finger(struct sheet *sheet, struct finger finger) {
    finger.position.x = SL_CLAMP(finger.position.x, 0, sheet->width - 1);
    finger.position.y = SL_CLAMP(finger.position.y, 0, sheet->height - 1);
    struct finger *place = NULL;
    for (struct finger *other = sheet->fingers; other < sheet->fingers + SL_COUNT(sheet->fingers);
         other++)
        if (other->down ? other->id == finger.id : !place)
            place = other;
    if (place)
        *place = finger;
    if (finger.down)
        sheet->touched[(int)finger.position.y * TOUCH_ROWS / sheet->height]
                      [(int)finger.position.x * TOUCH_COLUMNS / sheet->width] = true;
}

bool follow_touch(struct sheet *sheet, const sl_event *event) {
    bool is_touch = event->type >= SL_EVENT_TOUCH_DOWN && event->type <= SL_EVENT_TOUCH_UP;
    bool is_mouse = event->type >= SL_EVENT_POINTER_MOVE && event->type <= SL_EVENT_POINTER_UP &&
                    event->pointer.source != SL_DEVICE_TOUCH_SCREEN;
    if (is_touch)
        set_finger(sheet, (struct finger){event->type != SL_EVENT_TOUCH_UP, event->touch.id,
                                          event->touch.position});
    if (is_mouse)
        set_finger(sheet,
                   (struct finger){event->pointer.buttons != 0, -1, event->pointer.position});
    return is_touch || is_mouse;
}
