#include "pipeline/view2d/files/svg_writer.h"

#include <inttypes.h>
#include <string.h>

#include "base/numeric.h"
#include "base/text.h"

static void write_list(FILE *stream, const double *values, size_t count) {
    char text[SL_NUMBER_SIZE];
    for (size_t i = 0; i < count; i++)
        fprintf(stream, i > 0 ? " %s" : "%s", sl_number_format(values[i] + 0.0, text));
}

void sl_svg_numbers(FILE *stream, const char *name, const double *values, size_t count) {
    fprintf(stream, " %s=\"", name);
    write_list(stream, values, count);
    fputc('"', stream);
}

void sl_svg_number(FILE *stream, const char *name, double value) {
    sl_svg_numbers(stream, name, &value, 1);
}

void sl_svg_transform(FILE *stream, const char *name, sl_affine map) {
    if (map.xx == 1 && map.yy == 1 && map.xy == 0 && map.yx == 0 && map.tx == 0 && map.ty == 0)
        return;
    fprintf(stream, " %s=\"matrix(", name);
    write_list(stream, (double[]){map.xx, map.yx, map.xy, map.yy, map.tx, map.ty}, 6);
    fputs(")\"", stream);
}

void sl_svg_color(FILE *stream, const char *name, const char *opacity_name, sl_color color,
                  double opacity) {
    fprintf(stream, " %s=\"#%06" PRIx32 "\"", name, color & 0xffffff);
    opacity *= (color >> 24) / 255.0;
    if (opacity < 1)
        sl_svg_number(stream, opacity_name, round(opacity * 1e4) / 1e4);
}

void sl_svg_path_data(FILE *stream, const sl_path *path) {
    size_t verb_count, point_count;
    const uint8_t *verbs = sl_path_verbs(path, &verb_count);
    const sl_vec2 *points = sl_path_points(path, &point_count);
    fputs(" d=\"", stream);
    for (size_t i = 0; i < verb_count; i++) {
        double numbers[6];
        size_t count = 0;
        for (int left = sl_path_verb_points(verbs[i]); left > 0; left--, points++) {
            numbers[count++] = points->x;
            numbers[count++] = points->y;
        }
        fputc("MLQCZ"[verbs[i]], stream);
        write_list(stream, numbers, count);
    }
    fputc('"', stream);
}

void sl_svg_character(FILE *stream, uint32_t character) {
    char bytes[4];
    if ((character < ' ' && character != '\t') || character == 0xfffe || character == 0xffff)
        character = SL_REPLACEMENT_CHARACTER;
    if (character == '<' || character == '>' || character == '&' || character == '"')
        fprintf(stream, "&#%" PRIu32 ";", character);
    else
        fwrite(bytes, 1, (size_t)sl_utf8_encode(character, bytes), stream);
}

void sl_svg_text(FILE *stream, const char *text, size_t size) {
    for (const char *end = text + size; text < end;)
        sl_svg_character(stream, sl_utf8_next(&text, end));
}

void sl_svg_css_string(FILE *stream, const char *text) {
    fputc('\'', stream);
    for (const char *end = text + strlen(text); text < end;) {
        if (*text == '\'' || *text == '\\')
            fputc('\\', stream);
        sl_svg_character(stream, sl_utf8_next(&text, end));
    }
    fputc('\'', stream);
}

void sl_svg_base64(FILE *stream, const uint8_t *bytes, size_t size) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < size; i += 3) {
        size_t count = SL_MIN(size - i, 3);
        uint32_t bits = 0;
        for (size_t k = 0; k < count; k++)
            bits |= (uint32_t)bytes[i + k] << (16 - 8 * k);
        for (size_t k = 0; k < 4; k++)
            fputc(k <= count ? digits[bits >> (18 - 6 * k) & 63] : '=', stream);
    }
}
