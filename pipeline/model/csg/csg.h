/*
 * The inside of a CSG tree, for those who walk it exactly.
 *
 * The tree is a program in postfix order: a leaf pushes a set, and an operator replaces the top two
 * with their boolean. The operand that needs the taller stack always comes first, so no tree,
 * however deep, needs more than SL_CSG_STACK_SIZE entries.
 */
#ifndef SL_MODEL_CSG_H
#define SL_MODEL_CSG_H

#include <stdatomic.h>

#include <scanlight/csg.h>

#include "pipeline/model/shapes/round.h"
#include "pipeline/model/solid/index.h"

enum {
    SL_CSG_STACK_SIZE = 16
};

/* A solid, shared by the leaves that are copies of it. */
typedef struct sl_csg_body {
    atomic_int holders;
    sl_solid *solid;
    sl_solid_index index;
} sl_csg_body;

typedef enum sl_csg_leaf_kind {
    SL_CSG_BOX,
    SL_CSG_ROUND, /* A sphere, cone or torus; a cylinder is a cone. */
    SL_CSG_HALF_SPACE,
    SL_CSG_QUADRIC,
    SL_CSG_SOLID,
} sl_csg_leaf_kind;

/* The shape is in the leaf's own space. */
typedef struct sl_csg_leaf {
    sl_csg_leaf_kind kind;
    union {
        sl_vec3 half_size; /* Of a box. */
        sl_round_shape round;
        sl_plane plane; /* With a unit normal. */
        sl_quadric quadric;
        sl_csg_body *body;
    };
    sl_mat4 to_world, to_local;
    double stretch; /* No length grows by more than this on its way to the leaf's space. */
    sl_box3 bounds; /* In world space; infinite for a half-space or quadric. */
    int tag;
} sl_csg_leaf;

typedef struct sl_csg_step {
    int leaf; /* Or -1 for an operator. */
    sl_boolean operation;
    bool swapped; /* The first operand is the one on top. */
} sl_csg_step;

struct sl_csg {
    sl_context *context;
    SL_ARRAY(sl_csg_leaf) leaves;
    SL_ARRAY(sl_csg_step) steps;
    int stack_height;
};

/*
 * The quadrics whose insides the leaf is the intersection of, in its own space, and how many they
 * are. A torus and a solid have none.
 */
int sl_csg_leaf_walls(const sl_csg_leaf *leaf, sl_quadric walls[6]);

/* Runs the program in three-valued logic, where the boundary stands for "either". */
typedef sl_containment sl_csg_leaf_test(const void *data, int leaf);
sl_containment sl_csg_evaluate(const sl_csg *csg, sl_csg_leaf_test *test, const void *data);

/* Inside or outside if the whole ball surely is. With a radius of 0, always one of the two. */
sl_containment sl_csg_classify_ball(const sl_csg *csg, sl_vec3 center, double radius);

/* The same for the centers of a block of cells, where `bounds` has `cells` along each axis. */
sl_containment sl_csg_classify_cells(const sl_csg *csg, sl_box3 bounds, const int cells[3],
                                     const int first[3], const int count[3]);

#endif
