/*
 * From the picture to one screen. Two kinds of damage are kept apart: what each page lacks, which
 * we must write, and what differs from the frame on screen, which the kernel must send.
 */
#include "kernel_io/display/display.h"
#include "raster/surface/palette.h"

/* A flip whose event has not come by then counts as done. */
#define FLIP_PATIENCE SL_SECOND

sl_rotation sl_link_rotation(const sl_display *display, const sl_link *link) {
    sl_rotation rotation = display->options.rotation;
    if (!rotation && link->screen)
        rotation = link->screen->rotation;
    return rotation ? rotation : SL_ROTATION_0;
}

static sl_transfer plan_transfer(const sl_display *display, const sl_link *link) {
    const sl_surface *picture = display->picture, *page = link->page;
    sl_transfer transfer = {.rotation = sl_link_rotation(display, link)};
    int width = sl_is_sideways(transfer.rotation) ? picture->height : picture->width;
    int height = sl_is_sideways(transfer.rotation) ? picture->width : picture->height;
    transfer.scale = SL_MAX(SL_MIN(page->width / width, page->height / height), 1);
    transfer.offset.x = (int)sl_floor_div(page->width - width * transfer.scale, 2);
    transfer.offset.y = (int)sl_floor_div(page->height - height * transfer.scale, 2);
    transfer.width = picture->width;
    transfer.height = picture->height;

    bool has_table = link->screen->has_table;
    transfer.keep_indices = picture->palette && page->palette && has_table &&
                            !display->options.software_palette &&
                            sl_format_bits(picture->format) <= sl_format_bits(page->format);
    transfer.gamma = display->has_gamma && !has_table ? &display->gamma : NULL;
    transfer.dither = display->options.dither;
    if (!transfer.dither)
        transfer.dither = sl_format_bits(page->format) <= 8 ? SL_DITHER_BAYER : SL_DITHER_NONE;
    return transfer;
}

static bool transfers_are_equal(const sl_transfer *a, const sl_transfer *b) {
    return a->rotation == b->rotation && a->scale == b->scale && a->offset.x == b->offset.x &&
           a->offset.y == b->offset.y && a->width == b->width && a->height == b->height &&
           a->gamma == b->gamma && a->keep_indices == b->keep_indices;
}

/* The colors of indexed pages that do not follow the canvas's palette. */
static void set_own_palette(sl_link *link) {
    sl_palette *palette = link->page->palette;
    const sl_gamma_table *fixed = link->screen->fixed_palette;
    int bits = sl_format_bits(link->page->format);
    sl_palette_preset preset = bits == 8 ? SL_PALETTE_DEFAULT : SL_PALETTE_CGA;
    sl_palette_set_preset(palette, bits < 4 ? SL_PALETTE_GRAY : preset, NULL);
    if (fixed) {
        sl_color colors[SL_MAX_PALETTE_SIZE];
        for (int i = 0; i < 1 << bits; i++)
            colors[i] = SL_RGB(fixed->red[i] >> 8, fixed->green[i] >> 8, fixed->blue[i] >> 8);
        sl_palette_set_range(palette, 0, 1 << bits, colors);
    }
}

void sl_link_place(sl_display *display, sl_link *link) {
    sl_transfer transfer = plan_transfer(display, link);
    if (transfers_are_equal(&transfer, &link->transfer))
        return;
    link->transfer = transfer;
    if (transfer.keep_indices)
        sl_palette_assign(link->page->palette, display->picture->palette);
    else if (link->page->palette)
        set_own_palette(link);
    link->border =
        sl_format_bits(link->page->format) <= 8 ? sl_pixel_pack(link->page, 0xff000000) : 0;
    link->table_untold = true;
    link->plane_image = 0;
    display->cursor.changed |= display->cursor.visible;
    sl_link_damage_all(display, link);
}

void sl_link_damage(const sl_display *display, sl_link *link, sl_rect rect) {
    rect = sl_rect_intersect(rect, sl_whole(display->picture));
    sl_region_add(&link->untold, rect);
    sl_region_add(&link->lacking[0], rect);
    if (link->screen->pages[1])
        sl_region_add(&link->lacking[1], rect);
}

void sl_link_damage_all(const sl_display *display, sl_link *link) {
    link->untold.count = link->lacking[0].count = link->lacking[1].count = 0;
    link->stale[0] = link->stale[1] = link->all_untold = true;
    sl_link_damage(display, link, sl_whole(display->picture));
}

static bool has_border(const sl_display *display, const sl_link *link) {
    sl_rect covered =
        sl_transfer_map(&link->transfer, display->picture, sl_whole(display->picture));
    return covered.width < link->page->width || covered.height < link->page->height;
}

void sl_link_take_palette(sl_display *display, sl_link *link) {
    if (!link->transfer.keep_indices) {
        sl_link_damage(display, link, sl_whole(display->picture));
        return;
    }
    sl_palette_assign(link->page->palette, display->picture->palette);
    link->table_untold = true;

    /* What is not the picture borrows the nearest entries, and those may be others now. */
    sl_link_damage(display, link, link->cursor_drawn);
    for (const sl_overlay *overlay = display->overlays; overlay; overlay = overlay->above)
        if (overlay->visible)
            sl_link_damage(display, link, sl_overlay_bounds(overlay));
    uint32_t border =
        has_border(display, link) ? sl_pixel_pack(link->page, 0xff000000) : link->border;
    if (border != link->border)
        sl_link_damage_all(display, link);
    link->border = border;
}

void sl_link_update_page(sl_display *display, sl_link *link, int page) {
    sl_region *lacking = &link->lacking[page];
    link->page->pixels = link->screen->pages[page];
    if (link->page->pixels != display->picture->pixels) {
        if (link->stale[page] && has_border(display, link))
            sl_surface_fill(link->page, SL_RGB(0, 0, 0));
        for (size_t i = 0; i < lacking->count; i++)
            sl_display_compose(display, &link->transfer, link->cursor_drawn, lacking->rects[i],
                               link->page);
    }
    link->stale[page] = false;
    lacking->count = 0;
}

/* The hardware's table: the palette of indexed pages, else a ramp; through the gamma table. */
static void make_table(const sl_display *display, const sl_link *link, sl_gamma_table *table) {
    const sl_palette *palette = link->page->palette;
    const sl_gamma_table *gamma = display->has_gamma ? &display->gamma : NULL;
    for (unsigned i = 0; i < 256; i++) {
        uint32_t color = palette ? palette->premultiplied[i] : i * 0x010101;
        uint8_t red = color >> 16, green = color >> 8, blue = color;
        table->red[i] = gamma ? gamma->red[red] : red * 257;
        table->green[i] = gamma ? gamma->green[green] : green * 257;
        table->blue[i] = gamma ? gamma->blue[blue] : blue * 257;
    }
}

static size_t list_damage(const sl_display *display, const sl_link *link, sl_rect *rects) {
    if (link->all_untold) {
        rects[0] = sl_whole(link->page);
        return 1;
    }
    size_t count = 0;
    for (size_t i = 0; i < link->untold.count; i++) {
        sl_rect rect = sl_transfer_map(&link->transfer, display->picture, link->untold.rects[i]);
        rects[count] = sl_rect_intersect(rect, sl_whole(link->page));
        count += !sl_rect_is_empty(rects[count]);
    }
    return count;
}

/* Nothing is forgotten unless the back end took the frame. */
static sl_status show(sl_display *display, sl_link *link, sl_screen_frame *frame, sl_error *error) {
    sl_screen *screen = link->screen;
    sl_status status = screen->backend->show(screen, frame, error);
    if (status) {
        link->refusals += link->refusals < SL_SHOW_ATTEMPTS;
        sl_time pause = link->refusals < SL_SHOW_ATTEMPTS ? display->timing.period : SL_SECOND;
        link->next_attempt = sl_monotonic_now() + pause;
        return status;
    }
    screen->visible_page = frame->page;
    link->untold.count = 0;
    link->all_untold = link->table_untold = false;
    link->refusals = 0;
    link->next_attempt = 0;
    link->lit = link->awaiting_flip = true;
    link->flip_deadline = screen->flip_pending ? sl_monotonic_now() + FLIP_PATIENCE : 0;
    return SL_OK;
}

static sl_status show_picture(sl_display *display, sl_link *link, sl_error *error) {
    sl_screen *screen = link->screen;
    sl_rect damage[SL_MAX_REGION_RECTS];
    sl_screen_frame frame = {.damage = damage, .damage_count = list_damage(display, link, damage)};
    bool pixels_changed = link->untold.count || link->all_untold;
    if (display->direct)
        frame.page = display->picture->pixels == screen->pages[1];
    else
        frame.page = pixels_changed ? sl_link_back_page(link) : screen->visible_page;
    if (!screen->pages[1] && screen->backend->wait_for_vblank)
        screen->backend->wait_for_vblank(screen);
    sl_link_update_page(display, link, frame.page);

    /* Until there is a gamma table, one that the user loaded is left alone. */
    sl_gamma_table table;
    if (link->table_untold && screen->has_table && (link->page->palette || display->had_gamma)) {
        make_table(display, link, &table);
        frame.table = &table;
    }
    link->frame = display->timing.presented;
    link->frame_began = display->frame_began;
    return show(display, link, &frame, error);
}

static sl_status darken(sl_display *display, sl_link *link, sl_error *error) {
    sl_screen *screen = link->screen;
    link->powered_off = screen->backend->set_power && screen->backend->set_power(screen, false);
    if (!link->powered_off) {
        static const sl_gamma_table black;
        sl_rect whole = sl_whole(link->page);
        sl_screen_frame frame = {sl_link_back_page(link), &whole, 1,
                                 screen->has_table && link->page->palette ? &black : NULL};
        link->page->pixels = screen->pages[frame.page];
        sl_surface_fill(link->page, SL_RGB(0, 0, 0));
        sl_status status = show(display, link, &frame, error);
        sl_link_damage_all(display, link);
        if (status)
            return status;
    }
    link->dark = true;
    link->lit = link->plane_shown = false;
    link->all_untold = link->table_untold = true;
    return SL_OK;
}

bool sl_link_has_work(const sl_display *display, const sl_link *link) {
    if (!display->started || display->info.blanked)
        return display->info.blanked && !link->dark;
    return link->untold.count || link->all_untold ||
           (link->table_untold && link->screen->has_table);
}

sl_status sl_link_flush(sl_display *display, sl_link *link, sl_error *error) {
    if (display->info.blanked)
        return darken(display, link, error);
    if (link->powered_off && !link->screen->backend->set_power(link->screen, true))
        link->screen->outdated = true; /* A new screen starts lit. */
    link->dark = link->powered_off = false;
    return show_picture(display, link, error);
}
