#include "pipeline/visibility/lines/lookup.h"

#include <string.h>

bool sl_numbering_start(sl_numbering *numbering, sl_context *context, size_t most) {
    size_t slots = 4;
    if (most > INT32_MAX / 2)
        return false;
    while (slots < 2 * most)
        slots *= 2;
    if (!SL_ARRAY_RESERVE(context, &numbering->keys, most) ||
        !SL_ARRAY_RESERVE(context, &numbering->slots, slots))
        return false;
    numbering->keys.count = 0;
    numbering->slots.count = slots;
    memset(numbering->slots.items, 0, slots * sizeof(uint32_t));
    return true;
}

static uint64_t mix(uint64_t hash, double value) {
    uint64_t bits;
    value += 0.0; /* Makes -0 into 0. */
    memcpy(&bits, &value, sizeof bits);
    hash ^= bits;
    return (hash ^ hash >> 32) * UINT64_C(0x9e3779b97f4a7c15);
}

uint32_t sl_numbering_of(sl_numbering *numbering, sl_vec4 key) {
    uint32_t *slots = numbering->slots.items;
    size_t mask = numbering->slots.count - 1;
    size_t slot = (size_t)(mix(mix(mix(mix(0, key.x), key.y), key.z), key.w) >> 32) & mask;
    for (; slots[slot]; slot = (slot + 1) & mask) {
        sl_vec4 known = numbering->keys.items[slots[slot] - 1];
        if (known.x == key.x && known.y == key.y && known.z == key.z && known.w == key.w)
            return slots[slot] - 1;
    }
    numbering->keys.items[numbering->keys.count++] = key;
    slots[slot] = (uint32_t)numbering->keys.count;
    return slots[slot] - 1;
}

void sl_numbering_finish(sl_numbering *numbering, sl_context *context) {
    SL_ARRAY_FINISH(context, &numbering->keys);
    SL_ARRAY_FINISH(context, &numbering->slots);
}

bool sl_box_index_start(sl_box_index *index, sl_context *context, size_t most) {
    if (index->room < most) {
        size_t room = most + most / 2;
        sl_box_tree_finish(&index->tree);
        index->room = 0;
        if (!sl_box_tree_init(&index->tree, context, room))
            return false;
        index->room = room;
    }
    index->tree.item_count = 0;
    return true;
}

sl_box_search sl_box_index_search_flat(const sl_box_index *index, sl_vec2 from, sl_vec2 to,
                                       double margin) {
    return sl_box_search_segment(&index->tree, sl_vec3_make(from.x, from.y, 0),
                                 sl_vec3_make(to.x, to.y, 0), margin);
}
