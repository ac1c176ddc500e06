/* Labels are drawn again and again, and shaping costs far more than painting. */
#include <string.h>

#include "raster/text/engine.h"

enum {
    CACHE_BYTES = 512 << 10,
    LARGEST_ENTRY = CACHE_BYTES / 4
};

/* All that a layout depends on but the text. It has no padding, so that bytes can be compared. */
struct key {
    uint64_t font, length, flags;
    double size, letter_spacing, line_spacing, width, height;
    char language[16];
};

struct sl_cached_layout {
    struct sl_cached_layout *next;
    uint64_t hash;
    uint8_t key[sizeof(struct key)];
    const char *text;
    sl_layout layout;
};

static uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size) {
    for (size_t at = 0; at < size; at += 8) {
        uint64_t word = 0;
        if (size - at >= 8)
            memcpy(&word, (const char *)bytes + at, 8);
        else
            memcpy(&word, (const char *)bytes + at, size - at);
        hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 32;
    }
    return hash;
}

/* False if the language is too long for a key. */
static bool make_key(const sl_layout_request *request, uint8_t bytes[sizeof(struct key)]) {
    const sl_text_options *options = &request->options;
    bool limited = options->wrap || options->ellipsize;
    struct key key = {
        .font = (uintptr_t)options->font,
        .length = request->length,
        .flags = (unsigned)options->direction << 5 | options->bold << 4 | options->italic << 3 |
                 options->monospace << 2 | options->wrap << 1 | options->ellipsize,
        .size = options->size,
        .letter_spacing = options->letter_spacing,
        .line_spacing = options->line_spacing,
        .width = limited ? request->width : 0,
        .height = options->ellipsize ? request->height : 0,
    };
    size_t length = options->language ? strlen(options->language) : 0;
    if (length && length < sizeof key.language)
        memcpy(key.language, options->language, length);
    memcpy(bytes, &key, sizeof key);
    return length < sizeof key.language;
}

static void *append(sl_layout_cache *cache, const void *bytes, size_t size) {
    void *copy = cache->memory + cache->used;
    cache->used += (size + 7) / 8 * 8;
    return size ? memcpy(copy, bytes, size) : copy;
}

static bool remember(sl_text_engine *engine, struct sl_cached_layout entry, size_t length) {
    sl_layout_cache *cache = &engine->layout_cache;
    size_t glyph_bytes = engine->glyphs.count * sizeof(sl_placed_glyph);
    size_t line_bytes = engine->lines.count * sizeof(sl_text_line);
    size_t size = sizeof entry + glyph_bytes + line_bytes + length + 32;
    if (size > LARGEST_ENTRY)
        return true;
    if (!cache->memory)
        cache->memory = sl_reallocate(engine->context, NULL, CACHE_BYTES, 1);
    if (!cache->memory)
        return false;
    if (cache->used + size > CACHE_BYTES)
        sl_layout_cache_empty(cache);

    struct sl_cached_layout **bucket = &cache->buckets[entry.hash % SL_LAYOUT_BUCKETS];
    entry.next = *bucket;
    entry.text = append(cache, entry.text, length);
    entry.layout.glyphs = append(cache, entry.layout.glyphs, glyph_bytes);
    entry.layout.lines = append(cache, entry.layout.lines, line_bytes);
    *bucket = append(cache, &entry, sizeof entry);
    return true;
}

bool sl_layout_get(sl_text_engine *engine, const sl_layout_request *request, sl_layout *layout) {
    struct sl_cached_layout entry = {.text = request->text};
    if (!make_key(request, entry.key))
        return sl_layout_make(engine, request, layout);
    entry.hash =
        hash_bytes(hash_bytes(0, entry.key, sizeof entry.key), entry.text, request->length);

    const struct sl_cached_layout *old =
        engine->layout_cache.buckets[entry.hash % SL_LAYOUT_BUCKETS];
    for (; old; old = old->next) {
        if (old->hash == entry.hash && memcmp(old->key, entry.key, sizeof entry.key) == 0 &&
            memcmp(old->text, entry.text, request->length) == 0) {
            *layout = old->layout;
            return true;
        }
    }
    if (!sl_layout_make(engine, request, layout))
        return false;
    entry.layout = *layout;
    return remember(engine, entry, request->length);
}

void sl_layout_cache_empty(sl_layout_cache *cache) {
    cache->used = 0;
    memset(cache->buckets, 0, sizeof cache->buckets);
}
