/* Names for keys and bits, as events are printed and as users type chords. */
#ifndef SL_INPUT_EVENT_NAMES_H
#define SL_INPUT_EVENT_NAMES_H

#include <scanlight/core.h>

/* The names of bits 0, 1, 2 and so on, up to a NULL. */
extern const char *const sl_modifier_names[];
extern const char *const sl_button_names[];
extern const char *const sl_device_kind_names[];

/* The kernel's name in lower case with no "KEY_": "a", "leftshift", "btn_south". NULL if rare. */
#define SL_KEY_NAME_SIZE 16
const char *sl_key_name(int code, char name[SL_KEY_NAME_SIZE]);

/*
 * The code for such a name in any case, with or without "KEY_"; for an everyday name such as "ctrl"
 * or "escape"; or for a code in hexadecimal, as "0x1d0". -1 if there is none.
 */
int sl_key_from_name(const char *name);

#endif
