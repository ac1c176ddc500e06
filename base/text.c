#include "base/text.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

uint32_t sl_utf8_next(const char **cursor, const char *end) {
    const uint8_t *bytes = (const uint8_t *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];

    int extra = bytes[0] >= 0xf0 ? 3 : bytes[0] >= 0xe0 ? 2 : 1;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8 || end - *cursor < extra)
        return SL_REPLACEMENT_CHARACTER;
    uint32_t character = bytes[0] & 0x3f >> extra;
    for (int i = 1; i <= extra; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return SL_REPLACEMENT_CHARACTER;
        character = character << 6 | (bytes[i] & 0x3f);
    }

    static const uint32_t least_for_length[] = {0, 0x80, 0x800, 0x10000};
    bool surrogate = character >= 0xd800 && character <= 0xdfff;
    if (character < least_for_length[extra] || character > 0x10ffff || surrogate)
        return SL_REPLACEMENT_CHARACTER;
    *cursor += extra;
    return character;
}

int sl_utf8_encode(uint32_t character, char bytes[4]) {
    if (character > 0x10ffff || (character >= 0xd800 && character <= 0xdfff))
        character = SL_REPLACEMENT_CHARACTER;
    static const uint8_t lead[] = {0, 0xc0, 0xe0, 0xf0};
    int extra = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    for (int i = extra; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3f));
    bytes[0] = (char)(lead[extra] | character);
    return extra + 1;
}

bool sl_utf8_is_valid(const char *text, size_t size) {
    for (const char *end = text + size; text < end;) {
        const char *start = text;
        if (sl_utf8_next(&text, end) == SL_REPLACEMENT_CHARACTER && text == start + 1)
            return false;
    }
    return true;
}

/* glibc and musl hand out the "C" locale without allocating, so these two cannot fail. */
static locale_t enter_c_locale(void) {
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void leave_c_locale(locale_t before) {
    freelocale(uselocale(before));
}

double sl_number_parse(const char *text, const char **end) {
    locale_t before = enter_c_locale();
    char *stop;
    double value = strtod(text, &stop);
    leave_c_locale(before);
    if (end)
        *end = stop;
    return value;
}

const char *sl_number_format(double value, char text[SL_NUMBER_SIZE]) {
    locale_t before = enter_c_locale();
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, SL_NUMBER_SIZE, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    leave_c_locale(before);
    return text;
}
