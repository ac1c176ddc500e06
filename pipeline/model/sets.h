/* Disjoint sets of the numbers below a count. To join two, point one's leader at the other's. */
#ifndef SL_MODEL_SETS_H
#define SL_MODEL_SETS_H

#include "base/memory.h"

/* Each number alone, or NULL when memory runs out. */
static inline int *sl_sets_create(sl_context *context, size_t count) {
    int *sets = SL_NEW_ARRAY(context, int, count);
    for (size_t i = 0; sets && i < count; i++)
        sets[i] = (int)i;
    return sets;
}

static inline int sl_sets_find(int *sets, int member) {
    while (sets[member] != member) {
        sets[member] = sets[sets[member]];
        member = sets[member];
    }
    return member;
}

#endif
