#include "raster/text/layout/paragraph.h"

#include "base/numeric.h"
#include "base/text.h"
#include "raster/text/fonts/builtin_glyphs.h"
#include "raster/text/layout/characters.h"

enum {
    ELLIPSIS = 0x2026,
    SPACES_IN_A_TAB = 4
};

static bool has(sl_font *font, uint32_t character) {
    return font->kind->find_glyph(font, character) != 0;
}

/* The first font with the character: the chosen one, its fallbacks, the system's, the built-in. */
static sl_font *font_for(const sl_paragraph *paragraph, uint32_t character, sl_font *previous) {
    if (previous && (sl_character_is_invisible(character) ||
                     (sl_character_is_attached(character) && has(previous, character))))
        return previous;
    sl_font *chosen = paragraph->font, *font = chosen;
    do {
        if (has(font, character) || sl_character_is_invisible(character))
            return font;
    } while ((font = font->options.fallback));

    sl_text_engine *engine = paragraph->engine;
    if (!chosen->options.no_system_fallback) {
        if (previous && previous != &engine->builtin && has(previous, character))
            return previous;
        font = sl_system_font_for(engine, character, paragraph->options->language);
    }
    return font ? font : has(&engine->builtin, character) ? &engine->builtin : chosen;
}

static void decode(sl_paragraph *paragraph, const char *text, const char *end) {
    uint32_t *characters = paragraph->characters;
    int count = 0;
    while (text < end) {
        uint32_t character = (uint8_t)*text < 128 ? (uint8_t)*text++ : sl_utf8_next(&text, end);
        /* Fonts that cannot place marks mostly have the accented letter. */
        uint32_t composed = count && character >= 0x300 && character < 0x370
                                ? sl_compose_accent(characters[count - 1], character)
                                : 0;
        if (composed)
            characters[count - 1] = composed;
        else
            characters[count++] = character;
    }
    paragraph->count = count;
}

bool sl_paragraph_read(sl_paragraph *paragraph, const char *text, const char *end) {
    sl_arena *memory = &paragraph->engine->paragraph_memory;
    size_t room = (size_t)(end - text) + 1;
    sl_arena_reset(memory);
    paragraph->characters = sl_arena_allocate(memory, room, sizeof *paragraph->characters);
    paragraph->scripts = sl_arena_allocate(memory, room, sizeof *paragraph->scripts);
    paragraph->fonts = sl_arena_allocate(memory, room, sizeof *paragraph->fonts);
    paragraph->levels = sl_arena_allocate(memory, room, sizeof *paragraph->levels);
    paragraph->runs = sl_arena_allocate(memory, room, sizeof *paragraph->runs);
    if (!paragraph->characters || !paragraph->scripts || !paragraph->fonts || !paragraph->levels ||
        !paragraph->runs)
        return false;

    decode(paragraph, text, end);
    sl_font *font = NULL;
    uint32_t script = 0;
    for (int i = 0; i < paragraph->count; i++) {
        uint32_t own_script = sl_character_script(paragraph->characters[i]);
        /* Digits and signs take the script before them, or at the start the one after. */
        for (int j = 0; own_script && !script && j < i; j++)
            paragraph->scripts[j] = own_script;
        paragraph->scripts[i] = script = own_script ? own_script : script;
        paragraph->fonts[i] = font = font_for(paragraph, paragraph->characters[i], font);
    }
    return sl_paragraph_find_levels(paragraph);
}

void sl_paragraph_put_ellipsis(sl_paragraph *paragraph, int index) {
    paragraph->characters[index] = ELLIPSIS;
    paragraph->scripts[index] = 0;
    paragraph->fonts[index] = font_for(paragraph, ELLIPSIS, NULL);
    paragraph->levels[index] = (int8_t)paragraph->right_to_left;
}

/* One glyph for each character, for fonts that have no rules of their own. */
static bool shape_simply(sl_text_engine *engine, const sl_text_run *run) {
    sl_font *font = run->font;
    size_t first = engine->glyphs.count;
    if (!SL_ARRAY_RESERVE(engine->context, &engine->glyphs, first + (run->end - run->start)))
        return false;
    sl_placed_glyph *glyphs = engine->glyphs.items;
    for (int i = run->start; i < run->end; i++) {
        int index = run->right_to_left ? run->end - 1 - (i - run->start) : i;
        uint32_t character = run->characters[index];
        if (run->right_to_left)
            character = sl_character_mirror(character);
        if (!sl_character_is_invisible(character))
            glyphs[engine->glyphs.count++] =
                (sl_placed_glyph){font, font->kind->find_glyph(font, character), index};
    }
    for (size_t i = first; i < engine->glyphs.count; i++) {
        uint32_t next = i + 1 < engine->glyphs.count ? glyphs[i + 1].glyph : 0;
        glyphs[i].advance = (float)font->kind->advance(font, run->style, glyphs[i].glyph, next);
    }
    return true;
}

static bool shape_run(sl_paragraph *paragraph, const sl_text_run *run) {
    sl_text_engine *engine = paragraph->engine;
    sl_font *font = run->font;
    uint32_t first = run->characters[run->start];
    if (first == '\t') {
        font = font_for(paragraph, ' ', NULL);
        uint32_t space = font->kind->find_glyph(font, ' ');
        float advance = (float)(SPACES_IN_A_TAB * font->kind->advance(font, run->style, space, 0));
        return SL_ARRAY_PUSH(engine->context, &engine->glyphs,
                             (sl_placed_glyph){font, space, run->start, .advance = advance});
    }
    return font->kind->shape && first >= ' ' ? font->kind->shape(engine, run)
                                             : shape_simply(engine, run);
}

static int split_into_runs(sl_paragraph *paragraph, int start, int end) {
    int count = 0;
    for (int i = start; i < end; i++) {
        /* A control character stands alone, where no font will make a box of it. */
        bool continues = i > start && paragraph->fonts[i] == paragraph->fonts[i - 1] &&
                         paragraph->levels[i] == paragraph->levels[i - 1] &&
                         paragraph->scripts[i] == paragraph->scripts[i - 1] &&
                         paragraph->characters[i] >= ' ' && paragraph->characters[i - 1] >= ' ';
        if (!continues)
            paragraph->runs[count++].start = i;
        paragraph->runs[count - 1].end = i + 1;
    }
    return count;
}

bool sl_paragraph_shape(sl_paragraph *paragraph, int start, int end, double *width) {
    sl_text_engine *engine = paragraph->engine;
    double spacing = paragraph->options->letter_spacing;
    size_t first = engine->glyphs.count;
    int run_count = split_into_runs(paragraph, start, end);
    sl_paragraph_reorder_runs(paragraph, run_count);
    for (int i = 0; i < run_count; i++) {
        struct sl_run_range range = paragraph->runs[i];
        sl_text_run run = {
            .font = paragraph->fonts[range.start],
            .style = paragraph->style,
            .characters = paragraph->characters,
            .context_start = start,
            .start = range.start,
            .end = range.end,
            .context_end = end,
            .script = paragraph->scripts[range.start],
            .right_to_left = paragraph->levels[range.start] & 1,
            .spaced = spacing != 0,
            .language = paragraph->options->language,
        };
        if (!shape_run(paragraph, &run))
            return false;
    }

    double pen = 0;
    for (size_t i = first; i < engine->glyphs.count; i++) {
        sl_placed_glyph *glyph = &engine->glyphs.items[i];
        if (i + 1 < engine->glyphs.count && glyph[1].cluster != glyph->cluster)
            glyph->advance += (float)spacing;
        glyph->x += pen;
        pen += glyph->advance;
    }
    *width = pen;
    return true;
}
