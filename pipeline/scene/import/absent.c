/* Model files in a build without Assimp. */
#include <scanlight/model_file.h>

#include "base/error.h"
#include "config.h"

#if !SL_HAVE_ASSIMP

sl_node *sl_node_add_model(sl_node *parent, const char *path, const sl_model_options *options,
                           sl_error *error) {
    (void)parent;
    (void)options;
    sl_error_no_feature(error, "reading model files", "assimp");
    sl_error_prefix(error, "%s", path);
    return NULL;
}

#endif
