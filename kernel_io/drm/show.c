/* Shows a frame by the best way that the driver takes: a commit, a flip, or a mode set. */
#include <scanlight/region.h>

#include "base/context.h"
#include "kernel_io/drm/drm.h"

/* Whether a request failed because of what it asked, so that another way may do. */
static bool is_refusal(int code) {
    return code == EINVAL || code == ENOSYS || code == EOPNOTSUPP || code == ERANGE ||
           code == ENOTTY;
}

static int load_table(sl_drm_screen *screen, const sl_gamma_table *table) {
    int code = table ? sl_legacy_load_table(screen, table) : 0;
    if (!is_refusal(code) || sl_format_is_indexed(screen->base.format))
        return code;
    screen->base.has_table = false; /* The driver claims a table that it does not have. */
    screen->base.needs_frame = true;
    return 0;
}

static int show_atomically(sl_drm_screen *screen, sl_screen_frame frame) {
    /* Only a palette has the 256 entries that every driver takes in a commit. */
    if (screen->base.format != SL_FORMAT_INDEXED8 || !screen->properties.gamma) {
        int code = load_table(screen, frame.table);
        if (code)
            return code;
        frame.table = NULL;
    }
    if (!screen->mode_is_set)
        return sl_atomic_set_mode(screen, &frame);
    bool same_page = frame.page == screen->base.visible_page;
    if (same_page && !frame.table && !(screen->properties.damage && frame.damage_count))
        return sl_legacy_flip(screen, &frame); /* The only way left to report damage. */
    return sl_atomic_flip(screen, &frame);
}

static int show_the_old_way(sl_drm_screen *screen, const sl_screen_frame *frame) {
    int code = load_table(screen, frame->table);
    if (code)
        return code;
    code = screen->mode_is_set ? sl_legacy_flip(screen, frame) : EINVAL;
    return is_refusal(code) ? sl_legacy_set_mode(screen, frame) : code;
}

sl_status sl_drm_show(sl_screen *base, const sl_screen_frame *given, sl_error *error) {
    sl_drm_screen *screen = (sl_drm_screen *)base;
    sl_rect rows[SL_MAX_REGION_RECTS];
    sl_screen_frame frame = *given;
    sl_quirk_widen_damage(screen, &frame, rows);
    uint8_t *saved = sl_quirk_save_pages(screen);
    screen->changed_gamma |= frame.table != NULL;
    int code = screen->atomic ? show_atomically(screen, frame) : ENOSYS;
    if (is_refusal(code)) {
        code = show_the_old_way(screen, &frame);

        /* A refused mode may only have needed the legacy call's wider clean-up. */
        if (!code && screen->atomic && screen->mode_is_set) {
            sl_log(base->context, SL_LOG_INFO, "%s refuses atomic commits", base->label);
            screen->atomic = false;
        }
    }
    sl_quirk_restore_pages(screen, saved);
    if (!code) {
        screen->mode_is_set = screen->changed_mode = true;
        screen->failures = 0;
        return SL_OK;
    }

    /* EBUSY is a commit that is still pending, or a plane with no buffer, which needs a mode set.
     */
    if (++screen->failures >= 2)
        screen->mode_is_set = false;
    base->outdated = code == ENODEV || code == EACCES || code == EPERM;
    screen->card->gone |= base->outdated;
    return sl_card_error(screen->card, error, code, "show a frame");
}
