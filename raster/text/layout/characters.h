/* What layout needs to know about Unicode characters. */
#ifndef SL_RASTER_TEXT_LAYOUT_CHARACTERS_H
#define SL_RASTER_TEXT_LAYOUT_CHARACTERS_H

#include <scanlight/core.h>

/* A control or format character: it has no picture and takes no room. */
bool sl_character_is_invisible(uint32_t character);

/* A combining mark or joiner, which belongs with the character before it. */
bool sl_character_is_attached(uint32_t character);

/* A space at which a line may break. */
bool sl_character_is_space(uint32_t character);

/* A tag for its script; 0 for those that all scripts share, such as digits. */
uint32_t sl_character_script(uint32_t character);

/* The character that it looks like in right-to-left text: ")" for "(". */
uint32_t sl_character_mirror(uint32_t character);

/* Whether a line may end between two characters. */
bool sl_line_may_break(uint32_t before, uint32_t after);

#endif
