/* The cursor goes on a hardware plane where there is one, and is the topmost overlay elsewhere. */
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "kernel_io/display/display.h"

/* Beyond any screen. Scaled by the largest factor that fits a plane, it still fits an int. */
#define FARTHEST (4 * SL_MAX_SURFACE_SIZE)

static const char arrow[SL_ARROW_HEIGHT][SL_ARROW_WIDTH + 1] = {
    "#           ", /* # is the outline, and . the inside. */
    "##          ", "#.#         ", "#..#        ", "#...#       ", "#....#      ", "#.....#     ",
    "#......#    ", "#.......#   ", "#........#  ", "#.........# ", "#......#####", "#...#..#    ",
    "#..##...#   ", "#.#  #..#   ", "##   #...#  ", "      #..#  ", "      #..#  ", "       ##   ",
};

static void use_arrow(sl_display *display) {
    sl_cursor *cursor = &display->cursor;
    cursor->hotspot = (sl_point){0, 0};
    cursor->image = (sl_surface){
        .context = display->context,
        .pixels = (uint8_t *)cursor->arrow,
        .width = SL_ARROW_WIDTH,
        .height = SL_ARROW_HEIGHT,
        .stride = SL_ARROW_WIDTH * sizeof(uint32_t),
        .format = SL_FORMAT_ARGB8888,
    };
}

void sl_cursor_init(sl_display *display) {
    for (int i = 0; i < SL_ARROW_WIDTH * SL_ARROW_HEIGHT; i++) {
        char mark = arrow[i / SL_ARROW_WIDTH][i % SL_ARROW_WIDTH];
        display->cursor.arrow[i] = mark == '#' ? 0xff000000 : mark == '.' ? 0xffffffff : 0;
    }
    display->cursor.version = 1;
    use_arrow(display);
}

sl_rect sl_cursor_bounds(const sl_display *display) {
    const sl_cursor *cursor = &display->cursor;
    if (!cursor->visible)
        return (sl_rect){0};
    return sl_rect_make(cursor->position.x - cursor->hotspot.x,
                        cursor->position.y - cursor->hotspot.y, cursor->image.width,
                        cursor->image.height);
}

bool sl_cursor_uses_plane(const sl_display *display, const sl_link *link) {
    const sl_surface *image = &display->cursor.image;
    return !display->options.software_cursor && !link->plane_refused && !link->transfer.gamma &&
           SL_MAX(image->width, image->height) * link->transfer.scale <= link->screen->cursor_size;
}

/* The plane holds the image turned and scaled as the picture is. */
static bool load_plane(sl_display *display, sl_link *link) {
    const sl_cursor *cursor = &display->cursor;
    int size = link->screen->cursor_size;
    if (!link->plane_pixels)
        link->plane_pixels = SL_NEW_ARRAY(display->context, uint32_t, size * size);
    if (!link->plane_pixels)
        return false;
    memset(link->plane_pixels, 0, sizeof(uint32_t) * size * size);
    sl_surface plane = cursor->image;
    plane.pixels = (uint8_t *)link->plane_pixels;
    plane.width = plane.height = size;
    plane.stride = (ptrdiff_t)sizeof(uint32_t) * size;

    sl_transfer turn = {.rotation = link->transfer.rotation,
                        .scale = link->transfer.scale,
                        .dither = SL_DITHER_NONE};
    sl_transfer_run(&turn, &cursor->image, sl_whole(&cursor->image), &plane);
    sl_rect tip = sl_transfer_map(&turn, &cursor->image,
                                  sl_rect_make(cursor->hotspot.x, cursor->hotspot.y, 1, 1));
    return link->screen->backend->set_cursor(link->screen, link->plane_pixels,
                                             (sl_point){tip.x, tip.y});
}

static void update_plane(sl_display *display, sl_link *link) {
    sl_screen *screen = link->screen;
    if (!display->cursor.visible || !sl_cursor_uses_plane(display, link)) {
        if (link->plane_shown)
            screen->backend->set_cursor(screen, NULL, (sl_point){0, 0});
        link->plane_shown = false;
        return;
    }
    sl_rect place = sl_transfer_map(&link->transfer, display->picture, sl_cursor_bounds(display));
    bool load = !link->plane_shown || link->plane_image != display->cursor.version;
    if (load || place.x != link->plane_corner.x || place.y != link->plane_corner.y) {
        link->plane_corner = (sl_point){place.x, place.y};
        screen->backend->move_cursor(screen, link->plane_corner);
    }
    if (load && !load_plane(display, link)) {
        link->plane_refused = true;
        screen->backend->set_cursor(screen, NULL, (sl_point){0, 0});
    }
    link->plane_shown = !link->plane_refused;
    link->plane_image = display->cursor.version;
}

void sl_cursor_update(sl_display *display, sl_link *link) {
    if (link->lit)
        update_plane(display, link);
    sl_rect bounds = sl_cursor_uses_plane(display, link) ? (sl_rect){0} : sl_cursor_bounds(display);
    if (!memcmp(&bounds, &link->cursor_drawn, sizeof bounds) &&
        link->drawn_image == display->cursor.version)
        return;
    sl_link_damage(display, link, link->cursor_drawn);
    sl_link_damage(display, link, bounds);
    link->cursor_drawn = bounds;
    link->drawn_image = display->cursor.version;
}

static void note_change(sl_display *display) {
    display->cursor.changed = true;
    sl_display_schedule(display);
}

sl_status sl_display_set_cursor_image(sl_display *display, const sl_surface *image,
                                      sl_point hotspot, sl_error *error) {
    sl_cursor *cursor = &display->cursor;
    sl_surface *copy = NULL;
    if (image && SL_MAX(image->width, image->height) > SL_MAX_CURSOR_SIZE)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "a cursor of %dx%d is too large; use at most %d pixels a side, or an "
                            "overlay",
                            image->width, image->height, SL_MAX_CURSOR_SIZE);
    if (image && !sl_rect_contains(sl_whole(image), hotspot.x, hotspot.y))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the hotspot (%d, %d) is outside the cursor; name one of its pixels",
                            hotspot.x, hotspot.y);
    if (image && !(copy = sl_surface_convert(image, SL_FORMAT_ARGB8888, error)))
        return SL_ERROR_MEMORY;
    sl_surface_destroy(cursor->custom);
    cursor->custom = copy;
    use_arrow(display);
    if (copy) {
        cursor->image = *copy;
        cursor->hotspot = hotspot;
    }
    cursor->version++;

    /* At once, so that no link is left with the bounds of another image. */
    SL_FOR_EACH_LINK (link, display)
        sl_cursor_update(display, link);
    sl_display_refresh_info(display);
    sl_display_schedule(display);
    return SL_OK;
}

void sl_display_set_cursor_position(sl_display *display, int x, int y) {
    sl_cursor *cursor = &display->cursor;
    sl_point position = {SL_CLAMP(x, -FARTHEST, FARTHEST), SL_CLAMP(y, -FARTHEST, FARTHEST)};
    bool moved = position.x != cursor->position.x || position.y != cursor->position.y;
    cursor->position = position;
    if (moved && cursor->visible)
        note_change(display);
}

void sl_display_set_cursor_visible(sl_display *display, bool visible) {
    if (display->cursor.visible == visible)
        return;
    display->cursor.visible = visible;
    note_change(display);
}
