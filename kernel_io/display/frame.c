/*
 * Frames and their pace. A quick frame starts when the one before is on screen, for the least
 * delay. A slow one starts at once, while that flip is pending, so 17 ms of drawing give 59 frames
 * a second and not 30. The clock paces too, since many devices complete a flip at once.
 */
#include "kernel_io/display/display.h"

static bool is_virtual(const sl_display *display) {
    return display->info.kind == SL_DISPLAY_MEMORY;
}

/* A mirror never holds up the first screen: it catches up when it can. */
static bool is_flipping(sl_display *display) {
    const sl_link *link = sl_display_first_link(display);
    return link && link->awaiting_flip;
}

static void record_shown(sl_display *display, const sl_link *link) {
    sl_frame_timing *timing = &display->timing;
    sl_context *context = display->context;
    if (is_virtual(display)) {
        if (link->frame != timing->shown)
            timing->shown_at = sl_context_now(context);
        timing->shown = link->frame;
        return;
    }
    sl_time now = sl_monotonic_now(), at = link->screen->flipped_at;
    at = at > display->last_shown && at <= now ? at : now;
    if (link->frame != timing->shown) {
        /* Time that the picture stood still before drawing began was not missed. */
        sl_time waited = at - SL_MAX(link->frame_began, display->last_shown);
        if (timing->shown && !link->is_first_frame)
            timing->missed += SL_MAX(waited - timing->period / 2, 0) / timing->period;
        timing->shown = link->frame;
        timing->shown_at =
            sl_context_now(context) - (sl_context_clock_is_virtual(context) ? 0 : now - at);
    }
    display->last_shown = at;
}

void sl_display_notice_flips(sl_display *display) {
    const sl_link *first = sl_display_first_link(display);
    SL_FOR_EACH_LINK (link, display) {
        if (!link->awaiting_flip)
            continue;
        if (link->screen->flip_pending && sl_monotonic_now() < link->flip_deadline)
            continue;
        if (link->screen->flip_pending) {
            sl_log(display->context, SL_LOG_WARNING, "the driver never reported a page flip");
            link->screen->flip_pending = false;
        }
        link->awaiting_flip = false;
        if (link == first)
            record_shown(display, link);
    }
}

bool sl_display_turn_has_come(sl_display *display, sl_time now) {
    if (!sl_display_first_link(display) || display->info.blanked)
        return false;
    return is_virtual(display) || display->draws_ahead ||
           (!is_flipping(display) && now >= display->due);
}

bool sl_display_is_ready(sl_display *display) {
    bool ready = sl_display_turn_has_come(display, sl_monotonic_now());
    display->wants_ready = !ready;
    sl_display_schedule(display);
    return ready;
}

/* Where flips wait for the vertical blank, the clock is only a safeguard. */
static void pace(sl_display *display, bool flipped) {
    const sl_link *link = sl_display_first_link(display);
    if (is_virtual(display))
        return;
    sl_time now = sl_monotonic_now(), step = display->timing.period;
    if (flipped && link && link->screen->has_vblank)
        step /= 2;
    display->due = (now - display->due < step ? display->due : now) + step;
}

static sl_status flush_link(sl_display *display, sl_link *link, sl_error *error) {
    sl_error reason;
    link->is_first_frame = !link->lit;
    sl_status status = sl_link_flush(display, link, &reason);
    if (!status) {
        sl_cursor_update(display, link); /* A plane needs a lit screen. */
        return SL_OK;
    }
    sl_log(display->context, SL_LOG_WARNING, "%s", reason.message);
    if (link->refusals < SL_SHOW_ATTEMPTS || !sl_link_is_live(link))
        return SL_OK;
    return sl_error_set(error, status, "%s", reason.message);
}

sl_status sl_display_flush(sl_display *display, sl_error *error) {
    sl_status status = SL_OK;
    bool flipped = false;
    display->cursor.changed = false;
    SL_FOR_EACH_LINK (link, display)
        sl_cursor_update(display, link);
    if (display->direct && sl_display_direct_obstacle(display))
        sl_display_leave_direct(display);
    const sl_link *first = sl_display_first_link(display);
    SL_FOR_EACH_LINK (link, display) {
        if (link->awaiting_flip || !sl_link_has_work(display, link) ||
            (link->refusals && sl_monotonic_now() < link->next_attempt))
            continue;
        sl_status result = flush_link(display, link, link == first ? error : NULL);
        status = link == first ? result : status;
        flipped |= link == first;
    }
    if (flipped)
        pace(display, true);
    sl_display_notice_losses(display);
    sl_display_notice_flips(display);
    sl_display_refresh_info(display);
    return status;
}

static void wait_for_flip(sl_display *display) {
    while (is_flipping(display)) {
        sl_display_sleep_until(display, sl_display_first_link(display)->flip_deadline);
        sl_display_pump(display);
    }
}

static void wait_until(sl_display *display, sl_time time) {
    while (sl_monotonic_now() < time) {
        sl_display_sleep_until(display, time);
        sl_display_pump(display);
    }
}

static sl_canvas *begin(sl_display *display, bool keep_pixels) {
    if (display->in_frame)
        return display->canvas;
    display->in_frame = true;
    if (display->options.buffering == SL_BUFFERING_DIRECT) {
        wait_for_flip(display);
        if (sl_display_direct_obstacle(display))
            sl_display_leave_direct(display);
        else
            sl_display_enter_direct(display, keep_pixels);
    }
    display->frame_began = is_virtual(display) ? 0 : sl_monotonic_now();
    sl_display_schedule(display);
    return display->canvas;
}

sl_canvas *sl_display_begin(sl_display *display) {
    return begin(display, true);
}

sl_canvas *sl_display_begin_redraw(sl_display *display) {
    return begin(display, false);
}

/* Hands the canvas's damage and palette to every screen. True if anything changed. */
static bool take_changes(sl_display *display) {
    const sl_region *damage = sl_canvas_damage(display->canvas);
    const sl_palette *palette = display->picture->palette;
    bool recolored = palette && sl_palette_version(palette) != display->palette_version;
    bool changed = damage->count || recolored || !display->started;
    SL_FOR_EACH_LINK (link, display) {
        for (size_t i = 0; i < damage->count; i++)
            sl_link_damage(display, link, damage->rects[i]);
        if (recolored)
            sl_link_take_palette(display, link);
    }
    if (recolored)
        display->palette_version = sl_palette_version(palette);
    sl_canvas_clear_damage(display->canvas);
    display->timing.presented += changed;
    display->started = true;
    return changed;
}

static sl_status present_on_device(sl_display *display, sl_error *error) {
    sl_time drawing = display->in_frame ? sl_monotonic_now() - display->frame_began : 0;
    if (!display->in_frame)
        display->frame_began = sl_monotonic_now();
    sl_display_pump(display);
    wait_for_flip(display);
    wait_until(display, display->due);
    bool changed = take_changes(display);

    sl_time due = display->due;
    sl_status status = sl_display_flush(display, error);
    for (int attempt = 1; attempt < SL_SHOW_ATTEMPTS && !status; attempt++) {
        const sl_link *link = sl_display_first_link(display);
        if (link ? !link->refusals || link->refusals == SL_SHOW_ATTEMPTS : display->reconnect_at)
            break;
        wait_until(display, link ? link->next_attempt : 0);
        sl_display_pump(display);
        status = sl_display_flush(display, error);
    }

    /* A frame that shows nothing takes its turn too, or a loop of them would spin. */
    if (display->due == due)
        pace(display, false);
    display->draws_ahead = changed && !display->direct && drawing > display->timing.period / 2;
    return status;
}

static sl_status present_in_memory(sl_display *display, sl_error *error) {
    sl_context *context = display->context;
    sl_context_set_virtual_time(context,
                                sl_time_after(sl_context_now(context), display->timing.period));
    take_changes(display);
    return sl_display_flush(display, error);
}

sl_status sl_display_present(sl_display *display, sl_error *error) {
    sl_display_check_idle(display);
    sl_status status =
        is_virtual(display) ? present_in_memory(display, error) : present_on_device(display, error);
    display->in_frame = display->wants_ready = false;
    display->turn_ends = 0;
    sl_display_schedule(display);
    status = status ? status : sl_display_take_failure(display, error);
    status = status ? status : sl_canvas_status(display->canvas, error);
    sl_canvas_clear_status(display->canvas);
    return status;
}
