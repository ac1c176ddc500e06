/* SDL's input events as ours. */
#include <linux/input-event-codes.h>
#include <stdio.h>

#include "base/numeric.h"
#include "kernel_io/window/sdl.h"

/* SDL's scan codes are the usages of the USB keyboard page, in this order from 4 up. */
static const uint8_t keys_from_a[] = {
    KEY_A,          KEY_B,          KEY_C,          KEY_D,          KEY_E,         KEY_F,
    KEY_G,          KEY_H,          KEY_I,          KEY_J,          KEY_K,         KEY_L,
    KEY_M,          KEY_N,          KEY_O,          KEY_P,          KEY_Q,         KEY_R,
    KEY_S,          KEY_T,          KEY_U,          KEY_V,          KEY_W,         KEY_X,
    KEY_Y,          KEY_Z,          KEY_1,          KEY_2,          KEY_3,         KEY_4,
    KEY_5,          KEY_6,          KEY_7,          KEY_8,          KEY_9,         KEY_0,
    KEY_ENTER,      KEY_ESC,        KEY_BACKSPACE,  KEY_TAB,        KEY_SPACE,     KEY_MINUS,
    KEY_EQUAL,      KEY_LEFTBRACE,  KEY_RIGHTBRACE, KEY_BACKSLASH,  KEY_BACKSLASH, KEY_SEMICOLON,
    KEY_APOSTROPHE, KEY_GRAVE,      KEY_COMMA,      KEY_DOT,        KEY_SLASH,     KEY_CAPSLOCK,
    KEY_F1,         KEY_F2,         KEY_F3,         KEY_F4,         KEY_F5,        KEY_F6,
    KEY_F7,         KEY_F8,         KEY_F9,         KEY_F10,        KEY_F11,       KEY_F12,
    KEY_SYSRQ,      KEY_SCROLLLOCK, KEY_PAUSE,      KEY_INSERT,     KEY_HOME,      KEY_PAGEUP,
    KEY_DELETE,     KEY_END,        KEY_PAGEDOWN,   KEY_RIGHT,      KEY_LEFT,      KEY_DOWN,
    KEY_UP,         KEY_NUMLOCK,    KEY_KPSLASH,    KEY_KPASTERISK, KEY_KPMINUS,   KEY_KPPLUS,
    KEY_KPENTER,    KEY_KP1,        KEY_KP2,        KEY_KP3,        KEY_KP4,       KEY_KP5,
    KEY_KP6,        KEY_KP7,        KEY_KP8,        KEY_KP9,        KEY_KP0,       KEY_KPDOT,
    KEY_102ND,      KEY_COMPOSE,    KEY_POWER,      KEY_KPEQUAL,
};
_Static_assert(SL_COUNT(keys_from_a) == SDL_SCANCODE_KP_EQUALS - SDL_SCANCODE_A + 1,
               "a key is missing");

static const uint8_t modifier_keys[] = {KEY_LEFTCTRL,  KEY_LEFTSHIFT,  KEY_LEFTALT,  KEY_LEFTMETA,
                                        KEY_RIGHTCTRL, KEY_RIGHTSHIFT, KEY_RIGHTALT, KEY_RIGHTMETA};

static int key_code(SDL_Scancode code) {
    if (code >= SDL_SCANCODE_A && code <= SDL_SCANCODE_KP_EQUALS)
        return keys_from_a[code - SDL_SCANCODE_A];
    if (code >= SDL_SCANCODE_LCTRL && code <= SDL_SCANCODE_RGUI)
        return modifier_keys[code - SDL_SCANCODE_LCTRL];
    return KEY_UNKNOWN;
}

static unsigned modifier_bits(unsigned held) {
    return (held & KMOD_SHIFT ? SL_MODIFIER_SHIFT : 0) | (held & KMOD_CTRL ? SL_MODIFIER_CTRL : 0) |
           (held & KMOD_ALT ? SL_MODIFIER_ALT : 0) | (held & KMOD_GUI ? SL_MODIFIER_SUPER : 0) |
           (held & KMOD_MODE ? SL_MODIFIER_ALTGR : 0) |
           (held & KMOD_CAPS ? SL_MODIFIER_CAPS_LOCK : 0) |
           (held & KMOD_NUM ? SL_MODIFIER_NUM_LOCK : 0);
}

static sl_event key_event(const SDL_KeyboardEvent *key, sl_sdl_pointer *pointer) {
    SDL_Keycode symbol = key->keysym.sym;
    bool printable = symbol >= ' ' && symbol != SDLK_DELETE && !(symbol & SDLK_SCANCODE_MASK);
    pointer->modifiers = modifier_bits(key->keysym.mod);
    return (sl_event){
        .type = key->state == SDL_PRESSED ? SL_EVENT_KEY_DOWN : SL_EVENT_KEY_UP,
        .key = {.code = key_code(key->keysym.scancode),
                .modifiers = pointer->modifiers,
                .repeat = key->repeat != 0,
                .character = printable ? (uint32_t)symbol : 0},
    };
}

static sl_event pointer_event(sl_event_type type, const sl_sdl_pointer *pointer) {
    return (sl_event){
        .type = type,
        .pointer = {.position = pointer->position,
                    .buttons = pointer->buttons,
                    .modifiers = pointer->modifiers,
                    .source = SL_DEVICE_MOUSE,
                    .pressure = pointer->buttons ? 1 : 0},
    };
}

static bool translate_button(const SDL_MouseButtonEvent *press, sl_sdl_pointer *pointer,
                             sl_event *ours) {
    static const uint8_t buttons[] = {
        0, SL_BUTTON_LEFT, SL_BUTTON_MIDDLE, SL_BUTTON_RIGHT, SL_BUTTON_SIDE, SL_BUTTON_EXTRA};
    unsigned button = press->button < SL_COUNT(buttons) ? buttons[press->button] : 0;
    bool down = press->state == SDL_PRESSED;
    pointer->buttons = down ? pointer->buttons | button : pointer->buttons & ~button;
    pointer->position = sl_vec2_make(press->x + 0.5, press->y + 0.5);
    *ours = pointer_event(down ? SL_EVENT_POINTER_DOWN : SL_EVENT_POINTER_UP, pointer);
    ours->pointer.button = (int)button;
    return button != 0;
}

bool sl_sdl_translate(const SDL_Event *theirs, sl_sdl_pointer *pointer, sl_event *ours) {
    switch (theirs->type) {
    case SDL_QUIT:
        *ours = (sl_event){.type = SL_EVENT_QUIT};
        return true;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        *ours = key_event(&theirs->key, pointer);
        return true;
    case SDL_TEXTINPUT:
        *ours = (sl_event){.type = SL_EVENT_TEXT};
        snprintf(ours->text.utf8, sizeof ours->text.utf8, "%s", theirs->text.text);
        return !(pointer->modifiers & (SL_MODIFIER_CTRL | SL_MODIFIER_SUPER));
    case SDL_MOUSEMOTION:
        pointer->position = sl_vec2_make(theirs->motion.x + 0.5, theirs->motion.y + 0.5);
        *ours = pointer_event(SL_EVENT_POINTER_MOVE, pointer);
        ours->pointer.delta = sl_vec2_make(theirs->motion.xrel, theirs->motion.yrel);
        return true;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        return translate_button(&theirs->button, pointer, ours);
    case SDL_MOUSEWHEEL:
        *ours = pointer_event(SL_EVENT_SCROLL, pointer);
        ours->pointer.delta = sl_vec2_make(theirs->wheel.x, -theirs->wheel.y);
        return true;
    default:
        return false;
    }
}
