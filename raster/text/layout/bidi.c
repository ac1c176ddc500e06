/*
 * Text that runs both ways. FriBidi gives each character a level, by Unicode's algorithm; a line is
 * then put in order by reversing every stretch at or above each level, from the highest down.
 */
#include <string.h>

#include "base/numeric.h"
#include "config.h"
#include "raster/text/layout/paragraph.h"

#if SL_HAVE_FRIBIDI
#include <fribidi.h>

enum {
    FIRST_RIGHT_TO_LEFT_CHARACTER = 0x590
};

static bool runs_left_to_right(const sl_paragraph *paragraph) {
    for (int i = 0; i < paragraph->count; i++)
        if (paragraph->characters[i] >= FIRST_RIGHT_TO_LEFT_CHARACTER)
            return false;
    return !paragraph->right_to_left || !paragraph->count;
}

static bool resolve_levels(sl_paragraph *paragraph) {
    sl_arena *memory = &paragraph->engine->paragraph_memory;
    int count = paragraph->count;
    FriBidiCharType *types = sl_arena_allocate(memory, count, sizeof *types);
    FriBidiBracketType *brackets = sl_arena_allocate(memory, count, sizeof *brackets);
    if (!types || !brackets)
        return false;
    sl_text_direction direction = paragraph->options->direction;
    FriBidiParType base = direction == SL_DIRECTION_AUTO            ? FRIBIDI_PAR_ON
                          : direction == SL_DIRECTION_RIGHT_TO_LEFT ? FRIBIDI_PAR_RTL
                                                                    : FRIBIDI_PAR_LTR;
    fribidi_get_bidi_types(paragraph->characters, count, types);
    fribidi_get_bracket_types(paragraph->characters, count, types, brackets);
    if (!fribidi_get_par_embedding_levels_ex(types, brackets, count, &base, paragraph->levels))
        return false;
    paragraph->right_to_left = FRIBIDI_IS_RTL(base);
    return true;
}
#endif

bool sl_paragraph_find_levels(sl_paragraph *paragraph) {
    paragraph->right_to_left = paragraph->options->direction == SL_DIRECTION_RIGHT_TO_LEFT;
    memset(paragraph->levels, paragraph->right_to_left, (size_t)paragraph->count);
#if SL_HAVE_FRIBIDI
    if (!runs_left_to_right(paragraph))
        return resolve_levels(paragraph);
#endif
    return true;
}

void sl_paragraph_reorder_runs(sl_paragraph *paragraph, int count) {
    struct sl_run_range *runs = paragraph->runs;
    int highest = 0;
    for (int i = 0; i < count; i++)
        highest = SL_MAX(highest, (uint8_t)paragraph->levels[runs[i].start]);
    for (int level = highest; level > 0; level--) {
        for (int first = 0; first < count; first++) {
            int end = first;
            while (end < count && paragraph->levels[runs[end].start] >= level)
                end++;
            for (int low = first, high = end - 1; low < high; low++, high--)
                SL_SWAP(runs[low], runs[high]);
            first = end;
        }
    }
}
