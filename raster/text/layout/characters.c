#include "raster/text/layout/characters.h"

#include <uchar.h>

#include "config.h"

#if SL_HAVE_HARFBUZZ
#include <hb.h>
#endif
#if SL_HAVE_FRIBIDI
#include <fribidi.h>
#endif

static bool within(uint32_t character, uint32_t first, uint32_t last) {
    return character >= first && character <= last;
}

static bool is_among(uint32_t character, const char16_t *set) {
    while (*set && *set != character)
        set++;
    return *set;
}

static bool is_variation_selector(uint32_t character) {
    return within(character, 0xfe00, 0xfe0f) || within(character, 0xe0100, 0xe01ef);
}

bool sl_character_is_invisible(uint32_t character) {
    if (character < 0x600)
        return character < ' ' || within(character, 0x7f, 0x9f) || character == 0xad;
    return character == 0x61c || within(character, 0x200b, 0x200f) ||
           within(character, 0x2028, 0x202e) || within(character, 0x2060, 0x206f) ||
           character == 0xfeff || is_variation_selector(character);
}

bool sl_character_is_attached(uint32_t character) {
    if (character < 0x300)
        return false;
#if SL_HAVE_HARFBUZZ
    hb_unicode_general_category_t category =
        hb_unicode_general_category(hb_unicode_funcs_get_default(), character);
    if (category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
        category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
        category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK)
        return true;
#endif
    return character <= 0x36f || within(character, 0x200c, 0x200d) ||
           is_variation_selector(character);
}

bool sl_character_is_space(uint32_t character) {
    return character == ' ' || character == '\t' || character == 0x3000 ||
           (within(character, 0x2000, 0x200b) && character != 0x2007);
}

uint32_t sl_character_script(uint32_t character) {
#if SL_HAVE_HARFBUZZ
    if (character < 128)
        return within(character | 32, 'a', 'z') ? HB_SCRIPT_LATIN : 0;
    hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
    if (script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED && script != HB_SCRIPT_UNKNOWN)
        return script;
#endif
    (void)character;
    return 0;
}

uint32_t sl_character_mirror(uint32_t character) {
#if SL_HAVE_FRIBIDI
    FriBidiChar mirrored;
    if (fribidi_get_mirror_char(character, &mirrored))
        return mirrored;
#endif
    return character;
}

/* Chinese and Japanese have no spaces, and break between any two characters. */
static bool is_ideographic(uint32_t character) {
    return within(character, 0x2e80, 0x9fff) || within(character, 0xf900, 0xfaff) ||
           within(character, 0xff00, 0xff9f) || within(character, 0x20000, 0x3ffff);
}

bool sl_line_may_break(uint32_t before, uint32_t after) {
    if (sl_character_is_space(after) || sl_character_is_attached(after))
        return false;
    if (sl_character_is_space(before))
        return true;
    if (is_among(before, u"-‐–—"))
        return !within(after, '0', '9') && after != before;
    if (!is_ideographic(before) && !is_ideographic(after))
        return false;
    return !is_among(before, u"([{‘“〈《「『【〔（［｛\u00a0\u2060") &&
           !is_among(after, u")]},.!?:;%’”…、。〉》」』】〕），．！？：；］｝・ー々\u00a0\u2060") &&
           !is_among(after, u"ぁぃぅぇぉっゃゅょァィゥェォッャュョ");
}
