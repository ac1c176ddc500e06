/* The segment table: names, and what can be set on a segment. */
#include <string.h>

#include "base/error.h"
#include "pipeline/math/coordinates.h"
#include "pipeline/view2d/picture/picture.h"

sl_picture *sl_picture_create(sl_context *context, sl_error *error) {
    sl_picture *picture = SL_NEW(context, sl_picture);
    if (!picture) {
        sl_error_no_memory(error);
        return NULL;
    }
    picture->context = context;
    picture->first_free = SL_NO_SLOT;
    picture->staged = sl_display_file_create(context, error);
    if (!picture->staged) {
        sl_picture_destroy(picture);
        return NULL;
    }
    return picture;
}

void sl_picture_destroy(sl_picture *picture) {
    if (!picture)
        return;
    sl_context *context = picture->context;
    for (size_t i = 0; i < picture->slots.count; i++) {
        SL_ARRAY_FINISH(context, &picture->slots.items[i].commands);
        SL_ARRAY_FINISH(context, &picture->slots.items[i].callers);
    }
    for (size_t i = 0; i < picture->fonts.count; i++)
        sl_context_free(context, picture->fonts.items[i].name);
    for (size_t i = 0; i < SL_COUNT(picture->painters); i++) {
        sl_canvas_destroy(picture->painters[i].canvas);
        SL_ARRAY_FINISH(context, &picture->painters[i].found);
    }
    SL_ARRAY_FINISH(context, &picture->slots);
    SL_ARRAY_FINISH(context, &picture->buckets);
    SL_ARRAY_FINISH(context, &picture->index.nodes);
    SL_ARRAY_FINISH(context, &picture->fonts);
    SL_ARRAY_FINISH(context, &picture->affected);
    sl_display_file_destroy(picture->staged);
    sl_path_destroy(picture->pick_paths[0]);
    sl_path_destroy(picture->pick_paths[1]);
    sl_context_free(context, picture);
}

static uint32_t *bucket_of(const sl_picture *picture, int name) {
    uint64_t hash = (uint32_t)name * UINT64_C(0x9e3779b97f4a7c15) >> 32;
    return &picture->buckets.items[hash * picture->buckets.count >> 32];
}

static void enter_name(sl_picture *picture, sl_segment *segment, int name) {
    segment->name = name;
    segment->next = *bucket_of(picture, name);
    *bucket_of(picture, name) = sl_picture_slot(picture, segment);
}

static void remove_name(sl_picture *picture, sl_segment *segment) {
    uint32_t *link = bucket_of(picture, segment->name);
    while (*link != sl_picture_slot(picture, segment))
        link = &picture->slots.items[*link].next;
    *link = segment->next;
}

sl_segment *sl_picture_find(const sl_picture *picture, int name, sl_error *error) {
    uint32_t slot = picture && picture->buckets.count ? *bucket_of(picture, name) : SL_NO_SLOT;
    for (; slot != SL_NO_SLOT; slot = picture->slots.items[slot].next)
        if (picture->slots.items[slot].name == name)
            return &picture->slots.items[slot];
    sl_error_set(error, SL_ERROR_NOT_FOUND, "there is no segment %d; add it first", name);
    return NULL;
}

static sl_status check_new_name(const sl_picture *picture, int name, sl_error *error) {
    if (name < 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a segment cannot be named %d; use a name from 0 up", name);
    if (sl_picture_find(picture, name, NULL))
        return sl_error_set(error, SL_ERROR_IN_USE,
                            "there is a segment %d already; delete it or use another name", name);
    return SL_OK;
}

/* Makes room for one more segment in everything that grows with their number. */
static bool make_room(sl_picture *picture) {
    sl_context *context = picture->context;
    size_t count = picture->segment_count + 1;
    if (!SL_ARRAY_RESERVE(context, &picture->slots, count) ||
        !SL_ARRAY_RESERVE(context, &picture->affected, count) ||
        !sl_spatial_index_reserve(&picture->index, context, count))
        return false;
    if (count <= picture->buckets.count)
        return true;
    size_t buckets = SL_MAX(2 * picture->buckets.count, 16);
    if (!SL_ARRAY_RESERVE(context, &picture->buckets, buckets))
        return false;
    picture->buckets.count = buckets;
    memset(picture->buckets.items, 0xff, buckets * sizeof(uint32_t));
    for (size_t i = 0; i < picture->slots.count; i++)
        if (picture->slots.items[i].name >= 0)
            enter_name(picture, &picture->slots.items[i], picture->slots.items[i].name);
    return true;
}

static void release(sl_picture *picture, sl_segment *segment) {
    remove_name(picture, segment);
    SL_ARRAY_FINISH(picture->context, &segment->commands);
    SL_ARRAY_FINISH(picture->context, &segment->callers);
    segment->name = -1;
    segment->next = picture->first_free;
    picture->first_free = sl_picture_slot(picture, segment);
    picture->segment_count--;
}

sl_status sl_picture_add(sl_picture *picture, int segment, const sl_display_file *content,
                         sl_error *error) {
    sl_status status = check_new_name(picture, segment, error);
    if (status != SL_OK)
        return status;
    if (picture->segment_count == SL_MAX_SEGMENTS)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "a picture may have %d segments; put more in each", SL_MAX_SEGMENTS);
    if (!make_room(picture))
        return sl_error_no_memory(error);
    bool reuse = picture->first_free != SL_NO_SLOT;
    sl_segment *added = &picture->slots.items[reuse ? picture->first_free : picture->slots.count++];
    if (reuse)
        picture->first_free = added->next;
    *added = (sl_segment){.serial = picture->next_serial++,
                          .transform = sl_affine_identity(),
                          .extent = {sl_box2_empty()},
                          .bulk = {1, 0}};
    enter_name(picture, added, segment);
    picture->segment_count++;
    status = sl_picture_set_content(picture, added, content, false, error);
    if (status != SL_OK)
        release(picture, added);
    return status;
}

sl_status sl_picture_append(sl_picture *picture, int segment, const sl_display_file *content,
                            sl_error *error) {
    sl_segment *found = sl_picture_find(picture, segment, error);
    return found ? sl_picture_set_content(picture, found, content, true, error)
                 : SL_ERROR_NOT_FOUND;
}

sl_status sl_picture_replace(sl_picture *picture, int segment, const sl_display_file *content,
                             sl_error *error) {
    sl_segment *found = sl_picture_find(picture, segment, error);
    return found ? sl_picture_set_content(picture, found, content, false, error)
                 : SL_ERROR_NOT_FOUND;
}

sl_status sl_picture_rename(sl_picture *picture, int segment, int name, sl_error *error) {
    sl_segment *found = sl_picture_find(picture, segment, error);
    if (!found || name == segment)
        return found ? SL_OK : SL_ERROR_NOT_FOUND;
    sl_status status = check_new_name(picture, name, error);
    if (status != SL_OK)
        return status;
    sl_picture_find_affected(picture, found);
    for (size_t i = 0; i < picture->affected.count; i++) {
        const sl_commands *commands = &picture->slots.items[picture->affected.items[i]].commands;
        for (sl_command *c = sl_command_at(commands, 0); c; c = sl_command_after(commands, c))
            if (c->op == SL_OP_CALL && c->numbers[0] == segment)
                c->numbers[0] = name;
    }
    remove_name(picture, found);
    enter_name(picture, found, name);
    return SL_OK;
}

sl_status sl_picture_delete(sl_picture *picture, int segment, sl_error *error) {
    sl_segment *found = sl_picture_find(picture, segment, error);
    if (!found)
        return SL_ERROR_NOT_FOUND;
    if (found->callers.count > 0)
        return sl_error_set(error, SL_ERROR_IN_USE,
                            "segment %d is called by segment %d; delete or replace that one first",
                            segment, picture->slots.items[found->callers.items[0]].name);
    sl_picture_begin_edit(picture, found, 0);
    sl_picture_drop_content(picture, found);
    sl_picture_end_edit(picture, found, 0, true);
    release(picture, found);
    return SL_OK;
}

/* Gives a segment the value of one of its fields, and does nothing if that is no change. */
static void change(sl_picture *picture, sl_segment *segment, void *field, const void *value,
                   size_t size, bool moves) {
    if (memcmp(field, value, size) == 0)
        return;
    sl_picture_begin_edit(picture, segment, 0);
    memcpy(field, value, size);
    sl_picture_end_edit(picture, segment, 0, moves);
}

sl_status sl_picture_set_transform(sl_picture *picture, int segment, sl_affine transform,
                                   sl_error *error) {
    sl_segment *found = sl_picture_find(picture, segment, error);
    sl_affine inverse;
    sl_status status = found ? sl_affine_invert(transform, &inverse, error) : SL_ERROR_NOT_FOUND;
    double entries[] = {transform.xx, transform.xy, transform.tx,
                        transform.yx, transform.yy, transform.ty};
    if (status == SL_OK)
        status = sl_check_numbers(entries, SL_COUNT(entries), "transform entry", error);
    if (status == SL_OK)
        change(picture, found, &found->transform, &transform, sizeof transform, true);
    return status;
}

sl_status sl_picture_set_priority(sl_picture *picture, int segment, int priority, sl_error *error) {
    sl_segment *found = sl_picture_find(picture, segment, error);
    if (found)
        change(picture, found, &found->priority, &priority, sizeof priority, false);
    return found ? SL_OK : SL_ERROR_NOT_FOUND;
}

sl_status sl_picture_set_color(sl_picture *picture, int segment, sl_color color, sl_error *error) {
    sl_segment *found = sl_picture_find(picture, segment, error);
    if (found)
        change(picture, found, &found->color, &color, sizeof color, false);
    return found ? SL_OK : SL_ERROR_NOT_FOUND;
}

sl_status sl_picture_set_flags(sl_picture *picture, int segment, unsigned flags, bool on,
                               sl_error *error) {
    sl_segment *found = sl_picture_find(picture, segment, error);
    if (!found)
        return SL_ERROR_NOT_FOUND;
    if (flags & ~SL_ALL_SEGMENT_FLAGS)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "0x%x has unknown flags; use SL_SEGMENT_ bits", flags);
    unsigned wanted = on ? found->flags | flags : found->flags & ~flags;
    if ((wanted ^ found->flags) == SL_SEGMENT_UNPICKABLE)
        found->flags = wanted;
    change(picture, found, &found->flags, &wanted, sizeof wanted,
           flags & (SL_SEGMENT_HIDDEN | SL_SEGMENT_SYMBOL));
    return SL_OK;
}

sl_status sl_picture_describe(const sl_picture *picture, int segment, sl_segment_info *info,
                              sl_error *error) {
    const sl_segment *found = sl_picture_find(picture, segment, error);
    if (!found || !info)
        return found ? SL_OK : SL_ERROR_NOT_FOUND;
    if (info->struct_size < sizeof info->struct_size)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the info has no size; start it with SL_SEGMENT_INFO()");
    sl_segment_info full = {info->struct_size,
                            found->transform,
                            sl_extent_transform(found->extent, found->transform).box,
                            found->priority,
                            found->color,
                            found->flags,
                            found->primitives};
    memcpy(info, &full, SL_MIN(info->struct_size, sizeof full));
    return SL_OK;
}

size_t sl_picture_list(const sl_picture *picture, int *names, size_t capacity) {
    for (size_t i = 0, count = 0; i < picture->slots.count && count < capacity; i++)
        if (picture->slots.items[i].name >= 0)
            names[count++] = picture->slots.items[i].name;
    return picture->segment_count;
}

size_t sl_picture_search(const sl_picture *picture, sl_box2 box, int *names, size_t capacity) {
    sl_index_query query = {sl_affine_identity(), box, 0};
    size_t count = 0;
    for (uint32_t leaf = 0; (leaf = sl_spatial_index_next(&picture->index, &query, leaf)); count++)
        if (count < capacity)
            names[count] = picture->slots.items[picture->index.nodes.items[leaf].children[1]].name;
    return count;
}

sl_box2 sl_picture_bounds(const sl_picture *picture) {
    return picture->index.root ? picture->index.nodes.items[picture->index.root].extent.box
                               : sl_box2_empty();
}
