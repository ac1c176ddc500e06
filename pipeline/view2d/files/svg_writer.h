/* The pieces of SVG: numbers in any locale, colors, text that cannot become markup, and paths. */
#ifndef SL_PIPELINE_VIEW2D_FILES_SVG_WRITER_H
#define SL_PIPELINE_VIEW2D_FILES_SVG_WRITER_H

#include <stdio.h>

#include <scanlight/format.h>
#include <scanlight/path.h>

/* Each of these writes attributes, with a space before them. */
void sl_svg_number(FILE *stream, const char *name, double value);
void sl_svg_numbers(FILE *stream, const char *name, const double *values, size_t count);
void sl_svg_transform(FILE *stream, const char *name, sl_affine map);
/* `name` and `opacity_name`, the second only if it is needed. */
void sl_svg_color(FILE *stream, const char *name, const char *opacity_name, sl_color color,
                  double opacity);
void sl_svg_path_data(FILE *stream, const sl_path *path);

/* Text for an element or an attribute. What XML cannot hold becomes U+FFFD. */
void sl_svg_text(FILE *stream, const char *text, size_t size);
void sl_svg_character(FILE *stream, uint32_t character);

/* The same as a CSS string, with its quotes. */
void sl_svg_css_string(FILE *stream, const char *text);

void sl_svg_base64(FILE *stream, const uint8_t *bytes, size_t size);

#endif
