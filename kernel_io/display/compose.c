/*
 * Overlays meet the picture on its way to the screen, a band of rows at a time, so the picture is
 * never touched and video memory is never read.
 */
#include "base/error.h"
#include "kernel_io/display/display.h"

static uint32_t over(uint32_t source, uint32_t below) {
    uint32_t rest = 255 - (source >> 24);
    uint32_t red_blue = (below & 0xff00ff) * rest + 0x800080;
    red_blue = (red_blue + (red_blue >> 8 & 0xff00ff)) >> 8 & 0xff00ff;
    return (source + red_blue + (sl_div255((below >> 8 & 0xff) * rest) << 8)) | 0xff000000;
}

/* `band` holds the pixels `area` of the picture, as XRGB8888 or as 8-bit indices. */
static void lay_over(sl_surface *band, sl_rect area, const sl_surface *image, sl_rect bounds) {
    sl_rect part = sl_rect_intersect(area, bounds);
    for (int y = part.y; y < part.y + part.height; y++) {
        const uint32_t *from =
            (const uint32_t *)sl_surface_row(image, y - bounds.y) + (part.x - bounds.x);
        uint8_t *row = sl_surface_row(band, y - area.y);
        if (band->palette) {
            uint8_t *to = row + (part.x - area.x);
            for (int x = 0; x < part.width; x++)
                if (from[x])
                    to[x] = sl_pixel_pack(band, over(from[x], sl_pixel_unpack(band, to[x])));
        } else {
            uint32_t *to = (uint32_t *)row + (part.x - area.x);
            for (int x = 0; x < part.width; x++)
                to[x] = from[x] >= 0xff000000 ? from[x] : over(from[x], to[x]);
        }
    }
}

static void compose_band(const sl_display *display, const sl_transfer *transfer, sl_rect cursor,
                         sl_rect area, sl_surface *target) {
    sl_surface band = *display->band;
    band.width = area.width;
    band.height = area.height;
    if (transfer->keep_indices) {
        band.format = SL_FORMAT_INDEXED8;
        band.palette = display->picture->palette;
    }
    sl_transfer fetch = {
        .offset = {-area.x, -area.y}, .dither = SL_DITHER_NONE, .keep_indices = true};
    sl_transfer_run(&fetch, display->picture, area, &band);

    for (const sl_overlay *overlay = display->overlays; overlay; overlay = overlay->above)
        if (overlay->visible)
            lay_over(&band, area, overlay->surface, sl_overlay_bounds(overlay));
    lay_over(&band, area, &display->cursor.image, cursor);

    sl_transfer piece = *transfer;
    piece.origin = (sl_point){area.x, area.y};
    piece.width = display->picture->width;
    piece.height = display->picture->height;
    sl_transfer_run(&piece, &band, area, target);
}

void sl_display_compose(const sl_display *display, const sl_transfer *transfer, sl_rect cursor,
                        sl_rect rect, sl_surface *target) {
    const sl_surface *picture = display->picture;
    rect = sl_rect_intersect(sl_transfer_widen(transfer, picture, rect, target), sl_whole(picture));
    sl_rect covered = sl_rect_intersect(cursor, rect);
    for (const sl_overlay *overlay = display->overlays; overlay; overlay = overlay->above)
        if (overlay->visible)
            covered = sl_rect_union(covered, sl_rect_intersect(sl_overlay_bounds(overlay), rect));
    if (sl_rect_is_empty(covered)) {
        sl_transfer_run(transfer, picture, rect, target);
        return;
    }

    /* What surrounds the covered part goes straight through. */
    covered = sl_rect_intersect(sl_transfer_widen(transfer, picture, covered, target), rect);
    int right = covered.x + covered.width, bottom = covered.y + covered.height;
    const sl_rect around[] = {
        {rect.x, rect.y, rect.width, covered.y - rect.y},
        {rect.x, covered.y, covered.x - rect.x, covered.height},
        {right, covered.y, rect.x + rect.width - right, covered.height},
        {rect.x, bottom, rect.width, rect.y + rect.height - bottom},
    };
    for (size_t i = 0; i < SL_COUNT(around); i++)
        if (!sl_rect_is_empty(around[i]))
            sl_transfer_run(transfer, picture, around[i], target);
    for (int y = covered.y; y < bottom; y += SL_BAND_ROWS)
        compose_band(display, transfer, cursor,
                     sl_rect_make(covered.x, y, covered.width, SL_MIN(SL_BAND_ROWS, bottom - y)),
                     target);
}

static sl_surface *copy_composed(const sl_display *display, sl_error *error) {
    sl_rect whole = sl_whole(display->picture);
    sl_surface *copy = sl_surface_create_uncleared(display->context, whole.width, whole.height,
                                                   SL_FORMAT_XRGB8888, error);
    if (copy)
        sl_display_compose(display, &(sl_transfer){.dither = SL_DITHER_NONE},
                           sl_cursor_bounds(display), whole, copy);
    return copy;
}

static sl_surface *copy_panel(sl_display *display, sl_error *error) {
    const sl_link *link = sl_display_first_link(display);
    if (!link) {
        sl_error_set(error, SL_ERROR_STATE,
                     "there is no video memory while the screen is away; copy the composed frame");
        return NULL;
    }
    sl_surface page = *link->page;
    page.pixels = link->screen->pages[link->screen->visible_page];
    return sl_surface_copy(&page, error);
}

sl_surface *sl_display_copy_frame(sl_display *display, sl_frame_view view, sl_error *error) {
    if (display->in_frame) {
        sl_error_set(error, SL_ERROR_STATE, "a frame is being drawn; present it before the copy");
        return NULL;
    }
    switch (view) {
    case SL_FRAME_COMPOSED:
        return copy_composed(display, error);
    case SL_FRAME_CANVAS:
        return sl_surface_copy(display->picture, error);
    case SL_FRAME_PANEL:
        return copy_panel(display, error);
    }
    sl_error_set(error, SL_ERROR_ARGUMENT, "unknown view %d; use an SL_FRAME_ constant", (int)view);
    return NULL;
}
