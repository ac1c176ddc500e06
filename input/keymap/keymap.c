#include "input/keymap/keymap.h"

#include <linux/input-event-codes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/context.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "base/text.h"
#include "config.h"
#include "input/event/names.h"
#include "input/event/words.h"
#include "input/keymap/layout.h"

#define SHORTCUT_MODIFIERS (SL_MODIFIER_CTRL | SL_MODIFIER_ALT | SL_MODIFIER_SUPER)

struct sl_keymap {
    sl_context *context;
    sl_layout *layout;
    char name[64];
    bool down[KEY_CNT];
    uint32_t accent; /* Of a dead key that waits. */
    bool composing;  /* The layout is inside a sequence of its own. */
};

static bool open_layout(sl_keymap *keymap, const char *name, sl_error *error) {
    sl_layout_names names = {.layout = ""};
    snprintf(names.layout, sizeof names.layout, "%s", name);
    snprintf(keymap->name, sizeof keymap->name, "%s", name);
    if (strcmp(name, "built-in") == 0 || (!SL_HAVE_XKBCOMMON && strcmp(name, "us") == 0))
        keymap->layout = sl_layout_open_built_in(keymap->context, error);
    else if (strcmp(name, "console") == 0)
        keymap->layout = sl_layout_open_console(keymap->context, error);
    else
        keymap->layout = sl_layout_open_xkb(keymap->context, &names, error);
    return keymap->layout != NULL;
}

static bool open_system_layout(sl_keymap *keymap) {
    static const char *const files[] = {"/etc/default/keyboard", "/etc/vconsole.conf", NULL};
    sl_layout_names names;
    sl_error problem;
    if (!SL_HAVE_XKBCOMMON || !sl_layout_names_of_system(keymap->context, files, &names))
        return false;
    snprintf(keymap->name, sizeof keymap->name, "%s", names.layout);
    keymap->layout = sl_layout_open_xkb(keymap->context, &names, &problem);
    if (!keymap->layout)
        sl_log(keymap->context, SL_LOG_WARNING, "%s", problem.message);
    return keymap->layout != NULL;
}

static sl_keymap *open_keymap(sl_context *context, const char *name, bool fall_back,
                              sl_error *error) {
    sl_keymap *keymap = SL_NEW(context, sl_keymap);
    if (!keymap) {
        sl_error_no_memory(error);
        return NULL;
    }
    keymap->context = context;
    name = name ? name : secure_getenv("SCANLIGHT_LAYOUT");
    bool named = name && *name;
    sl_error problem;
    if (named ? open_layout(keymap, name, &problem) : open_system_layout(keymap))
        return keymap;
    if (named && (!fall_back || problem.status == SL_ERROR_MEMORY)) {
        sl_error_set(error, problem.status, "%s", problem.message);
    } else {
        if (named)
            sl_log(context, SL_LOG_WARNING, "%s", problem.message);
        if (open_layout(keymap, "console", NULL) || open_layout(keymap, "built-in", error))
            return keymap;
    }
    sl_keymap_close(keymap);
    return NULL;
}

sl_keymap *sl_keymap_open(sl_context *context, const char *layout, sl_error *error) {
    return open_keymap(context, layout, false, error);
}

sl_keymap *sl_keymap_open_or_fall_back(sl_context *context, const char *layout, sl_error *error) {
    return open_keymap(context, layout, true, error);
}

void sl_keymap_close(sl_keymap *keymap) {
    if (!keymap)
        return;
    if (keymap->layout)
        keymap->layout->destroy(keymap->context, keymap->layout);
    sl_context_free(keymap->context, keymap);
}

const char *sl_keymap_name(const sl_keymap *keymap) {
    return keymap->name;
}

void sl_keymap_set_key(sl_keymap *keymap, int code, bool down) {
    if (code < 0 || code >= KEY_CNT || keymap->down[code] == down)
        return;
    keymap->down[code] = down;
    keymap->layout->set_key(keymap->layout, code, down);
}

unsigned sl_keymap_modifiers(const sl_keymap *keymap) {
    return keymap->layout->modifiers(keymap->layout);
}

bool sl_keymap_repeats(const sl_keymap *keymap, int code) {
    return keymap->layout->repeats(keymap->layout, code);
}

bool sl_keymap_is_composing(const sl_keymap *keymap) {
    return keymap->accent || keymap->composing;
}

uint32_t sl_keymap_character(const sl_keymap *keymap, int code) {
    uint32_t character = keymap->layout->symbol(keymap->layout, code, true).character;
    return sl_character_is_control(character) ? 0 : character;
}

void sl_keymap_reset(sl_keymap *keymap, unsigned locks) {
    for (int code = 0; code < KEY_CNT; code++)
        sl_keymap_set_key(keymap, code, false);
    keymap->layout->reset(keymap->layout, locks & SL_MODIFIER_LOCKS);
    keymap->accent = 0;
    keymap->composing = false;
}

static void append(sl_text_event *text, uint32_t character) {
    if (!sl_character_is_control(character))
        sl_utf8_encode(character, text->utf8 + strlen(text->utf8));
}

/* An accent that fits nothing is typed by itself, before the letter, so that no key is lost. */
static sl_text_event apply_accent(sl_keymap *keymap, uint32_t accent, sl_symbol symbol) {
    sl_text_event text = {""};
    uint32_t joined = sl_accent_apply(accent, symbol.character);
    if (joined) {
        append(&text, joined);
    } else if (accent && (symbol.character == ' ' || (symbol.dead && symbol.character == accent))) {
        append(&text, accent);
    } else if (!sl_character_is_control(symbol.character)) {
        append(&text, accent);
        if (symbol.dead)
            keymap->accent = symbol.character;
        else
            append(&text, symbol.character);
    }
    return text;
}

sl_text_event sl_keymap_type(sl_keymap *keymap, int code) {
    sl_layout *layout = keymap->layout;
    sl_text_event text = {""};
    sl_symbol symbol = layout->symbol(layout, code, false);
    if (sl_keymap_modifiers(keymap) & SHORTCUT_MODIFIERS)
        return text;
    sl_compose_result result = layout->compose(layout, code, &text);
    bool is_modifier = !symbol.character && !layout->repeats(layout, code);
    keymap->composing = result == SL_COMPOSE_WAITING;
    if (is_modifier && result != SL_COMPOSE_DONE)
        return text;

    uint32_t accent = keymap->accent;
    keymap->accent = keymap->composing && symbol.dead ? symbol.character : 0;
    return result == SL_COMPOSE_UNUSED ? apply_accent(keymap, accent, symbol) : text;
}

/* Tries every key under every set of modifiers, the fewest first. */
static bool find_symbol(sl_keymap *keymap, sl_symbol wanted, sl_chord *chord) {
    static const sl_chord prefixes[] = {
        {{0}, 0}, {{KEY_LEFTSHIFT}, 1}, {{KEY_RIGHTALT}, 1}, {{KEY_RIGHTALT, KEY_LEFTSHIFT}, 2}};
    bool found = false;
    for (size_t i = 0; i < SL_COUNT(prefixes) && !found; i++) {
        *chord = prefixes[i];
        for (int held = 0; held < chord->count; held++)
            sl_keymap_set_key(keymap, chord->codes[held], true);
        bool usable = !(sl_keymap_modifiers(keymap) & SHORTCUT_MODIFIERS);
        for (int code = 1; usable && code <= KEY_YEN && !found; code++) {
            sl_symbol symbol = keymap->layout->symbol(keymap->layout, code, false);
            bool keypad = code == KEY_KPASTERISK || code == KEY_KPSLASH || code == KEY_KPEQUAL ||
                          (code >= KEY_KP7 && code <= KEY_KPDOT) ||
                          (code >= KEY_KPPLUSMINUS && code <= KEY_KPCOMMA);
            found = !keypad && symbol.character == wanted.character && symbol.dead == wanted.dead;
            chord->codes[chord->count] = code;
        }
        chord->count++;
        sl_keymap_reset(keymap, 0);
    }
    return found;
}

int sl_keymap_find_character(sl_keymap *keymap, uint32_t character, sl_chord chords[2]) {
    sl_keymap_reset(keymap, 0);
    if (sl_character_is_control(character)) {
        chords[0] = (sl_chord){{character == '\n' ? KEY_ENTER : KEY_TAB}, 1};
        return character == '\n' || character == '\t';
    }
    if (find_symbol(keymap, (sl_symbol){character, false}, &chords[0]))
        return 1;
    uint32_t accent = character, letter = ' ';
    sl_accent_split(character, &accent, &letter);
    bool found = find_symbol(keymap, (sl_symbol){accent, true}, &chords[0]) &&
                 find_symbol(keymap, (sl_symbol){letter, false}, &chords[1]);
    return found ? 2 : 0;
}

/* The keys for one part of a chord. A letter stands for its key, whatever its case. */
static bool find_part(sl_keymap *keymap, const char *name, sl_chord *keys) {
    const char *cursor = name, *end = name + strlen(name);
    uint32_t character = cursor < end ? sl_utf8_next(&cursor, end) : 0;
    if (character >= 'A' && character <= 'Z')
        character += 'a' - 'A';
    if (character && cursor == end &&
        (find_symbol(keymap, (sl_symbol){character, false}, keys) ||
         find_symbol(keymap, (sl_symbol){character, true}, keys)))
        return true;
    *keys = (sl_chord){{sl_key_from_name(name)}, 1};
    return keys->codes[0] > 0;
}

static bool add_key(sl_chord *chord, int code) {
    for (int i = 0; i < chord->count; i++)
        if (chord->codes[i] == code)
            return true;
    if (chord->count == (int)SL_COUNT(chord->codes))
        return false;
    chord->codes[chord->count++] = code;
    return true;
}

sl_status sl_keymap_parse_chord(sl_keymap *keymap, const char *text, sl_chord *chord,
                                sl_error *error) {
    sl_keymap_reset(keymap, 0);
    chord->count = 0;
    for (const char *part = text;; part++) {
        size_t length = *part ? 1 + strcspn(part + 1, "+") : 0; /* A part may be "+" itself. */
        char name[32];
        snprintf(name, sizeof name, "%.*s", (int)SL_MIN(length, sizeof name), part);
        sl_chord keys;
        if (!find_part(keymap, name, &keys))
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "unknown key \"%s\" in \"%s\"; use names such as enter, f2 or "
                                "ctrl+c, or a character of the layout \"%s\"",
                                name, text, keymap->name);
        for (int i = 0; i < keys.count; i++)
            if (!add_key(chord, keys.codes[i]))
                return sl_error_set(error, SL_ERROR_LIMIT, "\"%s\" has over %zu keys; use fewer",
                                    text, SL_COUNT(chord->codes));
        part += length;
        if (!*part)
            return SL_OK;
    }
}
