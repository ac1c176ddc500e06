/* Loading Assimp, having it read a file, and turning its tree into nodes. */
#include "pipeline/scene/import/import.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <assimp/postprocess.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/scene/assimp_library.h"
#include "pipeline/scene/scene.h"

/* One of the file's meshes, converted on its first use. */
struct part {
    sl_mesh *mesh;
    sl_material material;
};

struct branch {
    const struct aiNode *node;
    sl_mat4 parent;
};

static sl_status load_assimp(sl_import *import, sl_error *error) {
    static const struct {
        const char *name;
        size_t offset;
    } calls[] = {
#define CALL(name) {#name, offsetof(sl_import, name)},
        SL_EACH_ASSIMP_CALL(CALL)};
    /* Never unloaded: it is slow to load, and keeps state of its own. */
    void *library = dlopen(SL_ASSIMP_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    for (size_t i = 0; i < SL_COUNT(calls); i++) {
        void *address = library ? dlsym(library, calls[i].name) : NULL;
        if (!address)
            return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                                "%s; install Assimp (%s) to read models", dlerror(),
                                SL_ASSIMP_LIBRARY);
        memcpy((char *)import + calls[i].offset, &address, sizeof address);
    }
    return SL_OK;
}

static sl_status canceled(sl_error *error) {
    return sl_error_set(error, SL_ERROR_CANCELED, "the load was canceled");
}

/* Assimp's messages quote the file, and may run over several lines. */
static sl_status refuse_file(const sl_import *import, sl_error *error) {
    char reason[200];
    size_t length = 0;
    for (const char *at = import->aiGetErrorString(); *at && length < sizeof reason - 1; at++)
        reason[length++] = *at >= ' ' && *at < 0x7f ? *at : ' ';
    while (length && (reason[length - 1] == ' ' || reason[length - 1] == '.'))
        length--;
    return sl_error_set(error, SL_ERROR_DATA,
                        "%.*s; check that it is a whole file of a format that Assimp reads",
                        (int)length, reason);
}

static sl_status read_file(sl_import *import, sl_error *error) {
    struct stat facts;
    if (stat(import->path, &facts) || access(import->path, R_OK))
        return sl_error_from_errno(error, errno, "cannot open it");
    if (!S_ISREG(facts.st_mode))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "it is not a regular file; save the model in one");
    sl_status status = load_assimp(import, error);
    if (status)
        return status;
    struct aiFileIO files = sl_import_files(import);
    unsigned steps = aiProcess_ValidateDataStructure | aiProcess_JoinIdenticalVertices |
                     aiProcess_GenUVCoords | aiProcess_TransformUVCoords;
    if (sl_import_report(import, 0))
        import->file = import->aiImportFileEx(import->path, steps, &files);
    /* Assimp counts a point cloud or an empty part as invalid. We check what we use ourselves. */
    const char *reason = import->file || import->canceled ? "" : import->aiGetErrorString();
    if (strstr(reason, "contains no faces") || strstr(reason, "contains no vertices"))
        import->file = import->aiImportFileEx(import->path, 0, &files);
    if (import->out_of_memory)
        return sl_error_no_memory(error);
    if (import->canceled)
        return canceled(error);
    return import->file ? SL_OK : refuse_file(import, error);
}

static sl_status add_part(sl_import *import, struct part *part, const struct aiMesh *from,
                          sl_node *model, sl_mat4 transform, sl_error *error) {
    if (!part->mesh) {
        if (!(part->mesh = sl_import_mesh(import, from, error)))
            return error->status;
        sl_box3 box = sl_mesh_bounds(part->mesh);
        double size =
            sl_box3_is_empty(box)
                ? 1
                : sl_vec3_length(sl_mat4_apply_direction(transform, sl_vec3_sub(box.max, box.min)));
        sl_status status =
            sl_import_material(import, from, isfinite(size) ? size : 1, &part->material, error);
        if (status)
            return status;
        if (!sl_import_report(import,
                              fmax(import->fraction, 0.8) + 0.19 / import->file->mNumMeshes))
            return canceled(error);
    }
    if (!sl_mesh_face_count(part->mesh))
        return SL_OK;
    sl_node *node = sl_node_add_mesh(model, part->mesh, &part->material, error);
    if (node)
        sl_node_set_transform(node, transform);
    return node ? SL_OK : error->status;
}

static bool is_usable(const struct aiScene *file, unsigned index) {
    const struct aiMesh *mesh = index < file->mNumMeshes ? file->mMeshes[index] : NULL;
    return mesh && mesh->mVertices && (mesh->mFaces || !mesh->mNumFaces) &&
           mesh->mMaterialIndex < file->mNumMaterials;
}

static sl_status add_tree(sl_import *import, struct part *parts, sl_node *model, sl_error *error) {
    SL_ARRAY(struct branch) waiting = {0};
    sl_status status = SL_OK;
    if (import->file->mRootNode &&
        !SL_ARRAY_PUSH(import->context, &waiting,
                       (struct branch){import->file->mRootNode, sl_mat4_identity()}))
        status = sl_error_no_memory(error);
    while (waiting.count && !status) {
        struct branch branch = waiting.items[--waiting.count];
        const struct aiNode *node = branch.node;
        const struct aiMatrix4x4 *m = &node->mTransformation;
        sl_mat4 own = {{{m->a1, m->a2, m->a3, m->a4},
                        {m->b1, m->b2, m->b3, m->b4},
                        {m->c1, m->c2, m->c3, m->c4},
                        {0, 0, 0, 1}}};
        sl_mat4 transform = sl_mat4_multiply(branch.parent, own);
        for (unsigned i = 0; i < node->mNumMeshes && !status; i++)
            if (is_usable(import->file, node->mMeshes[i]))
                status = add_part(import, &parts[node->mMeshes[i]],
                                  import->file->mMeshes[node->mMeshes[i]], model, transform, error);
        for (unsigned i = node->mNumChildren; i-- > 0 && !status;)
            if (!SL_ARRAY_PUSH(import->context, &waiting,
                               (struct branch){node->mChildren[i], transform}))
                status = sl_error_no_memory(error);
    }
    SL_ARRAY_FINISH(import->context, &waiting);
    if (!status && !model->first_child)
        return sl_error_set(error, SL_ERROR_DATA,
                            "it holds nothing to show; export it with its meshes");
    return status || sl_import_report(import, 1) ? status : canceled(error);
}

static sl_status convert(sl_import *import, sl_node *model, sl_error *error) {
    struct part *parts = SL_NEW_ARRAY(import->context, struct part, import->file->mNumMeshes);
    if (!parts)
        return sl_error_no_memory(error);
    sl_status status = add_tree(import, parts, model, error);
    for (unsigned i = 0; i < import->file->mNumMeshes; i++)
        sl_mesh_destroy(parts[i].mesh);
    sl_context_free(import->context, parts);
    for (size_t i = 0; i < import->textures.count; i++) {
        sl_texture_destroy(import->textures.items[i].texture);
        sl_context_free(import->context, import->textures.items[i].name);
    }
    SL_ARRAY_FINISH(import->context, &import->textures);
    return status;
}

sl_node *sl_node_add_model(sl_node *parent, const char *path, const sl_model_options *options,
                           sl_error *given_error) {
    sl_import import = {.context = parent->scene->context, .path = path};
    sl_error error;
    sl_node *model = NULL;
    bool failed = SL_OPTIONS_READ(&import.options, options, &error);
    if (import.options.crease_angle == 0)
        import.options.crease_angle = 50 * SL_PI / 180;
    failed = failed || read_file(&import, &error) || !(model = sl_node_add(parent, &error)) ||
             convert(&import, model, &error);
    if (import.file)
        import.aiReleaseImport(import.file);
    if (!failed)
        return model;
    sl_node_remove(model);
    sl_error_prefix(&error, "%s", path);
    if (given_error)
        *given_error = error;
    return NULL;
}
