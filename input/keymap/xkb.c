/* Layouts and Compose sequences through libxkbcommon. */
#include "base/error.h"
#include "config.h"
#include "input/keymap/layout.h"

#if SL_HAVE_XKBCOMMON
#include <stdlib.h>
#include <string.h>
#include <xkbcommon/xkbcommon-compose.h>
#include <xkbcommon/xkbcommon.h>

#include "base/memory.h"
#include "base/numeric.h"

/* X numbers its keys from 8. */
#define X_CODE(code) ((xkb_keycode_t)(code) + 8)

typedef struct xkb_layout {
    sl_layout base;
    struct xkb_context *library;
    struct xkb_keymap *keymap;
    struct xkb_state *state;
    struct xkb_compose_state *compose;
    bool compose_tried, scroll_lock;
} xkb_layout;

static const struct {
    unsigned bit;
    const char *name;
} modifier_names[] = {
    {SL_MODIFIER_SHIFT, XKB_MOD_NAME_SHIFT},
    {SL_MODIFIER_CTRL, XKB_MOD_NAME_CTRL},
    {SL_MODIFIER_ALT, XKB_MOD_NAME_ALT},
    {SL_MODIFIER_SUPER, XKB_MOD_NAME_LOGO},
    {SL_MODIFIER_ALTGR, "Mod5"},
    {SL_MODIFIER_CAPS_LOCK, XKB_MOD_NAME_CAPS},
    {SL_MODIFIER_NUM_LOCK, XKB_MOD_NAME_NUM},
};

static void destroy(sl_context *context, sl_layout *base) {
    xkb_layout *layout = (xkb_layout *)base;
    xkb_compose_state_unref(layout->compose);
    xkb_state_unref(layout->state);
    xkb_keymap_unref(layout->keymap);
    xkb_context_unref(layout->library);
    sl_context_free(context, layout);
}

static void set_key(sl_layout *base, int code, bool down) {
    xkb_layout *layout = (xkb_layout *)base;
    /* XKB binds Scroll Lock to nothing. */
    if (down && xkb_state_key_get_one_sym(layout->state, X_CODE(code)) == XKB_KEY_Scroll_Lock)
        layout->scroll_lock = !layout->scroll_lock;
    xkb_state_update_key(layout->state, X_CODE(code), down ? XKB_KEY_DOWN : XKB_KEY_UP);
}

static void reset(sl_layout *base, unsigned locks) {
    xkb_layout *layout = (xkb_layout *)base;
    xkb_mod_mask_t locked = 0;
    for (size_t i = 0; i < SL_COUNT(modifier_names); i++) {
        xkb_mod_index_t index = xkb_keymap_mod_get_index(layout->keymap, modifier_names[i].name);
        if (locks & modifier_names[i].bit && index != XKB_MOD_INVALID)
            locked |= 1U << index;
    }
    xkb_state_update_mask(layout->state, 0, 0, locked, 0, 0,
                          xkb_state_serialize_layout(layout->state, XKB_STATE_LAYOUT_LOCKED));
    layout->scroll_lock = locks & SL_MODIFIER_SCROLL_LOCK;
    if (layout->compose)
        xkb_compose_state_reset(layout->compose);
}

static unsigned modifiers(const sl_layout *base) {
    const xkb_layout *layout = (const xkb_layout *)base;
    unsigned bits = layout->scroll_lock ? SL_MODIFIER_SCROLL_LOCK : 0;
    for (size_t i = 0; i < SL_COUNT(modifier_names); i++) {
        bool lock = modifier_names[i].bit & SL_MODIFIER_LOCKS;
        if (xkb_state_mod_name_is_active(layout->state, modifier_names[i].name,
                                         lock ? XKB_STATE_MODS_LOCKED : XKB_STATE_MODS_EFFECTIVE) >
            0)
            bits |= modifier_names[i].bit;
    }
    return bits;
}

static bool repeats(const sl_layout *base, int code) {
    return xkb_keymap_key_repeats(((const xkb_layout *)base)->keymap, X_CODE(code));
}

static sl_symbol symbol(const sl_layout *base, int code, bool bare) {
    /* From XKB_KEY_dead_grave on. */
    static const uint16_t accents[] = {'`',  0xb4, '^',   '~',   0xaf, 0x2d8, 0x2d9,
                                       0xa8, 0xb0, 0x2dd, 0x2c7, 0xb8, 0x2db};
    const xkb_layout *layout = (const xkb_layout *)base;
    xkb_keysym_t keysym = xkb_state_key_get_one_sym(layout->state, X_CODE(code));
    if (bare) {
        const xkb_keysym_t *keysyms;
        xkb_layout_index_t group = xkb_state_key_get_layout(layout->state, X_CODE(code));
        int count =
            xkb_keymap_key_get_syms_by_level(layout->keymap, X_CODE(code), group, 0, &keysyms);
        keysym = count > 0 ? keysyms[0] : XKB_KEY_NoSymbol;
    }
    if (keysym - XKB_KEY_dead_grave < SL_COUNT(accents))
        return (sl_symbol){accents[keysym - XKB_KEY_dead_grave], true};
    return (sl_symbol){xkb_keysym_to_utf32(keysym), false};
}

/* The file is long, so it is read only once a key needs it. */
static void load_sequences(xkb_layout *layout) {
    const char *const locales[] = {secure_getenv("LC_ALL"), secure_getenv("LC_CTYPE"),
                                   secure_getenv("LANG"), "en_US.UTF-8"};
    layout->compose_tried = true;
    for (size_t i = 0; i < SL_COUNT(locales) && !layout->compose; i++) {
        if (!locales[i] || !strstr(locales[i], "UTF-8"))
            continue;
        struct xkb_compose_table *table = xkb_compose_table_new_from_locale(
            layout->library, locales[i], XKB_COMPOSE_COMPILE_NO_FLAGS);
        if (table)
            layout->compose = xkb_compose_state_new(table, XKB_COMPOSE_STATE_NO_FLAGS);
        xkb_compose_table_unref(table);
    }
}

static sl_compose_result compose(sl_layout *base, int code, sl_text_event *text) {
    xkb_layout *layout = (xkb_layout *)base;
    xkb_keysym_t keysym = xkb_state_key_get_one_sym(layout->state, X_CODE(code));
    bool starts = keysym == XKB_KEY_Multi_key ||
                  (keysym >= XKB_KEY_dead_grave && keysym <= XKB_KEY_dead_longsolidusoverlay);
    if (starts && !layout->compose_tried)
        load_sequences(layout);
    if (!layout->compose)
        return SL_COMPOSE_UNUSED;
    xkb_compose_state_feed(layout->compose, keysym);
    enum xkb_compose_status status = xkb_compose_state_get_status(layout->compose);
    if (status == XKB_COMPOSE_COMPOSING)
        return SL_COMPOSE_WAITING;
    if (status == XKB_COMPOSE_COMPOSED &&
        xkb_compose_state_get_utf8(layout->compose, text->utf8, sizeof text->utf8) >=
            (int)sizeof text->utf8)
        *text = (sl_text_event){""};
    xkb_compose_state_reset(layout->compose);
    return status == XKB_COMPOSE_COMPOSED ? SL_COMPOSE_DONE : SL_COMPOSE_UNUSED;
}

static void stay_silent(struct xkb_context *library, enum xkb_log_level level, const char *format,
                        va_list arguments) {
    (void)library, (void)level, (void)format, (void)arguments;
}

sl_layout *sl_layout_open_xkb(sl_context *context, const sl_layout_names *names, sl_error *error) {
    xkb_layout *layout = SL_NEW(context, xkb_layout);
    if (!layout) {
        sl_error_no_memory(error);
        return NULL;
    }
    layout->base = (sl_layout){destroy, set_key, reset, modifiers, repeats, symbol, compose};
    /* The include path comes second, since a missing one would be reported on stderr. */
    layout->library =
        xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES | XKB_CONTEXT_NO_ENVIRONMENT_NAMES);
    if (layout->library) {
        xkb_context_set_log_fn(layout->library, stay_silent);
        xkb_context_include_path_append_default(layout->library);
        struct xkb_rule_names rules = {NULL, names->model, names->layout, names->variant,
                                       names->options};
        layout->keymap =
            xkb_keymap_new_from_names(layout->library, &rules, XKB_KEYMAP_COMPILE_NO_FLAGS);
    }
    if (layout->keymap)
        layout->state = xkb_state_new(layout->keymap);
    if (layout->state)
        return &layout->base;
    destroy(context, &layout->base);
    sl_error_set(error, SL_ERROR_NOT_FOUND,
                 "unknown keyboard layout \"%s\"; use a name from /usr/share/X11/xkb/symbols "
                 "(package xkb-data), such as \"de\", or \"console\"",
                 names->layout);
    return NULL;
}

#else

sl_layout *sl_layout_open_xkb(sl_context *context, const sl_layout_names *names, sl_error *error) {
    (void)context;
    sl_error_no_feature(error, "loading it", "xkbcommon");
    sl_error_prefix(error, "keyboard layout \"%s\"", names->layout);
    return NULL;
}

#endif
