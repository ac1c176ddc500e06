#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/numeric.h"
#include "config.h"

const char *sl_version(void) {
    return SL_VERSION_STRING;
}

const char *sl_status_name(sl_status status) {
    static const char *const names[] = {
        [SL_OK] = "ok",
        [SL_ERROR_ARGUMENT] = "invalid argument",
        [SL_ERROR_MEMORY] = "out of memory",
        [SL_ERROR_LIMIT] = "over a limit",
        [SL_ERROR_UNSUPPORTED] = "not supported",
        [SL_ERROR_NOT_FOUND] = "not found",
        [SL_ERROR_PERMISSION] = "permission denied",
        [SL_ERROR_IN_USE] = "in use",
        [SL_ERROR_IO] = "input or output failed",
        [SL_ERROR_DATA] = "damaged data",
        [SL_ERROR_GEOMETRY] = "degenerate geometry",
        [SL_ERROR_STATE] = "call out of order",
        [SL_ERROR_TIMEOUT] = "timed out",
        [SL_ERROR_CANCELED] = "canceled",
    };
    return (size_t)status < SL_COUNT(names) ? names[status] : "unknown status";
}

/* Writes "FORMAT: TAIL", or the first part alone. Any argument may point into the old message. */
__attribute__((format(printf, 2, 0))) static void compose(sl_error *error, const char *format,
                                                          va_list arguments, const char *tail) {
    char message[sizeof error->message];
    int length = vsnprintf(message, sizeof message, format, arguments);
    if (tail && length >= 0 && (size_t)length < sizeof message)
        snprintf(message + length, sizeof message - length, ": %s", tail);

    /* Messages quote file names and file contents, which must not break the line or the terminal.
     */
    for (char *c = message; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7f)
            *c = '?';
    memcpy(error->message, message, strlen(message) + 1);
}

sl_status sl_error_set(sl_error *error, sl_status status, const char *format, ...) {
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        compose(error, format, arguments, NULL);
        va_end(arguments);
        error->status = status;
    }
    return status;
}

void sl_error_prefix(sl_error *error, const char *format, ...) {
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        compose(error, format, arguments, error->message);
        va_end(arguments);
    }
}

sl_status sl_error_from_errno(sl_error *error, int code, const char *format, ...) {
    static const struct meaning {
        int code;
        sl_status status;
        const char *text;
    } meanings[] = {
        {ENOENT, SL_ERROR_NOT_FOUND, "no such file or directory; check the path"},
        {ENOTDIR, SL_ERROR_NOT_FOUND, "part of the path is not a directory; check the path"},
        {EISDIR, SL_ERROR_ARGUMENT, "it is a directory; name a file"},
        {ENODEV, SL_ERROR_NOT_FOUND, "no such device; check that it is plugged in"},
        {ENXIO, SL_ERROR_NOT_FOUND, "no such device; check that its driver is loaded"},
        {EACCES, SL_ERROR_PERMISSION, "permission denied; check its owner and mode"},
        {EPERM, SL_ERROR_PERMISSION, "not permitted; it needs more privileges"},
        {EROFS, SL_ERROR_PERMISSION, "the file system is read-only; choose another place"},
        {EBUSY, SL_ERROR_IN_USE, "it is in use; stop the program that holds it"},
        {ENOSPC, SL_ERROR_IO, "the disk is full; free some space"},
        {EDQUOT, SL_ERROR_IO, "the disk quota is full; free some space"},
        {EMFILE, SL_ERROR_LIMIT, "too many open files; raise the limit with ulimit -n"},
        {ENOMEM, SL_ERROR_MEMORY, "out of memory; free some"},
    };
    struct meaning found = {code, SL_ERROR_IO, NULL};
    for (size_t i = 0; i < SL_COUNT(meanings); i++)
        if (meanings[i].code == code)
            found = meanings[i];
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        compose(error, format, arguments, found.text ? found.text : strerror(code));
        va_end(arguments);
        error->status = found.status;
    }
    return found.status;
}

sl_status sl_error_no_feature(sl_error *error, const char *what, const char *feature) {
    return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                        "%s needs the \"%s\" feature, which this build of scanlight lacks; "
                        "rebuild with -D%s=enabled",
                        what, feature, feature);
}

sl_status sl_options_read(void *ours, size_t size, const void *theirs, sl_error *error) {
    memset(ours, 0, size);
    if (theirs) {
        const size_t largest_plausible = 4096;
        size_t their_size;
        memcpy(&their_size, theirs, sizeof their_size);
        if (their_size < sizeof their_size || their_size > largest_plausible)
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "an options struct does not hold its size; initialize it with its "
                                "SL_..._OPTIONS() macro");
        for (size_t i = size; i < their_size; i++)
            if (((const char *)theirs)[i])
                return sl_error_set(
                    error, SL_ERROR_UNSUPPORTED,
                    "an option is set that scanlight %s does not have; upgrade the library",
                    SL_VERSION_STRING);
        memcpy(ours, theirs, SL_MIN(size, their_size));
    }
    memcpy(ours, &size, sizeof size);
    return SL_OK;
}
