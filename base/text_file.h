/* Text files as people's editors save them, turned into plain UTF-8. */
#ifndef SL_BASE_TEXT_FILE_H
#define SL_BASE_TEXT_FILE_H

#include <scanlight/context.h>

/*
 * A terminated copy of `bytes` with no byte-order mark, UTF-16 turned into UTF-8, and every line
 * end a single newline. Other bytes pass as they are, so check lines with sl_utf8_is_valid().
 * `size` goes in as that of `bytes`, and comes out as that of the copy. NULL when memory runs out.
 */
char *sl_text_normalize(sl_context *context, const void *bytes, size_t *size);

/* sl_file_read(), then sl_text_normalize(). Free the result with sl_context_free(). */
char *sl_text_file_read(sl_context *context, const char *path, size_t limit, size_t *size,
                        sl_error *error);

#endif
