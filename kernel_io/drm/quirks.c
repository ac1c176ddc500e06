/* Faults of particular drivers, each seen on a real kernel. */
#include <string.h>

#include "base/memory.h"
#include "kernel_io/drm/drm.h"

/* The cirrus driver packs wide 32-bit frames to 24 bits, and misplaces damage that starts mid-row.
 */
void sl_quirk_widen_damage(const sl_drm_screen *screen, sl_screen_frame *frame, sl_rect *room) {
    if (strcmp(screen->base.driver, "cirrus") != 0 || screen->base.format != SL_FORMAT_XRGB8888)
        return;
    for (size_t i = 0; i < frame->damage_count; i++) {
        sl_rect rect = frame->damage[i];
        room[i] = sl_rect_make(0, rect.y, rect.x + rect.width, rect.height);
    }
    frame->damage = room;
}

/* The bochs adapter clears the start of its memory when a mode is set, and a page may lie there. */
uint8_t *sl_quirk_save_pages(const sl_drm_screen *screen) {
    if (screen->mode_is_set || strcmp(screen->base.driver, "bochs-drm") != 0)
        return NULL;
    const sl_dumb_buffer *pages = screen->buffers;
    uint8_t *saved = sl_reallocate(screen->base.context, NULL, 2, pages[0].size);
    for (int i = 0; saved && i < 2 && pages[i].pixels; i++)
        memcpy(saved + i * pages[0].size, pages[i].pixels, pages[0].size);
    return saved;
}

void sl_quirk_restore_pages(const sl_drm_screen *screen, uint8_t *saved) {
    const sl_dumb_buffer *pages = screen->buffers;
    for (int i = 0; saved && i < 2 && pages[i].pixels; i++)
        memcpy(pages[i].pixels, saved + i * pages[0].size, pages[0].size);
    sl_context_free(screen->base.context, saved);
}
