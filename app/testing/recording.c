#include "app/testing/recording.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "app/testing/recorder.h"

/* What follows `name` on the line, or NULL if the line starts otherwise. */
static const char *value_of(const char *line, const char *name) {
    size_t length = strlen(name);
    if (strncasecmp(line, name, length) != 0 || !isblank((unsigned char)line[length]))
        return NULL;
    return line + length + strspn(line + length, " \t");
}

static sl_status read_magic(const char *line, sl_error *error) {
    const char *version = value_of(line, SL_RECORDING_MAGIC);
    if (!version)
        return sl_error_set(error, SL_ERROR_DATA,
                            "this is no recording: it must start with \"" SL_RECORDING_MAGIC
                            " %d\"; make one with SCANLIGHT_RECORD",
                            SL_RECORDING_VERSION);
    char *end;
    if (strtol(version, &end, 10) != SL_RECORDING_VERSION || *end)
        return sl_error_set(
            error, SL_ERROR_UNSUPPORTED,
            "the recording has version %.20s, and this scanlight reads version %d; use a newer one",
            version, SL_RECORDING_VERSION);
    return SL_OK;
}

static sl_status read_format(const char *text, sl_format *format, sl_error *error) {
    char *end;
    *format = strtoull(text, &end, 16);
    return strncmp(text, "0x", 2) == 0 && !*end ? SL_OK : sl_format_parse(text, format, error);
}

static sl_status read_time(const char *text, sl_time *time, sl_error *error) {
    char line[SL_EVENT_LINE_SIZE + 8];
    snprintf(line, sizeof line, "%s none", text);
    sl_event event;
    if (sl_event_parse(line, &event, NULL))
        return sl_error_set(error, SL_ERROR_DATA, "the start is \"%.40s\"; give a time in seconds",
                            text);
    *time = event.time;
    return SL_OK;
}

static sl_status read_line(sl_recording *recording, const char *line, sl_event *event,
                           bool *is_event, sl_error *error) {
    if (!recording->has_magic) {
        recording->has_magic = true;
        return read_magic(line, error);
    }
    if (value_of(line, "size"))
        return sl_mode_parse(value_of(line, "size"), &recording->size, error);
    if (value_of(line, "format"))
        return read_format(value_of(line, "format"), &recording->format, error);
    if (value_of(line, "rotate"))
        return sl_rotation_parse(value_of(line, "rotate"), &recording->rotation, error);
    if (value_of(line, "start"))
        return read_time(value_of(line, "start"), &recording->start, error);
    if (value_of(line, "layout")) /* For people: the events carry their text. */
        return SL_OK;
    *is_event = true;
    return sl_event_parse(line, event, error);
}

sl_status sl_recording_next(sl_recording *recording, sl_event *event, sl_error *error) {
    for (const char *end; (end = strchr(recording->cursor, '\n'));) {
        const char *start = recording->cursor + strspn(recording->cursor, " \t");
        recording->cursor = end + 1;
        recording->line++;
        while (end > start && isblank((unsigned char)end[-1]))
            end--;
        if (start == end || *start == '#')
            continue;

        char line[SL_EVENT_LINE_SIZE];
        if (end - start >= SL_EVENT_LINE_SIZE && recording->has_magic)
            return sl_error_set(error, SL_ERROR_DATA,
                                "the line is longer than any event; mend or remove it");
        snprintf(line, sizeof line, "%.*s", (int)(end - start), start);
        bool is_event = false;
        sl_status status = read_line(recording, line, event, &is_event, error);
        if (status || is_event)
            return status == SL_ERROR_ARGUMENT && error ? (error->status = SL_ERROR_DATA) : status;
    }
    recording->is_cut = recording->cursor[strspn(recording->cursor, " \t")] != '\0';
    *event = (sl_event){.type = SL_EVENT_QUIT};
    return recording->has_magic ? SL_OK : read_magic("", error);
}
