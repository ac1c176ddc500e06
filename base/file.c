#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"

typedef SL_ARRAY(char) byte_array;

static sl_status too_large(const char *path, size_t limit, sl_error *error) {
    return sl_error_set(error, SL_ERROR_LIMIT,
                        "%s is larger than the limit of %zu bytes; use a smaller file", path,
                        limit);
}

static sl_status read_all(sl_context *context, int file, const char *path, size_t limit,
                          byte_array *bytes, sl_error *error) {
    struct stat about;
    size_t expected = 0;
    if (fstat(file, &about) == 0 && S_ISREG(about.st_mode)) {
        if ((uint64_t)about.st_size > limit)
            return too_large(path, limit, error);
        expected = (size_t)about.st_size;
    }
    for (;;) {
        if (!SL_ARRAY_RESERVE(context, bytes, SL_MAX(expected, bytes->count) + 1))
            return sl_error_no_memory(error);
        ssize_t got = read(file, bytes->items + bytes->count, bytes->capacity - bytes->count);
        if (got == 0) {
            bytes->items[bytes->count] = '\0';
            return SL_OK;
        }
        if (got < 0 && errno != EINTR)
            return sl_error_from_errno(error, errno, "cannot read %s", path);
        bytes->count += (size_t)SL_MAX(got, 0);
        if (bytes->count > limit)
            return too_large(path, limit, error);
    }
}

void *sl_file_read(sl_context *context, const char *path, size_t limit, size_t *size,
                   sl_error *error) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        sl_error_from_errno(error, errno, "cannot open %s", path);
        return NULL;
    }
    byte_array bytes = {0};
    if (read_all(context, file, path, limit, &bytes, error))
        SL_ARRAY_FINISH(context, &bytes);
    close(file);
    *size = bytes.count;
    return bytes.items;
}

static sl_status cannot_write(const char *path, sl_error *error) {
    return sl_error_from_errno(error, errno ? errno : EIO, "cannot write %s", path);
}

/* Closes `file` whatever happens. */
static sl_status write_all(int file, const char *path, sl_file_writer *writer, void *data,
                           sl_error *error) {
    FILE *stream = fdopen(file, "w");
    if (!stream) {
        sl_status status = cannot_write(path, error);
        close(file);
        return status;
    }
    sl_status status = writer(data, stream, error);
    /* The stream's own failure says more than what the writer made of it. Pipes cannot sync. */
    if (fflush(stream) != 0 || ferror(stream) || (fsync(file) != 0 && errno != EINVAL))
        status = cannot_write(path, error);
    if (fclose(stream) != 0 && status == SL_OK)
        status = cannot_write(path, error);
    return status;
}

/* The length of `path` up to and with its last slash. */
static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* Without this, a power cut can undo the rename. */
static void sync_folder_of(const char *path) {
    char name[PATH_MAX];
    snprintf(name, sizeof name, "%.*s.", folder_length(path), path);
    int folder = open(name, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

sl_status sl_file_replace(const char *path, sl_file_writer *writer, void *data, sl_error *error) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        int file = open(path, O_WRONLY | O_CLOEXEC);
        return file < 0 ? cannot_write(path, error) : write_all(file, path, writer, data, error);
    }

    char resolved[PATH_MAX], temporary[PATH_MAX + 64];
    const char *target = exists && realpath(path, resolved) ? resolved : path;
    snprintf(temporary, sizeof temporary, "%.*s.scanlight-%d-%llx", folder_length(target), target,
             (int)gettid(), (unsigned long long)sl_monotonic_now());
    int file = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
    if (file < 0)
        return cannot_write(path, error);
    if (exists)
        fchmod(file, old.st_mode & 0777);

    sl_status status = write_all(file, path, writer, data, error);
    if (status == SL_OK && rename(temporary, target) != 0)
        status = cannot_write(path, error);
    if (status == SL_OK)
        sync_folder_of(target);
    else
        unlink(temporary);
    return status;
}
