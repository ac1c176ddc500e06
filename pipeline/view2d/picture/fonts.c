/* Display files name their fonts, and the program says what the names mean. A picture file can
 * therefore never make the library open another file. */
#include <string.h>

#include "base/error.h"
#include "pipeline/view2d/picture/picture.h"

static sl_font_binding *find_binding(const sl_picture *picture, const char *name) {
    for (size_t i = 0; picture && i < picture->fonts.count; i++)
        if (strcmp(picture->fonts.items[i].name, name) == 0)
            return &picture->fonts.items[i];
    return NULL;
}

sl_font *sl_picture_font(const sl_picture *picture, const char *name) {
    const sl_font_binding *binding = find_binding(picture, name);
    return binding ? binding->font : NULL;
}

static sl_status measure_all(sl_picture *picture, bool keep, sl_error *error) {
    sl_status status = SL_OK;
    for (size_t i = 0; i < picture->slots.count && status == SL_OK; i++)
        status = sl_picture_measure(picture, &picture->slots.items[i].commands, keep, error);
    return status;
}

static void gather_all(sl_picture *picture) {
    bool any = true;
    for (uint32_t depth = 1; any; depth++) {
        any = false;
        for (size_t i = 0; i < picture->slots.count; i++) {
            sl_segment *segment = &picture->slots.items[i];
            if (segment->name < 0 || segment->bulk.depth != depth)
                continue;
            sl_picture_gather(picture, segment, 0);
            sl_picture_place(picture, segment);
            any = true;
        }
    }
}

sl_status sl_picture_bind_font(sl_picture *picture, const char *name, sl_font *font,
                               sl_error *error) {
    name = name ? name : "";
    sl_font_binding *binding = find_binding(picture, name);
    if (!binding) {
        char *copy = sl_string_copy(picture->context, name);
        if (!copy || !SL_ARRAY_PUSH(picture->context, &picture->fonts, (sl_font_binding){copy})) {
            sl_context_free(picture->context, copy);
            return sl_error_no_memory(error);
        }
        binding = &picture->fonts.items[picture->fonts.count - 1];
    }
    SL_SWAP(binding->font, font);
    /* A rehearsal meets any failure while nothing has changed yet. */
    sl_status status = measure_all(picture, false, error);
    if (status != SL_OK) {
        binding->font = font;
        return status;
    }
    status = measure_all(picture, true, error);
    gather_all(picture);
    sl_picture_damage_views(picture);
    return status;
}
