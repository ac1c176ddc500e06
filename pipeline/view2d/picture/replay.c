#include "pipeline/view2d/picture/replay.h"

#include <string.h>

#include "pipeline/math/sort.h"

/* Halfway to the highlight, at the color's own alpha. */
sl_color sl_replayed_tint(const sl_replayed *primitive, sl_color color) {
    sl_color highlight = primitive->instance->highlight;
    if (!highlight)
        return color;
    return (color & 0xff000000) | (((color & 0xfefefe) >> 1) + ((highlight & 0xfefefe) >> 1));
}

size_t sl_replayed_stops(const sl_replayed *primitive, const sl_command *gradient,
                         sl_gradient_stop *stops) {
    size_t count = 0;
    for (size_t i = strlen(sl_command_forms[gradient->op].fixed); i < gradient->count; i += 2)
        stops[count++] = (sl_gradient_stop){
            gradient->numbers[i], sl_replayed_tint(primitive, (sl_color)gradient->numbers[i + 1])};
    return count;
}

/* `source` is the command that set the ink. */
static sl_ink ink_of(const sl_command *source, const sl_instance *instance) {
    switch (source->op) {
    case SL_OP_LINE_COLOR:
    case SL_OP_FILL_COLOR:
        return (sl_ink){.color = (sl_color)source->numbers[0]};
    case SL_OP_LINE_INDEX:
    case SL_OP_FILL_INDEX:
        return (sl_ink){.color = (sl_color)source->numbers[0], .index = source->numbers + 1};
    case SL_OP_SEGMENT_COLOR:
        return (sl_ink){.color = instance->color};
    case SL_OP_FILL_FOR_LINES: /* There was no fill. */
        return (sl_ink){0};
    default:
        return (sl_ink){.pattern = source};
    }
}

static bool shows(sl_ink ink) {
    return ink.pattern || ink.index || ink.color >> 24 != 0;
}

/* Lines take the highlight, and fills are tinted with it. */
static void highlight_inks(sl_replayed *primitive) {
    sl_color highlight = primitive->instance->highlight;
    const sl_command *pattern = primitive->fill.pattern;
    primitive->line = (sl_ink){.color = highlight};
    primitive->fill = (sl_ink){pattern, sl_replayed_tint(primitive, primitive->fill.color)};
    /* Pixels cannot be tinted, so they get a wash. */
    if (primitive->command->op == SL_OP_IMAGE ||
        (pattern && sl_command_forms[pattern->op].payload == SL_PAYLOAD_PIXELS))
        primitive->fill.color = highlight & 0x7fffffff;
}

static void resolve_inks(sl_replayed *primitive) {
    const sl_command *line = primitive->attributes->line, *fill = primitive->attributes->fill;
    const sl_command *command = primitive->command;
    const sl_instance *instance = primitive->instance;
    bool is_shape = sl_command_is_shape(command);
    if (is_shape || command->op == SL_OP_MARKER || command->op == SL_OP_TEXT)
        primitive->line = line ? ink_of(line, instance) : (sl_ink){.color = instance->color};
    if (fill && (is_shape ? sl_shape_is_closed(command) : sl_command_is_seed_fill(command)))
        primitive->fill = ink_of(fill, instance);
    primitive->stroked = shows(primitive->line);
    if (instance->highlight)
        highlight_inks(primitive);
    primitive->filled = shows(primitive->fill) || command->op == SL_OP_TRIANGLE;
}

static bool can_reach(const sl_replay *replay, const sl_command *primitive,
                      const sl_instance *instance) {
    const sl_extent *extent = sl_command_extent(primitive);
    return instance->segment < 0 ||
           (!sl_extent_is_empty(*extent) &&
            sl_box2_overlaps(sl_extent_map(extent, &instance->map, 1), replay->area));
}

static void leave_clip(const sl_replay *replay, const sl_command *clip) {
    if (clip && replay->leave_clip)
        replay->leave_clip(replay);
}

static void enter(const sl_replay *replay, const sl_segment *segment, sl_instance instance,
                  int outer_index);

/* `outer_index` is -1 in the outermost segment. This recurses no deeper than segments nest. */
static void walk(const sl_replay *replay, const sl_commands *commands, const sl_instance *instance,
                 int outer_index) {
    sl_attributes attributes = sl_attributes_default();
    const sl_command *clip = NULL; /* The one that has been entered. */
    bool clipped_away = false;
    int index = -1;
    for (const sl_command *c = sl_command_at(commands, 0); c; c = sl_command_after(commands, c)) {
        if (!sl_command_is_primitive(c)) {
            sl_attributes_apply(&attributes, c);
            continue;
        }
        index++;
        if (!can_reach(replay, c, instance))
            continue;
        if (attributes.clip.path != clip) {
            leave_clip(replay, clip);
            clip = attributes.clip.path;
            clipped_away = clip && !replay->enter_clip(replay, &attributes, instance->map);
        }
        if (clipped_away)
            continue;
        sl_replayed primitive = {c, &attributes, instance, index,
                                 outer_index < 0 ? index : outer_index};
        if (c->op == SL_OP_CALL) {
            sl_instance inner = *instance;
            inner.map = sl_affine_multiply(inner.map, sl_affine_from_numbers(c->numbers + 1));
            enter(replay, sl_picture_callee(replay->picture, c), inner, primitive.outer_index);
        } else {
            resolve_inks(&primitive);
            replay->visit(replay, &primitive);
        }
    }
    leave_clip(replay, clip);
}

static void enter(const sl_replay *replay, const sl_segment *segment, sl_instance instance,
                  int outer_index) {
    instance.map = sl_affine_multiply(instance.map, segment->transform);
    if ((segment->flags & (SL_SEGMENT_HIDDEN | replay->skipped_flags)) ||
        !sl_affine_is_finite(instance.map))
        return;
    instance.segment = segment->name;
    if (segment->color)
        instance.color = segment->color;
    if (segment->flags & SL_SEGMENT_HIGHLIGHTED)
        instance.highlight = replay->highlight;
    walk(replay, &segment->commands, &instance, outer_index);
}

void sl_replay_file(const sl_replay *replay, const sl_display_file *file, sl_affine map,
                    sl_color color) {
    walk(replay, &file->commands, &(sl_instance){map, color, 0, -1}, -1);
}

void sl_replay_segment(const sl_replay *replay, uint32_t slot, sl_affine map) {
    enter(replay, &replay->picture->slots.items[slot], (sl_instance){map, SL_RGB(255, 255, 255)},
          -1);
}

static bool is_behind(const void *first, const void *second, const void *data) {
    const sl_ranked_segment *a = first, *b = second;
    (void)data;
    if (a->priority != b->priority)
        return a->priority < b->priority;
    return a->serial != b->serial ? a->serial < b->serial : a->slot < b->slot;
}

bool sl_segment_list_sort(sl_context *context, sl_segment_list *list) {
    if (!SL_ARRAY_RESERVE(context, list, 2 * list->count))
        return false;
    if (list->count > 1)
        sl_merge_sort(list->items, list->items + list->count, list->count, sizeof *list->items,
                      is_behind, NULL);
    return true;
}

bool sl_replay_find(const sl_replay *replay, sl_affine map, sl_segment_list *found) {
    const sl_picture *picture = replay->picture;
    sl_index_query query = {map, replay->area, 1};
    found->count = 0;
    for (uint32_t leaf = 0; (leaf = sl_spatial_index_next(&picture->index, &query, leaf));) {
        uint32_t slot = picture->index.nodes.items[leaf].children[1];
        const sl_segment *segment = &picture->slots.items[slot];
        if (!SL_ARRAY_PUSH(picture->context, found,
                           (sl_ranked_segment){segment->priority, slot, segment->serial}))
            return false;
    }
    return sl_segment_list_sort(picture->context, found);
}

bool sl_replay_picture(const sl_replay *replay, sl_affine map, sl_segment_list *found) {
    if (!sl_replay_find(replay, map, found))
        return false;
    for (size_t i = 0; i < found->count; i++)
        sl_replay_segment(replay, found->items[i].slot, map);
    return true;
}
