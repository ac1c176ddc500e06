#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "tools/command.h"

void print_json_string(const char *text) {
    putchar('"');
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t character = sl_utf8_next(&text, end);
        char bytes[4];
        if (character == '"' || character == '\\')
            printf("\\%c", (char)character);
        else if (character < ' ' || character == 0x7f)
            printf("\\u%04x", (unsigned)character);
        else
            fwrite(bytes, 1, (size_t)sl_utf8_encode(character, bytes), stdout);
    }
    putchar('"');
}
