/*
 * Pictures of glyphs, in one block of fixed size that is filled from the front and emptied all at
 * once. Nothing is ever allocated per glyph, and a picture stays put until the next emptying.
 */
#ifndef SL_RASTER_TEXT_GLYPH_CACHE_H
#define SL_RASTER_TEXT_GLYPH_CACHE_H

#include "raster/text/fonts/font.h"

enum {
    SL_GLYPH_BUCKETS = 2048,
    SL_GLYPH_ROW_ALIGNMENT = 16,
    SL_GLYPH_PHASES = 4, /* The places inside a pixel at which a glyph can start. */
};

struct sl_glyph_image {
    sl_glyph_image *next;
    const sl_font *font;
    uint64_t key;
    sl_rect box;      /* From the pen's pixel on the baseline, y down. */
    int stride;       /* Rows are padded with zeros to SL_GLYPH_ROW_ALIGNMENT. */
    bool use_outline; /* It has no picture, and must be filled as a path. */
    uint8_t *coverage;
};

typedef struct sl_glyph_cache {
    uint8_t *memory;
    size_t used;
    sl_glyph_image *buckets[SL_GLYPH_BUCKETS];
} sl_glyph_cache;

/* The part of a key that a whole text shares. Sizes are told apart to 1/64 of a pixel. */
static inline uint64_t sl_glyph_style_key(sl_font_style style, bool crisp) {
    return (uint64_t)(style.size * 64 + 0.5) << 6 | (unsigned)style.bold << 5 |
           (unsigned)style.italic << 4 | (unsigned)style.monospace << 3 | (unsigned)crisp << 2;
}

static inline uint64_t sl_glyph_key(uint64_t style_key, uint32_t glyph, int phase) {
    return (uint64_t)glyph << 32 | style_key | (unsigned)phase;
}

static inline size_t sl_glyph_bucket(uint64_t key) {
    return (size_t)(key * UINT64_C(0x9e3779b97f4a7c15) >> 40) % SL_GLYPH_BUCKETS;
}

static inline const sl_glyph_image *sl_glyph_cache_find(const sl_glyph_cache *cache,
                                                        const sl_font *font, uint64_t key) {
    const sl_glyph_image *image = cache->buckets[sl_glyph_bucket(key)];
    while (image && (image->key != key || image->font != font))
        image = image->next;
    return image;
}

/* Whether it must be emptied before the next glyph is added. */
bool sl_glyph_cache_is_full(const sl_glyph_cache *cache);
void sl_glyph_cache_empty(sl_glyph_cache *cache);

/* Renders a glyph into the cache. NULL when memory runs out. */
const sl_glyph_image *sl_glyph_cache_add(sl_text_engine *engine, uint64_t key,
                                         const sl_glyph_request *request);

/* Gives `image` blank pixels. False if there are none to fill: the box is empty or too large. */
bool sl_glyph_image_allocate(sl_text_engine *engine, sl_glyph_image *image, sl_rect box);

#endif
