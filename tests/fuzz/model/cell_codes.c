/* Linear codes that are accepted give leaves that can be found again. The first byte picks the
 * tree. */
#include <stdlib.h>
#include <string.h>

#include <scanlight/voxels.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size == 0)
        return 0;
    char *codes = strndup((const char *)bytes + 1, size - 1);
    sl_context *context = sl_context_create(NULL, NULL);
    sl_error error;
    sl_cell_tree *tree =
        sl_cell_tree_create_from_codes(context, bytes[0] % 4, bytes[0] / 4 % 18, codes, &error);
    for (size_t i = 0; tree && i < sl_cell_tree_leaf_count(tree); i++) {
        sl_tree_cell leaf = sl_cell_tree_leaf(tree, i),
                     found = sl_cell_tree_find(tree, leaf.x, leaf.y, leaf.z);
        char ours[SL_CELL_CODE_SIZE], theirs[SL_CELL_CODE_SIZE];
        if (!found.full || strcmp(sl_cell_tree_code(tree, leaf, ours),
                                  sl_cell_tree_code(tree, found, theirs)) != 0)
            abort();
    }
    sl_cell_tree_destroy(tree);
    sl_context_destroy(context);
    free(codes);
    return 0;
}
