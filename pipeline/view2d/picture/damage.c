/*
 * Which pixels an edit touches: where the segment was, and where it is now, in every view. Of the
 * segments that call it, only the calls that lead to it count, so that a lamp which changes in a
 * plant diagram does not redraw the plant.
 */
#include "pipeline/view2d/picture/replay.h"

static void damage_extent(sl_picture *picture, const sl_segment *segment, sl_extent extent) {
    extent = sl_extent_transform(extent, segment->transform);
    for (int i = 0; i < picture->window_count && !sl_extent_is_empty(extent); i++) {
        const sl_picture_window *window = &picture->windows[i];
        if (window->view.struct_size)
            sl_picture_add_damage(
                picture, sl_rect_intersect(sl_pixels_under(sl_extent_map(&extent, &window->map, 1)),
                                           window->view.viewport.rect));
    }
}

static void damage_affected(sl_picture *picture, const sl_segment *edited, size_t offset) {
    for (size_t i = 0; i < picture->affected.count && picture->window_count > 0; i++) {
        const sl_segment *segment = &picture->slots.items[picture->affected.items[i]];
        const sl_commands *commands = &segment->commands;
        if (!segment->leaf)
            continue;
        if (segment == edited && offset == 0) {
            damage_extent(picture, segment, segment->extent);
            continue;
        }
        for (const sl_command *c = sl_command_at(commands, segment == edited ? offset : 0); c;
             c = sl_command_after(commands, c))
            if (segment == edited
                    ? sl_command_is_primitive(c)
                    : c->op == SL_OP_CALL && sl_picture_callee(picture, c)->edit == picture->edit)
                damage_extent(picture, segment, *sl_command_extent(c));
    }
}

void sl_picture_begin_edit(sl_picture *picture, sl_segment *segment, size_t offset) {
    sl_picture_find_affected(picture, segment);
    damage_affected(picture, segment, offset);
}

void sl_picture_end_edit(sl_picture *picture, sl_segment *segment, size_t offset, bool moves) {
    if (!moves)
        return;
    for (size_t i = picture->affected.count; i-- > 0;) {
        sl_segment *affected = &picture->slots.items[picture->affected.items[i]];
        if (affected != segment)
            sl_picture_gather(picture, affected, 0);
        sl_picture_place(picture, affected);
    }
    damage_affected(picture, segment, offset);
}

void sl_picture_damage_views(sl_picture *picture) {
    for (int i = 0; i < picture->window_count; i++)
        sl_picture_add_damage(picture, picture->windows[i].view.viewport.rect);
}

const sl_region *sl_picture_damage(const sl_picture *picture) {
    return &picture->damage;
}

void sl_picture_add_damage(sl_picture *picture, sl_rect rect) {
    sl_region_add(&picture->damage, rect);
}
