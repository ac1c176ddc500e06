/* The editable line and its keyboard. Only the text around the caret is set, however long it is. */
#include <string.h>

#include "app/logical/classes/classes.h"
#include "base/text.h"

/* Characters each side of the caret: more than a line has room for. */
#define REACH 200

#define ICON_KEYBOARD "M-10 -6h20v13h-20zM-6 -2h0.1M-2 -2h0.1M2 -2h0.1M6 -2h0.1M-4 3h8"
#define ICON_ERASE "M-10 0L-4 -7H10V7H-4ZM-1 -3L5 3M5 -3L-1 3"
#define ICON_DONE "M-7 0L-2 6L8 -6"
#define ICON_SHIFT "M0 -8L8 1H3.5V8H-3.5V1H-8Z"

/* The part of the text that may show. */
typedef struct excerpt {
    size_t first, last;
    double x; /* Of its start. */
    char copy[8 * REACH + 1];
} excerpt;

static double dot_pitch(const sl_echo_state *echo) {
    return round(echo->size * 0.7);
}

static const char *copy_up_to(const sl_line_editor *line, excerpt *part, size_t end) {
    memcpy(part->copy, line->text + part->first, end - part->first);
    part->copy[end - part->first] = '\0';
    return part->copy;
}

static double width_up_to(const sl_line_editor *line, excerpt *part, size_t end) {
    if (!line->base.options.hidden)
        return sl_echo_text_width(&line->base.echo, copy_up_to(line, part, end));
    double width = 0;
    for (size_t at = part->first; at < end; at = sl_line_step(line, at, 1))
        width += dot_pitch(&line->base.echo);
    return width;
}

/* Slides the text left just far enough for the caret to show. */
static void choose_excerpt(const sl_line_editor *line, excerpt *part) {
    int gap = line->base.echo.gap;
    part->first = line->entered ? line->caret : sl_line_step(line, line->caret, -REACH);
    part->last = line->entered ? line->caret : sl_line_step(line, line->caret, REACH);
    double overhang = width_up_to(line, part, line->caret) - (line->field.width - 3 * gap);
    part->x = line->field.x + gap - ceil(fmax(overhang, 0));
}

size_t sl_echo_string_place(sl_line_editor *line, double x) {
    excerpt part;
    choose_excerpt(line, &part);
    size_t at = part.first;
    for (double left = 0; at < part.last;) {
        size_t next = sl_line_step(line, at, 1);
        double right = width_up_to(line, &part, next);
        if (x - part.x < (left + right) / 2)
            break;
        at = next;
        left = right;
    }
    return at;
}

static void draw_text(sl_line_editor *line, sl_canvas *canvas) {
    sl_echo_state *echo = &line->base.echo;
    sl_rect field = line->field, inside = {field.x + echo->gap / 2, field.y + echo->gap / 2,
                                           field.width - echo->gap, field.height - echo->gap};
    sl_color well = sl_echo_shade(echo, 0.07);
    double middle = field.y + field.height / 2.0;
    excerpt part;
    choose_excerpt(line, &part);
    sl_echo_fill(echo, canvas, field, echo->gap,
                 line->base.focused ? echo->accent : sl_echo_shade(echo, 0.25));
    sl_canvas_set_operator(canvas, SL_OPERATOR_SOURCE);
    sl_echo_fill(echo, canvas, sl_rect_inset(field, 1), echo->gap - 1, well);
    sl_canvas_set_operator(canvas, SL_OPERATOR_OVER);
    sl_echo_wipe(echo, 0, inside, well);
    if (line->base.options.hidden) {
        int dots = (int)lround(width_up_to(line, &part, part.last) / dot_pitch(echo));
        for (int i = 0; i < dots; i++)
            sl_echo_disk(echo, canvas, sl_vec2_make(part.x + (i + 0.5) * dot_pitch(echo), middle),
                         echo->size * 0.2, echo->foreground);
    } else {
        sl_text_options options = sl_echo_text_options(echo);
        options.direction = SL_DIRECTION_LEFT_TO_RIGHT;
        sl_canvas_set_color(canvas, echo->foreground);
        sl_canvas_draw_text(canvas, part.x, middle, copy_up_to(line, &part, part.last), &options);
    }
    sl_rect caret = sl_rect_center(field, echo->size / 11, echo->size * 1.2);
    caret.x = (int)lround(part.x + width_up_to(line, &part, line->caret));
    if (line->base.focused)
        sl_echo_fill(echo, canvas, caret, 0, echo->accent);
}

static void draw_key(sl_line_editor *line, sl_canvas *canvas, int index) {
    sl_echo_state *echo = &line->base.echo;
    const sl_key_board *board = &line->board;
    uint32_t character = board->keys[index].character;
    sl_rect face = sl_rect_inset(board->keys[index].rect, (echo->gap + 3) / 4);
    bool lit = index == board->lit, symbols = board->layer >= SL_LAYER_SYMBOLS;
    bool accented = character == SL_KEY_DONE || (character == SL_KEY_SHIFT && board->layer & 1);
    sl_color plain = sl_echo_shade(echo, character < ' ' ? 0.08 : 0.15);
    sl_color ink = lit        ? echo->background | 0xff000000
                   : accented ? echo->on_accent
                              : echo->foreground;
    sl_echo_fill(echo, canvas, face, echo->gap * 0.8,
                 lit        ? echo->foreground
                 : accented ? echo->accent
                            : plain);
    char label[5] = "";
    sl_utf8_encode(character, label);
    if (character == SL_KEY_ERASE || character == SL_KEY_DONE)
        sl_echo_icon(echo, canvas, face, ink, character == SL_KEY_DONE ? ICON_DONE : ICON_ERASE);
    else if (character == SL_KEY_SHIFT)
        sl_echo_icon(echo, canvas, face, ink, ICON_SHIFT);
    else
        sl_echo_label(echo, canvas, face, SL_ALIGN_CENTER, ink,
                      character != SL_KEY_LAYER ? label
                      : symbols                 ? "abc"
                                                : "123");
}

void sl_echo_string(sl_logical *device) {
    sl_line_editor *line = (sl_line_editor *)device;
    sl_echo_state *echo = &device->echo;
    sl_canvas *canvas = sl_echo_panel(device, sl_rect_union(line->field, line->toggle), "");
    if (!canvas)
        return;
    if (!sl_rect_is_empty(line->toggle))
        sl_echo_icon(echo, canvas, line->toggle,
                     line->board.count ? echo->accent : sl_echo_shade(echo, 0.6), ICON_KEYBOARD);
    draw_text(line, canvas);
    if (!line->board.stale && !echo->layers[0].fresh)
        return;
    line->board.stale = false;
    sl_echo_wipe(echo, 0, line->board.rect, echo->background);
    for (int i = 0; i < line->board.count; i++)
        draw_key(line, canvas, i);
}
