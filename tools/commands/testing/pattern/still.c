/* The patterns that do not move. */
#include <stdio.h>

#include <scanlight/primitives.h>
#include <scanlight/text.h>

#include "base/numeric.h"
#include "tools/commands/testing/pattern/pattern.h"

void fill_block(const struct sheet *sheet, int x, int y, int width, int height, sl_color color) {
    sl_canvas_set_color(sheet->canvas, color);
    sl_canvas_fill_rect(sheet->canvas, sl_rect_make(x, y, width, height));
}

void put_label(const struct sheet *sheet, double x, double y, sl_color color, const char *text) {
    double size = fmax(fmin(sheet->width / 26.0, sheet->height / 16.0), 9);
    sl_canvas_set_color(sheet->canvas, color);
    sl_canvas_draw_text(
        sheet->canvas, x, y, text,
        &SL_TEXT_OPTIONS(.size = size, .align = SL_ALIGN_CENTER, .anchor = SL_ANCHOR_MIDDLE));
}

static void draw_border(const struct sheet *sheet) {
    sl_canvas_set_color(sheet->canvas, WHITE);
    sl_canvas_draw_rect(sheet->canvas, sl_rect_make(0, 0, sheet->width, sheet->height));
}

/* Each block names its color, so swapped channels show, and the arrow shows a turn or a mirror. */
void draw_card(struct sheet *sheet) {
    static const char *const names[] = {"Red", "Green", "Blue"};
    int width = sheet->width, height = sheet->height, side = SL_MIN(width, height) / 8;
    for (int i = 0; i < 3; i++) {
        int left = width * (2 * i + 1) / 8, right = width * (2 * i + 3) / 8;
        fill_block(sheet, left, height * 2 / 5, right - left, height / 4,
                   BLACK | 0xff0000U >> 8 * i);
        put_label(sheet, (left + right) / 2.0, height * 0.72, WHITE, names[i]);
    }
    const sl_point arrow[] = {
        {width / 2, side / 2}, {width / 2 + side, side * 3 / 2}, {width / 2 - side, side * 3 / 2}};
    sl_canvas_fill_polygon(sheet->canvas, arrow, SL_COUNT(arrow), SL_FILL_NONZERO);
    put_label(sheet, width / 2.0, side * 2.2, WHITE, "Top");
    fill_block(sheet, 0, 0, side, side, WHITE);
    char size[32];
    snprintf(size, sizeof size, "%d × %d", width, height);
    put_label(sheet, width / 2.0, height * 0.87, WHITE, size);
    draw_border(sheet);
}

/* The eight full colors, in order of falling luma. */
void draw_bars(struct sheet *sheet) {
    for (int i = 0; i < 8; i++) {
        int left = sheet->width * i / 8, right = sheet->width * (i + 1) / 8;
        fill_block(sheet, left, 0, right - left, sheet->height,
                   SL_RGB(i & 2 ? 0 : 255, i & 4 ? 0 : 255, i & 1 ? 0 : 255));
    }
}

/* A stuck or swapped data line shows as bands. */
void draw_ramps(struct sheet *sheet) {
    static const uint32_t channels[] = {0x010101, 0x010000, 0x000100, 0x000001};
    for (int row = 0; row < 4; row++) {
        int top = sheet->height * row / 4, bottom = sheet->height * (row + 1) / 4;
        for (int x = 0; x < sheet->width; x++) {
            uint32_t level = (uint32_t)(x * 255 / SL_MAX(sheet->width - 1, 1));
            fill_block(sheet, x, top, 1, bottom - top, BLACK | channels[row] * level);
        }
    }
}

/* A missing side of the border is overscan, and an oval is a wrong aspect. */
void draw_grid(struct sheet *sheet) {
    const int pitch = 32;
    const sl_color gray = SL_RGB(128, 128, 128);
    for (int x = sheet->width / 2 % pitch; x < sheet->width; x += pitch)
        fill_block(sheet, x, 0, 1, sheet->height, gray);
    for (int y = sheet->height / 2 % pitch; y < sheet->height; y += pitch)
        fill_block(sheet, 0, y, sheet->width, 1, gray);
    draw_border(sheet);
    sl_canvas_draw_circle(sheet->canvas, sheet->width / 2, sheet->height / 2,
                          SL_MIN(sheet->width, sheet->height) * 2 / 5, 0);
}

/* Shimmers when the panel scales the picture or its clock is out of phase. */
void draw_checker(struct sheet *sheet) {
    sl_canvas_set_color(sheet->canvas, WHITE);
    for (int y = 0; y < sheet->height; y++)
        for (int x = y % 2; x < sheet->width; x += 2)
            sl_canvas_draw_pixel(sheet->canvas, x, y);
}

void draw_plain(struct sheet *sheet) {
    sl_canvas_clear(sheet->canvas, sheet->color);
}
