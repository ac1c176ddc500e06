/* Colors as CSS writes them. */
#include <scanlight/color.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/numeric.h"
#include "base/text.h"
#include "raster/color/names.h"

#define SPACES " \t\r\n"

static bool parse_hex(const char *digits, size_t count, sl_color *color) {
    if ((count != 3 && count != 4 && count != 6 && count != 8) ||
        strspn(digits, "0123456789abcdefABCDEF") != count)
        return false;
    char full[] = "000000ff";
    for (size_t i = 0; i < (count < 6 ? 2 * count : count); i++)
        full[i] = digits[count < 6 ? i / 2 : i];
    uint32_t rgba = (uint32_t)strtoul(full, NULL, 16);
    *color = rgba >> 8 | rgba << 24;
    return true;
}

static bool take(const char **cursor, const char *word) {
    *cursor += strspn(*cursor, SPACES);
    bool found = strncasecmp(*cursor, word, strlen(word)) == 0;
    if (found)
        *cursor += strlen(word);
    return found;
}

static bool take_number(const char **cursor, double *value) {
    const char *start = *cursor + strspn(*cursor, SPACES);
    *value = sl_number_parse(start, cursor);
    size_t length = (size_t)(*cursor - start);
    return length && strspn(start, "0123456789+-.eE") >= length && isfinite(*value);
}

/* A percentage, or a number out of `full`, as a fraction. */
static bool take_fraction(const char **cursor, double full, double *fraction) {
    double value;
    if (!take_number(cursor, &value))
        return false;
    value /= take(cursor, "%") ? 100 : full;
    *fraction = SL_CLAMP(value, 0, 1);
    return true;
}

static bool take_angle(const char **cursor, double *degrees) {
    if (!take_number(cursor, degrees))
        return false;
    if (!take(cursor, "deg"))
        *degrees *= take(cursor, "turn")   ? 360
                    : take(cursor, "grad") ? 0.9
                    : take(cursor, "rad")  ? 180 / M_PI
                                           : 1;
    return true;
}

static bool parse_function(const char *cursor, sl_color *color) {
    bool hsl = take(&cursor, "hsl(") || take(&cursor, "hsla(");
    if (!hsl && !take(&cursor, "rgb(") && !take(&cursor, "rgba("))
        return false;
    double first, second, third, alpha = 1, full = hsl ? 100 : 255;
    if (!(hsl ? take_angle(&cursor, &first) : take_fraction(&cursor, full, &first)))
        return false;
    bool commas = take(&cursor, ",");
    if (!take_fraction(&cursor, full, &second) || take(&cursor, ",") != commas ||
        !take_fraction(&cursor, full, &third) ||
        (take(&cursor, commas ? "," : "/") && !take_fraction(&cursor, 1, &alpha)) ||
        !take(&cursor, ")") || cursor[strspn(cursor, SPACES)])
        return false;
    sl_color opaque = hsl ? sl_color_from_model(sl_vec3_make(first, third, second), SL_COLOR_HLS)
                          : sl_color_from_model(sl_vec3_make(first, second, third), SL_COLOR_RGB);
    *color = (opaque & 0xffffff) | (sl_color)(alpha * 255 + 0.5) << 24;
    return true;
}

sl_status sl_color_parse(const char *text, sl_color *color, sl_error *error) {
    const char *start = text + strspn(text, SPACES);
    size_t length = strlen(start);
    while (length && strchr(SPACES, start[length - 1]))
        length--;
    if (length == strlen("transparent") && strncasecmp(start, "transparent", length) == 0) {
        *color = 0;
        return SL_OK;
    }
    if (*start == '#' ? parse_hex(start + 1, length - 1, color)
                      : sl_color_find_name(start, length, color) || parse_function(start, color))
        return SL_OK;
    return sl_error_set(error, SL_ERROR_DATA,
                        "\"%.60s\" is not a color; use #rrggbb, #rrggbbaa, a CSS name such as "
                        "\"teal\", rgb() or hsl()",
                        text);
}

const char *sl_color_format(sl_color color, char text[SL_COLOR_TEXT_SIZE]) {
    snprintf(text, SL_COLOR_TEXT_SIZE, "#%08x", (unsigned)(color << 8 | color >> 24));
    if (color >> 24 == 255)
        text[7] = '\0';
    return text;
}
