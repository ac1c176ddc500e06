/* The on-screen keyboard: where its keys lie, and what they do. Its layers cover all of ASCII. */
#include <string.h>

#include "app/logical/classes/classes.h"
#include "base/numeric.h"
#include "base/text.h"

#define ERASE "\1"
#define DONE "\2"
#define SHIFT "\3"
#define LAYER "\4"

static const char *const layers[][SL_KEY_BOARD_ROWS] = {
    {"qwertyuiop", "asdfghjkl", SHIFT "zxcvbnm" ERASE, LAYER ", ." DONE},
    {"QWERTYUIOP", "ASDFGHJKL", SHIFT "ZXCVBNM" ERASE, LAYER ", ." DONE},
    {"1234567890", "@#$_&-+()/", SHIFT "*\"':;!?" ERASE, LAYER ", ." DONE},
    {"~`|^=%{}[]", "<>\\£°§ßñçé", SHIFT "äöüèàåø" ERASE, LAYER ", ." DONE},
    {"123", "456", "789", ERASE "0" DONE},
};

/* In letters. */
static double width_of(const sl_key_board *board, uint32_t character) {
    if (board->layer == SL_LAYER_DIGITS)
        return 1;
    return character == ' ' ? 5 : character < ' ' ? 1.5 : 1;
}

void sl_key_board_arrange(sl_key_board *board) {
    sl_rect rect = board->rect;
    double unit = rect.width / (board->layer == SL_LAYER_DIGITS ? 3.0 : 10.0);
    board->count = 0;
    board->stale = true;
    for (int row = 0; row < SL_KEY_BOARD_ROWS && !sl_rect_is_empty(rect); row++) {
        const char *cursor = layers[board->layer][row], *end = cursor + strlen(cursor);
        int first = board->count, top = rect.height * row / SL_KEY_BOARD_ROWS;
        int height = rect.height * (row + 1) / SL_KEY_BOARD_ROWS - top;
        double x = rect.width / 2.0;
        while (cursor < end) {
            board->keys[board->count].character = sl_utf8_next(&cursor, end);
            x -= unit * width_of(board, board->keys[board->count++].character) / 2;
        }
        for (sl_screen_key *key = board->keys + first; key < board->keys + board->count; key++) {
            int left = (int)lround(x);
            x += unit * width_of(board, key->character);
            key->rect = (sl_rect){rect.x + left, rect.y + top, (int)lround(x) - left, height};
        }
    }
    board->lit = SL_MIN(board->lit, board->count - 1);
}

/* The nearest key of the row, so that the margins of a short row count too. */
int sl_key_board_find(const sl_key_board *board, sl_vec2 position) {
    int found = -1;
    for (int i = 0; i < board->count && sl_rect_holds(board->rect, position); i++) {
        sl_rect key = board->keys[i].rect;
        if (position.y >= key.y && position.y < key.y + key.height &&
            (found < 0 || position.x >= key.x))
            found = i;
    }
    return found;
}

void sl_key_board_steer(sl_key_board *board, int keys, int rows) {
    board->stale = true;
    if (board->lit < 0) {
        board->lit = 0;
        return;
    }
    board->lit = ((board->lit + keys) % board->count + board->count) % board->count;
    sl_rect key = board->keys[board->lit].rect;
    /* Rows are staggered by half a key. Leaning one way and then back makes Up undo Down. */
    sl_vec2 target = {key.x + key.width * (0.5 + 0.1 * rows), key.y + key.height * (rows + 0.5)};
    int found = sl_key_board_find(board, target);
    if (found >= 0 || rows < 0) /* Above the top row is the line itself. */
        board->lit = found;
}

uint32_t sl_key_board_strike(sl_key_board *board, int index) {
    sl_rect rect = board->keys[index].rect;
    uint32_t character = board->keys[index].character;
    if (character == SL_KEY_LAYER)
        board->layer = board->layer < SL_LAYER_SYMBOLS ? SL_LAYER_SYMBOLS : SL_LAYER_SMALL;
    else if (character == SL_KEY_SHIFT || board->layer == SL_LAYER_CAPITALS)
        board->layer ^= 1;
    sl_key_board_arrange(board);
    if (board->lit >= 0)
        board->lit = sl_key_board_find(
            board, sl_vec2_make(rect.x + rect.width / 2.0, rect.y + rect.height / 2.0));
    return character == SL_KEY_LAYER || character == SL_KEY_SHIFT ? 0 : character;
}
