/* Pictures named on the command line, where "-" is a standard stream. */
#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <scanlight/image.h>

#include "base/error.h"
#include "config.h"
#include "raster/surface/surface.h"
#include "tools/command.h"

static bool is_stream(const char *path) {
    return strcmp(path, "-") == 0;
}

sl_status check_picture_path(const char *path, sl_error *error) {
    if (is_stream(path) && isatty(STDOUT_FILENO))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a picture would go to the terminal; redirect it, or name a file");
    if (is_stream(path))
        return SL_OK;
    sl_image_type type;
    sl_status status = sl_image_type_for_path(path, &type, error);
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s", path);
    if (!status && access(path, W_OK) < 0 && access(dirname(folder), W_OK | X_OK) < 0)
        return sl_error_from_errno(error, errno, "cannot save %s", path);
    return status;
}

sl_status save_picture(const sl_surface *picture, const char *path, sl_error *error) {
    if (!is_stream(path))
        return sl_image_save(picture, path, NULL, error);
    size_t size;
    void *bytes = sl_image_encode(
        picture, &SL_IMAGE_SAVE_OPTIONS(.type = SL_HAVE_PNG ? SL_IMAGE_PNG : SL_IMAGE_PPM), &size,
        error);
    if (!bytes)
        return error->status;
    fwrite(bytes, 1, size, stdout); /* A failure shows when the stream is flushed. */
    sl_context_free(picture->context, bytes);
    return SL_OK;
}

sl_surface *load_picture(sl_context *context, const char *path, sl_error *error) {
    return sl_image_load(context, is_stream(path) ? "/dev/stdin" : path, NULL, error);
}
