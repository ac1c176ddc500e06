/* Installed fonts, through Fontconfig: by name, and to stand in for missing characters. */
#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "config.h"
#include "raster/text/engine.h"

#if SL_HAVE_FONTCONFIG && SL_HAVE_FREETYPE
#include <fontconfig/fontconfig.h>

enum {
    MOST_LANGUAGES = 4,
    MOST_FALLBACKS = 64
};

struct sl_system_fonts {
    FcConfig *config;
    /* All fonts, best first, for the languages last asked about. */
    struct ranking {
        char language[16];
        FcFontSet *fonts;
    } rankings[MOST_LANGUAGES];
    unsigned rankings_made;
    struct fallback {
        char *path;
        int index;
        sl_font *font; /* NULL if it could not be opened. */
    } fallbacks[MOST_FALLBACKS];
    int fallback_count;
};

static void finish(sl_text_engine *engine) {
    struct sl_system_fonts *system = engine->system_fonts;
    for (int i = 0; i < system->fallback_count; i++) {
        sl_font_free(system->fallbacks[i].font);
        sl_context_free(engine->context, system->fallbacks[i].path);
    }
    for (int i = 0; i < MOST_LANGUAGES; i++)
        if (system->rankings[i].fonts)
            FcFontSetDestroy(system->rankings[i].fonts);
    FcConfigDestroy(system->config);
    sl_context_free(engine->context, system);
}

static struct sl_system_fonts *start(sl_text_engine *engine) {
    if (engine->system_fonts)
        return engine->system_fonts;
    struct sl_system_fonts *system = SL_NEW(engine->context, struct sl_system_fonts);
    if (!system)
        return NULL;
    /* Not the shared configuration, which would outlive the context. */
    system->config = FcInitLoadConfigAndFonts();
    if (!system->config) {
        sl_context_free(engine->context, system);
        return NULL;
    }
    engine->finish_system_fonts = finish;
    return engine->system_fonts = system;
}

static bool complete_pattern(FcConfig *config, FcPattern *pattern) {
    if (!FcPatternAddBool(pattern, FC_SCALABLE, FcTrue) ||
        !FcConfigSubstitute(config, pattern, FcMatchPattern))
        return false;
    FcDefaultSubstitute(pattern);
    return true;
}

static bool locate(FcPattern *font, const char **path, int *index) {
    FcChar8 *file;
    if (FcPatternGetString(font, FC_FILE, 0, &file) != FcResultMatch)
        return false;
    *path = (const char *)file;
    if (FcPatternGetInteger(font, FC_INDEX, 0, index) != FcResultMatch)
        *index = 0;
    return true;
}

/* Compares as Fontconfig does, without regard to case or spaces. */
static bool same_name(const FcChar8 *a, const FcChar8 *b) {
    for (;; a++, b++) {
        a += strspn((const char *)a, " ");
        b += strspn((const char *)b, " ");
        if (!*a || !*b || FcToLower(*a) != FcToLower(*b))
            return !*a && !*b;
    }
}

static bool has_name(FcPattern *font, const char *property, const FcChar8 *wanted) {
    FcChar8 *name;
    for (int i = 0; FcPatternGetString(font, property, i, &name) == FcResultMatch; i++)
        if (same_name(name, wanted))
            return true;
    return false;
}

/* Fontconfig always finds something; a misspelled family should be an error instead. */
static bool is_what_was_asked(FcPattern *font, FcPattern *asked) {
    static const char *const generic[] = {"sans",      "sans-serif", "serif",   "mono",
                                          "monospace", "cursive",    "fantasy", "system-ui"};
    FcChar8 *family;
    int count = 0;
    for (; FcPatternGetString(asked, FC_FAMILY, count, &family) == FcResultMatch; count++) {
        if (has_name(font, FC_FAMILY, family))
            return true;
        for (size_t i = 0; i < SL_COUNT(generic); i++)
            if (same_name(family, (const FcChar8 *)generic[i]))
                return true;
    }
    return count == 0;
}

static FcPattern *match(FcConfig *config, FcPattern *asked) {
    FcPattern *pattern = FcPatternDuplicate(asked), *font = NULL;
    FcResult result;
    if (!pattern)
        return NULL;
    if (complete_pattern(config, pattern))
        font = FcFontMatch(config, pattern, &result);
    FcPatternDestroy(pattern);
    if (font && !is_what_was_asked(font, asked)) {
        FcPatternDestroy(font);
        return NULL;
    }
    return font;
}

/* The name as a pattern, or else as one family, since "-" in a pattern starts a size. */
static FcPattern *match_name(FcConfig *config, const char *name) {
    FcPattern *font = NULL;
    for (int attempt = 0; attempt < 2 && !font; attempt++) {
        FcPattern *asked = attempt == 0 && !strchr(name, '-')
                               ? FcNameParse((const FcChar8 *)name)
                               : FcPatternBuild(NULL, FC_FAMILY, FcTypeString, name, NULL);
        if (asked) {
            font = match(config, asked);
            FcPatternDestroy(asked);
        }
    }
    return font;
}

sl_font *sl_system_font_open(sl_text_engine *engine, const char *name,
                             const sl_font_options *options, sl_error *error) {
    struct sl_system_fonts *system = start(engine);
    if (!system) {
        sl_error_no_memory(error);
        return NULL;
    }
    FcPattern *found = match_name(system->config, name);
    sl_font_options located = *options;
    const char *path;
    sl_font *font = NULL;
    if (found && locate(found, &path, &located.index))
        font = sl_outline_font_open(engine, path, NULL, 0, &located, error);
    else
        sl_error_set(error, SL_ERROR_NOT_FOUND,
                     "no such font file or installed font; \"fc-list : family\" lists the names");
    if (found)
        FcPatternDestroy(found);
    return font;
}

static FcFontSet *ranked_fonts(struct sl_system_fonts *system, const char *language) {
    struct ranking wanted = {0};
    if (language)
        memcpy(wanted.language, language, strnlen(language, sizeof wanted.language - 1));
    for (int i = 0; i < MOST_LANGUAGES; i++)
        if (system->rankings[i].fonts && strcmp(system->rankings[i].language, wanted.language) == 0)
            return system->rankings[i].fonts;

    FcPattern *pattern = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, "sans-serif", NULL);
    FcResult result;
    if (!pattern)
        return NULL;
    if (wanted.language[0])
        FcPatternAddString(pattern, FC_LANG, (const FcChar8 *)wanted.language);
    if (complete_pattern(system->config, pattern))
        wanted.fonts = FcFontSort(system->config, pattern, FcTrue, NULL, &result);
    FcPatternDestroy(pattern);

    struct ranking *oldest = &system->rankings[system->rankings_made++ % MOST_LANGUAGES];
    if (oldest->fonts)
        FcFontSetDestroy(oldest->fonts);
    *oldest = wanted;
    return wanted.fonts;
}

static sl_font *open_fallback(sl_text_engine *engine, const char *path, int index) {
    struct sl_system_fonts *system = engine->system_fonts;
    for (int i = 0; i < system->fallback_count; i++)
        if (system->fallbacks[i].index == index && strcmp(system->fallbacks[i].path, path) == 0)
            return system->fallbacks[i].font;
    if (system->fallback_count == MOST_FALLBACKS)
        return NULL;
    struct fallback fallback = {sl_string_copy(engine->context, path), index};
    if (!fallback.path)
        return NULL;
    sl_error error;
    fallback.font =
        sl_outline_font_open(engine, path, NULL, 0, &SL_FONT_OPTIONS(.index = index), &error);
    if (!fallback.font && error.status == SL_ERROR_MEMORY) {
        sl_context_free(engine->context, fallback.path);
        return NULL;
    }
    system->fallbacks[system->fallback_count++] = fallback;
    return fallback.font;
}

sl_font *sl_system_font_for(sl_text_engine *engine, uint32_t character, const char *language) {
    struct sl_system_fonts *system = start(engine);
    FcFontSet *fonts = system ? ranked_fonts(system, language) : NULL;
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        FcCharSet *characters;
        const char *path;
        int index;
        if (FcPatternGetCharSet(fonts->fonts[i], FC_CHARSET, 0, &characters) != FcResultMatch ||
            !FcCharSetHasChar(characters, character) || !locate(fonts->fonts[i], &path, &index))
            continue;
        sl_font *font = open_fallback(engine, path, index);
        if (font && font->kind->find_glyph(font, character))
            return font;
    }
    return NULL;
}

#else

sl_font *sl_system_font_open(sl_text_engine *engine, const char *name,
                             const sl_font_options *options, sl_error *error) {
    (void)engine, (void)name, (void)options;
    sl_error_no_feature(error, "there is no such font file, and finding fonts by name",
                        SL_HAVE_FREETYPE ? "fontconfig" : "freetype");
    return NULL;
}

sl_font *sl_system_font_for(sl_text_engine *engine, uint32_t character, const char *language) {
    (void)engine, (void)character, (void)language;
    return NULL;
}

#endif
