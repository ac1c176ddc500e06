/* Cuts a stream of text into lines as it arrives, whatever an editor saved it as. */
#ifndef TOOLS_COMMANDS_DRAW_LINE_READER_H
#define TOOLS_COMMANDS_DRAW_LINE_READER_H

#include "base/memory.h"

#define LONGEST_LINE (4 << 20) /* In bytes as they are saved. */

/* Start one as `{.context = context}`. */
struct line_reader {
    sl_context *context;
    SL_ARRAY(char) bytes;
    size_t start, searched;
    enum {
        NOT_KNOWN,
        UTF8,
        UTF16_LITTLE,
        UTF16_BIG
    } encoding;
    bool after_return, ended;
    long number; /* Of the last line, or of the one that failed. */
    char *line;
};

/* A size of 0 ends the stream. */
sl_status line_reader_feed(struct line_reader *reader, const void *bytes, size_t size,
                           sl_error *error);

/* Sets `line` to the next one, in UTF-8 and the caller's to change; or to NULL if none is whole. */
sl_status line_reader_next(struct line_reader *reader, sl_error *error);

void line_reader_finish(struct line_reader *reader);

#endif
