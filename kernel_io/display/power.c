/* Blanking and the gamma table. */
#include "kernel_io/display/display.h"

void sl_display_set_blanked(sl_display *display, bool blanked) {
    display->idle = false;
    display->last_active = sl_context_now(display->context);
    if (display->info.blanked != blanked) {
        display->info.blanked = blanked;
        sl_display_post(display, blanked ? SL_EVENT_DISPLAY_BLANKED : SL_EVENT_DISPLAY_UNBLANKED);
        if (!display->in_frame)
            sl_display_flush(display, NULL); /* What cannot go now goes with a dispatch. */
    }
    sl_display_schedule(display);
}

sl_time sl_display_idle_deadline(const sl_display *display) {
    if (!display->options.blank_after || display->info.blanked || display->info.hidden)
        return SL_FOREVER;
    return sl_time_after(display->last_active, display->options.blank_after);
}

void sl_display_check_idle(sl_display *display) {
    sl_time deadline = sl_display_idle_deadline(display);
    if (deadline != SL_FOREVER && sl_context_now(display->context) >= deadline) {
        display->info.blanked = display->idle = true;
        sl_display_post(display, SL_EVENT_DISPLAY_BLANKED);
    }
}

/* The timer stays as it is, and is moved on when it fires: input costs no system call. */
bool sl_display_note_activity(sl_display *display) {
    display->last_active = sl_context_now(display->context);
    if (!display->idle)
        return false;
    sl_display_set_blanked(display, false);
    return true;
}

sl_status sl_display_set_gamma(sl_display *display, const sl_gamma_table *table, sl_error *error) {
    const sl_link *first = sl_display_first_link(display);
    if (table && first && !first->screen->has_table &&
        display->options.buffering == SL_BUFFERING_DIRECT)
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "direct buffering cannot apply a gamma table, since this display has "
                            "none in hardware; use shadow buffering");
    if (table)
        display->gamma = *table;
    display->has_gamma = table != NULL;
    display->had_gamma |= display->has_gamma;
    SL_FOR_EACH_LINK (link, display) {
        sl_link_place(display, link);
        if (link->transfer.gamma)
            sl_link_damage(display, link, sl_whole(display->picture));
        link->table_untold = true;
    }
    sl_display_refresh_info(display);
    sl_display_schedule(display);
    return SL_OK;
}
