/* Dead keys for the Latin letters of Europe, for when no Compose file says more. */
#include <string.h>

#include "base/numeric.h"
#include "base/text.h"
#include "input/keymap/layout.h"

static const struct {
    uint32_t accent;
    const char *letters, *results;
} accents[] = {
    {0x60, "aeiouAEIOU", "àèìòùÀÈÌÒÙ"},
    {0xb4, "aceilnorsuyzACEILNORSUYZ", "áćéíĺńóŕśúýźÁĆÉÍĹŃÓŔŚÚÝŹ"},
    {0x5e, "aceghijosuwyACEGHIJOSUWY", "âĉêĝĥîĵôŝûŵŷÂĈÊĜĤÎĴÔŜÛŴŶ"},
    {0x7e, "ainouAINOU", "ãĩñõũÃĨÑÕŨ"},
    {0xaf, "aeiouAEIOU", "āēīōūĀĒĪŌŪ"},
    {0x2d8, "aegiouAEGIOU", "ăĕğĭŏŭĂĔĞĬŎŬ"},
    {0x2d9, "cegzCEGIZ", "ċėġżĊĖĠİŻ"},
    {0xa8, "aeiouyAEIOUY", "äëïöüÿÄËÏÖÜŸ"},
    {0xb0, "auAU", "åůÅŮ"},
    {0x2dd, "ouOU", "őűŐŰ"},
    {0x2c7, "cdelnrstzCDELNRSTZ", "čďěľňřšťžČĎĚĽŇŘŠŤŽ"},
    {0xb8, "cgklnrstCGKLNRST", "çģķļņŗşţÇĢĶĻŅŖŞŢ"},
    {0x2db, "aeiuAEIU", "ąęįųĄĘĮŲ"},
};

static uint32_t result_at(size_t row, size_t index) {
    const char *cursor = accents[row].results, *end = cursor + strlen(cursor);
    while (index-- > 0)
        sl_utf8_next(&cursor, end);
    return sl_utf8_next(&cursor, end);
}

uint32_t sl_accent_apply(uint32_t accent, uint32_t letter) {
    for (size_t row = 0; row < SL_COUNT(accents); row++)
        for (size_t i = 0; accents[row].accent == accent && accents[row].letters[i]; i++)
            if ((uint32_t)accents[row].letters[i] == letter)
                return result_at(row, i);
    return 0;
}

bool sl_accent_split(uint32_t character, uint32_t *accent, uint32_t *letter) {
    for (size_t row = 0; row < SL_COUNT(accents); row++) {
        for (size_t i = 0; accents[row].letters[i]; i++) {
            if (result_at(row, i) == character) {
                *accent = accents[row].accent;
                *letter = (uint32_t)accents[row].letters[i];
                return true;
            }
        }
    }
    return false;
}
