/* The string device: a line editor, for real keys, an on-screen keyboard, or a dial over that. */
#include <string.h>

#include "app/logical/classes/classes.h"
#include "base/error.h"
#include "base/numeric.h"
#include "base/text.h"
#include "input/event/words.h"

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

size_t sl_line_step(const sl_line_editor *line, size_t at, int steps) {
    while (steps < 0 && at > 0)
        steps += !continues_character(line->text[--at]);
    while (steps > 0 && at < line->length)
        steps -= !continues_character(line->text[++at]);
    return at;
}

static void erase(sl_line_editor *line, size_t from, size_t to) {
    for (size_t at = from; at < to; at++)
        line->characters -= !continues_character(line->text[at]);
    memmove(line->text + from, line->text + to, line->length - to);
    line->length -= to - from;
    explicit_bzero(line->text + line->length, to - from);
    line->caret = from;
}

static void start_afresh_if_entered(sl_line_editor *line) {
    if (line->entered)
        erase(line, 0, line->length);
    line->entered = false;
}

static void insert(sl_line_editor *line, uint32_t character) {
    const sl_logical_options *options = &line->base.options;
    bool allowed = options->keyboard == SL_SCREEN_KEYBOARD_DIGITS
                       ? character >= '0' && character <= '9'
                       : !sl_character_is_control(character);
    char bytes[4];
    size_t size = (size_t)sl_utf8_encode(character, bytes);
    if (!allowed || line->length + size > SL_MAX_LINE_LENGTH ||
        (options->max_length && line->characters >= options->max_length))
        return;
    char *at = line->text + line->caret;
    memmove(at + size, at, line->length - line->caret);
    memcpy(at, bytes, size);
    line->length += size;
    line->caret += size;
    line->characters++;
}

static void insert_text(sl_line_editor *line, const char *text) {
    for (const char *end = text + strlen(text); text < end;)
        insert(line, sl_utf8_next(&text, end));
}

/* A hidden line counts as one word, so that the caret betrays no spaces. */
static size_t word_edge(const sl_line_editor *line, int direction) {
    size_t at = line->caret, end = direction < 0 ? 0 : line->length, behind = direction < 0;
    while (at != end && line->text[at - behind] == ' ')
        at = sl_line_step(line, at, direction);
    while (at != end && line->text[at - behind] != ' ')
        at = sl_line_step(line, at, direction);
    return line->base.options.hidden ? end : at;
}

static bool wants_keys(const sl_line_editor *line) {
    const unsigned kinds = line->base.device_kinds;
    if (line->keys != SL_KEYS_AS_CHOSEN)
        return line->keys == SL_KEYS_SHOWN;
    if (line->base.options.keyboard != SL_SCREEN_KEYBOARD_AUTO)
        return line->base.options.keyboard != SL_SCREEN_KEYBOARD_NEVER;
    return kinds & SL_DEVICE_TOUCH_SCREEN || (kinds && !(kinds & SL_DEVICE_KEYBOARD));
}

static void lay_out(sl_logical *device, sl_rect screen) {
    sl_line_editor *line = (sl_line_editor *)device;
    const sl_echo_state *echo = &device->echo;
    bool digits = device->options.keyboard == SL_SCREEN_KEYBOARD_DIGITS, keys = wants_keys(line);
    int header = sl_logical_header_height(device);
    double width = fmax((digits ? 13
                         : keys ? 30
                                : 24) *
                            echo->size,
                        sl_echo_text_width(echo, device->options.title) + 4 * echo->size);
    double height = header + echo->row + 2 * echo->gap +
                    (keys ? echo->gap + SL_KEY_BOARD_ROWS * 1.25 * echo->row : 0);
    device->box = sl_rect_center(sl_logical_place(device, screen, width, height), INT_MAX, height);
    sl_rect room = sl_logical_cut_header(device, header);
    bool toggles = !digits && device->options.keyboard != SL_SCREEN_KEYBOARD_NEVER;
    int button = toggles ? echo->row : 0, used = echo->row + echo->gap;
    line->field = (sl_rect){room.x, room.y, room.width - button, echo->row};
    line->toggle = (sl_rect){room.x + room.width - button, room.y, button, button};
    line->board.rect = (sl_rect){room.x, room.y + used, room.width, keys ? room.height - used : 0};
    line->board.layer = digits ? SL_LAYER_DIGITS : line->board.layer;
    sl_key_board_arrange(&line->board);
}

static void begin(sl_logical *device) {
    sl_line_editor *line = (sl_line_editor *)device;
    line->board.lit = -1;
    line->board.stale = true;
    if (!line->preset)
        erase(line, 0, line->length);
    line->entered = line->preset = false;
}

static sl_outcome enter(sl_line_editor *line) {
    line->entered = true;
    return SL_OUTCOME_TRIGGERED;
}

static sl_outcome strike(sl_line_editor *line, int key) {
    uint32_t character = sl_key_board_strike(&line->board, key);
    if (character == SL_KEY_ERASE)
        erase(line, sl_line_step(line, line->caret, -1), line->caret);
    else
        insert(line, character);
    return character == SL_KEY_DONE ? enter(line) : SL_OUTCOME_USED;
}

static void light(sl_key_board *board, int key) {
    board->stale |= key != board->lit;
    board->lit = key;
}

/* A key acts where the finger lifts, so a finger that lands wrong can slide to the right one. */
static sl_outcome point(sl_line_editor *line, const sl_signal *signal) {
    sl_key_board *board = &line->board;
    if (signal->type == SL_SIGNAL_PRESS)
        line->pressed_at = signal->position;
    bool on_keys = sl_rect_holds(board->rect, line->pressed_at) && signal->type != SL_SIGNAL_SLIP;
    int key = on_keys ? sl_key_board_find(board, signal->position) : -1;
    /* Onlookers could read a hidden line off keys that light up. */
    light(board, signal->type == SL_SIGNAL_RELEASE || line->base.options.hidden ? -1 : key);
    if (signal->type != SL_SIGNAL_RELEASE)
        return SL_OUTCOME_USED;
    if (key >= 0)
        return strike(line, key);
    if (sl_rect_holds(line->toggle, line->pressed_at) &&
        sl_rect_holds(line->toggle, signal->position)) {
        line->keys = wants_keys(line) ? SL_KEYS_HIDDEN : SL_KEYS_SHOWN;
        lay_out(&line->base, line->base.echo.screen);
    } else if (sl_rect_holds(line->field, line->pressed_at)) {
        line->caret = sl_echo_string_place(line, signal->position.x);
    }
    return SL_OUTCOME_USED;
}

static sl_outcome edit(sl_line_editor *line, sl_key_event key) {
    bool ctrl = key.modifiers & SL_MODIFIER_CTRL;
    uint32_t chord = ctrl ? key.character : 0;
    if (chord == 'w' || (ctrl && key.code == KEY_BACKSPACE))
        erase(line, word_edge(line, -1), line->caret);
    else if (key.code == KEY_BACKSPACE)
        erase(line, sl_line_step(line, line->caret, -1), line->caret);
    else if (key.code == KEY_DELETE)
        erase(line, line->caret, sl_line_step(line, line->caret, 1));
    else if (chord == 'u')
        erase(line, 0, line->caret);
    else if (chord == 'k')
        erase(line, line->caret, line->length);
    else if (chord == 'a' || chord == 'e')
        line->caret = chord == 'a' ? 0 : line->length;
    else if (ctrl || !key.character) /* Keys that type are ours too: their text follows. */
        return SL_OUTCOME_IGNORED;
    return SL_OUTCOME_USED;
}

static sl_outcome steer(sl_line_editor *line, const sl_signal *signal) {
    sl_key_board *board = &line->board;
    bool turn = signal->type == SL_SIGNAL_TURN;
    if (turn && board->count == 0 && !sl_rect_is_empty(line->toggle)) {
        line->keys = SL_KEYS_SHOWN;
        lay_out(&line->base, line->base.echo.screen);
    }
    if (board->count > 0 && (turn || board->lit >= 0 || signal->dy > 0))
        sl_key_board_steer(board, turn ? signal->dy : signal->dx, turn ? 0 : signal->dy);
    else if (signal->dx && signal->key.modifiers & SL_MODIFIER_CTRL)
        line->caret = word_edge(line, signal->dx);
    else
        line->caret = sl_line_step(line, line->caret, signal->dx);
    return SL_OUTCOME_USED;
}

static sl_outcome handle(sl_logical *device, const sl_signal *signal) {
    sl_line_editor *line = (sl_line_editor *)device;
    if (signal->type == SL_SIGNAL_HOVER || signal->type == SL_SIGNAL_WHEEL)
        return SL_OUTCOME_IGNORED;
    start_afresh_if_entered(line);
    switch (signal->type) {
    case SL_SIGNAL_TEXT:
        light(&line->board, -1);
        insert_text(line, signal->text);
        return SL_OUTCOME_USED;
    case SL_SIGNAL_KEY:
        return edit(line, signal->key);
    case SL_SIGNAL_ARROW:
    case SL_SIGNAL_TURN:
        return steer(line, signal);
    case SL_SIGNAL_END:
        line->caret = signal->dy < 0 ? 0 : line->length;
        return SL_OUTCOME_USED;
    case SL_SIGNAL_ACCEPT:
        return line->board.lit >= 0 ? strike(line, line->board.lit) : enter(line);
    default:
        return signal->type < SL_SIGNAL_WHEEL ? point(line, signal) : SL_OUTCOME_IGNORED;
    }
}

static void finish(sl_logical *device) {
    sl_line_editor *line = (sl_line_editor *)device;
    if (line->text)
        erase(line, 0, line->length);
    sl_context_free(device->context, line->text);
}

static const sl_logical_class string_class = {
    .name = "string",
    .size = sizeof(sl_line_editor),
    .is_panel = true,
    .lay_out = lay_out,
    .begin = begin,
    .handle = handle,
    .draw = sl_echo_string,
    .finish = finish,
};

sl_logical *sl_logical_create_string(sl_app *app, const sl_logical_options *options,
                                     sl_error *error) {
    sl_line_editor *line = sl_logical_new(app, &string_class, options, error);
    if (!line)
        return NULL;
    line->text = SL_NEW_ARRAY(line->base.context, char, SL_MAX_LINE_LENGTH + 1);
    if (line->text)
        return &line->base;
    sl_logical_destroy(&line->base);
    sl_error_no_memory(error);
    return NULL;
}

const char *sl_logical_text(const sl_logical *device) {
    const sl_line_editor *line = sl_logical_as(device, &string_class);
    return line ? line->text : "";
}

void sl_logical_set_text(sl_logical *device, const char *text) {
    sl_line_editor *line = sl_logical_as(device, &string_class);
    if (!line)
        return;
    if (text != line->text) {
        erase(line, 0, line->length);
        insert_text(line, text);
    }
    line->entered = false;
    line->preset = !device->active;
    sl_logical_changed(device);
}
