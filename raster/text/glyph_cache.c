#include <string.h>

#include "raster/text/engine.h"

enum {
    CACHE_BYTES = 2 << 20,
    LARGEST_PICTURE = 128 << 10,
    FARTHEST_PIXEL = 4096,
};

static size_t padded(size_t size) {
    return (size + SL_GLYPH_ROW_ALIGNMENT - 1) / SL_GLYPH_ROW_ALIGNMENT * SL_GLYPH_ROW_ALIGNMENT;
}

static void *take(sl_glyph_cache *cache, size_t size) {
    void *block = cache->memory + cache->used;
    cache->used += padded(size);
    return memset(block, 0, size);
}

bool sl_glyph_cache_is_full(const sl_glyph_cache *cache) {
    return cache->used + padded(sizeof(sl_glyph_image)) + LARGEST_PICTURE > CACHE_BYTES;
}

void sl_glyph_cache_empty(sl_glyph_cache *cache) {
    cache->used = 0;
    memset(cache->buckets, 0, sizeof cache->buckets);
}

const sl_glyph_image *sl_glyph_cache_add(sl_text_engine *engine, uint64_t key,
                                         const sl_glyph_request *request) {
    sl_glyph_cache *cache = &engine->glyph_cache;
    if (!cache->memory)
        cache->memory = sl_reallocate(engine->context, NULL, CACHE_BYTES, 1);
    if (!cache->memory)
        return NULL;

    sl_glyph_image *image = take(cache, sizeof *image);
    if (!request->font->kind->render(engine, request, image))
        return NULL;
    sl_glyph_image **bucket = &cache->buckets[sl_glyph_bucket(key)];
    image->font = request->font;
    image->key = key;
    image->next = *bucket;
    return *bucket = image;
}

bool sl_glyph_image_allocate(sl_text_engine *engine, sl_glyph_image *image, sl_rect box) {
    if (sl_rect_is_empty(box))
        return false;
    sl_rect reach = {-FARTHEST_PIXEL, -FARTHEST_PIXEL, 2 * FARTHEST_PIXEL, 2 * FARTHEST_PIXEL};
    size_t stride = padded((size_t)box.width);
    if (!sl_rect_contains(reach, box.x, box.y) || (uint64_t)stride * box.height > LARGEST_PICTURE) {
        image->use_outline = true;
        return false;
    }
    image->box = box;
    image->stride = (int)stride;
    image->coverage = take(&engine->glyph_cache, stride * box.height);
    return true;
}
