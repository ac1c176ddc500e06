/*
 * The design of the built-in font: each glyph is the path of a round pen, in hundredths of an em
 * with y up. Strokes are written as a letter and its points:
 *
 *     M, L, Q, C   move, line, quadratic and cubic curve, as in SVG
 *     H, V         a quarter oval that sets out level or upright; further points go on around
 *     D            a dot
 */
#ifndef SL_RASTER_TEXT_FONTS_BUILTIN_GLYPHS_H
#define SL_RASTER_TEXT_FONTS_BUILTIN_GLYPHS_H

#include <scanlight/core.h>

/* The heights at which the middle of the pen runs. */
enum {
    SL_DESIGN_DESCENDER = -20,
    SL_DESIGN_X_HEIGHT = 46,
    SL_DESIGN_CAP_HEIGHT = 64,
    SL_DESIGN_ASCENDER = 69,
};

typedef struct sl_glyph_design {
    int left, width, right; /* The strokes span `width`, with these margins beyond their ink. */
    const char *strokes;
    const char *accent; /* More strokes, or NULL, with their origin at: */
    int accent_x, accent_y;
} sl_glyph_design;

/* False, leaving the design of the mark for a missing character, if there is none. */
bool sl_builtin_design(uint32_t character, bool monospace, sl_glyph_design *design);

/* How much closer two characters stand than their margins say. */
int sl_builtin_kerning(uint32_t first, uint32_t second);

/* The Latin letter that a letter and a combining accent make, or 0. */
uint32_t sl_compose_accent(uint32_t letter, uint32_t combining);

#endif
