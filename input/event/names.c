#include "input/event/names.h"

#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <string.h>

#include <scanlight/input.h>

#include "base/numeric.h"

const char *const sl_modifier_names[] = {"shift",     "ctrl",     "alt",         "super", "altgr",
                                         "caps-lock", "num-lock", "scroll-lock", NULL};
const char *const sl_button_names[] = {"left",    "right", "middle", "side", "extra",
                                       "forward", "back",  "task",   NULL};
const char *const sl_device_kind_names[] = {
    "keyboard",     "buttons", "mouse", "tablet",  "touchpad",
    "touch-screen", "pen",     "dial",  "gamepad", NULL};

#define KEY(name)                                                                                  \
    { KEY_##name, #name }
#define BUTTON(name)                                                                               \
    { BTN_##name, "BTN_" #name }

/* Our own list, so that a recording reads the same in every build. A code's first name is printed.
 */
static const struct {
    uint16_t code;
    char name[SL_KEY_NAME_SIZE];
} keys[] = {
    KEY(ESC),
    KEY(1),
    KEY(2),
    KEY(3),
    KEY(4),
    KEY(5),
    KEY(6),
    KEY(7),
    KEY(8),
    KEY(9),
    KEY(0),
    KEY(MINUS),
    KEY(EQUAL),
    KEY(BACKSPACE),
    KEY(TAB),
    KEY(Q),
    KEY(W),
    KEY(E),
    KEY(R),
    KEY(T),
    KEY(Y),
    KEY(U),
    KEY(I),
    KEY(O),
    KEY(P),
    KEY(LEFTBRACE),
    KEY(RIGHTBRACE),
    KEY(ENTER),
    KEY(LEFTCTRL),
    KEY(A),
    KEY(S),
    KEY(D),
    KEY(F),
    KEY(G),
    KEY(H),
    KEY(J),
    KEY(K),
    KEY(L),
    KEY(SEMICOLON),
    KEY(APOSTROPHE),
    KEY(GRAVE),
    KEY(LEFTSHIFT),
    KEY(BACKSLASH),
    KEY(Z),
    KEY(X),
    KEY(C),
    KEY(V),
    KEY(B),
    KEY(N),
    KEY(M),
    KEY(COMMA),
    KEY(DOT),
    KEY(SLASH),
    KEY(RIGHTSHIFT),
    KEY(KPASTERISK),
    KEY(LEFTALT),
    KEY(SPACE),
    KEY(CAPSLOCK),
    KEY(F1),
    KEY(F2),
    KEY(F3),
    KEY(F4),
    KEY(F5),
    KEY(F6),
    KEY(F7),
    KEY(F8),
    KEY(F9),
    KEY(F10),
    KEY(F11),
    KEY(F12),
    KEY(F13),
    KEY(F14),
    KEY(F15),
    KEY(F16),
    KEY(F17),
    KEY(F18),
    KEY(F19),
    KEY(F20),
    KEY(F21),
    KEY(F22),
    KEY(F23),
    KEY(F24),
    KEY(NUMLOCK),
    KEY(SCROLLLOCK),
    KEY(KP0),
    KEY(KP1),
    KEY(KP2),
    KEY(KP3),
    KEY(KP4),
    KEY(KP5),
    KEY(KP6),
    KEY(KP7),
    KEY(KP8),
    KEY(KP9),
    KEY(KPMINUS),
    KEY(KPPLUS),
    KEY(KPDOT),
    KEY(KPENTER),
    KEY(KPSLASH),
    KEY(KPEQUAL),
    KEY(KPCOMMA),
    KEY(102ND),
    KEY(RO),
    KEY(YEN),
    KEY(RIGHTCTRL),
    KEY(SYSRQ),
    KEY(RIGHTALT),
    KEY(HOME),
    KEY(UP),
    KEY(PAGEUP),
    KEY(LEFT),
    KEY(RIGHT),
    KEY(END),
    KEY(DOWN),
    KEY(PAGEDOWN),
    KEY(INSERT),
    KEY(DELETE),
    KEY(MUTE),
    KEY(VOLUMEDOWN),
    KEY(VOLUMEUP),
    KEY(POWER),
    KEY(PAUSE),
    KEY(LEFTMETA),
    KEY(RIGHTMETA),
    KEY(COMPOSE),
    KEY(STOP),
    KEY(UNDO),
    KEY(REDO),
    KEY(COPY),
    KEY(PASTE),
    KEY(CUT),
    KEY(FIND),
    KEY(HELP),
    KEY(MENU),
    KEY(SLEEP),
    KEY(WAKEUP),
    KEY(PROG1),
    KEY(PROG2),
    KEY(PROG3),
    KEY(PROG4),
    KEY(BACK),
    KEY(FORWARD),
    KEY(NEXTSONG),
    KEY(PLAYPAUSE),
    KEY(PREVIOUSSONG),
    KEY(RECORD),
    KEY(REWIND),
    KEY(FASTFORWARD),
    KEY(PLAY),
    KEY(HOMEPAGE),
    KEY(REFRESH),
    KEY(EXIT),
    KEY(PRINT),
    KEY(CAMERA),
    KEY(SEARCH),
    KEY(CANCEL),
    KEY(BRIGHTNESSDOWN),
    KEY(BRIGHTNESSUP),
    KEY(OK),
    KEY(SELECT),
    KEY(INFO),
    KEY(NEXT),
    KEY(PREVIOUS),
    KEY(RED),
    KEY(GREEN),
    KEY(YELLOW),
    KEY(BLUE),
    BUTTON(0),
    BUTTON(1),
    BUTTON(2),
    BUTTON(3),
    BUTTON(4),
    BUTTON(5),
    BUTTON(6),
    BUTTON(7),
    BUTTON(8),
    BUTTON(9),
    BUTTON(TRIGGER),
    BUTTON(THUMB),
    BUTTON(THUMB2),
    BUTTON(TOP),
    BUTTON(TOP2),
    BUTTON(PINKIE),
    BUTTON(SOUTH),
    BUTTON(EAST),
    BUTTON(NORTH),
    BUTTON(WEST),
    BUTTON(C),
    BUTTON(Z),
    BUTTON(TL),
    BUTTON(TR),
    BUTTON(TL2),
    BUTTON(TR2),
    BUTTON(SELECT),
    BUTTON(START),
    BUTTON(MODE),
    BUTTON(THUMBL),
    BUTTON(THUMBR),
    BUTTON(DPAD_UP),
    BUTTON(DPAD_DOWN),
    BUTTON(DPAD_LEFT),
    BUTTON(DPAD_RIGHT),
    {KEY_LEFTCTRL, "CTRL"},
    {KEY_LEFTCTRL, "CONTROL"},
    {KEY_LEFTSHIFT, "SHIFT"},
    {KEY_LEFTALT, "ALT"},
    {KEY_RIGHTALT, "ALTGR"},
    {KEY_LEFTMETA, "SUPER"},
    {KEY_LEFTMETA, "META"},
    {KEY_ESC, "ESCAPE"},
    {KEY_ENTER, "RETURN"},
    {KEY_DELETE, "DEL"},
    {KEY_INSERT, "INS"},
    {KEY_PAGEUP, "PGUP"},
    {KEY_PAGEDOWN, "PGDN"},
    {KEY_DOT, "PERIOD"},
};

/* Not tolower(), which in a Turkish locale gives "I" another partner. */
static char lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? (char)(letter - 'A' + 'a') : letter;
}

/* What follows `prefix` in `text`, in any case; NULL if `text` starts otherwise. */
static const char *after(const char *text, const char *prefix) {
    for (; *prefix; text++, prefix++)
        if (lower(*text) != lower(*prefix))
            return NULL;
    return text;
}

const char *sl_key_name(int code, char name[SL_KEY_NAME_SIZE]) {
    for (size_t i = 0; i < SL_COUNT(keys); i++) {
        if (keys[i].code != code)
            continue;
        for (size_t at = 0; at < SL_KEY_NAME_SIZE; at++)
            name[at] = lower(keys[i].name[at]);
        return name;
    }
    return NULL;
}

int sl_key_from_name(const char *name) {
    const char *digits = after(name, "0x");
    if (digits) {
        char *end;
        unsigned long code = strtoul(name, &end, 16);
        return !*end && code <= KEY_MAX ? (int)code : -1;
    }
    const char *bare = after(name, "key_");
    for (size_t i = 0; i < SL_COUNT(keys); i++) {
        const char *rest = after(bare ? bare : name, keys[i].name);
        if (rest && !*rest)
            return keys[i].code;
    }
    return -1;
}

const char *sl_device_kind_name(unsigned kind) {
    for (int bit = 0; sl_device_kind_names[bit]; bit++)
        if (kind == 1U << bit)
            return sl_device_kind_names[bit];
    return NULL;
}
