/* What a source of layouts gives the keymap: XKB, or a table in the console's own form. */
#ifndef SL_INPUT_KEYMAP_LAYOUT_H
#define SL_INPUT_KEYMAP_LAYOUT_H

#include "input/keymap/keymap.h"

/* What is on a key. A dead key has its accent as a character of its own, such as "^". */
typedef struct sl_symbol {
    uint32_t character;
    bool dead;
} sl_symbol;

typedef enum sl_compose_result {
    SL_COMPOSE_UNUSED, /* The key is part of no sequence that the layout knows. */
    SL_COMPOSE_WAITING,
    SL_COMPOSE_DONE,
} sl_compose_result;

typedef struct sl_layout sl_layout;
struct sl_layout {
    void (*destroy)(sl_context *context, sl_layout *layout);
    void (*set_key)(sl_layout *layout, int code, bool down);
    void (*reset)(sl_layout *layout, unsigned locks);
    unsigned (*modifiers)(const sl_layout *layout);
    bool (*repeats)(const sl_layout *layout, int code);
    /* Under the present modifiers or, if `bare`, under none. */
    sl_symbol (*symbol)(const sl_layout *layout, int code, bool bare);
    /* Feeds a key press to the layout's own sequences, if it has any. */
    sl_compose_result (*compose)(sl_layout *layout, int code, sl_text_event *text);
};

/* The names of an XKB keymap; empty ones are XKB's defaults. */
typedef struct sl_layout_names {
    char layout[64], variant[64], model[64], options[192];
} sl_layout_names;

/* From the XKB_DEFAULT_ variables, else the first of `files`, which ends with NULL, to name one. */
bool sl_layout_names_of_system(sl_context *context, const char *const *files,
                               sl_layout_names *names);

sl_layout *sl_layout_open_xkb(sl_context *context, const sl_layout_names *names, sl_error *error);
sl_layout *sl_layout_open_console(sl_context *context, sl_error *error);
sl_layout *sl_layout_open_built_in(sl_context *context, sl_error *error);

/* The letter with that accent, or 0. */
uint32_t sl_accent_apply(uint32_t accent, uint32_t letter);

/* Undoes that. False if `character` is none of its results. */
bool sl_accent_split(uint32_t character, uint32_t *accent, uint32_t *letter);

#endif
