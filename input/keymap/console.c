/*
 * Layouts in the kernel's own form: one table of 16-bit entries for each set of modifiers. They are
 * read from a console, or made up for US English when there is none.
 */
#include <fcntl.h>
#include <linux/input-event-codes.h>
#include <linux/kd.h>
#include <linux/keyboard.h>
#include <sys/ioctl.h>

#include "base/context.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "input/keymap/layout.h"

/* The first two are the kernel's own numbering. */
enum {
    SHIFTED = 1 << KG_SHIFT,
    WITH_ALTGR = 1 << KG_ALTGR,
    CAPITALS = 4,
    TABLES = 8
};

/* An entry whose type is beyond the kernel's last is a Unicode character with its top flipped. */
#define FIRST_UNICODE_TYPE 15
#define UNICODE_FLIP 0xf000

typedef struct table_layout {
    sl_layout base;
    uint16_t entries[TABLES][NR_KEYS];
    uint8_t held[NR_KEYS]; /* The modifier that each key holds now. */
    unsigned locks;
} table_layout;

static uint16_t bare_entry(const table_layout *layout, int code) {
    return code < NR_KEYS ? layout->entries[0][code] : K_HOLE;
}

static unsigned modifier_of(const table_layout *layout, int code) {
    uint16_t entry = bare_entry(layout, code);
    if (code == KEY_LEFTMETA || code == KEY_RIGHTMETA)
        return SL_MODIFIER_SUPER;
    if (entry == K_SHIFT || entry == K_SHIFTL || entry == K_SHIFTR)
        return SL_MODIFIER_SHIFT;
    if (entry == K_CTRL || entry == K_CTRLL || entry == K_CTRLR)
        return SL_MODIFIER_CTRL;
    if (entry == K_CAPS || KTYP(entry) == KT_LOCK)
        return SL_MODIFIER_CAPS_LOCK;
    return entry == K_ALT     ? SL_MODIFIER_ALT
           : entry == K_ALTGR ? SL_MODIFIER_ALTGR
           : entry == K_NUM   ? SL_MODIFIER_NUM_LOCK
           : entry == K_HOLD  ? SL_MODIFIER_SCROLL_LOCK
                              : 0;
}

static void destroy(sl_context *context, sl_layout *layout) {
    sl_context_free(context, layout);
}

static void set_key(sl_layout *base, int code, bool down) {
    table_layout *layout = (table_layout *)base;
    unsigned modifier = down ? modifier_of(layout, code) : 0;
    layout->locks ^= modifier & SL_MODIFIER_LOCKS;
    if (code < NR_KEYS)
        layout->held[code] = (uint8_t)(modifier & ~(unsigned)SL_MODIFIER_LOCKS);
}

static void reset(sl_layout *base, unsigned locks) {
    ((table_layout *)base)->locks = locks;
}

static unsigned modifiers(const sl_layout *base) {
    const table_layout *layout = (const table_layout *)base;
    unsigned bits = layout->locks;
    for (int code = 0; code < NR_KEYS; code++)
        bits |= layout->held[code];
    return bits;
}

static bool repeats(const sl_layout *base, int code) {
    return !modifier_of((const table_layout *)base, code);
}

static sl_symbol decode(uint16_t entry, bool num_lock) {
    static const uint8_t accents[] = {'`', 0xb4, '^', '~', 0xa8, 0xb8};
    static const char keypad[] = "0123456789+-*/\r,.";
    unsigned value = KVAL(entry);
    switch (KTYP(entry)) {
    case KT_LATIN:
    case KT_LETTER:
        return (sl_symbol){value, false};
    case KT_DEAD:
        return (sl_symbol){value < sizeof accents ? accents[value] : 0, true};
    case KT_DEAD2:
        return (sl_symbol){value, true};
    case KT_PAD: {
        bool always = entry >= K_PPLUS && entry <= K_PSLASH;
        bool types = value < sizeof keypad && (num_lock || always);
        return (sl_symbol){types ? (uint32_t)keypad[value] : 0, false};
    }
    default:
        return (sl_symbol){KTYP(entry) >= FIRST_UNICODE_TYPE ? entry ^ UNICODE_FLIP : 0, false};
    }
}

static sl_symbol symbol(const sl_layout *base, int code, bool bare) {
    const table_layout *layout = (const table_layout *)base;
    unsigned bits = bare ? 0 : modifiers(base);
    int table = (bits & SL_MODIFIER_SHIFT ? SHIFTED : 0) |
                (bits & SL_MODIFIER_ALTGR ? WITH_ALTGR : 0) |
                (bits & SL_MODIFIER_CAPS_LOCK ? CAPITALS : 0);
    return decode(code < NR_KEYS ? layout->entries[table][code] : K_HOLE,
                  bits & SL_MODIFIER_NUM_LOCK);
}

static sl_compose_result compose(sl_layout *base, int code, sl_text_event *text) {
    (void)base, (void)code, (void)text;
    return SL_COMPOSE_UNUSED;
}

static table_layout *create(sl_context *context, sl_error *error) {
    table_layout *layout = SL_NEW(context, table_layout);
    if (layout)
        layout->base = (sl_layout){destroy, set_key, reset, modifiers, repeats, symbol, compose};
    else
        sl_error_no_memory(error);
    return layout;
}

/* Caps Lock inverts Shift on the entries that are marked as letters. */
static void derive_capitals(table_layout *layout) {
    for (int table = 0; table < CAPITALS; table++) {
        for (int code = 0; code < NR_KEYS; code++) {
            bool letter = KTYP(layout->entries[table][code]) == KT_LETTER;
            layout->entries[CAPITALS + table][code] =
                layout->entries[letter ? table ^ SHIFTED : table][code];
        }
    }
}

static bool read_tables(int console, int first, uint16_t tables[CAPITALS][NR_KEYS]) {
    for (int table = 0; table < CAPITALS; table++) {
        for (int code = 0; code < NR_KEYS; code++) {
            struct kbentry entry = {(unsigned char)(first | table), (unsigned char)code, 0};
            if (ioctl(console, KDGKBENT, &entry) != 0)
                return false;
            tables[table][code] = entry.kb_value;
        }
    }
    return true;
}

static bool read_console(sl_context *context, const char *path, table_layout *layout) {
    int console = sl_device_open(context, path, O_RDONLY | O_NOCTTY | O_NONBLOCK);
    bool read = console >= 0 && read_tables(console, 0, layout->entries);
    /* Debian's keymaps make Caps Lock select tables of its own, to reach letters beyond ASCII. */
    uint16_t caps = layout->entries[0][KEY_CAPSLOCK];
    if (read && KTYP(caps) == KT_LOCK && KVAL(caps) < 8)
        read = read_tables(console, 1 << KVAL(caps), layout->entries + CAPITALS);
    else
        derive_capitals(layout);
    sl_device_close(context, console);
    return read;
}

sl_layout *sl_layout_open_console(sl_context *context, sl_error *error) {
    table_layout *layout = create(context, error);
    if (!layout)
        return NULL;
    if (read_console(context, "/dev/tty0", layout) || read_console(context, "/dev/tty", layout))
        return &layout->base;
    destroy(context, &layout->base);
    sl_error_set(error, SL_ERROR_PERMISSION,
                 "cannot read the keyboard layout \"console\" from /dev/tty0 or /dev/tty; run on a "
                 "virtual console, or name a layout such as \"us\"");
    return NULL;
}

sl_layout *sl_layout_open_built_in(sl_context *context, sl_error *error) {
    static const struct {
        int first_code;
        const char *bare, *shifted;
    } rows[] = {
        {KEY_1, "1234567890-=", "!@#$%^&*()_+"},
        {KEY_Q, "qwertyuiop[]", "QWERTYUIOP{}"},
        {KEY_A, "asdfghjkl;'`", "ASDFGHJKL:\"~"},
        {KEY_BACKSLASH, "\\zxcvbnm,./", "|ZXCVBNM<>?"},
        {KEY_SPACE, " ", " "},
    };
    static const uint16_t others[][2] = {
        {KEY_LEFTSHIFT, K_SHIFT},  {KEY_RIGHTSHIFT, K_SHIFT}, {KEY_LEFTCTRL, K_CTRL},
        {KEY_RIGHTCTRL, K_CTRL},   {KEY_LEFTALT, K_ALT},      {KEY_RIGHTALT, K_ALT},
        {KEY_CAPSLOCK, K_CAPS},    {KEY_NUMLOCK, K_NUM},      {KEY_SCROLLLOCK, K_HOLD},
        {KEY_KP0, K_P0},           {KEY_KP1, K_P1},           {KEY_KP2, K_P2},
        {KEY_KP3, K_P3},           {KEY_KP4, K_P4},           {KEY_KP5, K_P5},
        {KEY_KP6, K_P6},           {KEY_KP7, K_P7},           {KEY_KP8, K_P8},
        {KEY_KP9, K_P9},           {KEY_KPPLUS, K_PPLUS},     {KEY_KPMINUS, K_PMINUS},
        {KEY_KPASTERISK, K_PSTAR}, {KEY_KPSLASH, K_PSLASH},   {KEY_KPDOT, K_PDOT},
    };
    table_layout *layout = create(context, error);
    if (!layout)
        return NULL;
    for (size_t row = 0; row < SL_COUNT(rows); row++) {
        for (int i = 0; rows[row].bare[i]; i++) {
            int type = rows[row].bare[i] >= 'a' && rows[row].bare[i] <= 'z' ? KT_LETTER : KT_LATIN;
            layout->entries[0][rows[row].first_code + i] = K(type, rows[row].bare[i]);
            layout->entries[SHIFTED][rows[row].first_code + i] = K(type, rows[row].shifted[i]);
        }
    }
    for (size_t i = 0; i < SL_COUNT(others); i++)
        layout->entries[0][others[i][0]] = others[i][1];
    derive_capitals(layout);
    return &layout->base;
}
