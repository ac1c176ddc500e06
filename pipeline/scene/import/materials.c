/* From Assimp's materials, whether Phong's kind or physically based, to ours. */
#include <string.h>

#include <scanlight/gamma.h>

#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/scene/import/import.h"
#include "raster/surface/surface.h"

struct source {
    sl_import *import;
    const struct aiMaterial *material;
};

/* Leaves `values` as they are if the material has none. */
static bool get_floats(struct source from, const char *key, float *values, unsigned count) {
    return from.import->aiGetMaterialFloatArray(from.material, key, 0, 0, values, &count) ==
           aiReturn_SUCCESS;
}

static double get_real(struct source from, const char *key, float fallback, double most) {
    get_floats(from, key, &fallback, 1);
    return SL_CLAMP(fallback, 0, most);
}

static int get_int(struct source from, const char *key, unsigned kind) {
    int value = 0;
    from.import->aiGetMaterialIntegerArray(from.material, key, kind, 0, &value, &(unsigned){1});
    return value;
}

static bool get_text(struct source from, const char *key, unsigned kind, struct aiString *text) {
    return from.import->aiGetMaterialString(from.material, key, kind, 0, text) ==
               aiReturn_SUCCESS &&
           text->length;
}

sl_color sl_import_color(const float rgba[4], bool linear) {
    sl_color color = (sl_color)lround(255 * SL_CLAMP(rgba[3], 0.0, 1.0));
    for (int i = 0; i < 3; i++) {
        double value = SL_CLAMP(rgba[i], 0.0, 1.0);
        color = color << 8 | (sl_color)lround(255 * (linear ? sl_srgb_from_linear(value) : value));
    }
    return color;
}

bool sl_import_is_linear(const sl_import *import, const struct aiMesh *mesh) {
    struct aiString mode;
    struct source from = {(sl_import *)import, import->file->mMaterials[mesh->mMaterialIndex]};
    return get_text(from, "$mat.gltf.alphaMode", 0, &mode);
}

static sl_wrap wrap_of(int mode) {
    return mode == aiTextureMapMode_Wrap     ? SL_WRAP_REPEAT
           : mode == aiTextureMapMode_Mirror ? SL_WRAP_MIRROR
                                             : SL_WRAP_CLAMP;
}

static sl_status read_texture(const sl_import *import, sl_imported_texture *entry,
                              sl_error *error) {
    sl_error why;
    sl_surface *picture = sl_import_picture(import, entry->name, &why);
    if (picture) {
        sl_surface view = *picture;
        view.format = entry->opaque ? SL_FORMAT_XRGB8888 : view.format;
        entry->texture = sl_texture_create(import->context, &view,
                                           &SL_TEXTURE_OPTIONS(.wrap_u = wrap_of(entry->wraps[0]),
                                                               .wrap_v = wrap_of(entry->wraps[1])),
                                           &why);
        sl_surface_destroy(picture);
    }
    if (!entry->texture && why.status == SL_ERROR_MEMORY)
        return sl_error_no_memory(error);
    if (!entry->texture)
        sl_log(import->context, SL_LOG_WARNING, "%s: texture \"%.200s\" is left out: %s",
               import->path, entry->name, why.message);
    return SL_OK;
}

static sl_status get_texture(struct source from, enum aiTextureType kind, bool opaque,
                             const sl_texture **texture, sl_error *error) {
    sl_import *import = from.import;
    struct aiString name;
    if (!get_text(from, _AI_MATKEY_TEXTURE_BASE, kind, &name))
        return SL_OK;
    sl_imported_texture wanted = {.wraps = {get_int(from, _AI_MATKEY_MAPPINGMODE_U_BASE, kind),
                                            get_int(from, _AI_MATKEY_MAPPINGMODE_V_BASE, kind)},
                                  .opaque = opaque};
    for (size_t i = 0; i < import->textures.count; i++) {
        const sl_imported_texture *known = &import->textures.items[i];
        if (strcmp(known->name, name.data) == 0 &&
            (!known->texture || (known->opaque == opaque &&
                                 memcmp(known->wraps, wanted.wraps, sizeof wanted.wraps) == 0))) {
            *texture = known->texture;
            return SL_OK;
        }
    }
    if (!SL_ARRAY_RESERVE(import->context, &import->textures, import->textures.count + 1) ||
        !(wanted.name = sl_string_copy(import->context, name.data)))
        return sl_error_no_memory(error);
    sl_status status = read_texture(import, &wanted, error);
    import->textures.items[import->textures.count++] = wanted;
    *texture = wanted.texture;
    return status;
}

static void read_highlights(struct source from, sl_material *material) {
    float metallic, specular[4] = {0, 0, 0, 1};
    if (get_floats(from, "$mat.metallicFactor", &metallic, 1)) {
        double smoothness = 1 - get_real(from, "$mat.roughnessFactor", 1, 1);
        material->specular = 0.08 + 0.6 * smoothness;
        material->shininess = exp2(3 + 5 * smoothness);
        material->roughness = 1 - smoothness;
        return;
    }
    get_floats(from, "$clr.specular", specular, 3);
    material->shininess = get_real(from, "$mat.shininess", 0, 1000);
    material->specular_color = sl_import_color(specular, false);
    /* A very wide highlight only washes the color out, and exporters write them without meaning to.
     */
    material->specular =
        get_real(from, "$mat.shinpercent", 1, 1) * fmin(material->shininess / 50, 0.6);
    if (material->specular == 0 || !(material->specular_color & 0xffffff))
        material->specular = material->specular_color = 0;
}

sl_status sl_import_material(sl_import *import, const struct aiMesh *mesh, double size,
                             sl_material *material, sl_error *error) {
    struct source from = {import, import->file->mMaterials[mesh->mMaterialIndex]};
    struct aiString alpha_mode = {0}, name = {0};
    bool gltf = get_text(from, "$mat.gltf.alphaMode", 0, &alpha_mode);
    bool opaque = strcmp(alpha_mode.data, "OPAQUE") == 0;
    *material =
        SL_MATERIAL(.two_sided = import->options.two_sided || get_int(from, "$mat.twosided", 0));
    sl_status status = SL_OK;
    if (mesh->mTextureCoords[0] &&
        ((status = get_texture(from, aiTextureType_DIFFUSE, opaque, &material->texture, error)) ||
         (status = get_texture(from, aiTextureType_HEIGHT, true, &material->bump, error))))
        return status;
    material->bump_height = 0.002 * size;

    float color[4] = {0.8f, 0.8f, 0.8f, 1}, emission[4] = {0, 0, 0, 1};
    get_text(from, "?mat.name", 0, &name);
    /* Outside glTF, a texture or vertex colors stand in for the material's color. */
    if (!gltf && (material->texture || mesh->mColors[0]))
        color[0] = color[1] = color[2] = 1;
    else if (strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) != 0 &&
             strcmp(name.data, "%%%DEFAULT") != 0)
        get_floats(from, "$clr.diffuse", color, 3);
    /* Formats disagree on which end is opaque, and nobody models what cannot be seen. */
    color[3] = (float)get_real(from, "$mat.opacity", 1, 1);
    color[3] = opaque || color[3] < 0.004f ? 1 : color[3];
    material->color = sl_import_color(color, gltf);
    /* The color of an emission map is only a factor on it, and such maps are not read. */
    if (!get_text(from, _AI_MATKEY_TEXTURE_BASE, aiTextureType_EMISSIVE, &name) &&
        get_floats(from, "$clr.emissive", emission, 3))
        material->emission = sl_import_color(emission, gltf) & 0xffffff;
    if (strcmp(alpha_mode.data, "MASK") == 0)
        material->alpha_cutoff = get_real(from, "$mat.gltf.alphaCutoff", 0.5f, 1);
    read_highlights(from, material);
    return SL_OK;
}
