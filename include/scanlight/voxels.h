/** @file
 * Space as cells: a full grid of voxels, or a quadtree, octree or bintree of its full parts. Either
 * covers a box in space, which has one unit to a cell unless it was made from a CSG tree.
 *
 * A call that fails changes nothing. Several threads may read an object that none changes.
 */
#ifndef SCANLIGHT_VOXELS_H
#define SCANLIGHT_VOXELS_H

#include <scanlight/csg.h>

SL_BEGIN_DECLS

/** The most cells in a grid of voxels. */
#define SL_MAX_VOXELS (1 << 27)

/** A grid with a byte for each cell: 0 for empty, and any other value for a material. */
typedef struct sl_voxels sl_voxels;

/** Makes an empty grid of that many cells along x, y and z. */
SL_API sl_voxels *sl_voxels_create(sl_context *context, int width, int height, int depth,
                                   sl_error *error);

/** Makes a grid over `bounds`, with 1 in each cell whose center is inside the tree. */
SL_API sl_voxels *sl_voxels_create_from_csg(const sl_csg *csg, sl_box3 bounds, int width,
                                            int height, int depth, sl_error *error);

/** Frees the grid. */
SL_API void sl_voxels_destroy(sl_voxels *voxels);

/** How many cells it has along an axis. */
SL_API int sl_voxels_size(const sl_voxels *voxels, sl_axis axis);

/** The box that it covers. */
SL_API sl_box3 sl_voxels_bounds(const sl_voxels *voxels);

/** The value of a cell; 0 beyond the grid. */
SL_API uint8_t sl_voxels_get(const sl_voxels *voxels, int x, int y, int z);

/** Changes a cell; nothing beyond the grid. */
SL_API void sl_voxels_set(sl_voxels *voxels, int x, int y, int z, uint8_t value);

/** Whether the cell at a point in space is full. */
SL_API bool sl_voxels_contains(const sl_voxels *voxels, sl_vec3 point);

/** How many cells are full. */
SL_API size_t sl_voxels_count(const sl_voxels *voxels);

/** Combines it, cell by cell, with a grid of the same size. Its own materials come first. */
SL_API sl_status sl_voxels_combine(sl_voxels *voxels, sl_boolean operation, const sl_voxels *other,
                                   sl_error *error);

/** Turns it about its center by counterclockwise quarter turns; any number, of either sign. */
SL_API sl_status sl_voxels_turn(sl_voxels *voxels, sl_axis axis, int quarters, sl_error *error);

/** Makes a closed mesh of the squares between full and empty cells. */
SL_API sl_mesh *sl_mesh_create_from_voxels(const sl_voxels *voxels, sl_error *error);

/** The greatest depth of a cell tree, which has 2^depth of its finest cells along each side. */
#define SL_MAX_CELL_TREE_DEPTH 16
/** The most cells that a tree may hold, or look at while it is built. */
#define SL_MAX_CELL_TREE_NODES (1 << 23)
/** Room for the code of any cell. */
#define SL_CELL_CODE_SIZE (3 * SL_MAX_CELL_TREE_DEPTH + 1)

/** A linear tree: its full leaves, as large as they can be, in the order of their codes. */
typedef struct sl_cell_tree sl_cell_tree;

/** How a tree divides a cell. In a digit of a code, 1 is the greater x, 2 y and 4 z. */
typedef enum sl_cell_tree_kind {
    SL_CELL_TREE_OCTREE,     /**< In eight. */
    SL_CELL_TREE_QUADTREE,   /**< In four. It is one cell thick, at z = 0. */
    SL_CELL_TREE_BINTREE_3D, /**< In two: across z, y and x in turn. Digits are 0 and 1. */
    SL_CELL_TREE_BINTREE_2D, /**< In two: across y and x in turn. */
} sl_cell_tree_kind;

/** A node of a tree, measured in its finest cells. */
typedef struct sl_tree_cell {
    int x, y, z;              /**< Its least corner. */
    int width, height, depth; /**< Along x, y and z. All 0 in the place of no cell. */
    bool full;                /**< For a leaf. */
} sl_tree_cell;

/** Says whether a cell is all inside, all outside, or maybe both. A finest cell of both is full. */
typedef sl_containment sl_cell_classifier(void *data, sl_tree_cell cell);

/** Builds a tree from the root down, dividing only cells that are on the boundary. */
SL_API sl_cell_tree *sl_cell_tree_create(sl_context *context, sl_cell_tree_kind kind, int depth,
                                         sl_cell_classifier *classify, void *data, sl_error *error);

/**
 * Makes a tree from linear codes between spaces or commas, such as "00X 010 3XX": a digit for each
 * division from the root, with X for those that a larger cell lacks. They may overlap, in any
 * order.
 */
SL_API sl_cell_tree *sl_cell_tree_create_from_codes(sl_context *context, sl_cell_tree_kind kind,
                                                    int depth, const char *codes, sl_error *error);

/** Makes the least deep tree that holds the full voxels. A flat tree needs a grid of depth 1. */
SL_API sl_cell_tree *sl_cell_tree_create_from_voxels(const sl_voxels *voxels,
                                                     sl_cell_tree_kind kind, sl_error *error);

/** Makes a tree over `bounds` whose finest cells are full where their centers are inside `csg`. */
SL_API sl_cell_tree *sl_cell_tree_create_from_csg(const sl_csg *csg, sl_box3 bounds,
                                                  sl_cell_tree_kind kind, int depth,
                                                  sl_error *error);

/** Makes a grid of the tree's finest cells. */
SL_API sl_voxels *sl_voxels_create_from_cell_tree(const sl_cell_tree *tree, sl_error *error);

/** Frees the tree. */
SL_API void sl_cell_tree_destroy(sl_cell_tree *tree);

/** The box that it covers. */
SL_API sl_box3 sl_cell_tree_bounds(const sl_cell_tree *tree);

/** How many of its finest cells are full. */
SL_API uint64_t sl_cell_tree_volume(const sl_cell_tree *tree);

/** How many full leaves it has. */
SL_API size_t sl_cell_tree_leaf_count(const sl_cell_tree *tree);

/** A full leaf, counted from 0; no cell past the last. */
SL_API sl_tree_cell sl_cell_tree_leaf(const sl_cell_tree *tree, size_t index);

/** The leaf, full or empty, that holds a finest cell; no cell beyond the tree. */
SL_API sl_tree_cell sl_cell_tree_find(const sl_cell_tree *tree, int x, int y, int z);

/** Whether the leaf at a point in space is full. */
SL_API bool sl_cell_tree_contains(const sl_cell_tree *tree, sl_vec3 point);

/**
 * The leaves, full or empty, that touch one side of `cell`: the greater side along `axis` if
 * `direction` is positive, else the lesser. Writes at most `capacity`, and returns how many there
 * are.
 */
SL_API size_t sl_cell_tree_neighbors(const sl_cell_tree *tree, sl_tree_cell cell, sl_axis axis,
                                     int direction, sl_tree_cell *neighbors, size_t capacity);

/** Writes the linear code of one of the tree's cells, and returns `code`. */
SL_API const char *sl_cell_tree_code(const sl_cell_tree *tree, sl_tree_cell cell,
                                     char code[SL_CELL_CODE_SIZE]);

/** Combines it with a tree of the same kind and depth, in one pass over the leaves of both. */
SL_API sl_status sl_cell_tree_combine(sl_cell_tree *tree, sl_boolean operation,
                                      const sl_cell_tree *other, sl_error *error);

/** Turns its cells by counterclockwise quarter turns. A flat tree turns only about z. */
SL_API sl_status sl_cell_tree_turn(sl_cell_tree *tree, sl_axis axis, int quarters, sl_error *error);

SL_END_DECLS

#endif
