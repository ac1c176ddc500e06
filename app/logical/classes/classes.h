/* The state of each class, which its logic changes and its echo draws. */
#ifndef SL_APP_LOGICAL_CLASSES_CLASSES_H
#define SL_APP_LOGICAL_CLASSES_CLASSES_H

#include "app/logical/device.h"
#include "base/memory.h"

/* Locator, stroke and pick: those that follow the pointer. */
typedef struct sl_tracker {
    sl_logical base;
    int repeats; /* Of the arrow that is held, which speeds it up. */
    sl_vec2 *points, band[2];
    size_t count;
    bool tracing; /* A stroke or rubber band is under way. */
    bool fixed_anchor, anchor_is_new;
    size_t inked; /* How many points the echo shows. */
    struct sl_picture *picture;
    bool by_finger;
} sl_tracker;

void sl_tracker_lay_out(sl_logical *device, sl_rect screen);

/* Moves the position by the pointer or an arrow, and says whether the signal was one of those. */
bool sl_tracker_follow(sl_tracker *tracker, const sl_signal *signal);

/* Clamps and snaps a position, and finds its viewport. */
void sl_tracker_move(sl_tracker *tracker, sl_vec2 position);

void sl_echo_locator(sl_logical *device);
void sl_echo_stroke(sl_logical *device);
void sl_echo_pick(sl_logical *device, const sl_box2 *bounds);

typedef struct sl_valuator {
    sl_logical base;
    double low, high;
    sl_rect track, ok_button; /* The knob's center runs along the track. */
    bool sliding, ok_pressed;
} sl_valuator;

/* How far along the track the value is, from 0 to 1. */
double sl_valuator_fraction(const sl_valuator *valuator);
void sl_echo_valuator(sl_logical *device);

typedef struct sl_choice {
    sl_logical base;
    sl_arena memory;
    const char **items;
    sl_color *swatches;
    int count, columns, rows;
    sl_rect list;
    int row_height;
    double scroll; /* Pixels of the rows that are above `list`. */
    int hovered, pressed;
    enum {
        SL_CHOICE_STILL,
        SL_CHOICE_SWIPING,
        SL_CHOICE_ON_BAR
    } drag;
    double press_y, press_scroll;
} sl_choice;

sl_rect sl_choice_cell(const sl_choice *choice, int index);
/* The scroll bar's thumb; empty if all rows fit. */
sl_rect sl_choice_thumb(const sl_choice *choice);
void sl_echo_choice(sl_logical *device);

/* What a key of the on-screen keyboard does, if it is not a character. */
enum {
    SL_KEY_ERASE = 1,
    SL_KEY_DONE,
    SL_KEY_SHIFT,
    SL_KEY_LAYER
};

typedef struct sl_screen_key {
    sl_rect rect;
    uint32_t character; /* Or one of the above. */
} sl_screen_key;

typedef struct sl_key_board {
    sl_rect rect; /* Empty while it is hidden. */
    enum {
        SL_LAYER_SMALL,
        SL_LAYER_CAPITALS,
        SL_LAYER_SYMBOLS,
        SL_LAYER_MORE_SYMBOLS,
        SL_LAYER_DIGITS
    } layer;
    sl_screen_key keys[48];
    int count, lit; /* `lit` is under the finger or the dial; or -1. */
    bool stale;
} sl_key_board;

#define SL_KEY_BOARD_ROWS 4

void sl_key_board_arrange(sl_key_board *board);
int sl_key_board_find(const sl_key_board *board, sl_vec2 position);
/* Moves the light by keys in reading order, and by rows. */
void sl_key_board_steer(sl_key_board *board, int keys, int rows);
/* Handles the keys that change the layer, for which it gives 0; else gives the key's character. */
uint32_t sl_key_board_strike(sl_key_board *board, int index);

typedef struct sl_line_editor {
    sl_logical base;
    char *text; /* SL_MAX_LINE_LENGTH bytes and a terminator: it never moves, so leaves no copy. */
    size_t length, characters, caret;
    bool entered; /* The text is an answer, and the echo shows an empty line. */
    bool preset;  /* The application gave the text that the next activation starts with. */
    sl_rect field, toggle;
    sl_vec2 pressed_at;
    enum {
        SL_KEYS_AS_CHOSEN,
        SL_KEYS_SHOWN,
        SL_KEYS_HIDDEN
    } keys;
    sl_key_board board;
} sl_line_editor;

/* The byte that starts the character `steps` characters from `at`, stopping at the ends. */
size_t sl_line_step(const sl_line_editor *line, size_t at, int steps);

/* The caret's place that is nearest to `x` on the screen. */
size_t sl_echo_string_place(sl_line_editor *line, double x);
void sl_echo_string(sl_logical *device);

#endif
