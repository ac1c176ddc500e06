#include "tools/commands/draw/line_reader.h"

#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "base/text_file.h"

/* Room before a line for the byte-order mark that tells sl_text_normalize() its encoding. */
enum {
    MARK_SIZE = 2
};

sl_status line_reader_feed(struct line_reader *reader, const void *bytes, size_t size,
                           sl_error *error) {
    size_t kept = reader->bytes.count - reader->start;
    if (!SL_ARRAY_RESERVE(reader->context, &reader->bytes, MARK_SIZE + kept + size))
        return sl_error_no_memory(error);
    char *front = reader->bytes.items + MARK_SIZE;
    if (reader->start != MARK_SIZE)
        memmove(front, reader->bytes.items + reader->start, kept);
    if (size)
        memcpy(front + kept, bytes, size);
    reader->start = MARK_SIZE;
    reader->bytes.count = MARK_SIZE + kept + size;
    reader->ended = size == 0;
    return SL_OK;
}

static void detect_encoding(struct line_reader *reader, const uint8_t *bytes, size_t size) {
    if (size < 2)
        reader->encoding = reader->ended ? UTF8 : NOT_KNOWN;
    else if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]))
        reader->encoding = UTF16_LITTLE;
    else if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]))
        reader->encoding = UTF16_BIG;
    else
        reader->encoding = UTF8;
}

static unsigned unit_at(const struct line_reader *reader, size_t offset) {
    const uint8_t *bytes = (const uint8_t *)reader->bytes.items + reader->start + offset;
    if (reader->encoding == UTF8)
        return bytes[0];
    return reader->encoding == UTF16_BIG ? bytes[0] << 8 | bytes[1] : bytes[1] << 8 | bytes[0];
}

static sl_status decode_line(struct line_reader *reader, size_t size, sl_error *error) {
    char *bytes = reader->bytes.items + reader->start;
    if (reader->encoding != UTF8) {
        bytes -= MARK_SIZE;
        size += MARK_SIZE;
        bytes[reader->encoding == UTF16_BIG] = (char)0xff;
        bytes[reader->encoding != UTF16_BIG] = (char)0xfe;
        reader->line = sl_text_normalize(reader->context, bytes, &size);
    } else if ((reader->line = sl_allocate(reader->context, size + 1, 1))) {
        memcpy(reader->line, bytes, size);
    }
    if (!reader->line)
        return sl_error_no_memory(error);
    if (strlen(reader->line) != size || !sl_utf8_is_valid(reader->line, size))
        return sl_error_set(error, SL_ERROR_DATA,
                            "this line is not UTF-8 or UTF-16 text; save the script as UTF-8");
    return SL_OK;
}

sl_status line_reader_next(struct line_reader *reader, sl_error *error) {
    sl_context_free(reader->context, reader->line);
    reader->line = NULL;
    size_t size = reader->bytes.count - reader->start;
    if (reader->encoding == NOT_KNOWN && size)
        detect_encoding(reader, (const uint8_t *)reader->bytes.items + reader->start, size);
    if (reader->encoding == NOT_KNOWN)
        return SL_OK;

    size_t unit = reader->encoding == UTF8 ? 1 : 2;
    if (reader->after_return && size >= unit) {
        size_t skipped = unit_at(reader, 0) == '\n' ? unit : 0;
        reader->start += skipped;
        size -= skipped;
        reader->after_return = false;
    }
    size_t length = reader->searched;
    while (length + unit <= size && unit_at(reader, length) != '\n' &&
           unit_at(reader, length) != '\r')
        length += unit;
    reader->searched = length;
    bool has_end = length + unit <= size;
    if (length <= LONGEST_LINE && !has_end && !(reader->ended && length))
        return SL_OK;

    reader->number++;
    if (length > LONGEST_LINE)
        return sl_error_set(error, SL_ERROR_LIMIT, "the line is longer than %d bytes; split it",
                            LONGEST_LINE);
    reader->after_return = has_end && unit_at(reader, length) == '\r';
    sl_status status = decode_line(reader, length, error);
    reader->start += has_end ? length + unit : size;
    reader->searched = 0;
    return status;
}

void line_reader_finish(struct line_reader *reader) {
    sl_context_free(reader->context, reader->line);
    SL_ARRAY_FINISH(reader->context, &reader->bytes);
}
