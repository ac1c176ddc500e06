/*
 * Regularized booleans of any number of solids, in one pass:
 *
 *   snap.c     puts the triangles of all operands on one integer lattice;
 *   cut.c      cuts each triangle into convex pieces that no other triangle passes through;
 *   winding.c  finds which operands hold the space on either side of a piece, and a piece is kept
 *              when the result holds just one side;
 *   stitch.c   joins the kept pieces edge to edge.
 *
 * Every decision after the first step is exact, so the pieces always close up. An operand's
 * triangles are also cut by its own, so one that rounding has made cross itself does no harm.
 */
#ifndef SL_MODEL_ARRANGEMENT_H
#define SL_MODEL_ARRANGEMENT_H

#include "pipeline/model/boolean/exact.h"
#include "pipeline/model/box_tree.h"
#include "pipeline/model/solid/draft.h"

/* As a part of the whole size. Less than SL_SOLID_TOLERANCE, so that faces stay flat. */
#define SL_SAME_COORDINATE 0x1p-23

/* Whether the result holds a place, from the winding number of each operand there. */
typedef bool sl_boolean_rule(const void *data, const int *windings);

sl_solid *sl_solid_arrange(sl_context *context, const sl_solid *const *operands, size_t count,
                           sl_boolean_rule *rule, const void *data, sl_error *error);

typedef struct sl_lattice_triangle {
    int32_t corners[3][3];
    int operand;
    int axis;            /* Along which its normal is longest. */
    sl_vec3 face_normal; /* Of the face that it came from, in world space. */
} sl_lattice_triangle;

/* Triangle t owns four planes: its own, then one through each edge, facing out. */
static inline int sl_support_plane(int triangle) {
    return 4 * triangle;
}
static inline int sl_edge_plane(int triangle, int edge) {
    return 4 * triangle + 1 + edge;
}

/* A lattice coordinate that some vertex has, and the value that it stands for. */
typedef struct sl_lattice_mark {
    int32_t step;
    double value;
} sl_lattice_mark;

typedef struct sl_lattice_axis {
    sl_vec3 measure; /* A point's value on this axis is its dot product with this. */
    sl_vec3 unit;    /* The move that adds 1 to that value alone. */
    double center;
    SL_ARRAY(sl_lattice_mark) marks; /* Ascending. */
} sl_lattice_axis;

typedef struct sl_arrangement3 {
    sl_context *context;
    size_t operand_count;
    sl_boolean_rule *rule;
    const void *rule_data;

    double size;  /* Of the operands together. */
    double scale; /* Lattice steps per unit. */
    sl_lattice_axis axes[3];
    bool may_leave_films; /* Operands touch in a plane that no axis is across. */
    SL_ARRAY(sl_lattice_triangle) triangles;
    SL_ARRAY(sl_exact_plane) planes;
    sl_box_tree tree;
} sl_arrangement3;

typedef struct sl_piece_corner {
    sl_exact_point point;
    int edge_plane; /* Holds the edge to the next corner. */
} sl_piece_corner;

/* A strictly convex part of a triangle, whose corners run the same way. */
typedef struct sl_piece {
    int triangle;
    size_t first, count;
    bool flipped; /* The result's surface faces the other way. */
} sl_piece;

typedef struct sl_pieces {
    SL_ARRAY(sl_piece) pieces;
    SL_ARRAY(sl_piece_corner) corners;
} sl_pieces;

/* Each function that returns a bool gives false when memory runs out. */

bool sl_arrangement3_choose_axes(sl_arrangement3 *arrangement, const sl_solid *const *operands,
                                 sl_box3 bounds);
/* Chooses axes across the largest films of a solid instead, and says if there are any. */
bool sl_arrangement3_face_films(sl_arrangement3 *arrangement, const sl_solid *solid, bool *found);
bool sl_arrangement3_snap(sl_arrangement3 *arrangement, const sl_solid *const *operands);
sl_vec3 sl_arrangement3_world_point(const sl_arrangement3 *arrangement, const double at[3]);
sl_vec3 sl_arrangement3_world_normal(const sl_arrangement3 *arrangement, int triangle);

/* Adds to `kept` the pieces of triangles `first` up to `end` that bound the result. */
bool sl_arrangement3_cut(const sl_arrangement3 *arrangement, int first, int end, sl_pieces *kept);

/*
 * 1 if the piece bounds the result as it faces, -1 if it does when flipped, and 0 if not.
 * `windings` is scratch: two per operand.
 */
int sl_arrangement3_classify(const sl_arrangement3 *arrangement, int triangle,
                             const sl_piece_corner *corners, size_t count, int *windings);

bool sl_arrangement3_stitch(const sl_arrangement3 *arrangement, const sl_pieces *kept,
                            sl_draft *draft);

#endif
