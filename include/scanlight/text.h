/** @file
 * Text: fonts, drawing, measuring and layout.
 *
 * Text is UTF-8; an invalid byte shows as U+FFFD, and a newline starts a new line. It is painted
 * like any other shape, with the canvas's paint, transform and clip. Any number of threads may
 * draw and measure at once with the same fonts, each on its own canvas.
 */
#ifndef SCANLIGHT_TEXT_H
#define SCANLIGHT_TEXT_H

#include <scanlight/canvas.h>

SL_BEGIN_DECLS

/** A typeface, at every size: an outline font or a console font. NULL is the built-in font. */
typedef struct sl_font sl_font;

/** The largest text size, in user units. */
#define SL_MAX_TEXT_SIZE 16384
/** The most bytes of text in one call. */
#define SL_MAX_TEXT_LENGTH (1 << 20)
/** The most bytes in a font file, after unpacking. */
#define SL_MAX_FONT_FILE_SIZE (256 << 20)
/** The longest side of a console font's glyph, in pixels. */
#define SL_MAX_BITMAP_GLYPH_SIZE 256

/** How outlines are fitted to the pixel grid. Turned, sheared or stretched text never is. */
typedef enum sl_hinting {
    SL_HINTING_LIGHT, /**< Heights only: crisp, with the shapes and spacing as designed. */
    SL_HINTING_NONE,  /**< Not at all. */
    SL_HINTING_FULL,  /**< Both ways, with glyphs on whole pixels. */
    SL_HINTING_MONO,  /**< As full, with no anti-aliasing, for panels with few levels. */
} sl_hinting;

/** Options of sl_font_load() and sl_font_decode(). */
typedef struct sl_font_options {
    size_t struct_size; /**< Set by SL_FONT_OPTIONS(). */
    sl_hinting hinting; /**< For outline fonts. */
    int index;          /**< Which font of a collection, from 0. */
    /** Never searches the system's fonts for a missing character: every machine draws alike. */
    bool no_system_fallback;
    /** Tried first for a missing character, as are its own fallbacks. Must outlive the font. */
    sl_font *fallback;
} sl_font_options;

/** Initializes an sl_font_options. */
#define SL_FONT_OPTIONS(...) SL_OPTIONS(sl_font_options, __VA_ARGS__)

/**
 * Loads a font from a file or by name.
 *
 * A file holds a PSF 1 or 2 console font, gzipped or not, or any outline font that FreeType reads.
 * A name is that of an installed console font ("Lat15-Terminus16") or a Fontconfig pattern
 * ("DejaVu Sans:bold", "monospace"). A family that is not installed is SL_ERROR_NOT_FOUND.
 */
SL_API sl_font *sl_font_load(sl_context *context, const char *file_or_name,
                             const sl_font_options *options, sl_error *error);

/** As sl_font_load(), from the bytes of a file, which are copied. */
SL_API sl_font *sl_font_decode(sl_context *context, const void *bytes, size_t size,
                               const sl_font_options *options, sl_error *error);

/** Frees a font that no thread is drawing with. */
SL_API void sl_font_destroy(sl_font *font);

/** Whether the font itself, apart from any fallback, has a glyph for a Unicode character. */
SL_API bool sl_font_has_character(sl_font *font, uint32_t character);

/** The size in pixels of `points` typographic points; a `dots_per_inch` of 0 means 96. */
SL_API double sl_points_to_pixels(double points, double dots_per_inch);

/** Where each line lies across a box, or relative to a point. */
typedef enum sl_text_align {
    SL_ALIGN_LEFT,   /**< Its left end is at the left side, or at the point. */
    SL_ALIGN_CENTER, /**< Its middle is at the middle. */
    SL_ALIGN_RIGHT,  /**< Its right end is at the right side. */
    SL_ALIGN_START,  /**< Left, or right in a right-to-left paragraph. */
} sl_text_align;

/** Where the lines together lie up and down a box, or relative to a point. */
typedef enum sl_text_anchor {
    SL_ANCHOR_BASELINE, /**< The first baseline is at the point. In a box, as SL_ANCHOR_TOP. */
    SL_ANCHOR_TOP,      /**< The top of the first line is at the top, or at the point. */
    SL_ANCHOR_MIDDLE,   /**< Capitals and digits are centered, as a label on a button should be. */
    SL_ANCHOR_BOTTOM,   /**< The bottom of the last line is at the bottom. */
} sl_text_anchor;

/** The direction in which a paragraph is read. */
typedef enum sl_text_direction {
    SL_DIRECTION_AUTO,          /**< That of its first letter. */
    SL_DIRECTION_LEFT_TO_RIGHT, /**< As in English. */
    SL_DIRECTION_RIGHT_TO_LEFT, /**< As in Arabic and Hebrew. */
} sl_text_direction;

/** How text is set. */
typedef struct sl_text_options {
    size_t struct_size; /**< Set by SL_TEXT_OPTIONS(). */
    sl_font *font;      /**< Of the same context as the canvas. Default: the built-in font. */
    /** The em, in user units. Default: 16. A console font takes the whole multiple of its own
     * height that is nearest, and by default that height. */
    double size;
    bool bold;           /**< Thicker strokes; a console font is overlaid one pixel to the right. */
    bool italic;         /**< Sheared. */
    bool monospace;      /**< The fixed-width form of the built-in font. Other fonts ignore it. */
    bool wrap;           /**< In a box, lines that are too long break between words. */
    bool ellipsize;      /**< In a box, what does not fit in width or height gives way to "…". */
    sl_text_align align; /**< Across. */
    sl_text_anchor anchor;       /**< Up and down. */
    sl_text_direction direction; /**< Of every paragraph. */
    const char *language;        /**< A tag such as "ja", for local letter forms and fallbacks. */
    double letter_spacing;       /**< User units added between characters. */
    double line_spacing;         /**< A factor on the font's line height. Default: 1. */
} sl_text_options;

/** Initializes an sl_text_options. */
#define SL_TEXT_OPTIONS(...) SL_OPTIONS(sl_text_options, __VA_ARGS__)

/**
 * Draws text at a point, by default the left end of its baseline:
 * `sl_canvas_draw_text(canvas, 20, 40, "Ready", &SL_TEXT_OPTIONS(.size = 24, .bold = true))`.
 */
SL_API void sl_canvas_draw_text(sl_canvas *canvas, double x, double y, const char *text,
                                const sl_text_options *options);

/** Draws text aligned in a box, wrapped and ellipsized if the options say so. It does not clip. */
SL_API void sl_canvas_draw_text_box(sl_canvas *canvas, sl_rect box, const char *text,
                                    const sl_text_options *options);

/** The room that text takes, in user units. Start one as `SL_TEXT_METRICS()`. */
typedef struct sl_text_metrics {
    size_t struct_size; /**< Set by SL_TEXT_METRICS(). */
    int lines;          /**< At least 1. */
    double width;       /**< How far the pen moves along the longest line. */
    double height;      /**< From the top of the first line to the bottom of the last. */
    double ascent;      /**< From the top of a line to its baseline. */
    double descent;     /**< From the baseline to the bottom of the line. */
    double cap_height;  /**< Of capitals and digits. */
    double line_height; /**< From one baseline to the next. */
} sl_text_metrics;

/** Initializes an sl_text_metrics for sl_text_measure() to fill. */
#define SL_TEXT_METRICS() SL_OPTIONS(sl_text_metrics, .lines = 0)

/** Measures text as it is drawn in a box of `width` and any height, or with 0 at a point. */
SL_API sl_status sl_text_measure(sl_context *context, const char *text, double width,
                                 const sl_text_options *options, sl_text_metrics *metrics,
                                 sl_error *error);

/** The `width` that sl_text_measure() gives for text at a point, or 0 if that fails. */
SL_API double sl_text_width(sl_context *context, const char *text, const sl_text_options *options);

SL_END_DECLS

#endif
