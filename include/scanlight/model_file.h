/** @file
 * Model files: OBJ, STL, PLY, glTF, Collada, 3DS and the other formats of Assimp, which is loaded
 * on first use. Assimp keeps its last error in one place, so load one model at a time in a process.
 */
#ifndef SCANLIGHT_MODEL_FILE_H
#define SCANLIGHT_MODEL_FILE_H

#include <scanlight/scene.h>

SL_BEGIN_DECLS

/** Options of sl_node_add_model(). */
typedef struct sl_model_options {
    size_t struct_size; /**< Set by SL_MODEL_OPTIONS(). */
    /** For meshes without normals; see sl_mesh_compute_normals(). Default: 50 degrees. */
    double crease_angle;
    bool two_sided; /**< Makes every material two-sided, whatever the file says. */
    /**
     * Told how far the load has come, from 0 to 1; returning false cancels it. It is not called
     * while Assimp parses, which for a large text file is most of the time.
     */
    bool (*progress)(void *data, double fraction);
    void *progress_data; /**< Passed to `progress`. */
} sl_model_options;

/** Initializes an sl_model_options. */
#define SL_MODEL_OPTIONS(...) SL_OPTIONS(sl_model_options, __VA_ARGS__)

/**
 * Adds a node with a child for each use of a mesh in the file, and returns it. On failure the scene
 * is as it was. Lines and points become thin solids; lights, cameras and animation are left out. A
 * texture that cannot be read is a warning in the context's log, and leaves its material plain.
 */
SL_API sl_node *sl_node_add_model(sl_node *parent, const char *path,
                                  const sl_model_options *options, sl_error *error);

SL_END_DECLS

#endif
