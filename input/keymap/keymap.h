/* A keyboard layout and the state of its modifiers: from keys to text, and from text to keys. */
#ifndef SL_INPUT_KEYMAP_KEYMAP_H
#define SL_INPUT_KEYMAP_KEYMAP_H

#include <scanlight/context.h>
#include <scanlight/event.h>

#define SL_MODIFIER_LOCKS (SL_MODIFIER_CAPS_LOCK | SL_MODIFIER_NUM_LOCK | SL_MODIFIER_SCROLL_LOCK)

typedef struct sl_keymap sl_keymap;

/*
 * `layout` is as in sl_input_options, and an unknown one is an error. NULL takes SCANLIGHT_LAYOUT,
 * else the first that works of the system's layout, the console's keymap and the built-in one.
 */
sl_keymap *sl_keymap_open(sl_context *context, const char *layout, sl_error *error);

/* The same, but a layout that fails is logged and replaced. NULL only when memory runs out. */
sl_keymap *sl_keymap_open_or_fall_back(sl_context *context, const char *layout, sl_error *error);

void sl_keymap_close(sl_keymap *keymap);
const char *sl_keymap_name(const sl_keymap *keymap);

/* Calls alternate for each code. */
void sl_keymap_set_key(sl_keymap *keymap, int code, bool down);

/* What a press or repeat of the key types now: nothing for a dead key, which waits for the next. */
sl_text_event sl_keymap_type(sl_keymap *keymap, int code);

/* Whether a dead key or the Compose key waits for more. */
bool sl_keymap_is_composing(const sl_keymap *keymap);

unsigned sl_keymap_modifiers(const sl_keymap *keymap);
bool sl_keymap_repeats(const sl_keymap *keymap, int code);

/* The printable character on the bare key, or 0. */
uint32_t sl_keymap_character(const sl_keymap *keymap, int code);

/* Releases every key, drops a waiting accent, and turns on just these locks. */
void sl_keymap_reset(sl_keymap *keymap, unsigned locks);

/* Keys to press in order and then release in reverse. */
typedef struct sl_chord {
    int codes[8];
    int count;
} sl_chord;

/*
 * The chords that type a character with the locks off: one, or two with a dead key. Returns how
 * many, or 0 if the layout cannot. Newline and tab are Enter and Tab. Resets the keymap.
 */
int sl_keymap_find_character(sl_keymap *keymap, uint32_t character, sl_chord chords[2]);

/* Reads "ctrl+alt+f2", "enter" or "ctrl+z". A single character is looked up in the layout. */
sl_status sl_keymap_parse_chord(sl_keymap *keymap, const char *text, sl_chord *chord,
                                sl_error *error);

#endif
