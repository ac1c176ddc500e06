#include "pipeline/view2d/picture/replay.h"

#include "pipeline/math/sort.h"

/* Halfway to the highlight, at the color's own alpha. */
sl_color sl_replayed_tint(const sl_replayed *primitive, sl_color color) {
    sl_color highlight = primitive->instance->highlight;
    if (!highlight)
        return color;
    return (color & 0xff000000) | (((color & 0xfefefe) >> 1) + ((highlight & 0xfefefe) >> 1));
}

size_t sl_replayed_stops(const sl_replayed *primitive, sl_gradient_stop *stops) {
    const sl_command *gradient = primitive->pattern;
    size_t count = 0;
    for (size_t i = gradient->op == SL_OP_LINEAR_GRADIENT ? 4 : 3; i < gradient->count; i += 2)
        stops[count++] = (sl_gradient_stop){
            gradient->numbers[i], sl_replayed_tint(primitive, (sl_color)gradient->numbers[i + 1])};
    return count;
}

static void resolve_colors(sl_replayed *primitive) {
    const sl_command *line = primitive->attributes->line, *fill = primitive->attributes->fill;
    const sl_instance *instance = primitive->instance;
    primitive->line = line ? (sl_color)line->numbers[0] : instance->color;
    primitive->stroked = primitive->line >> 24 != 0 && primitive->command->op != SL_OP_IMAGE;
    if (instance->highlight)
        primitive->line = instance->highlight;

    if (primitive->command->op == SL_OP_IMAGE)
        primitive->fill = instance->highlight & 0x7fffffff; /* A wash over the image. */
    else if (!fill || !sl_command_is_shape(primitive->command) ||
             !sl_shape_is_closed(primitive->command))
        primitive->fill = 0;
    else if (fill->op == SL_OP_FILL_COLOR)
        primitive->fill = sl_replayed_tint(primitive, (sl_color)fill->numbers[0]);
    else if (fill->op == SL_OP_SEGMENT_COLOR)
        primitive->fill = sl_replayed_tint(primitive, instance->color);
    else
        primitive->pattern = fill;
    primitive->filled = primitive->pattern || primitive->fill >> 24 != 0;
}

static bool can_reach(const sl_replay *replay, const sl_command *primitive,
                      const sl_instance *instance) {
    const sl_extent *extent = sl_command_extent(primitive);
    return instance->segment < 0 ||
           (!sl_extent_is_empty(*extent) &&
            sl_box2_overlaps(sl_extent_map(extent, &instance->map, 1), replay->area));
}

static void enter(const sl_replay *replay, const sl_segment *segment, sl_instance instance,
                  int outer_index);

/* `outer_index` is -1 in the outermost segment. This recurses no deeper than segments nest. */
static void walk(const sl_replay *replay, const sl_commands *commands, const sl_instance *instance,
                 int outer_index) {
    sl_attributes attributes = sl_attributes_default();
    int index = -1;
    for (const sl_command *c = sl_command_at(commands, 0); c; c = sl_command_after(commands, c)) {
        if (!sl_command_is_primitive(c)) {
            sl_attributes_apply(&attributes, c);
            continue;
        }
        index++;
        if (!can_reach(replay, c, instance))
            continue;
        sl_replayed primitive = {c, &attributes, instance, index,
                                 outer_index < 0 ? index : outer_index};
        if (c->op == SL_OP_CALL) {
            sl_instance inner = *instance;
            inner.map = sl_affine_multiply(inner.map, sl_affine_from_numbers(c->numbers + 1));
            enter(replay, sl_picture_callee(replay->picture, c), inner, primitive.outer_index);
        } else {
            resolve_colors(&primitive);
            replay->visit(replay, &primitive);
        }
    }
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
