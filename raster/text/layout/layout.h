/* From UTF-8 to lines of placed glyphs, in user units. All calls need the engine's lock. */
#ifndef SL_RASTER_TEXT_LAYOUT_LAYOUT_H
#define SL_RASTER_TEXT_LAYOUT_LAYOUT_H

#include "raster/text/boxed.h"
#include "raster/text/fonts/font.h"

typedef struct sl_placed_glyph {
    sl_font *font;
    uint32_t glyph;
    int cluster; /* The first of the characters that it shows. */
    /* Shaping gives an offset from the pen; layout makes it one from the line's start. */
    double x;
    float y, advance;
} sl_placed_glyph;

typedef struct sl_text_line {
    size_t first, count; /* Its glyphs, from left to right. */
    double width;
    bool right_to_left;
    int start, end; /* Its characters, in its paragraph. */
} sl_text_line;

typedef struct sl_layout {
    const sl_placed_glyph *glyphs;
    const sl_text_line *lines;
    size_t line_count;
    sl_font_style style;
    sl_font_metrics metrics; /* With the line spacing applied. */
} sl_layout;

enum {
    SL_LAYOUT_BUCKETS = 512
};

/* Recent layouts, kept as the glyph cache keeps its pictures. */
typedef struct sl_layout_cache {
    uint8_t *memory;
    size_t used;
    struct sl_cached_layout *buckets[SL_LAYOUT_BUCKETS];
} sl_layout_cache;

/* Text, and the room for it; a side is infinite where there is no limit. */
typedef struct sl_layout_request {
    const char *text;
    size_t length;
    sl_text_options options;
    double width, height;
    const sl_line_listener *listener; /* For sl_layout_make(); or NULL. */
} sl_layout_request;

/* Checks the caller's text and options. Needs no lock. */
sl_status sl_layout_request_init(sl_layout_request *request, sl_context *context, const char *text,
                                 const sl_text_options *options, sl_error *error);

/* Each is false when memory runs out. The layout lasts until the next one, or the unlocking. */
bool sl_layout_make(sl_text_engine *engine, const sl_layout_request *request, sl_layout *layout);
bool sl_layout_get(sl_text_engine *engine, const sl_layout_request *request, sl_layout *layout);

void sl_layout_cache_empty(sl_layout_cache *cache);

static inline double sl_layout_height(const sl_layout *layout) {
    const sl_font_metrics *font = &layout->metrics;
    return font->ascent + font->descent + (double)(layout->line_count - 1) * font->line_height;
}

#endif
