/*
 * The choice device: a menu. The highlight is what Enter takes; a pointer that merely lies over an
 * item does not move it. A press that wanders up or down scrolls, and chooses nothing.
 */
#include <string.h>

#include "app/logical/classes/classes.h"
#include "base/error.h"
#include "base/numeric.h"
#include "base/text.h"
#include "input/event/words.h"

/* Items are cut to this many bytes, and the width is taken from this many of them. */
#define LONGEST_ITEM 512
#define MEASURED_ITEMS 256

static double hidden_height(const sl_choice *choice) {
    return fmax((double)choice->rows * choice->row_height - choice->list.height, 0);
}

static void scroll_to(sl_choice *choice, double scroll) {
    choice->scroll = round(SL_CLAMP(scroll, 0, hidden_height(choice)));
}

static void highlight(sl_choice *choice, int64_t index) {
    choice->base.value.index = (int)SL_CLAMP(index, 0, choice->count - 1);
    int row = choice->base.value.index / choice->columns;
    double top = (double)row * choice->row_height;
    scroll_to(choice,
              fmin(fmax(choice->scroll, top + choice->row_height - choice->list.height), top));
}

static int bar_width(const sl_choice *choice) {
    return hidden_height(choice) > 0 ? (int)choice->base.echo.size : 0;
}

sl_rect sl_choice_cell(const sl_choice *choice, int index) {
    int width = choice->list.width - bar_width(choice), column = index % choice->columns;
    int left = (int)((int64_t)width * column / choice->columns), row = index / choice->columns;
    int right = (int)((int64_t)width * (column + 1) / choice->columns);
    double top = choice->list.y + (double)row * choice->row_height - choice->scroll;
    return (sl_rect){choice->list.x + left, sl_saturate_int(top), right - left, choice->row_height};
}

sl_rect sl_choice_thumb(const sl_choice *choice) {
    sl_rect list = choice->list;
    double hidden = hidden_height(choice);
    if (hidden == 0)
        return (sl_rect){0};
    double height = fmax(list.height * (list.height / (hidden + list.height)),
                         fmin(choice->row_height, list.height / 2.0));
    return (sl_rect){list.x + list.width - bar_width(choice),
                     list.y + (int)((list.height - height) * choice->scroll / hidden),
                     bar_width(choice), (int)height};
}

static int item_at(const sl_choice *choice, sl_vec2 position) {
    sl_rect cells = choice->list;
    cells.width -= bar_width(choice);
    if (!sl_rect_holds(cells, position))
        return -1;
    double row = floor((position.y - cells.y + choice->scroll) / choice->row_height);
    double index =
        row * choice->columns + floor((position.x - cells.x) * choice->columns / cells.width);
    return index < choice->count ? (int)index : -1;
}

static void lay_out(sl_logical *device, sl_rect screen) {
    sl_choice *choice = (sl_choice *)device;
    const sl_echo_state *echo = &device->echo;
    double widest = 0;
    for (int i = 0; i < SL_MIN(choice->count, MEASURED_ITEMS); i++)
        widest = fmax(widest, sl_echo_text_width(echo, choice->items[i]));
    double width = choice->columns * (widest + (choice->swatches ? 4 : 3) * echo->size);
    width = fmax(width, sl_echo_text_width(echo, device->options.title) + 4 * echo->size);
    int header = sl_logical_header_height(device), chrome = header + 2 * echo->gap;
    /* Half a row at the end shows that there is more. */
    double fitting = floor((screen.height * 0.92 - chrome) / echo->row - 0.5) + 0.5;
    double rows = choice->rows <= fitting + 0.5 ? choice->rows : fmax(fitting, 1);
    device->box =
        sl_logical_place(device, screen, fmax(width, 14 * echo->size), chrome + rows * echo->row);
    choice->list = sl_logical_cut_header(device, header);
    /* In an area of the application's, rows stretch or shrink a little to fill it. */
    int even = choice->list.height / choice->rows;
    choice->row_height = even >= 1.4 * echo->size ? SL_MIN(even, 2 * echo->row) : echo->row;
    highlight(choice, device->value.index);
}

static void begin(sl_logical *device) {
    sl_choice *choice = (sl_choice *)device;
    choice->hovered = choice->pressed = -1;
    choice->drag = SL_CHOICE_STILL;
}

static void drag(sl_choice *choice, sl_vec2 position) {
    double moved = position.y - choice->press_y;
    if (choice->drag == SL_CHOICE_STILL && hidden_height(choice) > 0 &&
        fabs(moved) > choice->row_height / 3.0) {
        choice->drag = SL_CHOICE_SWIPING;
        choice->pressed = -1;
    }
    if (choice->drag == SL_CHOICE_SWIPING) {
        scroll_to(choice, choice->press_scroll - moved);
    } else if (choice->drag == SL_CHOICE_ON_BAR) {
        double thumb = sl_choice_thumb(choice).height;
        scroll_to(choice, hidden_height(choice) * (position.y - choice->list.y - thumb / 2) /
                              fmax(choice->list.height - thumb, 1));
    }
    choice->hovered = item_at(choice, position) == choice->pressed ? choice->pressed : -1;
}

static sl_outcome point(sl_choice *choice, const sl_signal *signal) {
    int item = item_at(choice, signal->position);
    if (signal->type == SL_SIGNAL_HOVER) {
        bool changes = item != choice->hovered;
        choice->hovered = item;
        return changes ? SL_OUTCOME_USED : SL_OUTCOME_IGNORED;
    }
    if (signal->type == SL_SIGNAL_PRESS) {
        sl_rect thumb = sl_choice_thumb(choice);
        bool on_bar = thumb.width > 0 && signal->position.x >= thumb.x &&
                      signal->position.y >= choice->list.y;
        choice->drag = on_bar ? SL_CHOICE_ON_BAR : SL_CHOICE_STILL;
        choice->pressed = item;
        choice->press_y = signal->position.y;
        choice->press_scroll = choice->scroll;
    }
    if (signal->type == SL_SIGNAL_PRESS || signal->type == SL_SIGNAL_DRAG) {
        drag(choice, signal->position);
        return SL_OUTCOME_USED;
    }
    bool chosen = signal->type == SL_SIGNAL_RELEASE && item >= 0 && item == choice->pressed;
    begin(&choice->base);
    if (chosen)
        highlight(choice, item);
    return chosen ? SL_OUTCOME_TRIGGERED : SL_OUTCOME_USED;
}

static uint32_t initial_of(const char *text) {
    uint32_t letter = *text ? sl_utf8_next(&text, text + strlen(text)) : 0;
    bool capital = (letter >= 'A' && letter <= 'Z') || (letter >= 0xc0 && letter <= 0xde) ||
                   (letter >= 0x391 && letter <= 0x3a9) || (letter >= 0x410 && letter <= 0x42f);
    return capital ? letter + 0x20 : letter;
}

/* Goes to the next item that starts with a typed letter. */
static sl_outcome seek(sl_choice *choice, const char *text) {
    for (int step = 1; step <= choice->count && *text; step++) {
        int index = (choice->base.value.index + step) % choice->count;
        if (initial_of(choice->items[index]) == initial_of(text)) {
            highlight(choice, index);
            return SL_OUTCOME_USED;
        }
    }
    return SL_OUTCOME_IGNORED;
}

static sl_outcome handle(sl_logical *device, const sl_signal *signal) {
    sl_choice *choice = (sl_choice *)device;
    int64_t index = device->value.index, columns = choice->columns;
    switch (signal->type) {
    case SL_SIGNAL_WHEEL:
        scroll_to(choice, choice->scroll + 2.0 * signal->dy * choice->row_height);
        choice->hovered = item_at(choice, signal->position);
        return SL_OUTCOME_USED;
    case SL_SIGNAL_ARROW:
        index += signal->dx + signal->dy * columns;
        /* A fresh press goes round the end; a held key stops there. */
        if (!signal->key.repeat && (index < 0 || index >= (int64_t)choice->rows * columns))
            index = index < 0 ? index + choice->rows * columns : index % columns;
        break;
    case SL_SIGNAL_TURN:
        index += signal->dy;
        break;
    case SL_SIGNAL_PAGE:
        index += signal->dy * columns * SL_MAX(choice->list.height / choice->row_height, 1);
        break;
    case SL_SIGNAL_END:
        index = signal->dy < 0 ? 0 : choice->count;
        break;
    case SL_SIGNAL_TEXT:
        return seek(choice, signal->text);
    case SL_SIGNAL_ACCEPT:
        return SL_OUTCOME_TRIGGERED;
    default:
        return signal->type < SL_SIGNAL_WHEEL ? point(choice, signal) : SL_OUTCOME_IGNORED;
    }
    highlight(choice, index);
    choice->hovered = -1;
    return SL_OUTCOME_USED;
}

static void finish(sl_logical *device) {
    sl_arena_finish(&((sl_choice *)device)->memory);
}

static const sl_logical_class choice_class = {
    .name = "choice",
    .size = sizeof(sl_choice),
    .is_panel = true,
    .lay_out = lay_out,
    .begin = begin,
    .handle = handle,
    .draw = sl_echo_choice,
    .finish = finish,
};

static bool copy_items(sl_choice *choice, const char *const *items, size_t count) {
    const sl_color *swatches = choice->base.options.swatches;
    choice->items = sl_arena_allocate(&choice->memory, count, sizeof *choice->items);
    choice->swatches =
        swatches ? sl_arena_allocate(&choice->memory, count, sizeof *swatches) : NULL;
    if (!choice->items || (swatches && !choice->swatches))
        return false;
    for (size_t i = 0; i < count; i++) {
        const char *item = items[i] ? items[i] : "";
        size_t size = strnlen(item, LONGEST_ITEM) + 1;
        char *copy = sl_arena_allocate(&choice->memory, size, 1);
        if (!copy)
            return false;
        sl_text_copy_printable(copy, size, item);
        choice->items[i] = copy;
        if (swatches)
            choice->swatches[i] = swatches[i];
    }
    return true;
}

sl_logical *sl_logical_create_choice(sl_app *app, const char *const *items, size_t count,
                                     const sl_logical_options *options, sl_error *error) {
    if (count == 0 || count > SL_MAX_CHOICE_ITEMS) {
        sl_error_set(error, count ? SL_ERROR_LIMIT : SL_ERROR_ARGUMENT,
                     "a choice among %zu items; give 1 to %d", count, SL_MAX_CHOICE_ITEMS);
        return NULL;
    }
    sl_choice *choice = sl_logical_new(app, &choice_class, options, error);
    if (!choice)
        return NULL;
    choice->memory.context = choice->base.context;
    choice->count = (int)count;
    choice->columns = SL_CLAMP(choice->base.options.columns, 1, choice->count);
    choice->rows = (choice->count + choice->columns - 1) / choice->columns;
    choice->base.value.index = 0;
    if (copy_items(choice, items, count))
        return &choice->base;
    sl_logical_destroy(&choice->base);
    sl_error_no_memory(error);
    return NULL;
}

void sl_logical_set_index(sl_logical *device, int index) {
    sl_choice *choice = sl_logical_as(device, &choice_class);
    if (choice) {
        highlight(choice, index);
        sl_logical_changed(device);
    }
}
