#include "base/error.h"
#include "base/memory.h"
#include "kernel_io/display/display.h"

/* Far off any screen, and near enough that adding a size cannot overflow. */
#define FARTHEST (INT_MAX / 2)

static void damage(sl_overlay *overlay, sl_rect part) {
    sl_display *display = overlay->display;
    if (!overlay->visible)
        return;
    part = sl_rect_intersect(part, sl_whole(overlay->surface));
    part.x += SL_CLAMP(overlay->position.x, -FARTHEST, FARTHEST);
    part.y += SL_CLAMP(overlay->position.y, -FARTHEST, FARTHEST);
    SL_FOR_EACH_LINK (link, display)
        sl_link_damage(display, link, part);
    sl_display_schedule(display);
}

sl_overlay *sl_overlay_create(sl_display *display, int width, int height, sl_error *error) {
    sl_overlay *overlay = SL_NEW(display->context, sl_overlay);
    if (!overlay) {
        sl_error_no_memory(error);
        return NULL;
    }
    overlay->surface =
        sl_surface_create(display->context, width, height, SL_FORMAT_ARGB8888, error);
    overlay->canvas = overlay->surface ? sl_canvas_create(overlay->surface, error) : NULL;
    if (!overlay->canvas) {
        sl_surface_destroy(overlay->surface);
        sl_context_free(display->context, overlay);
        return NULL;
    }
    overlay->display = display;
    overlay->visible = true;
    sl_overlay **top = &display->overlays;
    while (*top)
        top = &(*top)->above;
    return *top = overlay;
}

void sl_overlay_destroy(sl_overlay *overlay) {
    if (!overlay)
        return;
    sl_overlay_set_visible(overlay, false);
    sl_overlay **place = &overlay->display->overlays;
    while (*place != overlay)
        place = &(*place)->above;
    *place = overlay->above;
    sl_canvas_destroy(overlay->canvas);
    sl_surface_destroy(overlay->surface);
    sl_context_free(overlay->display->context, overlay);
}

sl_canvas *sl_overlay_canvas(sl_overlay *overlay) {
    return overlay->canvas;
}

void sl_overlay_present(sl_overlay *overlay) {
    const sl_region *drawn = sl_canvas_damage(overlay->canvas);
    for (size_t i = 0; i < drawn->count; i++)
        damage(overlay, drawn->rects[i]);
    sl_canvas_clear_damage(overlay->canvas);
}

void sl_overlay_set_position(sl_overlay *overlay, int x, int y) {
    if (overlay->position.x == x && overlay->position.y == y)
        return;
    damage(overlay, sl_whole(overlay->surface));
    overlay->position = (sl_point){x, y};
    damage(overlay, sl_whole(overlay->surface));
}

void sl_overlay_set_visible(sl_overlay *overlay, bool visible) {
    if (overlay->visible == visible)
        return;
    overlay->visible = true;
    damage(overlay, sl_whole(overlay->surface));
    overlay->visible = visible;
}

sl_rect sl_overlay_bounds(const sl_overlay *overlay) {
    return sl_rect_make(overlay->position.x, overlay->position.y, overlay->surface->width,
                        overlay->surface->height);
}

bool sl_display_shows_overlays(const sl_display *display) {
    for (const sl_overlay *overlay = display->overlays; overlay; overlay = overlay->above)
        if (overlay->visible)
            return true;
    return false;
}
