/* Outline fonts: FreeType reads, hints and renders them, and HarfBuzz shapes their text. */
#include <string.h>

#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"
#include "config.h"
#include "raster/text/engine.h"

#if SL_HAVE_FREETYPE
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_ADVANCES_H
#include FT_MODULE_H
#include FT_OUTLINE_H
#if SL_HAVE_HARFBUZZ
#include <hb.h>
#endif

#define BOLD_GROWTH (1.0 / 28) /* In ems. */

struct sl_freetype {
    struct FT_MemoryRec_ memory;
    FT_Library library;
    sl_context *context;
    bool starved; /* An allocation failed; FreeType's error does not always say so. */
};

struct outline_font {
    sl_font font;
    struct sl_freetype *freetype;
    uint8_t *bytes;
    FT_Face face;
    FT_F26Dot6 face_size;
    double cap_height; /* In ems. */
    uint32_t ascii_glyphs[128];
#if SL_HAVE_HARFBUZZ
    hb_font_t *shaper;
    hb_buffer_t *buffer;
#endif
};

static void *reallocate(FT_Memory memory, long old_size, long size, void *block) {
    (void)old_size;
    struct sl_freetype *freetype = memory->user;
    block = sl_context_reallocate(freetype->context, block, (size_t)size);
    freetype->starved |= !block && size;
    return block;
}

static void *allocate(FT_Memory memory, long size) {
    return reallocate(memory, 0, size, NULL);
}

static void release(FT_Memory memory, void *block) {
    sl_context_free(((struct sl_freetype *)memory->user)->context, block);
}

static void finish_freetype(sl_text_engine *engine) {
    if (engine->freetype->library)
        FT_Done_Library(engine->freetype->library);
    sl_context_free(engine->context, engine->freetype);
    engine->freetype = NULL;
}

static struct sl_freetype *start_freetype(sl_text_engine *engine) {
    if (engine->freetype)
        return engine->freetype;
    struct sl_freetype *freetype = engine->freetype = SL_NEW(engine->context, struct sl_freetype);
    if (!freetype)
        return NULL;
    engine->finish_freetype = finish_freetype;
    freetype->context = engine->context;
    freetype->memory = (struct FT_MemoryRec_){freetype, allocate, release, reallocate};
    if (FT_New_Library(&freetype->memory, &freetype->library) == 0)
        FT_Add_Default_Modules(freetype->library);
    if (freetype->starved)
        finish_freetype(engine);
    return engine->freetype;
}

static struct outline_font *outline_font_of(sl_font *font) {
    return (struct outline_font *)font;
}

static uint32_t find_glyph(sl_font *font, uint32_t character) {
    struct outline_font *self = outline_font_of(font);
    return character < SL_COUNT(self->ascii_glyphs) ? self->ascii_glyphs[character]
                                                    : FT_Get_Char_Index(self->face, character);
}

static sl_font_metrics measure(sl_font *font, sl_font_style style) {
    struct outline_font *self = outline_font_of(font);
    double size = style.size != 0 ? style.size : SL_DEFAULT_TEXT_SIZE;
    double scale = size / self->face->units_per_EM;
    double ascent = self->face->ascender * scale, descent = -self->face->descender * scale;
    if (!(ascent > 0 && descent >= 0)) {
        ascent = 0.95 * size;
        descent = 0.25 * size;
    }
    return (sl_font_metrics){size, ascent, descent, self->cap_height * size,
                             SL_MAX(self->face->height * scale, ascent + descent)};
}

/* From font units. Fully hinted glyphs stand on whole pixels, and need whole advances. */
static double scaled_advance(const struct outline_font *self, sl_font_style style, double units) {
    double advance = units * style.size / self->face->units_per_EM;
    if (style.bold && units != 0 && !FT_IS_FIXED_WIDTH(self->face))
        advance += BOLD_GROWTH * style.size;
    return self->font.whole_pixels && style.size >= 6 ? round(advance) : advance;
}

static double advance(sl_font *font, sl_font_style style, uint32_t glyph, uint32_t next) {
    struct outline_font *self = outline_font_of(font);
    FT_Fixed units = 0;
    FT_Vector kerning = {0};
    FT_Get_Advance(self->face, glyph, FT_LOAD_NO_SCALE, &units);
    if (next)
        FT_Get_Kerning(self->face, glyph, next, FT_KERNING_UNSCALED, &kerning);
    return scaled_advance(self, style, (double)units + (double)kerning.x);
}

#if SL_HAVE_HARFBUZZ
static bool shape(sl_text_engine *engine, const sl_text_run *run) {
    static const hb_feature_t no_ligatures[] = {
        {HB_TAG('l', 'i', 'g', 'a'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END},
        {HB_TAG('c', 'l', 'i', 'g'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END},
    };
    struct outline_font *self = outline_font_of(run->font);
    hb_buffer_t *buffer = self->buffer;
    hb_buffer_clear_contents(buffer);
    hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
    hb_buffer_add_codepoints(buffer, run->characters + run->context_start,
                             run->context_end - run->context_start,
                             (unsigned)(run->start - run->context_start), run->end - run->start);
    hb_buffer_set_direction(buffer, run->right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer, run->script ? (hb_script_t)run->script : HB_SCRIPT_LATIN);
    if (run->language)
        hb_buffer_set_language(buffer, hb_language_from_string(run->language, -1));
    hb_shape(self->shaper, buffer, no_ligatures, run->spaced ? SL_COUNT(no_ligatures) : 0);

    unsigned count;
    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(buffer, NULL);
    if (!SL_ARRAY_RESERVE(engine->context, &engine->glyphs, engine->glyphs.count + count))
        return false;
    double scale = run->style.size / self->face->units_per_EM;
    for (unsigned i = 0; places && i < count; i++)
        engine->glyphs.items[engine->glyphs.count++] = (sl_placed_glyph){
            .font = run->font,
            .glyph = glyphs[i].codepoint,
            .cluster = run->context_start + (int)glyphs[i].cluster,
            .x = places[i].x_offset * scale,
            .y = (float)(places[i].y_offset * -scale),
            .advance = (float)scaled_advance(self, run->style, places[i].x_advance),
        };
    return true;
}

/* False if HarfBuzz does not know the format, as with Type 1. */
static bool start_shaper(struct outline_font *self, const char *path, size_t size) {
    hb_blob_t *blob = path ? hb_blob_create_from_file(path)
                           : hb_blob_create((const char *)self->bytes, (unsigned)size,
                                            HB_MEMORY_MODE_READONLY, NULL, NULL);
    hb_face_t *face = hb_face_create(blob, (unsigned)self->font.options.index);
    bool is_known = hb_face_get_glyph_count(face) > 0;
    self->shaper = hb_font_create(face);
    self->buffer = hb_buffer_create();
    hb_font_set_scale(self->shaper, self->face->units_per_EM, self->face->units_per_EM);
    hb_face_destroy(face);
    hb_blob_destroy(blob);
    return is_known;
}
#endif

/* The glyph made bold and italic as asked, with `em` units to the em; NULL if it is damaged. */
static FT_Outline *load_outline(struct outline_font *self, const sl_glyph_request *request,
                                FT_Int32 flags, double em) {
    if (FT_Load_Glyph(self->face, request->glyph, flags | FT_LOAD_NO_BITMAP) != 0 ||
        self->face->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
        return NULL;
    FT_Outline *outline = &self->face->glyph->outline;
    if (request->style.bold)
        FT_Outline_EmboldenXY(outline, lround(em * BOLD_GROWTH), 0);
    if (request->style.italic)
        FT_Outline_Transform(
            outline, &(FT_Matrix){0x10000, (FT_Fixed)(0x10000 * SL_ITALIC_SLANT), 0, 0x10000});
    return outline;
}

static void copy_bitmap(const FT_Bitmap *bitmap, sl_glyph_image *image) {
    for (int y = 0; y < image->box.height; y++) {
        const uint8_t *from = bitmap->buffer + y * bitmap->pitch;
        uint8_t *to = image->coverage + y * image->stride;
        if (bitmap->pixel_mode == FT_PIXEL_MODE_GRAY)
            memcpy(to, from, bitmap->width);
        else
            for (int x = 0; x < image->box.width; x++)
                to[x] = from[x / 8] & 0x80 >> x % 8 ? 255 : 0;
    }
}

static bool render(sl_text_engine *engine, const sl_glyph_request *request, sl_glyph_image *image) {
    static const FT_Int32 load_flags[] = {
        [SL_HINTING_LIGHT] = FT_LOAD_TARGET_LIGHT,
        [SL_HINTING_NONE] = FT_LOAD_NO_HINTING,
        [SL_HINTING_FULL] = FT_LOAD_TARGET_NORMAL,
        [SL_HINTING_MONO] = FT_LOAD_TARGET_MONO,
    };
    struct outline_font *self = outline_font_of(request->font);
    sl_hinting hinting = request->crisp ? SL_HINTING_MONO : self->font.options.hinting;
    bool is_mono = hinting == SL_HINTING_MONO;
    self->freetype->starved = false;
    FT_F26Dot6 size = lround(request->style.size * 64);
    if (size != self->face_size)
        self->face_size = FT_Set_Char_Size(self->face, 0, size, 72, 72) == 0 ? size : 0;
    FT_Outline *outline =
        self->face_size ? load_outline(self, request, load_flags[hinting], (double)size) : NULL;
    if (!outline)
        return !self->freetype->starved;

    FT_BBox box;
    FT_Outline_Get_CBox(outline, &box);
    if (((double)box.xMax - (double)box.xMin) * ((double)box.yMax - (double)box.yMin) > 0x1p30) {
        image->use_outline = true;
        return true;
    }
    FT_Outline_Translate(outline, lround(64 * (is_mono ? round(request->shift) : request->shift)),
                         0);
    FT_GlyphSlot slot = self->face->glyph;
    if (FT_Render_Glyph(slot, is_mono ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL) == 0 &&
        sl_glyph_image_allocate(engine, image,
                                (sl_rect){slot->bitmap_left, -slot->bitmap_top,
                                          (int)slot->bitmap.width, (int)slot->bitmap.rows}))
        copy_bitmap(&slot->bitmap, image);
    return !self->freetype->starved;
}

struct tracer {
    sl_path *path;
    sl_vec2 pen;
    double scale;
};

static sl_vec2 traced(const struct tracer *tracer, const FT_Vector *point) {
    return sl_vec2_make(tracer->pen.x + (double)point->x * tracer->scale,
                        tracer->pen.y - (double)point->y * tracer->scale);
}

static int trace_move(const FT_Vector *to, void *data) {
    sl_vec2 end = traced(data, to);
    sl_path_move_to(((struct tracer *)data)->path, end.x, end.y);
    return 0;
}

static int trace_line(const FT_Vector *to, void *data) {
    sl_vec2 end = traced(data, to);
    sl_path_line_to(((struct tracer *)data)->path, end.x, end.y);
    return 0;
}

static int trace_quad(const FT_Vector *control, const FT_Vector *to, void *data) {
    sl_vec2 middle = traced(data, control), end = traced(data, to);
    sl_path_quad_to(((struct tracer *)data)->path, middle.x, middle.y, end.x, end.y);
    return 0;
}

static int trace_cubic(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                       void *data) {
    sl_vec2 a = traced(data, first), b = traced(data, second), end = traced(data, to);
    sl_path_cubic_to(((struct tracer *)data)->path, a.x, a.y, b.x, b.y, end.x, end.y);
    return 0;
}

static bool outline(sl_text_engine *engine, const sl_glyph_request *request, sl_vec2 pen,
                    sl_path *path) {
    static const FT_Outline_Funcs steps = {trace_move, trace_line, trace_quad, trace_cubic, 0, 0};
    struct outline_font *self = outline_font_of(request->font);
    double em = self->face->units_per_EM;
    engine->freetype->starved = false;
    FT_Outline *shape_in_units = load_outline(self, request, FT_LOAD_NO_SCALE, em);
    if (shape_in_units)
        FT_Outline_Decompose(shape_in_units, &steps,
                             &(struct tracer){path, pen, request->style.size / em});
    return !engine->freetype->starved;
}

static void finish(sl_font *font) {
    struct outline_font *self = outline_font_of(font);
#if SL_HAVE_HARFBUZZ
    hb_buffer_destroy(self->buffer);
    hb_font_destroy(self->shaper);
#endif
    if (self->face)
        FT_Done_Face(self->face);
    sl_context_free(font->context, self->bytes);
}

static const sl_font_kind plain_kind = {find_glyph, measure, advance, NULL,
                                        render,     outline, finish};
#if SL_HAVE_HARFBUZZ
static const sl_font_kind shaped_kind = {find_glyph, measure, advance, shape,
                                         render,     outline, finish};
#endif

static sl_status open_face(struct outline_font *self, const char *path, size_t size,
                           sl_error *error) {
    FT_Library library = self->freetype->library;
    int index = self->font.options.index;
    self->freetype->starved = false;
    FT_Error code =
        path ? FT_New_Face(library, path, index, &self->face)
             : FT_New_Memory_Face(library, self->bytes, (FT_Long)size, index, &self->face);
    if (self->freetype->starved)
        return sl_error_no_memory(error);
    if (code != 0 && index > 0)
        return sl_error_set(error, SL_ERROR_DATA, "it holds no font number %d; try a lower index",
                            index);
    if (code != 0)
        return sl_error_set(error, SL_ERROR_DATA,
                            "it is damaged or not a font; use a TrueType, OpenType or PSF file");
    FT_Face face = self->face;
    if (!FT_IS_SCALABLE(face) || face->units_per_EM == 0)
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "it has bitmaps but no outlines; use an outline font or a PSF file");

    for (uint32_t character = 0; character < SL_COUNT(self->ascii_glyphs); character++)
        self->ascii_glyphs[character] = FT_Get_Char_Index(face, character);
    self->cap_height = 0.72;
    if (self->ascii_glyphs['H'] &&
        FT_Load_Glyph(face, self->ascii_glyphs['H'], FT_LOAD_NO_SCALE) == 0)
        self->cap_height = (double)face->glyph->metrics.horiBearingY / face->units_per_EM;
    return self->freetype->starved ? sl_error_no_memory(error) : SL_OK;
}

sl_font *sl_outline_font_open(sl_text_engine *engine, const char *path, uint8_t *bytes, size_t size,
                              const sl_font_options *options, sl_error *error) {
    struct sl_freetype *freetype = start_freetype(engine);
    struct outline_font *self = freetype ? SL_NEW(engine->context, struct outline_font) : NULL;
    if (!self) {
        sl_context_free(engine->context, bytes);
        sl_error_no_memory(error);
        return NULL;
    }
    self->font =
        (sl_font){&plain_kind, engine->context, *options, options->hinting >= SL_HINTING_FULL};
    self->freetype = freetype;
    self->bytes = bytes;
    if (open_face(self, path, size, error) != SL_OK) {
        sl_font_free(&self->font);
        return NULL;
    }
#if SL_HAVE_HARFBUZZ
    if (start_shaper(self, path, size))
        self->font.kind = &shaped_kind;
#endif
    return &self->font;
}

#else

sl_font *sl_outline_font_open(sl_text_engine *engine, const char *path, uint8_t *bytes, size_t size,
                              const sl_font_options *options, sl_error *error) {
    (void)path, (void)size, (void)options;
    sl_context_free(engine->context, bytes);
    sl_error_no_feature(error, "it is not a PSF font, and reading outline fonts", "freetype");
    return NULL;
}

#endif
