/*
 * Events as lines of text. One table lists the fields of each type, and both directions walk it,
 * so they cannot disagree.
 */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <scanlight/event.h>

#include "base/numeric.h"
#include "base/text.h"
#include "input/event/names.h"
#include "input/event/words.h"

_Static_assert(sizeof(sl_event) - offsetof(sl_event, reserved) == sizeof((sl_event){0}).reserved,
               "a member has outgrown the event");

typedef enum field_kind {
    INTEGER,
    REAL,
    PAIR,
    FLAG,
    KEY,
    BITS,
    NAMED,
    STRING
} field_kind;

typedef struct field {
    const char *name;
    field_kind kind;
    uint8_t offset, size;
    bool always;              /* Written even when zero. */
    const char *const *names; /* For BITS and NAMED. */
} field;

#define FIELD(name, kind, member, ...)                                                             \
    { name, kind, offsetof(sl_event, member), sizeof((sl_event *)0)->member, __VA_ARGS__ }
#define ALWAYS true
#define IF_SET false

static const char *const phase_names[] = {"begin", "update", "end", "cancel", NULL};

static const field common_fields[] = {
    FIELD("device", INTEGER, device, IF_SET),
    FIELD("output", INTEGER, output, IF_SET),
    {NULL},
};
static const field no_fields[] = {{NULL}};
static const field timer_fields[] = {FIELD("id", INTEGER, timer.id, ALWAYS), {NULL}};
static const field watch_fields[] = {
    FIELD("descriptor", INTEGER, watch.descriptor, ALWAYS),
    FIELD("ready", INTEGER, watch.ready, ALWAYS),
    {NULL},
};
static const field key_fields[] = {
    FIELD("key", KEY, key.code, ALWAYS),
    FIELD("modifiers", BITS, key.modifiers, IF_SET, sl_modifier_names),
    FIELD("character", INTEGER, key.character, IF_SET),
    FIELD("repeat", FLAG, key.repeat, IF_SET),
    {NULL},
};
static const field text_fields[] = {FIELD("text", STRING, text.utf8, ALWAYS), {NULL}};
static const field pointer_fields[] = {
    FIELD("at", PAIR, pointer.position, ALWAYS),
    FIELD("delta", PAIR, pointer.delta, IF_SET),
    FIELD("button", BITS, pointer.button, IF_SET, sl_button_names),
    FIELD("buttons", BITS, pointer.buttons, IF_SET, sl_button_names),
    FIELD("modifiers", BITS, pointer.modifiers, IF_SET, sl_modifier_names),
    FIELD("source", BITS, pointer.source, IF_SET, sl_device_kind_names),
    FIELD("pressure", REAL, pointer.pressure, IF_SET),
    FIELD("tilt", PAIR, pointer.tilt, IF_SET),
    FIELD("eraser", FLAG, pointer.eraser, IF_SET),
    FIELD("canceled", FLAG, pointer.canceled, IF_SET),
    {NULL},
};
static const field touch_fields[] = {
    FIELD("id", INTEGER, touch.id, ALWAYS),
    FIELD("at", PAIR, touch.position, ALWAYS),
    FIELD("pressure", REAL, touch.pressure, IF_SET),
    FIELD("canceled", FLAG, touch.canceled, IF_SET),
    {NULL},
};
static const field dial_fields[] = {FIELD("steps", INTEGER, dial.steps, ALWAYS), {NULL}};
static const field axis_fields[] = {
    FIELD("code", INTEGER, axis.code, ALWAYS),
    FIELD("value", REAL, axis.value, ALWAYS),
    {NULL},
};
static const field gesture_fields[] = {
    FIELD("phase", NAMED, gesture.phase, ALWAYS, phase_names),
    FIELD("at", PAIR, gesture.position, ALWAYS),
    FIELD("start", PAIR, gesture.start, IF_SET),
    FIELD("delta", PAIR, gesture.delta, IF_SET),
    FIELD("scale", REAL, gesture.scale, IF_SET),
    FIELD("angle", REAL, gesture.angle, IF_SET),
    {NULL},
};
static const field plug_fields[] = {
    FIELD("kinds", BITS, plug.kinds, IF_SET, sl_device_kind_names),
    FIELD("name", STRING, plug.name, ALWAYS),
    {NULL},
};
static const field answer_fields[] = {
    FIELD("id", INTEGER, answer.id, ALWAYS),
    FIELD("at", PAIR, answer.position, IF_SET),
    FIELD("world", PAIR, answer.world, IF_SET),
    FIELD("viewport", INTEGER, answer.viewport, IF_SET),
    FIELD("index", INTEGER, answer.index, IF_SET),
    FIELD("segment", INTEGER, answer.segment, IF_SET),
    FIELD("value", REAL, answer.value, IF_SET),
    FIELD("canceled", FLAG, answer.canceled, IF_SET),
    {NULL},
};

static const struct form {
    sl_event_type type;
    const char *name;
    const field *fields;
} forms[] = {
    {SL_EVENT_NONE, "none", no_fields},
    {SL_EVENT_FRAME, "frame", no_fields},
    {SL_EVENT_QUIT, "quit", no_fields},
    {SL_EVENT_TIMER, "timer", timer_fields},
    {SL_EVENT_WATCH, "watch", watch_fields},
    {SL_EVENT_WAKE, "wake", no_fields},
    {SL_EVENT_DISPLAY_RESIZED, "display-resized", no_fields},
    {SL_EVENT_DISPLAY_HIDDEN, "display-hidden", no_fields},
    {SL_EVENT_DISPLAY_SHOWN, "display-shown", no_fields},
    {SL_EVENT_DISPLAY_DISCONNECTED, "display-disconnected", no_fields},
    {SL_EVENT_DISPLAY_CONNECTED, "display-connected", no_fields},
    {SL_EVENT_DISPLAY_BLANKED, "display-blanked", no_fields},
    {SL_EVENT_DISPLAY_UNBLANKED, "display-unblanked", no_fields},
    {SL_EVENT_KEY_DOWN, "key-down", key_fields},
    {SL_EVENT_KEY_UP, "key-up", key_fields},
    {SL_EVENT_TEXT, "text", text_fields},
    {SL_EVENT_POINTER_MOVE, "pointer-move", pointer_fields},
    {SL_EVENT_POINTER_DOWN, "pointer-down", pointer_fields},
    {SL_EVENT_POINTER_UP, "pointer-up", pointer_fields},
    {SL_EVENT_SCROLL, "scroll", pointer_fields},
    {SL_EVENT_TOUCH_DOWN, "touch-down", touch_fields},
    {SL_EVENT_TOUCH_MOVE, "touch-move", touch_fields},
    {SL_EVENT_TOUCH_UP, "touch-up", touch_fields},
    {SL_EVENT_DIAL, "dial", dial_fields},
    {SL_EVENT_AXIS, "axis", axis_fields},
    {SL_EVENT_TAP, "tap", gesture_fields},
    {SL_EVENT_DOUBLE_TAP, "double-tap", gesture_fields},
    {SL_EVENT_LONG_PRESS, "long-press", gesture_fields},
    {SL_EVENT_DRAG, "drag", gesture_fields},
    {SL_EVENT_PINCH, "pinch", gesture_fields},
    {SL_EVENT_DEVICE_ADDED, "device-added", plug_fields},
    {SL_EVENT_DEVICE_REMOVED, "device-removed", plug_fields},
    {SL_EVENT_ANSWER, "answer", answer_fields},
};

/* A copy of one field. */
typedef union field_value {
    char string[sizeof((sl_event){0}).reserved];
    int32_t integer;
    uint32_t bits;
    bool flag;
    double real;
    sl_vec2 pair;
} field_value;

__attribute__((format(printf, 2, 3))) static void append(char *line, const char *format, ...) {
    size_t used = strlen(line);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + used, SL_EVENT_LINE_SIZE - used, format, arguments);
    va_end(arguments);
}

static size_t count_names(const char *const *names) {
    size_t count = 0;
    while (names[count])
        count++;
    return count;
}

static void append_bits(char *line, uint32_t bits, const char *const *names) {
    for (int bit = 0; names[bit]; bit++) {
        if (bits & 1U << bit) {
            bits &= ~(1U << bit);
            append(line, "%s%s", names[bit], bits ? "+" : "");
        }
    }
    if (bits)
        append(line, "%#" PRIx32, bits);
}

static void append_value(char *line, const field *spec, const field_value *value) {
    char text[SL_QUOTED_SIZE(sizeof value->string)];
    if (spec->kind == REAL) {
        append(line, "%s", sl_number_format(value->real, text));
    } else if (spec->kind == PAIR) {
        append(line, "%s,", sl_number_format(value->pair.x, text));
        append(line, "%s", sl_number_format(value->pair.y, text));
    } else if (spec->kind == STRING) {
        append(line, "%s", sl_word_quote(value->string, spec->size - 1U, text));
    } else if (spec->kind == BITS) {
        append_bits(line, value->bits, spec->names);
    } else if (spec->kind == NAMED && value->bits < count_names(spec->names)) {
        append(line, "%s", spec->names[value->bits]);
    } else if (spec->kind == KEY && sl_key_name(value->integer, text)) {
        append(line, "%s", text);
    } else if (spec->kind == KEY) {
        append(line, "0x%" PRIx32, value->bits);
    } else {
        append(line, "%" PRId32, value->integer);
    }
}

static void append_fields(char *line, const sl_event *event, const field *fields) {
    static const field_value zero;
    for (const field *spec = fields; spec->name; spec++) {
        field_value value = zero;
        memcpy(&value, (const char *)event + spec->offset, spec->size);
        if (!spec->always && memcmp(value.string, zero.string, spec->size) == 0)
            continue;
        append(line, spec->kind == FLAG ? " %s" : " %s=", spec->name);
        if (spec->kind != FLAG)
            append_value(line, spec, &value);
    }
}

const char *sl_event_format(const sl_event *event, char line[SL_EVENT_LINE_SIZE]) {
    const struct form *form = &forms[0];
    for (size_t i = 0; i < SL_COUNT(forms); i++)
        if (forms[i].type == event->type)
            form = &forms[i];
    uint64_t time = event->time < 0 ? -(uint64_t)event->time : (uint64_t)event->time;
    snprintf(line, SL_EVENT_LINE_SIZE, "%s%" PRIu64 ".%09" PRIu64 " %s", event->time < 0 ? "-" : "",
             time / SL_SECOND, time % SL_SECOND, form->name);
    append_fields(line, event, common_fields);
    append_fields(line, event, form->fields);
    return line;
}

/* Seconds with up to nine decimals, in integers: a double would lose nanoseconds. */
static bool parse_time(const char *text, sl_time *time) {
    int sign = *text == '-' ? -1 : 1;
    int decimals = -1;
    *time = 0;
    for (text += sign < 0; *text || decimals < 9;) {
        if (decimals < 0 && (*text == '.' || !*text)) {
            decimals = 0;
            text += *text == '.';
            continue;
        }
        int digit = *text ? *text++ - '0' : 0;
        decimals += decimals >= 0;
        if (digit < 0 || digit > 9 || decimals > 9 || __builtin_mul_overflow(*time, 10, time) ||
            __builtin_add_overflow(*time, sign * digit, time))
            return false;
    }
    return true;
}

static bool parse_integer(const char *text, int base, uint32_t *bits) {
    char *end;
    long long number = strtoll(text, &end, base);
    *bits = (uint32_t)number;
    return end != text && !*end && number >= INT32_MIN &&
           number <= (base == 16 ? UINT32_MAX : INT32_MAX);
}

/* Reads a number that `terminator` follows, and moves past both. */
static bool parse_real(const char **cursor, char terminator, double *real) {
    const char *start = *cursor;
    *real = sl_number_parse(start, cursor);
    return *cursor != start && isfinite(*real) && *(*cursor)++ == terminator;
}

static int find_name(const char *const *names, const char *text, size_t length) {
    for (int i = 0; names[i]; i++)
        if (strlen(names[i]) == length && memcmp(names[i], text, length) == 0)
            return i;
    return -1;
}

static bool parse_bits(const char *text, const char *const *names, uint32_t *bits) {
    for (;; text++) {
        size_t length = strcspn(text, "+");
        int bit = find_name(names, text, length);
        if (bit < 0) {
            uint32_t rest;
            bool valid = *text == '0' && parse_integer(text, 16, &rest);
            *bits |= valid ? rest : 0;
            return valid;
        }
        *bits |= 1U << bit;
        text += length;
        if (!*text)
            return true;
    }
}

static bool parse_value(const field *spec, const char *text, field_value *value) {
    size_t length = strlen(text);
    switch (spec->kind) {
    case INTEGER:
        return parse_integer(text, 10, &value->bits);
    case REAL:
        return parse_real(&text, '\0', &value->real);
    case PAIR:
        return parse_real(&text, ',', &value->pair.x) && parse_real(&text, '\0', &value->pair.y);
    case FLAG:
        value->flag = true;
        return length == 0;
    case KEY:
        value->integer = sl_key_from_name(text);
        return value->integer >= 0;
    case BITS:
        return parse_bits(text, spec->names, &value->bits);
    case NAMED:
        value->integer = find_name(spec->names, text, length);
        return value->integer >= 0;
    case STRING:
        memcpy(value->string, text, SL_MIN(length, spec->size));
        return length < spec->size && sl_utf8_is_valid(text, length);
    }
    return false;
}

static const field *find_field(const field *fields, const char *name) {
    while (fields->name && strcmp(fields->name, name) != 0)
        fields++;
    return fields->name ? fields : NULL;
}

static sl_status parse_field(const struct form *form, const sl_word *word, sl_event *event,
                             sl_error *error) {
    static const char *const expected[] = {
        [INTEGER] = "a whole number",
        [REAL] = "a finite number",
        [PAIR] = "two finite numbers, as 10,20.5",
        [FLAG] = "no value",
        [KEY] = "a key name, as enter, or a code, as 0x1c",
        [BITS] = "known names joined by +",
        [NAMED] = "begin, update, end or cancel",
        [STRING] = "UTF-8 text short enough for an event",
    };
    const field *spec = find_field(form->fields, word->name);
    spec = spec ? spec : find_field(common_fields, word->name);
    if (!spec)
        return sl_error_set(error, SL_ERROR_DATA,
                            "a %s event has no field \"%s\"; `scanlight events` shows the form",
                            form->name, word->name);
    field_value value = {""};
    if (word->has_value == (spec->kind == FLAG) || !parse_value(spec, word->value, &value))
        return sl_error_set(error, SL_ERROR_DATA, "bad value for \"%s\"; it takes %s", spec->name,
                            expected[spec->kind]);
    memcpy((char *)event + spec->offset, &value, spec->size);
    return SL_OK;
}

/* Reads the time, if there is one, and the type. */
static const struct form *parse_head(const char **cursor, sl_time *time, sl_error *error) {
    sl_word word = {.name = ""};
    if (sl_word_follows(cursor) && strchr("-0123456789", **cursor)) {
        if (sl_word_read(cursor, &word, NULL) || word.has_value || !parse_time(word.name, time)) {
            sl_error_set(error, SL_ERROR_DATA, "bad time \"%s\"; write seconds, as 1.25",
                         word.name);
            return NULL;
        }
        word.name[0] = '\0';
    }
    if (sl_word_follows(cursor) && !sl_word_read(cursor, &word, NULL) && !word.has_value)
        for (size_t i = 0; i < SL_COUNT(forms); i++)
            if (strcmp(forms[i].name, word.name) == 0)
                return &forms[i];
    sl_error_set(error, SL_ERROR_DATA,
                 "unknown event type \"%s\"; use one such as key-down or pointer-move", word.name);
    return NULL;
}

sl_status sl_event_parse(const char *line, sl_event *event, sl_error *error) {
    sl_event parsed;
    memset(&parsed, 0, sizeof parsed);
    const struct form *form = parse_head(&line, &parsed.time, error);
    if (!form)
        return SL_ERROR_DATA;
    parsed.type = form->type;
    while (sl_word_follows(&line)) {
        sl_word word;
        if (sl_word_read(&line, &word, error) || parse_field(form, &word, &parsed, error))
            return SL_ERROR_DATA;
    }
    memcpy(event, &parsed, sizeof parsed);
    return SL_OK;
}
