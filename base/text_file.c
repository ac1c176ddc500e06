#include "base/text_file.h"

#include <string.h>

#include "base/error.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"

enum encoding {
    UTF8,
    UTF16_LITTLE,
    UTF16_BIG
};

/* With no mark, UTF-16 shows by the zero byte of its first character, which is ASCII in our files.
 */
static enum encoding detect_encoding(const uint8_t *bytes, size_t size) {
    if (size < 2)
        return UTF8;
    if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]))
        return UTF16_LITTLE;
    if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]))
        return UTF16_BIG;
    return UTF8;
}

static uint32_t unit_at(const uint8_t *bytes, size_t index, enum encoding encoding) {
    int high = encoding == UTF16_LITTLE;
    return (uint32_t)bytes[2 * index + high] << 8 | bytes[2 * index + !high];
}

static size_t decode_utf16(const uint8_t *bytes, size_t units, enum encoding encoding, char *text) {
    size_t size = 0;
    for (size_t i = 0; i < units; i++) {
        uint32_t character = unit_at(bytes, i, encoding);
        uint32_t next = i + 1 < units ? unit_at(bytes, i + 1, encoding) : 0;
        if (character >> 10 == 0x36 && next >> 10 == 0x37) {
            character = 0x10000 + ((character & 0x3ff) << 10 | (next & 0x3ff));
            i++;
        } else if (character >> 11 == 0x1b) {
            character = SL_REPLACEMENT_CHARACTER;
        }
        size += (size_t)sl_utf8_encode(character, text + size);
    }
    return size;
}

static size_t drop_mark_and_returns(char *text, size_t size) {
    size_t kept = 0;
    for (size_t at = size >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0; at < size; at++) {
        if (text[at] != '\r')
            text[kept++] = text[at];
        else if (at + 1 == size || text[at + 1] != '\n')
            text[kept++] = '\n';
    }
    text[kept] = '\0';
    return kept;
}

char *sl_text_normalize(sl_context *context, const void *bytes, size_t *size) {
    enum encoding encoding = detect_encoding(bytes, *size);
    char *text = encoding == UTF8 ? sl_allocate(context, *size + 1, 1)
                                  : sl_allocate(context, *size / 2 + 1, 3);
    if (!text)
        return NULL;
    if (encoding != UTF8)
        *size = decode_utf16(bytes, *size / 2, encoding, text);
    else if (*size)
        memcpy(text, bytes, *size);
    *size = drop_mark_and_returns(text, *size);
    return text;
}

char *sl_text_file_read(sl_context *context, const char *path, size_t limit, size_t *size,
                        sl_error *error) {
    void *bytes = sl_file_read(context, path, limit, size, error);
    if (!bytes)
        return NULL;
    char *text = sl_text_normalize(context, bytes, size);
    sl_context_free(context, bytes);
    if (!text)
        sl_error_no_memory(error);
    return text;
}
