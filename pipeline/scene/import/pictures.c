/* Finding and reading the pictures that a model names. */
#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include <scanlight/image.h>

#include "base/file.h"
#include "pipeline/scene/import/import.h"
#include "pipeline/scene/import/targa.h"

enum {
    LARGEST_PICTURE_FILE = 1 << 30
};

static const char *last_part(const char *path) {
    for (const char *at = path; *at; at++)
        path = *at == '/' || *at == '\\' ? at + 1 : path;
    return path;
}

bool sl_import_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot + 1, extension) == 0;
}

/* Either "*" and its number, or the name that it had as a file. */
static const struct aiTexture *find_embedded(const struct aiScene *file, const char *name) {
    for (unsigned i = 0; i < file->mNumTextures; i++)
        if (name[0] == '*'
                ? strtoul(name + 1, NULL, 10) == i
                : strcmp(last_part(name), last_part(file->mTextures[i]->mFilename.data)) == 0)
            return file->mTextures[i];
    return NULL;
}

static bool is_regular_file(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

/* Changes the last part of `path` to that of a file whose name differs only in case. */
static bool find_in_any_case(char *path) {
    char folder[PATH_MAX + 1], *name = path + (last_part(path) - path);
    snprintf(folder, sizeof folder, "%.*s.", (int)(name - path), path);
    DIR *listing = opendir(folder);
    bool found = false;
    for (struct dirent *entry; listing && !found && (entry = readdir(listing));)
        found = strcasecmp(entry->d_name, name) == 0 && memcpy(name, entry->d_name, strlen(name)) &&
                is_regular_file(path);
    if (listing)
        closedir(listing);
    return found;
}

/* Exporters write the paths of their own machines, so the bare name beside the model is tried too.
 */
static bool find_file(const char *model, const char *name, char path[PATH_MAX]) {
    for (int attempt = 0; attempt < 2; attempt++) {
        const char *part = attempt ? last_part(name) : name;
        int folder = part[0] == '/' ? 0 : (int)(last_part(model) - model);
        if (snprintf(path, PATH_MAX, "%.*s%s%s", folder, model, part[0] == '\\' ? "." : "", part) >=
            PATH_MAX)
            continue;
        for (char *slash = path + folder; (slash = strchr(slash, '\\'));)
            *slash = '/';
        if (is_regular_file(path) || find_in_any_case(path))
            return true;
    }
    return false;
}

static sl_surface *decode(sl_context *context, const void *bytes, size_t size, bool targa,
                          sl_error *error) {
    if (targa && !sl_image_detect(bytes, size))
        return sl_targa_decode(context, bytes, size, error);
    return sl_image_decode(context, bytes, size,
                           &SL_IMAGE_LOAD_OPTIONS(.format = SL_FORMAT_ARGB8888_STRAIGHT), error);
}

sl_surface *sl_import_picture(const sl_import *import, const char *name, sl_error *error) {
    const struct aiTexture *embedded = find_embedded(import->file, name);
    if (embedded && embedded->mHeight)
        return sl_surface_wrap(import->context, embedded->pcData, (int)embedded->mWidth,
                               (int)embedded->mHeight, (ptrdiff_t)embedded->mWidth * 4,
                               SL_FORMAT_ARGB8888_STRAIGHT, error);
    if (embedded)
        return decode(import->context, embedded->pcData, embedded->mWidth,
                      strcmp(embedded->achFormatHint, "tga") == 0, error);
    char path[PATH_MAX];
    size_t size;
    if (!find_file(import->path, name, path)) {
        sl_error_set(error, SL_ERROR_NOT_FOUND, "there is no such file; put it beside the model");
        return NULL;
    }
    void *bytes = sl_file_read(import->context, path, LARGEST_PICTURE_FILE, &size, error);
    sl_surface *picture =
        bytes ? decode(import->context, bytes, size, sl_import_has_extension(path, "tga"), error)
              : NULL;
    sl_context_free(import->context, bytes);
    return picture;
}
