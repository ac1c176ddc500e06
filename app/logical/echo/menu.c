#include "app/logical/classes/classes.h"

static void draw_item(sl_choice *choice, sl_canvas *canvas, int index) {
    sl_echo_state *echo = &choice->base.echo;
    sl_rect cell = sl_rect_inset(sl_choice_cell(choice, index), 1);
    bool lit = index == choice->base.value.index, labeled = *choice->items[index];
    if (lit || index == choice->hovered)
        sl_echo_fill(echo, canvas, cell, echo->gap,
                     lit ? echo->accent
                         : sl_echo_shade(echo, index == choice->pressed ? 0.22 : 0.1));
    sl_rect text = {cell.x + echo->gap, cell.y, cell.width - 2 * echo->gap, cell.height};
    if (choice->swatches) {
        double radius = labeled ? echo->size / 2 : fmin(cell.width, cell.height) * 0.36;
        sl_vec2 center = {labeled ? text.x + radius : cell.x + cell.width / 2.0,
                          cell.y + cell.height / 2.0};
        sl_echo_disk(echo, canvas, center, radius + 1.5,
                     lit ? echo->on_accent : sl_echo_shade(echo, 0.3));
        sl_echo_disk(echo, canvas, center, radius, choice->swatches[index]);
        text.x += (int)echo->size + echo->gap;
        text.width -= (int)echo->size + echo->gap;
    }
    bool centered = choice->columns > 1 && !choice->swatches;
    sl_echo_label(echo, canvas, text, centered ? SL_ALIGN_CENTER : SL_ALIGN_START,
                  lit ? echo->on_accent : echo->foreground, choice->items[index]);
}

void sl_echo_choice(sl_logical *device) {
    sl_choice *choice = (sl_choice *)device;
    sl_echo_state *echo = &device->echo;
    sl_canvas *canvas = sl_echo_panel(device, choice->list, "");
    if (!canvas)
        return;
    int first = (int)(choice->scroll / choice->row_height) * choice->columns;
    int bottom = choice->list.y + choice->list.height;
    for (int i = first; i < choice->count && sl_choice_cell(choice, i).y < bottom; i++)
        if (sl_choice_cell(choice, i).width > 0)
            draw_item(choice, canvas, i);
    sl_rect thumb = sl_choice_thumb(choice);
    if (!sl_rect_is_empty(thumb))
        sl_echo_fill(echo, canvas, sl_rect_center(thumb, thumb.width * 0.3, thumb.height),
                     thumb.width, sl_echo_shade(echo, 0.4));
}
