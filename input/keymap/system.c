/* The system's layout, from the shell assignments that Debian and systemd keep it in. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "input/keymap/layout.h"

#define LARGEST_FILE 65536

/* The value of the last `NAME=value` or `NAME="value"` that starts a line. */
static void find_assignment(const char *text, const char *name, char *value, size_t size) {
    size_t length = strlen(name);
    for (; *text; text += strcspn(text, "\n")) {
        text += strspn(text, " \t\r\n");
        if (strncmp(text, name, length) != 0 || text[length] != '=')
            continue;
        const char *start = text + length + 1;
        start += *start == '"' || *start == '\'';
        snprintf(value, size, "%.*s", (int)strcspn(start, "\"' \t\r\n#"), start);
    }
}

/* `text` is a file's, or NULL for the environment. */
static bool read_names(const char *text, sl_layout_names *names) {
    const struct {
        const char *in_file, *variable;
        char *value;
        size_t size;
    } fields[] = {
        {"XKBLAYOUT", "XKB_DEFAULT_LAYOUT", names->layout, sizeof names->layout},
        {"XKBVARIANT", "XKB_DEFAULT_VARIANT", names->variant, sizeof names->variant},
        {"XKBMODEL", "XKB_DEFAULT_MODEL", names->model, sizeof names->model},
        {"XKBOPTIONS", "XKB_DEFAULT_OPTIONS", names->options, sizeof names->options},
    };
    memset(names, 0, sizeof *names);
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
        const char *set = secure_getenv(fields[i].variable);
        if (text)
            find_assignment(text, fields[i].in_file, fields[i].value, fields[i].size);
        else if (set)
            snprintf(fields[i].value, fields[i].size, "%s", set);
    }
    return names->layout[0] != '\0';
}

bool sl_layout_names_of_system(sl_context *context, const char *const *files,
                               sl_layout_names *names) {
    bool found = read_names(NULL, names);
    for (; *files && !found; files++) {
        size_t size;
        char *text = sl_file_read(context, *files, LARGEST_FILE, &size, NULL);
        found = text && read_names(text, names);
        sl_context_free(context, text);
    }
    return found;
}
