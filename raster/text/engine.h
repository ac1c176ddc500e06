/*
 * What all text of one context shares: the caches, the font libraries and working memory. One lock
 * guards it all, since FreeType's faces cannot be used from two threads anyway.
 */
#ifndef SL_RASTER_TEXT_ENGINE_H
#define SL_RASTER_TEXT_ENGINE_H

#include <pthread.h>

#include "base/memory.h"
#include "raster/text/glyph_cache.h"
#include "raster/text/layout/layout.h"

struct sl_text_engine {
    sl_context *context;
    pthread_mutex_t lock;
    sl_font builtin;
    sl_glyph_cache glyph_cache;
    sl_layout_cache layout_cache;

    /* The layout being made. */
    SL_ARRAY(sl_placed_glyph) glyphs;
    SL_ARRAY(sl_text_line) lines;
    sl_arena paragraph_memory;

    sl_path *skeleton; /* The strokes of a built-in glyph on their way to an outline. */

    /* Each is made on first need, by the file that knows what is inside. */
    struct sl_freetype *freetype;
    void (*finish_freetype)(sl_text_engine *engine);
    struct sl_system_fonts *system_fonts;
    void (*finish_system_fonts)(sl_text_engine *engine);
};

/* The context's engine, locked; NULL when memory runs out. */
sl_text_engine *sl_text_engine_lock(sl_context *context);
void sl_text_engine_unlock(sl_text_engine *engine);

#endif
