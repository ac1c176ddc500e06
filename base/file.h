/* Whole files in and out. Errors name the path. */
#ifndef SL_BASE_FILE_H
#define SL_BASE_FILE_H

#include <stdio.h>

#include <scanlight/context.h>

/*
 * Reads a file or pipe of at most `limit` bytes, and adds a NUL that `size` does not count.
 * Free the result with sl_context_free().
 */
void *sl_file_read(sl_context *context, const char *path, size_t limit, size_t *size,
                   sl_error *error);

/*
 * Replaces `path` with what `writer` puts on the stream, atomically: after any failure, a full disk
 * included, the old file is whole. The writer need not check its writes. A symbolic link is
 * followed and an old file's mode kept; a device or pipe is written directly.
 */
typedef sl_status sl_file_writer(void *data, FILE *stream, sl_error *error);
sl_status sl_file_replace(const char *path, sl_file_writer *writer, void *data, sl_error *error);

#endif
