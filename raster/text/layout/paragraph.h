/* The text between two newlines, with a font, a script and a direction for each character. */
#ifndef SL_RASTER_TEXT_LAYOUT_PARAGRAPH_H
#define SL_RASTER_TEXT_LAYOUT_PARAGRAPH_H

#include "raster/text/engine.h"

typedef struct sl_paragraph {
    sl_text_engine *engine;
    const sl_text_options *options;
    sl_font *font;
    sl_font_style style;

    /* Each array has room for an ellipsis after the last character. */
    int count;
    uint32_t *characters, *scripts;
    sl_font **fonts;
    int8_t *levels; /* Of Unicode's bidirectional algorithm: odd ones run right to left. */
    bool right_to_left;
    struct sl_run_range {
        int start, end;
    } * runs; /* Working memory. */
} sl_paragraph;

/* These are false when memory runs out. */

/* Fills in all but the first four fields. The arrays last until the next paragraph. */
bool sl_paragraph_read(sl_paragraph *paragraph, const char *text, const char *end);

/* Fills in `levels` and `right_to_left`. */
bool sl_paragraph_find_levels(sl_paragraph *paragraph);

/* Appends the glyphs of some characters to the engine, as one line from left to right. */
bool sl_paragraph_shape(sl_paragraph *paragraph, int start, int end, double *width);

/* Puts "…" in place of a character. */
void sl_paragraph_put_ellipsis(sl_paragraph *paragraph, int index);

/* Puts the first `count` runs, which are in reading order, in order from left to right. */
void sl_paragraph_reorder_runs(sl_paragraph *paragraph, int count);

#endif
