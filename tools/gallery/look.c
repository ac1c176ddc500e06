/* The look that all demos share. */
#include <linux/input-event-codes.h>

#include <scanlight/primitives.h>
#include <scanlight/text.h>

#include "base/numeric.h"
#include "tools/gallery/gallery.h"

enum {
    GAP = 10,
    HEADER = 44,
    FOOTER = 30,
    MARGIN = 14,
    BUTTON_ROW = 36
};

int look_pixels(const struct stage *stage, double units) {
    return (int)lround(units * stage->unit);
}

void look_lay_out(struct stage *stage, int width, int height) {
    stage->screen = sl_rect_make(0, 0, width, height);
    stage->unit = fmin(width / 800.0, height / 480.0);
    int margin = look_pixels(stage, MARGIN), top = look_pixels(stage, HEADER + 4);
    stage->area = sl_rect_make(margin, top, SL_MAX(width - 2 * margin, 1),
                               SL_MAX(height - top - look_pixels(stage, FOOTER), 1));
}

void look_label(const struct stage *stage, sl_canvas *canvas, sl_rect box, enum look_align align,
                double size, sl_color color, const char *text) {
    static const sl_text_align aligns[] = {SL_ALIGN_LEFT, SL_ALIGN_CENTER, SL_ALIGN_RIGHT};
    double pixels = fmax(size * stage->unit, 1);
    /* A box lower than the line must not ellipsize it away. */
    int spare = SL_MAX((int)ceil(pixels) - box.height / 2, 0);
    box.y -= spare;
    box.height += 2 * spare;
    sl_canvas_save(canvas);
    sl_canvas_set_color(canvas, color);
    sl_canvas_draw_text_box(canvas, box, text,
                            &SL_TEXT_OPTIONS(.size = pixels, .align = aligns[align],
                                             .anchor = SL_ANCHOR_MIDDLE, .ellipsize = true));
    sl_canvas_restore(canvas);
}

void look_fill_rounded(const struct stage *stage, sl_canvas *canvas, sl_rect box, double radius,
                       sl_color color) {
    sl_path *path = sl_path_create(stage->context, NULL);
    if (!path)
        return;
    sl_path_add_rounded_rect(path, box.x, box.y, box.width, box.height, radius * stage->unit);
    sl_canvas_save(canvas);
    sl_canvas_set_color(canvas, color);
    sl_canvas_fill_path(canvas, path, SL_FILL_NONZERO);
    sl_canvas_restore(canvas);
    sl_path_destroy(path);
}

sl_rect look_inset(sl_rect box, int margin) {
    return sl_rect_make(box.x + margin, box.y + margin, SL_MAX(box.width - 2 * margin, 1),
                        SL_MAX(box.height - 2 * margin, 1));
}

sl_rect look_card(const struct stage *stage, sl_canvas *canvas, sl_rect box, const char *caption) {
    look_fill_rounded(stage, canvas, box, 8, LOOK_PANEL);
    sl_rect inside = look_inset(box, look_pixels(stage, 8));
    if (caption) {
        sl_rect line = sl_rect_make(inside.x, inside.y, inside.width, look_pixels(stage, 14));
        look_label(stage, canvas, line, LOOK_LEFT, 13, LOOK_MUTED, caption);
        inside.y += look_pixels(stage, 20);
        inside.height = SL_MAX(inside.height - look_pixels(stage, 20), 1);
    }
    return inside;
}

void look_button(const struct stage *stage, sl_canvas *canvas, sl_rect box, const char *label,
                 bool selected) {
    look_fill_rounded(stage, canvas, box, 7, selected ? LOOK_BLUE : SL_RGB(38, 46, 62));
    look_label(stage, canvas, box, LOOK_CENTER, 14, selected ? LOOK_BACKDROP : LOOK_TEXT, label);
}

sl_rect look_close_button(const struct stage *stage) {
    int side = look_pixels(stage, HEADER);
    return sl_rect_make(stage->screen.width - side - look_pixels(stage, 6), 0, side, side);
}

static void draw_close_button(const struct stage *stage, sl_canvas *canvas) {
    sl_rect box = look_inset(look_close_button(stage), look_pixels(stage, 8));
    look_fill_rounded(stage, canvas, box, 14, LOOK_PANEL);
    sl_path *cross = sl_path_create(stage->context, NULL);
    if (!cross)
        return;
    sl_path_add_svg(cross, "M-5-5 5 5M5-5-5 5", NULL);
    sl_canvas_translate(canvas, box.x + box.width / 2.0, box.y + box.height / 2.0);
    sl_canvas_scale(canvas, stage->unit, stage->unit);
    sl_canvas_set_color(canvas, LOOK_MUTED);
    sl_canvas_set_line_width(canvas, 1.8);
    sl_canvas_draw_path(canvas, cross);
    sl_path_destroy(cross);
}

void look_chrome(const struct stage *stage, sl_canvas *canvas) {
    sl_canvas_save(canvas);
    sl_canvas_reset(canvas);
    sl_canvas_clear(canvas, LOOK_BACKDROP);
    int margin = look_pixels(stage, MARGIN + 2), width = stage->screen.width - 2 * margin;
    int footer = look_pixels(stage, FOOTER);
    look_label(
        stage, canvas,
        sl_rect_make(margin, 0, width - look_pixels(stage, HEADER), look_pixels(stage, HEADER + 2)),
        LOOK_LEFT, 21, LOOK_TEXT, stage->demo->title);
    if (stage->demo->hint)
        look_label(stage, canvas,
                   sl_rect_make(margin, stage->screen.height - footer, width, footer), LOOK_LEFT,
                   13, LOOK_MUTED, stage->demo->hint);
    if (stage->can_close)
        draw_close_button(stage, canvas);
    sl_canvas_restore(canvas);
}

sl_rect look_cell(const struct stage *stage, sl_rect box, int columns, int rows, int index) {
    int gap = look_pixels(stage, GAP), column = index % columns, row = index / columns;
    int left = (box.width + gap) * column / columns,
        right = (box.width + gap) * (column + 1) / columns;
    int top = (box.height + gap) * row / rows, bottom = (box.height + gap) * (row + 1) / rows;
    return sl_rect_make(box.x + left, box.y + top, SL_MAX(right - left - gap, 1),
                        SL_MAX(bottom - top - gap, 1));
}

bool look_is_portrait(const struct stage *stage) {
    return stage->screen.height > stage->screen.width;
}

sl_rect look_sheet_cell(const struct stage *stage, sl_rect box, int columns, int rows, int index) {
    if (look_is_portrait(stage))
        return look_cell(stage, box, rows, columns, index % columns * rows + index / columns);
    return look_cell(stage, box, columns, rows, index);
}

sl_rect look_take_button_row(const struct stage *stage, sl_rect *box) {
    int height = SL_MAX(look_pixels(stage, BUTTON_ROW), 1);
    sl_rect row = sl_rect_make(box->x, box->y + box->height - height, box->width, height);
    box->height = SL_MAX(box->height - height - look_pixels(stage, GAP), 1);
    return row;
}

void look_buttons(const struct stage *stage, sl_canvas *canvas, sl_rect row,
                  const char *const *labels, int count, int selected) {
    sl_canvas_save(canvas);
    sl_canvas_set_color(canvas, LOOK_BACKDROP);
    sl_canvas_fill_rect(canvas, row);
    sl_canvas_restore(canvas);
    for (int i = 0; i < count; i++)
        look_button(stage, canvas, look_cell(stage, row, count, 1, i), labels[i], i == selected);
}

bool look_is_press_in(const sl_event *event, sl_rect box) {
    return event->type == SL_EVENT_POINTER_DOWN &&
           sl_rect_contains(box, sl_saturate_int(event->pointer.position.x),
                            sl_saturate_int(event->pointer.position.y));
}

bool look_buttons_handle(const struct stage *stage, sl_rect row, int count, const sl_event *event,
                         int *selected) {
    int key = event->type == SL_EVENT_KEY_DOWN ? event->key.code : 0;
    if (key == KEY_TAB) {
        *selected =
            (*selected + (event->key.modifiers & SL_MODIFIER_SHIFT ? count - 1 : 1)) % count;
        return true;
    }
    for (int i = 0; i < count; i++)
        if ((key == KEY_1 + i && key <= KEY_0) ||
            look_is_press_in(event, look_cell(stage, row, count, 1, i))) {
            *selected = i;
            return true;
        }
    return false;
}
