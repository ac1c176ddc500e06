/* Two ways to find things, each of which starts as all zero and keeps its memory between frames. */
#ifndef SL_PIPELINE_VISIBILITY_LINES_LOOKUP_H
#define SL_PIPELINE_VISIBILITY_LINES_LOOKUP_H

#include "base/memory.h"
#include "pipeline/model/box_tree.h"

/* Gives equal keys the same number, counting from 0 in the order in which they first come. */
typedef struct sl_numbering {
    SL_ARRAY(sl_vec4) keys;
    SL_ARRAY(uint32_t) slots; /* A number + 1. */
} sl_numbering;

/* Forgets every key, and makes room for `most`. False when memory runs out. */
bool sl_numbering_start(sl_numbering *numbering, sl_context *context, size_t most);
uint32_t sl_numbering_of(sl_numbering *numbering, sl_vec4 key);
void sl_numbering_finish(sl_numbering *numbering, sl_context *context);

typedef struct sl_box_index {
    sl_box_tree tree;
    size_t room;
} sl_box_index;

/* Empties it, and makes room for `most`. Add the boxes, then call sl_box_tree_build(). */
bool sl_box_index_start(sl_box_index *index, sl_context *context, size_t most);

static inline void sl_box_index_add(sl_box_index *index, sl_box3 box, size_t id) {
    index->tree.items[index->tree.item_count++] = (sl_box_tree_item){box, (int)id};
}

static inline sl_box3 sl_bounds_of(const sl_vec3 *points, size_t count) {
    sl_box3 box = {points[0], points[0]};
    for (size_t i = 1; i < count; i++)
        box = sl_bounds_add(box, points[i]);
    return box;
}

/* For the boxes at depth 0 that a segment of the picture touches. */
sl_box_search sl_box_index_search_flat(const sl_box_index *index, sl_vec2 from, sl_vec2 to,
                                       double margin);

#endif
