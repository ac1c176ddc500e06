/* The inside of a BSP tree. Nodes know their parents, so no walk needs a stack. */
#ifndef SL_MODEL_BSP_H
#define SL_MODEL_BSP_H

#include <scanlight/bsp.h>

#include "base/memory.h"

enum {
    SL_BSP_BACK,
    SL_BSP_FRONT
};

typedef struct sl_bsp_fragment {
    uint32_t source;
    uint32_t first, count; /* In `points` and `weights`. */
    sl_plane plane;        /* Of its triangle, with a unit normal. */
} sl_bsp_fragment;

typedef struct sl_bsp_node {
    sl_plane plane;
    int parent,
        children[2]; /* -1 for none. With no child, the back is inside and the front outside. */
    uint32_t first, count; /* The fragments in the plane. */
} sl_bsp_node;

struct sl_bsp {
    sl_context *context;
    bool has_inside; /* False for a tree of objects. */
    double tolerance;
    SL_ARRAY(sl_bsp_node) nodes;
    SL_ARRAY(sl_bsp_fragment) fragments;
    SL_ARRAY(sl_vec3) points, weights;
};

/* Adds a node that starts with the next fragment. False when memory runs out. */
bool sl_bsp_add_node(sl_bsp *bsp, sl_plane plane, int parent, int side);

#endif
