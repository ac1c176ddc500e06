/* Linear trees from classifiers, codes, voxels and CSG trees. */
#include <string.h>

#include "base/error.h"
#include "pipeline/model/check.h"
#include "pipeline/model/csg/csg.h"
#include "pipeline/model/space/cell_tree.h"

#define SEPARATORS " ,\t\r\n"

static bool is_flat(sl_cell_tree_kind kind) {
    return kind == SL_CELL_TREE_QUADTREE || kind == SL_CELL_TREE_BINTREE_2D;
}

static sl_cell_tree *create_empty(sl_context *context, sl_cell_tree_kind kind, int depth,
                                  sl_error *error) {
    if ((unsigned)kind > SL_CELL_TREE_BINTREE_2D) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "there is no kind of tree %d; use an SL_CELL_TREE_ value", kind);
        return NULL;
    }
    if (!sl_check_count(depth, 1, SL_MAX_CELL_TREE_DEPTH, "depth of the tree", error))
        return NULL;
    sl_cell_tree *tree = SL_NEW(context, sl_cell_tree);
    if (!tree) {
        sl_error_no_memory(error);
        return NULL;
    }
    int side = 1 << depth, thickness = is_flat(kind) ? 1 : side, dimensions = is_flat(kind) ? 2 : 3;
    *tree = (sl_cell_tree){context,
                           kind,
                           depth,
                           dimensions,
                           kind >= SL_CELL_TREE_BINTREE_3D ? 1 : dimensions,
                           {side, side, thickness},
                           .bounds = {{0, 0, 0}, {side, side, thickness}}};
    return tree;
}

/* Gives the tree its ranges if all went well; otherwise frees both. */
static sl_cell_tree *complete(sl_cell_tree *tree, sl_code_ranges *ranges, sl_status status,
                              sl_error *error) {
    if (status == SL_OK && sl_cell_tree_take_ranges(tree, ranges, error) == SL_OK)
        return tree;
    SL_ARRAY_FINISH(tree->context, ranges);
    sl_cell_tree_destroy(tree);
    return NULL;
}

/* Depth first, with no stack: the next node is at the next code, and as large as is aligned there.
 */
static sl_cell_tree *subdivide(sl_cell_tree *tree, sl_cell_classifier *classify, void *data,
                               sl_error *error) {
    sl_code_ranges ranges = {0};
    sl_status status = SL_OK;
    int bits = sl_cell_tree_code_bits(tree), budget = SL_MAX_CELL_TREE_NODES;
    for (uint64_t first = 0, end = UINT64_C(1) << bits; status == SL_OK && first < end;) {
        sl_containment state = classify(data, sl_cell_tree_node(tree, first, bits, false));
        if (budget-- == 0) {
            status = sl_error_set(error, SL_ERROR_LIMIT,
                                  "the tree needs more than %d nodes; make it less deep",
                                  SL_MAX_CELL_TREE_NODES);
        } else if (state == SL_CONTAINMENT_BOUNDARY && bits > 0) {
            bits -= tree->digit_bits;
        } else {
            sl_code_range node = {first, first + (UINT64_C(1) << bits)};
            if (state != SL_CONTAINMENT_OUTSIDE &&
                !sl_code_ranges_append(tree->context, &ranges, node))
                status = sl_error_no_memory(error);
            first = node.end;
            bits = __builtin_ctzll(first) / tree->digit_bits * tree->digit_bits;
        }
    }
    return complete(tree, &ranges, status, error);
}

sl_cell_tree *sl_cell_tree_create(sl_context *context, sl_cell_tree_kind kind, int depth,
                                  sl_cell_classifier *classify, void *data, sl_error *error) {
    sl_cell_tree *tree = create_empty(context, kind, depth, error);
    return tree ? subdivide(tree, classify, data, error) : NULL;
}

static sl_status parse_code(const sl_cell_tree *tree, const char *code, size_t length,
                            sl_code_range *range, sl_error *error) {
    int digits = sl_cell_tree_code_bits(tree) / tree->digit_bits, base = 1 << tree->digit_bits;
    uint64_t first = 0, size = 1;
    bool valid = length == (size_t)digits;
    for (size_t i = 0; valid && i < length; i++) {
        bool padding = code[i] == 'X' || code[i] == 'x';
        valid = padding || (size == 1 && code[i] >= '0' && code[i] < '0' + base);
        first = first << tree->digit_bits | (padding ? 0 : (uint64_t)(code[i] - '0'));
        size <<= padding ? tree->digit_bits : 0;
    }
    *range = (sl_code_range){first, first + size};
    return valid ? SL_OK
                 : sl_error_set(error, SL_ERROR_DATA,
                                "\"%.*s\" is not a code of this tree; give %d digits from 0 to %d, "
                                "with any X at the end",
                                (int)SL_MIN(length, SL_CELL_CODE_SIZE), code, digits, base - 1);
}

sl_cell_tree *sl_cell_tree_create_from_codes(sl_context *context, sl_cell_tree_kind kind, int depth,
                                             const char *codes, sl_error *error) {
    sl_cell_tree *tree = create_empty(context, kind, depth, error);
    if (!tree)
        return NULL;
    sl_code_ranges ranges = {0};
    sl_status status = SL_OK;
    for (size_t length; status == SL_OK && *(codes += strspn(codes, SEPARATORS)); codes += length) {
        sl_code_range range;
        length = strcspn(codes, SEPARATORS);
        status = parse_code(tree, codes, length, &range, error);
        if (status == SL_OK && !SL_ARRAY_PUSH(context, &ranges, range))
            status = sl_error_no_memory(error);
    }
    return complete(tree, &ranges, status, error);
}

static sl_containment classify_voxels(void *data, sl_tree_cell cell) {
    const sl_voxels *voxels = *(const sl_voxels **)data;
    /* One cell past the grid stands for all that are. */
    int end_x = SL_MIN(cell.x + cell.width, voxels->size[0] + 1),
        end_y = SL_MIN(cell.y + cell.height, voxels->size[1] + 1),
        end_z = SL_MIN(cell.z + cell.depth, voxels->size[2] + 1);
    bool full = sl_voxels_get(voxels, cell.x, cell.y, cell.z);
    for (int z = cell.z; z < end_z; z++)
        for (int y = cell.y; y < end_y; y++)
            for (int x = cell.x; x < end_x; x++)
                if ((sl_voxels_get(voxels, x, y, z) != 0) != full)
                    return SL_CONTAINMENT_BOUNDARY;
    return full ? SL_CONTAINMENT_INSIDE : SL_CONTAINMENT_OUTSIDE;
}

sl_cell_tree *sl_cell_tree_create_from_voxels(const sl_voxels *voxels, sl_cell_tree_kind kind,
                                              sl_error *error) {
    const int *size = voxels->size;
    if (is_flat(kind) && size[2] > 1) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the grid is %d cells deep; use an octree or a 3D bintree", size[2]);
        return NULL;
    }
    int depth = 1;
    while (1 << depth < SL_MAX(size[0], SL_MAX(size[1], size[2])))
        depth++;
    sl_cell_tree *tree = create_empty(voxels->context, kind, depth, error);
    if (!tree)
        return NULL;
    sl_vec3 side = sl_vec3_sub(voxels->bounds.max, voxels->bounds.min);
    side = sl_vec3_make(side.x * tree->size[0] / size[0], side.y * tree->size[1] / size[1],
                        side.z * tree->size[2] / size[2]);
    tree->bounds = (sl_box3){voxels->bounds.min, sl_vec3_add(voxels->bounds.min, side)};
    return subdivide(tree, classify_voxels, &voxels, error);
}

typedef struct csg_source {
    const sl_csg *csg;
    const sl_cell_tree *tree;
} csg_source;

static sl_containment classify_csg(void *data, sl_tree_cell cell) {
    const csg_source *source = data;
    return sl_csg_classify_cells(source->csg, source->tree->bounds, source->tree->size,
                                 (int[]){cell.x, cell.y, cell.z},
                                 (int[]){cell.width, cell.height, cell.depth});
}

sl_cell_tree *sl_cell_tree_create_from_csg(const sl_csg *csg, sl_box3 bounds,
                                           sl_cell_tree_kind kind, int depth, sl_error *error) {
    sl_cell_tree *tree =
        sl_check_box(bounds, error) ? create_empty(csg->context, kind, depth, error) : NULL;
    if (!tree)
        return NULL;
    tree->bounds = bounds;
    return subdivide(tree, classify_csg, &(csg_source){csg, tree}, error);
}

sl_voxels *sl_voxels_create_from_cell_tree(const sl_cell_tree *tree, sl_error *error) {
    sl_voxels *voxels =
        sl_voxels_create(tree->context, tree->size[0], tree->size[1], tree->size[2], error);
    if (!voxels)
        return NULL;
    voxels->bounds = tree->bounds;
    for (size_t i = 0; i < tree->leaves.count; i++) {
        sl_tree_cell leaf = sl_cell_tree_leaf(tree, i);
        sl_voxels_fill(voxels, (int[]){leaf.x, leaf.y, leaf.z},
                       (int[]){leaf.width, leaf.height, leaf.depth});
    }
    return voxels;
}
