/* One load of a model file through Assimp. */
#ifndef SL_PIPELINE_SCENE_IMPORT_H
#define SL_PIPELINE_SCENE_IMPORT_H

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/material.h>
#include <assimp/scene.h>

#include <scanlight/model_file.h>

#include "base/memory.h"

#define SL_EACH_ASSIMP_CALL(CALL)                                                                  \
    CALL(aiImportFileEx)                                                                           \
    CALL(aiReleaseImport)                                                                          \
    CALL(aiGetErrorString)                                                                         \
    CALL(aiGetMaterialFloatArray)                                                                  \
    CALL(aiGetMaterialIntegerArray)                                                                \
    CALL(aiGetMaterialString)

/* A texture that was asked for, so that each is read and warned about once. */
typedef struct sl_imported_texture {
    char *name;
    int wraps[2];
    bool opaque;
    sl_texture *texture; /* NULL if it could not be read. */
} sl_imported_texture;

typedef struct sl_import {
/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared. */
#define SL_DECLARE_CALL(name) __typeof__(name) *name;
    SL_EACH_ASSIMP_CALL(SL_DECLARE_CALL)
    sl_context *context;
    const char *path;
    sl_model_options options;
    double fraction;
    bool canceled, out_of_memory;
    const struct aiScene *file;
    SL_ARRAY(sl_imported_texture) textures;
} sl_import;

/* Raises the progress to `fraction`. False once the load is canceled. */
bool sl_import_report(sl_import *import, double fraction);

/* Lets Assimp read only regular files, and follows its progress through them. */
struct aiFileIO sl_import_files(sl_import *import);

/* Whether a name ends with a dot and that extension, in any case. */
bool sl_import_has_extension(const char *path, const char *extension);

/* The picture that a material names, from within the model or from a file, as straight ARGB. */
sl_surface *sl_import_picture(const sl_import *import, const char *name, sl_error *error);

/* The material's textures belong to the import. `size` is that of the mesh that it is for. */
sl_status sl_import_material(sl_import *import, const struct aiMesh *mesh, double size,
                             sl_material *material, sl_error *error);

sl_mesh *sl_import_mesh(const sl_import *import, const struct aiMesh *from, sl_error *error);

/* From channels of 0 to 1. */
sl_color sl_import_color(const float rgba[4], bool linear);

/* Whether the mesh's colors are linear light, as those of glTF are. */
bool sl_import_is_linear(const sl_import *import, const struct aiMesh *mesh);

#endif
