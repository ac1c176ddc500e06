/* Finding a font's bytes, and telling what kind of font they hold. */
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "base/numeric.h"
#include "config.h"
#include "raster/text/engine.h"

#if SL_HAVE_ZLIB
#define ZLIB_CONST
#include <zlib.h>

static void *allocate_for_zlib(void *context, unsigned count, unsigned size) {
    return sl_allocate(context, count, size);
}

static void free_for_zlib(void *context, void *block) {
    sl_context_free(context, block);
}

static uint8_t *unpack(sl_context *context, const uint8_t *bytes, size_t *size, sl_error *error) {
    z_stream stream = {.next_in = bytes,
                       .avail_in = (uInt)*size,
                       .zalloc = allocate_for_zlib,
                       .zfree = free_for_zlib,
                       .opaque = context};
    uint8_t *unpacked = NULL;
    int result = inflateInit2(&stream, 16 + MAX_WBITS);
    while (result == Z_OK && stream.total_out <= SL_MAX_FONT_FILE_SIZE) {
        size_t room = SL_MIN(2 * stream.total_out + 16384, SL_MAX_FONT_FILE_SIZE + 1);
        uint8_t *grown = sl_reallocate(context, unpacked, room, 1);
        if (!grown) {
            result = Z_MEM_ERROR;
            break;
        }
        unpacked = grown;
        stream.next_out = unpacked + stream.total_out;
        stream.avail_out = (uInt)(room - stream.total_out);
        result = inflate(&stream, Z_NO_FLUSH);
    }
    *size = stream.total_out;
    inflateEnd(&stream);
    if (*size > SL_MAX_FONT_FILE_SIZE)
        sl_error_set(error, SL_ERROR_LIMIT, "it unpacks to more than %d bytes; use a smaller font",
                     SL_MAX_FONT_FILE_SIZE);
    else if (result == Z_STREAM_END)
        return unpacked;
    else if (result == Z_MEM_ERROR)
        sl_error_no_memory(error);
    else
        sl_error_set(error, SL_ERROR_DATA, "its gzip packing is damaged; get a new copy");
    sl_context_free(context, unpacked);
    return NULL;
}
#else
static uint8_t *unpack(sl_context *context, const uint8_t *bytes, size_t *size, sl_error *error) {
    (void)context, (void)bytes, (void)size;
    sl_error_no_feature(error, "reading gzipped fonts", "zlib");
    return NULL;
}
#endif

/* Takes `bytes`. */
static sl_font *decode(sl_text_engine *engine, uint8_t *bytes, size_t size,
                       const sl_font_options *options, sl_error *error) {
    sl_context *context = engine->context;
    if (size >= 2 && bytes[0] == 0x1f && bytes[1] == 0x8b) {
        uint8_t *packed = bytes;
        bytes = unpack(context, packed, &size, error);
        sl_context_free(context, packed);
        if (!bytes)
            return NULL;
    }
    if (!sl_psf_is_recognized(bytes, size))
        return sl_outline_font_open(engine, NULL, bytes, size, options, error);
    sl_font *font = sl_psf_decode(context, bytes, size, error);
    sl_context_free(context, bytes);
    if (font)
        font->options = *options;
    return font;
}

/* Checks the options, and locks the engine if they are good. */
static sl_text_engine *start_loading(sl_context *context, sl_font_options *ours,
                                     const sl_font_options *theirs, sl_error *error) {
    if (SL_OPTIONS_READ(ours, theirs, error) != SL_OK)
        return NULL;
    if ((unsigned)ours->hinting > SL_HINTING_MONO || ours->index < 0) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "unknown hinting or a negative font index; see sl_font_options");
        return NULL;
    }
    if (ours->fallback && ours->fallback->context != context) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the fallback font belongs to another context; load it again in this one");
        return NULL;
    }
    sl_text_engine *engine = sl_text_engine_lock(context);
    if (!engine)
        sl_error_no_memory(error);
    return engine;
}

sl_font *sl_font_decode(sl_context *context, const void *bytes, size_t size,
                        const sl_font_options *options, sl_error *error) {
    if (size > SL_MAX_FONT_FILE_SIZE) {
        sl_error_set(error, SL_ERROR_LIMIT, "the font has more than %d bytes; use a smaller one",
                     SL_MAX_FONT_FILE_SIZE);
        return NULL;
    }
    sl_font_options settings;
    sl_text_engine *engine = start_loading(context, &settings, options, error);
    if (!engine)
        return NULL;
    uint8_t *copy = sl_allocate(context, size, 1);
    if (!copy)
        sl_error_no_memory(error);
    else if (size)
        memcpy(copy, bytes, size);
    sl_font *font = copy ? decode(engine, copy, size, &settings, error) : NULL;
    sl_text_engine_unlock(engine);
    if (!font)
        sl_error_prefix(error, "cannot load the font");
    return font;
}

static bool is_file_name(const char *name) {
    static const char *const endings[] = {".ttf", ".ttc", ".otf", ".psf", ".psfu", ".gz"};
    const char *ending = strrchr(name, '.');
    for (size_t i = 0; ending && i < SL_COUNT(endings); i++)
        if (strcasecmp(ending, endings[i]) == 0)
            return true;
    return strchr(name, '/') || !*name;
}

static bool find_console_font(const char *name, char path[PATH_MAX]) {
    static const char *const folders[] = {"/usr/share/consolefonts", "/usr/share/kbd/consolefonts",
                                          "/usr/lib/kbd/consolefonts"};
    static const char *const endings[] = {".psf.gz", ".psfu.gz", ".psf", ".psfu", ".gz", ""};
    if (!*name || strchr(name, '/'))
        return false;
    for (size_t i = 0; i < SL_COUNT(folders); i++)
        for (size_t j = 0; j < SL_COUNT(endings); j++)
            if (snprintf(path, PATH_MAX, "%s/%s%s", folders[i], name, endings[j]) < PATH_MAX &&
                access(path, F_OK) == 0)
                return true;
    return false;
}

sl_font *sl_font_load(sl_context *context, const char *file_or_name, const sl_font_options *options,
                      sl_error *error) {
    char console_font[PATH_MAX];
    const char *path = file_or_name;
    if (access(path, F_OK) != 0)
        path = find_console_font(path, console_font) ? console_font
               : is_file_name(path)                  ? path
                                                     : NULL;
    size_t size = 0;
    uint8_t *bytes = path ? sl_file_read(context, path, SL_MAX_FONT_FILE_SIZE, &size, error) : NULL;
    if (path && !bytes)
        return NULL;

    sl_font_options settings;
    sl_text_engine *engine = start_loading(context, &settings, options, error);
    if (!engine) {
        sl_context_free(context, bytes);
        return NULL;
    }
    sl_font *font = bytes ? decode(engine, bytes, size, &settings, error)
                          : sl_system_font_open(engine, file_or_name, &settings, error);
    sl_text_engine_unlock(engine);
    if (!font)
        sl_error_prefix(error, "cannot load the font \"%s\"", file_or_name);
    return font;
}

void sl_font_free(sl_font *font) {
    if (!font)
        return;
    font->kind->finish(font);
    sl_context_free(font->context, font);
}

void sl_font_destroy(sl_font *font) {
    if (!font)
        return;
    /* Loading the font made the engine. The caches know fonts by address, which will be reused. */
    sl_text_engine *engine = sl_text_engine_lock(font->context);
    sl_glyph_cache_empty(&engine->glyph_cache);
    sl_layout_cache_empty(&engine->layout_cache);
    sl_font_free(font);
    sl_text_engine_unlock(engine);
}

bool sl_font_has_character(sl_font *font, uint32_t character) {
    if (!font)
        return sl_builtin_font_kind.find_glyph(NULL, character) != 0;
    sl_text_engine *engine = sl_text_engine_lock(font->context);
    bool found = font->kind->find_glyph(font, character) != 0;
    sl_text_engine_unlock(engine);
    return found;
}
