/*
 * Changing what a segment holds, and with it who calls whom.
 *
 * Each segment knows its callers, so a change can be followed upward to all that it affects. New
 * content is tried against those before anything is touched: calling one of them would close a
 * cycle, and none of them may end up too deep or too large. A few segments that each call the next
 * many times stand for an astronomical picture, which the second limit refuses.
 */
#include <string.h>

#include "base/error.h"
#include "pipeline/view2d/picture/picture.h"

/* This recurses no deeper than segments nest. */
static void add_with_callers(sl_picture *picture, sl_segment *segment) {
    segment->edit = picture->edit;
    for (size_t i = 0; i < segment->callers.count; i++) {
        sl_segment *caller = &picture->slots.items[segment->callers.items[i]];
        if (caller->edit != picture->edit)
            add_with_callers(picture, caller);
    }
    picture->affected.items[picture->affected.count++] = sl_picture_slot(picture, segment);
}

void sl_picture_find_affected(sl_picture *picture, sl_segment *segment) {
    picture->edit++;
    picture->affected.count = 0;
    add_with_callers(picture, segment);
}

static sl_status check_calls(const sl_picture *picture, const sl_segment *segment,
                             const sl_commands *commands, sl_error *error) {
    for (const sl_command *c = sl_command_at(commands, 0); c; c = sl_command_after(commands, c)) {
        if (c->op != SL_OP_CALL)
            continue;
        const sl_segment *callee = sl_picture_find(picture, (int)c->numbers[0], error);
        if (!callee)
            return SL_ERROR_NOT_FOUND;
        if (callee->edit == picture->edit)
            return sl_error_set(error, SL_ERROR_GEOMETRY,
                                "a call from segment %d to segment %d would close a cycle; "
                                "leave it out",
                                segment->name, callee->name);
    }
    return SL_OK;
}

/* Sets the segment's trial bulk to `start` and that of the commands. */
static sl_status try_bulk(const sl_picture *picture, sl_segment *segment, sl_bulk start,
                          const sl_commands *commands, sl_error *error) {
    sl_bulk *bulk = &segment->trial_bulk;
    *bulk = start;
    for (const sl_command *c = sl_command_at(commands, 0); c; c = sl_command_after(commands, c)) {
        bulk->primitives += sl_command_is_primitive(c);
        if (c->op == SL_OP_CALL) {
            const sl_segment *callee = sl_picture_callee(picture, c);
            sl_bulk inner = callee->edit == picture->edit ? callee->trial_bulk : callee->bulk;
            bulk->depth = SL_MAX(bulk->depth, inner.depth + 1);
            bulk->primitives += inner.primitives;
        }
        if (bulk->depth > SL_MAX_SEGMENT_DEPTH)
            return sl_error_set(error, SL_ERROR_LIMIT,
                                "segment %d would nest more than %d deep; flatten a level",
                                segment->name, SL_MAX_SEGMENT_DEPTH);
        if (bulk->primitives > SL_MAX_SEGMENT_PRIMITIVES)
            return sl_error_set(error, SL_ERROR_LIMIT,
                                "segment %d would stand for more than %d primitives; divide it",
                                segment->name, SL_MAX_SEGMENT_PRIMITIVES);
    }
    return SL_OK;
}

static sl_status try_content(sl_picture *picture, sl_segment *segment, bool append,
                             sl_error *error) {
    const sl_commands *staged = &picture->staged->commands;
    const sl_bulk nothing = {1, 0};
    sl_picture_find_affected(picture, segment);
    sl_status status = check_calls(picture, segment, staged, error);
    if (status == SL_OK)
        status = try_bulk(picture, segment, append ? segment->bulk : nothing, staged, error);
    for (size_t i = picture->affected.count - 1; i-- > 0 && status == SL_OK;) {
        sl_segment *caller = &picture->slots.items[picture->affected.items[i]];
        status = try_bulk(picture, caller, nothing, &caller->commands, error);
    }
    return status;
}

/* Takes back the calls among the commands, up to `end` if that is not NULL. */
static void unlink_calls(const sl_picture *picture, const sl_segment *segment,
                         const sl_commands *commands, const sl_command *end) {
    for (const sl_command *c = sl_command_at(commands, 0); c && c != end;
         c = sl_command_after(commands, c)) {
        if (c->op != SL_OP_CALL)
            continue;
        sl_segment *callee = sl_picture_callee(picture, c);
        uint32_t *last = &callee->callers.items[--callee->callers.count], *entry = last;
        while (*entry != sl_picture_slot(picture, segment))
            entry--;
        *entry = *last;
    }
}

static bool link_calls(const sl_picture *picture, const sl_segment *segment,
                       const sl_commands *commands) {
    for (const sl_command *c = sl_command_at(commands, 0); c; c = sl_command_after(commands, c)) {
        if (c->op != SL_OP_CALL)
            continue;
        sl_segment *callee = sl_picture_callee(picture, c);
        if (!SL_ARRAY_PUSH(picture->context, &callee->callers, sl_picture_slot(picture, segment))) {
            unlink_calls(picture, segment, commands, c);
            return false;
        }
    }
    return true;
}

void sl_picture_drop_content(sl_picture *picture, sl_segment *segment) {
    unlink_calls(picture, segment, &segment->commands, NULL);
    segment->commands.count = segment->primitives = 0;
    segment->extent = (sl_extent){sl_box2_empty()};
}

/* Copies content to where its extents can be filled in, after a reset if it follows other. */
static sl_status stage(sl_picture *picture, const sl_display_file *content, size_t offset,
                       sl_error *error) {
    sl_display_file *staged = picture->staged;
    sl_display_file_clear(staged);
    if (!content || content->failure.status != SL_OK || content->commands.count == 0)
        return content ? sl_display_file_status(content, error) : SL_OK;
    if (offset > 0)
        sl_display_file_record(staged, SL_OP_RESET, NULL, 0, NULL, 0);
    size_t size = staged->commands.count + content->commands.count;
    if (offset + size > SL_MAX_DISPLAY_FILE_SIZE)
        return sl_error_set(error, SL_ERROR_LIMIT, "a segment may take %d MiB; start another",
                            SL_MAX_DISPLAY_FILE_SIZE >> 20);
    if (staged->failure.status != SL_OK ||
        !SL_ARRAY_RESERVE(picture->context, &staged->commands, size))
        return sl_error_no_memory(error);
    memcpy(staged->commands.items + staged->commands.count, content->commands.items,
           content->commands.count);
    staged->commands.count = size;
    staged->primitives = content->primitives;
    return sl_picture_measure(picture, &staged->commands, true, error);
}

sl_status sl_picture_set_content(sl_picture *picture, sl_segment *segment,
                                 const sl_display_file *content, bool append, sl_error *error) {
    size_t offset = append ? segment->commands.count : 0;
    const sl_commands *staged = &picture->staged->commands;
    sl_status status = stage(picture, content, offset, error);
    if (status == SL_OK)
        status = try_content(picture, segment, append, error);
    if (status != SL_OK)
        return status;
    if (!SL_ARRAY_RESERVE(picture->context, &segment->commands, offset + staged->count) ||
        !link_calls(picture, segment, staged))
        return sl_error_no_memory(error);

    sl_picture_begin_edit(picture, segment, offset);
    for (size_t i = 0; i < picture->affected.count; i++) {
        sl_segment *affected = &picture->slots.items[picture->affected.items[i]];
        affected->bulk = affected->trial_bulk;
    }
    if (!append)
        sl_picture_drop_content(picture, segment);
    if (staged->count > 0)
        memcpy(segment->commands.items + offset, staged->items, staged->count);
    segment->commands.count += staged->count;
    segment->primitives += (uint32_t)picture->staged->primitives;
    sl_picture_gather(picture, segment, offset);
    sl_picture_end_edit(picture, segment, offset, true);
    return SL_OK;
}
