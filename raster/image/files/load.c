/* Telling kinds of file apart, and what their decoders have in common. */
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "raster/image/files/codec.h"

static bool starts_with(const uint8_t *bytes, size_t size, const char *magic) {
    return size >= strlen(magic) && memcmp(bytes, magic, strlen(magic)) == 0;
}

sl_image_type sl_image_detect(const void *bytes, size_t size) {
    const uint8_t *start = bytes;
    if (starts_with(start, size, "\x89PNG"))
        return SL_IMAGE_PNG;
    if (starts_with(start, size, "\xff\xd8\xff"))
        return SL_IMAGE_JPEG;
    if (starts_with(start, size, "BM"))
        return SL_IMAGE_BMP;
    /* An editor may have put a byte order mark before a picture in text. */
    if (starts_with(start, size, "\xef\xbb\xbf")) {
        start += 3;
        size -= 3;
    }
    static const sl_image_type netpbm[] = {SL_IMAGE_PBM, SL_IMAGE_PGM, SL_IMAGE_PPM};
    if (size >= 3 && start[0] == 'P' && start[1] >= '1' && start[1] <= '6' && start[2] &&
        strchr(" \t\r\n#", start[2]))
        return netpbm[(start[1] - '1') % 3];
    return SL_IMAGE_UNKNOWN;
}

sl_status sl_decoding_damaged(sl_decoding *file, const char *fault) {
    return sl_error_set(file->error, SL_ERROR_DATA,
                        "the %s file is damaged (%s); get a good copy or save it again", file->kind,
                        fault);
}

sl_status sl_decoding_truncated(sl_decoding *file) {
    return sl_error_set(
        file->error, SL_ERROR_DATA,
        "the %s file is truncated: it ends before its picture does; get a whole copy", file->kind);
}

sl_status sl_decoding_check_size(sl_decoding *file, int64_t width, int64_t height) {
    if (width < 1 || height < 1)
        return sl_decoding_damaged(file, "its picture has no pixels");
    sl_status status = sl_surface_check_size(width, height, file->error);
    int64_t most = file->options.max_pixels;
    if (status == SL_OK && most > 0 && width * height > most)
        return sl_error_set(file->error, SL_ERROR_LIMIT,
                            "a picture of %" PRId64 "x%" PRId64
                            " is too large; keep it within %" PRId64 " pixels",
                            width, height, most);
    return status;
}

sl_status sl_decoding_check_ratio(sl_decoding *file, int64_t pixels, size_t data_size) {
    const int64_t harmless = 4096 * 4096, best_ratio = 1024; /* About the best that PNG reaches. */
    return pixels > harmless && data_size < (size_t)(pixels / best_ratio)
               ? sl_decoding_damaged(file, "too little data for its size")
               : SL_OK;
}

sl_status sl_decoding_allocate(sl_decoding *file, int width, int height, sl_format format) {
    file->picture = sl_surface_create_uncleared(file->context, width, height, format, file->error);
    return file->picture ? SL_OK : SL_ERROR_MEMORY;
}

static sl_status decode(sl_decoding *file) {
    switch (sl_image_detect(file->bytes, file->size)) {
    case SL_IMAGE_PNG:
        file->kind = "PNG";
        return sl_png_decode(file);
    case SL_IMAGE_JPEG:
        file->kind = "JPEG";
        return sl_jpeg_decode(file);
    case SL_IMAGE_BMP:
        file->kind = "BMP";
        return sl_bmp_decode(file);
    case SL_IMAGE_UNKNOWN:
        return sl_error_set(file->error, SL_ERROR_DATA, "%s; use a PNG, JPEG, BMP or PNM image",
                            file->size ? "not an image of a known kind" : "the file is empty");
    default:
        file->kind = "PNM";
        return sl_pnm_decode(file);
    }
}

static sl_surface *replace(sl_surface *old, sl_surface *new) {
    sl_surface_destroy(old);
    return new;
}

sl_surface *sl_image_decode(sl_context *context, const void *bytes, size_t size,
                            const sl_image_load_options *options, sl_error *error) {
    sl_decoding file = {.context = context, .bytes = bytes, .size = size, .error = error};
    if (SL_OPTIONS_READ(&file.options, options, error) || decode(&file))
        return replace(file.picture, NULL);
    sl_surface *picture = file.picture;
    if (file.orientation > 1 && !file.options.ignore_orientation)
        picture = replace(picture, sl_exif_upright(picture, file.orientation, error));
    if (picture && file.options.format && file.options.format != picture->format)
        picture = replace(picture, sl_surface_convert(picture, file.options.format, error));
    return picture;
}

/* Whether the start of a large file or a device shows that reading the rest would be a waste. */
static bool start_is_refused(sl_context *context, const char *path,
                             const sl_image_load_options *options, sl_error *error) {
    uint8_t start[4096];
    struct stat about;
    if (stat(path, &about) != 0 ||
        !(S_ISCHR(about.st_mode) || S_ISBLK(about.st_mode) || about.st_size > 1 << 20))
        return false;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (descriptor < 0)
        return false;
    ssize_t size = pread(descriptor, start, sizeof start, 0);
    close(descriptor);
    if (size <= 0)
        return false;

    sl_error why = {SL_OK};
    sl_surface_destroy(sl_image_decode(context, start, (size_t)size, options, &why));
    if (why.status != SL_ERROR_LIMIT && sl_image_detect(start, (size_t)size))
        return false;
    if (error)
        *error = why;
    return true;
}

sl_surface *sl_image_load(sl_context *context, const char *path,
                          const sl_image_load_options *options, sl_error *error) {
    sl_surface *picture = NULL;
    if (!start_is_refused(context, path, options, error)) {
        size_t size;
        void *bytes = sl_file_read(context, path, SL_MAX_IMAGE_FILE_SIZE, &size, error);
        if (!bytes)
            return NULL;
        picture = sl_image_decode(context, bytes, size, options, error);
        sl_context_free(context, bytes);
    }
    if (!picture)
        sl_error_prefix(error, "cannot load %s", path);
    return picture;
}
