/*
 * PC Screen Fonts, versions 1 and 2: a header, bitmaps of one size, and perhaps a table of the
 * characters that each one shows. The format has no baseline, so it is read off the letter H.
 * Bold overlays a glyph on itself one pixel to the right, and italic shifts its rows.
 */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "base/text.h"
#include "raster/text/engine.h"

enum {
    MOST_GLYPHS = 1 << 16,
    DIRECT_CHARACTERS = 0xf000, /* As on the console, U+F000 + n is bitmap n. */
    DIRECT_COUNT = 512,
};

struct mapping {
    uint32_t character, bitmap;
};

/* A glyph's number is that of its bitmap plus one. */
struct psf_font {
    sl_font font;
    int width, height, row_bytes;
    int ascent, cap_height;
    uint32_t count;
    uint8_t *bitmaps;
    bool has_table;
    SL_ARRAY(struct mapping) table;
};

static struct psf_font *psf_of(sl_font *font) {
    return (struct psf_font *)font;
}

static int compare_characters(const void *a, const void *b) {
    uint32_t first = ((const struct mapping *)a)->character;
    uint32_t second = ((const struct mapping *)b)->character;
    return (first > second) - (first < second);
}

static int compare_mappings(const void *a, const void *b) {
    int order = compare_characters(a, b);
    return order ? order
                 : (int)((const struct mapping *)a)->bitmap -
                       (int)((const struct mapping *)b)->bitmap;
}

static uint32_t find_glyph(sl_font *font, uint32_t character) {
    const struct psf_font *self = psf_of(font);
    const struct mapping *found = NULL;
    if (self->table.count)
        found = bsearch(&(struct mapping){character, 0}, self->table.items, self->table.count,
                        sizeof *found, compare_characters);
    if (found)
        return found->bitmap + 1;
    if (character - DIRECT_CHARACTERS < SL_MIN(self->count, DIRECT_COUNT))
        return character - DIRECT_CHARACTERS + 1;
    return !self->has_table && character < SL_MIN(self->count, 128) ? character + 1 : 0;
}

static int multiple_for(const struct psf_font *self, double size) {
    return (int)SL_MAX(round(size / self->height), 1);
}

static sl_font_metrics measure(sl_font *font, sl_font_style style) {
    const struct psf_font *self = psf_of(font);
    double multiple = multiple_for(self, style.size), height = multiple * self->height;
    return (sl_font_metrics){height, multiple * self->ascent, height - multiple * self->ascent,
                             multiple * self->cap_height, height};
}

static double advance(sl_font *font, sl_font_style style, uint32_t glyph, uint32_t next) {
    (void)glyph, (void)next;
    return psf_of(font)->width * style.size / psf_of(font)->height;
}

static bool bit_at(const struct psf_font *self, uint32_t glyph, int x, int y) {
    if (!glyph || x < 0 || x >= self->width)
        return false;
    size_t row = (size_t)(glyph - 1) * self->height + y;
    return self->bitmaps[row * self->row_bytes + x / 8] & 0x80 >> x % 8;
}

static int lean_of_row(const struct psf_font *self, sl_font_style style, int y) {
    return style.italic ? (int)floor((self->ascent - 1 - y) * SL_ITALIC_SLANT) : 0;
}

static bool is_lit(const struct psf_font *self, uint32_t glyph, sl_font_style style, int x, int y) {
    x -= lean_of_row(self, style, y);
    return bit_at(self, glyph, x, y) || (style.bold && bit_at(self, glyph, x - 1, y));
}

static uint32_t glyph_to_show(const sl_glyph_request *request) {
    uint32_t glyph = request->glyph;
    if (!glyph)
        glyph = find_glyph(request->font, SL_REPLACEMENT_CHARACTER);
    return glyph ? glyph : find_glyph(request->font, '?');
}

/* The font's own pixels that a glyph may light, from the pen. */
static sl_rect styled_box(const struct psf_font *self, sl_font_style style) {
    int left = lean_of_row(self, style, self->height - 1);
    int right = self->width + style.bold + lean_of_row(self, style, 0);
    return (sl_rect){left, -self->ascent, right - left, self->height};
}

static bool render(sl_text_engine *engine, const sl_glyph_request *request, sl_glyph_image *image) {
    const struct psf_font *self = psf_of(request->font);
    int multiple = multiple_for(self, request->style.size);
    sl_rect box = styled_box(self, request->style);
    sl_rect scaled = {box.x * multiple, box.y * multiple, box.width * multiple,
                      box.height * multiple};
    image->use_outline = request->style.size != multiple * self->height;
    if (image->use_outline || !sl_glyph_image_allocate(engine, image, scaled))
        return true;
    uint32_t glyph = glyph_to_show(request);
    for (int y = 0; y < scaled.height; y++)
        for (int x = 0; x < scaled.width; x++)
            if (is_lit(self, glyph, request->style, box.x + x / multiple, y / multiple))
                image->coverage[y * image->stride + x] = 255;
    return true;
}

static bool outline(sl_text_engine *engine, const sl_glyph_request *request, sl_vec2 pen,
                    sl_path *path) {
    (void)engine;
    const struct psf_font *self = psf_of(request->font);
    double scale = request->style.size / self->height;
    sl_rect box = styled_box(self, request->style);
    uint32_t glyph = glyph_to_show(request);
    for (int y = 0; y < box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            int start = x;
            while (is_lit(self, glyph, request->style, x, y))
                x++;
            if (x > start)
                sl_path_add_rect(path, pen.x + start * scale, pen.y + (box.y + y) * scale,
                                 (x - start) * scale, scale);
        }
    }
    return true;
}

static void finish(sl_font *font) {
    sl_context_free(font->context, psf_of(font)->bitmaps);
    SL_ARRAY_FINISH(font->context, &psf_of(font)->table);
}

static const sl_font_kind psf_kind = {find_glyph, measure, advance, NULL, render, outline, finish};

static bool is_version_1(const uint8_t *bytes, size_t size) {
    return size >= 2 && bytes[0] == 0x36 && bytes[1] == 0x04;
}

bool sl_psf_is_recognized(const uint8_t *bytes, size_t size) {
    return is_version_1(bytes, size) || (size >= 4 && memcmp(bytes, "\x72\xb5\x4a\x86", 4) == 0);
}

static sl_status damaged(sl_error *error, const char *how) {
    return sl_error_set(error, SL_ERROR_DATA, "the console font is damaged (%s); get a new copy",
                        how);
}

static uint32_t word_at(const uint8_t *bytes, int index) {
    bytes += 4 * index;
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static sl_status read_header(struct psf_font *self, const uint8_t *bytes, size_t size,
                             size_t *header_size, sl_error *error) {
    bool is_old = is_version_1(bytes, size);
    if (size < (is_old ? 4 : 32))
        return damaged(error, "its header is cut short");
    uint32_t width = is_old ? 8 : word_at(bytes, 7), height = is_old ? bytes[3] : word_at(bytes, 6);
    *header_size = is_old ? 4 : word_at(bytes, 2);
    self->count = is_old ? (bytes[2] & 1 ? 512 : 256) : word_at(bytes, 4);
    self->has_table = is_old ? bytes[2] & 6 : word_at(bytes, 3) & 1;
    if (width > SL_MAX_BITMAP_GLYPH_SIZE || height > SL_MAX_BITMAP_GLYPH_SIZE ||
        self->count > MOST_GLYPHS)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "the console font has %u glyphs of %ux%u pixels; use one with at most "
                            "%d glyphs of %d pixels a side",
                            self->count, width, height, MOST_GLYPHS, SL_MAX_BITMAP_GLYPH_SIZE);
    self->width = (int)width;
    self->height = (int)height;
    self->row_bytes = (self->width + 7) / 8;
    if (!width || !height || !self->count ||
        (!is_old && (*header_size < 32 || word_at(bytes, 5) != height * self->row_bytes)))
        return damaged(error, "its header makes no sense");
    if (*header_size > size || (size - *header_size) / (height * self->row_bytes) < self->count)
        return damaged(error, "its glyphs are cut short");
    return SL_OK;
}

/* Each bitmap lists its characters, then sequences of them, which are skipped, then an end mark. */
static sl_status read_table(struct psf_font *self, const uint8_t *at, const uint8_t *end,
                            bool is_old, sl_error *error) {
    enum {
        SEQUENCE = 0xfffe,
        END = 0xffff
    };
    bool in_sequences = false;
    for (uint32_t bitmap = 0; bitmap < self->count;) {
        if (end - at < (is_old ? 2 : 1))
            return damaged(error, "its Unicode table is cut short");
        uint32_t value;
        if (is_old) {
            value = at[0] | (uint32_t)at[1] << 8;
            at += 2;
        } else if (*at >= 0xfe) {
            value = 0xff00 | *at++;
        } else {
            const char *cursor = (const char *)at;
            value = sl_utf8_next(&cursor, (const char *)end);
            at = (const uint8_t *)cursor;
        }
        bitmap += value == END;
        in_sequences = value == SEQUENCE || (in_sequences && value != END);
        if (value != END && !in_sequences &&
            !SL_ARRAY_PUSH(self->font.context, &self->table, (struct mapping){value, bitmap}))
            return sl_error_no_memory(error);
    }
    if (!self->table.count)
        return SL_OK;

    /* Of two bitmaps for one character the later counts, as on the console. */
    struct mapping *items = self->table.items;
    qsort(items, self->table.count, sizeof *items, compare_mappings);
    size_t kept = 0;
    for (size_t i = 0; i < self->table.count; i++)
        if (i + 1 == self->table.count || items[i].character != items[i + 1].character)
            items[kept++] = items[i];
    self->table.count = kept;
    return SL_OK;
}

static void find_baseline(struct psf_font *self) {
    uint32_t letter = find_glyph(&self->font, 'H');
    int top = self->height, bottom = 0;
    for (int y = 0; y < self->height; y++) {
        for (int x = 0; x < self->width; x++) {
            if (bit_at(self, letter, x, y)) {
                top = SL_MIN(top, y);
                bottom = y + 1;
            }
        }
    }
    self->ascent = bottom ? bottom : self->height - self->height / 4;
    self->cap_height = bottom ? bottom - top : self->ascent;
}

static sl_status read_font(struct psf_font *self, const uint8_t *bytes, size_t size,
                           sl_error *error) {
    size_t header_size = 0;
    sl_status status = read_header(self, bytes, size, &header_size, error);
    if (status != SL_OK)
        return status;
    size_t bitmap_bytes = (size_t)self->count * self->height * self->row_bytes;
    self->bitmaps = sl_reallocate(self->font.context, NULL, bitmap_bytes, 1);
    if (!self->bitmaps)
        return sl_error_no_memory(error);
    memcpy(self->bitmaps, bytes + header_size, bitmap_bytes);
    if (self->has_table)
        status = read_table(self, bytes + header_size + bitmap_bytes, bytes + size,
                            is_version_1(bytes, size), error);
    if (status == SL_OK)
        find_baseline(self);
    return status;
}

sl_font *sl_psf_decode(sl_context *context, const uint8_t *bytes, size_t size, sl_error *error) {
    struct psf_font *self = SL_NEW(context, struct psf_font);
    if (!self) {
        sl_error_no_memory(error);
        return NULL;
    }
    self->font = (sl_font){.kind = &psf_kind, .context = context, .whole_pixels = true};
    if (read_font(self, bytes, size, error) == SL_OK)
        return &self->font;
    sl_font_free(&self->font);
    return NULL;
}
