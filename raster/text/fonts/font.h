/* The inside of a font, and what each kind of font provides. All calls need the engine's lock. */
#ifndef SL_RASTER_TEXT_FONTS_FONT_H
#define SL_RASTER_TEXT_FONTS_FONT_H

#include <scanlight/text.h>

typedef struct sl_text_engine sl_text_engine;
typedef struct sl_glyph_image sl_glyph_image;

#define SL_DEFAULT_TEXT_SIZE 16

/* How far italics lean, as x over y. */
#define SL_ITALIC_SLANT 0.2

typedef struct sl_font_style {
    double size;
    bool bold, italic, monospace;
} sl_font_style;

typedef struct sl_font_metrics {
    double size; /* The size that the font really takes. */
    double ascent, descent, cap_height, line_height;
} sl_font_metrics;

/* One picture of a glyph. */
typedef struct sl_glyph_request {
    sl_font *font;
    uint32_t glyph;
    sl_font_style style; /* Its size is in pixels. */
    double shift;        /* How far into its pixel the pen is. */
    bool crisp;          /* Every pixel is on or off. */
} sl_glyph_request;

/* Characters of one font, script and direction, inside their paragraph. */
typedef struct sl_text_run {
    sl_font *font;
    sl_font_style style;
    const uint32_t *characters;
    int context_start, start, end, context_end;
    uint32_t script;
    bool right_to_left;
    bool spaced; /* Letters will be set apart, so ligatures are unwanted. */
    const char *language;
} sl_text_run;

typedef struct sl_font_kind {
    /* 0 if the font lacks the character. Glyph 0 is the mark for a missing one. */
    uint32_t (*find_glyph)(sl_font *font, uint32_t character);
    sl_font_metrics (*measure)(sl_font *font, sl_font_style style);
    /* With the kerning toward `next`, which is 0 at the end of a run. */
    double (*advance)(sl_font *font, sl_font_style style, uint32_t glyph, uint32_t next);
    /* Optional, in place of the above. Appends the run's glyphs to the engine, left to right. */
    bool (*shape)(sl_text_engine *engine, const sl_text_run *run);
    /* Fills the pixels of sl_glyph_image_allocate(). False when memory runs out. */
    bool (*render)(sl_text_engine *engine, const sl_glyph_request *request, sl_glyph_image *image);
    /* Adds the outline with the pen at `pen`, y down. False when memory runs out. */
    bool (*outline)(sl_text_engine *engine, const sl_glyph_request *request, sl_vec2 pen,
                    sl_path *path);
    void (*finish)(sl_font *font);
} sl_font_kind;

/* The first member of each kind's own struct. */
struct sl_font {
    const sl_font_kind *kind;
    sl_context *context;
    sl_font_options options;
    bool whole_pixels; /* Its glyphs never start inside a pixel. */
};

extern const sl_font_kind sl_builtin_font_kind;

bool sl_psf_is_recognized(const uint8_t *bytes, size_t size);
sl_font *sl_psf_decode(sl_context *context, const uint8_t *bytes, size_t size, sl_error *error);

/* Opens `path`, or else takes `bytes`, which it frees with the font or on failure. */
sl_font *sl_outline_font_open(sl_text_engine *engine, const char *path, uint8_t *bytes, size_t size,
                              const sl_font_options *options, sl_error *error);

/* The installed font that a Fontconfig pattern names. */
sl_font *sl_system_font_open(sl_text_engine *engine, const char *name,
                             const sl_font_options *options, sl_error *error);

/* An installed font with the character, which the engine keeps; or NULL. */
sl_font *sl_system_font_for(sl_text_engine *engine, uint32_t character, const char *language);

/* Frees a font that no cache mentions. */
void sl_font_free(sl_font *font);

#endif
