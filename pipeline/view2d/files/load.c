/* Reads a picture file through the same calls, and so the same checks, as a program would use. */
#include <string.h>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "base/text_file.h"
#include "pipeline/view2d/files/format.h"
#include "pipeline/view2d/picture/picture.h"

#define BLANKS " \t"

typedef struct reader {
    sl_picture *picture;
    sl_error error;
    size_t line;
    bool started, ended;

    SL_ARRAY(double) numbers; /* Of the line. */
    char *payload;            /* Of the line, or NULL. */
    size_t payload_size;

    size_t segment_line; /* Where the segment being read began; 0 before the first. */
    double segment[sizeof SL_SEGMENT_LINE_KINDS - 1];
    sl_display_file *content;
} reader;

#define FAIL(self, ...) sl_error_set(&(self)->error, SL_ERROR_DATA, __VA_ARGS__)

/* How much of a word to quote in a message. */
static int shown_length(const char *word) {
    int length = 0;
    while (length < 32 && word[length] > ' ' && word[length] <= '~')
        length++;
    return length;
}

static bool read_hex(const char *text, int digits, uint32_t *value) {
    *value = 0;
    for (int i = 0; i < digits; i++) {
        int letter = text[i] | 0x20;
        if (text[i] >= '0' && text[i] <= '9')
            *value = *value << 4 | (uint32_t)(text[i] - '0');
        else if (letter >= 'a' && letter <= 'f')
            *value = *value << 4 | (uint32_t)(letter - 'a' + 10);
        else
            return false;
    }
    return true;
}

static bool read_color(const char *text, uint32_t *argb) {
    if (!read_hex(text, 8, argb))
        return false;
    *argb = *argb >> 8 | *argb << 24;
    return true;
}

/* Unescapes, in place, the quoted text that ends a line. */
static sl_status read_payload(reader *self, char *quote) {
    char *out = self->payload = quote, *in = quote + 1;
    while (*in != '"') {
        uint32_t byte;
        if (!*in)
            return FAIL(self, "the text has no closing quote; add one");
        if (*in != '\\') {
            *out++ = *in++;
        } else if (in[1] == 'n' || in[1] == '"' || in[1] == '\\') {
            *out++ = in[1] == 'n' ? '\n' : in[1];
            in += 2;
        } else if (in[1] == 'x' && read_hex(in + 2, 2, &byte)) {
            *out++ = (char)byte;
            in += 4;
        } else {
            return FAIL(self, "the text has an unknown escape; use \\n, \\\", \\\\ or \\xNN");
        }
    }
    self->payload_size = (size_t)(out - quote);
    in++;
    return in[strspn(in, BLANKS)] ? FAIL(self, "something follows the text; remove it") : SL_OK;
}

static sl_status read_values(reader *self, char *text, const sl_command_form *form) {
    self->numbers.count = self->payload_size = 0;
    self->payload = NULL;
    while (*(text += strspn(text, BLANKS)) && *text != '"') {
        bool is_color = sl_number_kind(form, self->numbers.count) == 'c';
        size_t length = strcspn(text, BLANKS);
        const char *end = text;
        uint32_t color;
        double value = 0;
        if (!is_color) {
            value = sl_number_parse(text, &end);
        } else if (*text == '#' && read_color(text + 1, &color)) {
            value = color;
            end += 9;
        }
        if (end != text + length)
            return FAIL(self, "\"%.*s\" is not a %s", shown_length(text), text,
                        is_color ? "color; write it as #rrggbbaa"
                                 : "number; write it like -1234.5, and part values by spaces");
        if (!SL_ARRAY_PUSH(self->picture->context, &self->numbers, value))
            return sl_error_no_memory(&self->error);
        text += length;
    }
    if ((*text == '"') != (form->payload != SL_PAYLOAD_NONE))
        return FAIL(self,
                    *text ? "%s takes no quoted text; remove it"
                          : "%s needs quoted text at its end; add it",
                    form->name);
    return *text ? read_payload(self, text) : SL_OK;
}

static sl_status read_pixels(reader *self) {
    for (size_t i = 0; i < self->payload_size; i += 8) {
        uint32_t pixel;
        if (self->payload_size - i < 8 || !read_color(self->payload + i, &pixel))
            return FAIL(self, "pixel %zu is damaged; write each as rrggbbaa", i / 8);
        memcpy(self->payload + i / 2, &pixel, sizeof pixel);
    }
    self->payload_size /= 2;
    return SL_OK;
}

static sl_status read_command(reader *self, sl_opcode op, char *values) {
    const sl_command_form *form = &sl_command_forms[op];
    if (!self->segment_line)
        return FAIL(self, "%s is outside any segment; put a segment line before it", form->name);
    sl_status status = read_values(self, values, form);
    if (status == SL_OK && form->payload == SL_PAYLOAD_PIXELS)
        status = read_pixels(self);
    if (status != SL_OK)
        return status;
    sl_display_file_record(self->content, op, self->numbers.items, self->numbers.count,
                           self->payload, self->payload_size);
    status = sl_display_file_status(self->content, &self->error);
    if (status == SL_OK && op == SL_OP_CALL &&
        !sl_picture_find(self->picture, (int)self->numbers.items[0], &self->error))
        return SL_ERROR_NOT_FOUND;
    return status;
}

static sl_status finish_segment(reader *self) {
    if (!self->segment_line)
        return SL_OK;
    sl_picture *picture = self->picture;
    const double *n = self->segment;
    int name = (int)n[0];
    sl_status status = sl_picture_add(picture, name, NULL, &self->error);
    if (status == SL_OK) {
        sl_segment *segment = sl_picture_find(picture, name, NULL);
        segment->serial = (uint64_t)n[1];
        segment->priority = (int)n[2];
        segment->flags = (unsigned)n[3];
        segment->color = (sl_color)n[4];
        picture->next_serial = SL_MAX(picture->next_serial - 1, segment->serial + 1);
        status =
            sl_picture_set_transform(picture, name, sl_affine_from_numbers(n + 5), &self->error);
    }
    if (status == SL_OK)
        status = sl_picture_replace(picture, name, self->content, &self->error);
    if (status != SL_OK)
        self->line = self->segment_line;
    sl_display_file_clear(self->content);
    return status;
}

static sl_status start_segment(reader *self, char *values) {
    static const sl_command_form form = {"segment", SL_SEGMENT_LINE_KINDS, ""};
    sl_status status = finish_segment(self);
    if (status == SL_OK)
        status = read_values(self, values, &form);
    if (status == SL_OK && self->numbers.count != SL_COUNT(self->segment))
        return FAIL(self, "segment has %zu values; give it %zu", self->numbers.count,
                    SL_COUNT(self->segment));
    for (size_t i = 0; i < SL_COUNT(self->segment) && status == SL_OK; i++) {
        self->segment[i] = self->numbers.items[i];
        status = sl_check_number(self->segment[i], form.fixed[i], form.name, i, &self->error);
    }
    self->segment_line = self->line;
    return status;
}

static sl_status read_version(reader *self, char *values) {
    static const sl_command_form form = {SL_PICTURE_FILE_WORD, "s", ""};
    sl_status status = read_values(self, values, &form);
    self->started = true;
    if (status == SL_OK && self->numbers.count != 1)
        return FAIL(self, "the version is missing; write \"%s %d\"", form.name,
                    SL_PICTURE_FILE_VERSION);
    if (status == SL_OK && self->numbers.items[0] != SL_PICTURE_FILE_VERSION)
        return sl_error_set(
            &self->error, SL_ERROR_UNSUPPORTED,
            "the file is of version %g, and this library reads %d; update scanlight",
            self->numbers.items[0], SL_PICTURE_FILE_VERSION);
    return status;
}

static bool is_word(const char *text, size_t length, const char *word) {
    return strlen(word) == length && memcmp(text, word, length) == 0;
}

static sl_status read_line(reader *self, char *text, size_t size) {
    bool is_text = strlen(text) == size && sl_utf8_is_valid(text, size);
    text += strspn(text, BLANKS);
    size_t length = strcspn(text, BLANKS);
    if (*text == '#' || (!*text && is_text))
        return SL_OK;
    if (!self->started && !is_word(text, length, SL_PICTURE_FILE_WORD))
        return FAIL(self, "this is not a picture file; one starts with \"%s\"",
                    SL_PICTURE_FILE_WORD);
    if (!is_text)
        return FAIL(self, "the line is not UTF-8 text; save the file as UTF-8");
    if (!self->started)
        return read_version(self, text + length);
    if (self->ended)
        return FAIL(self, "something follows the end line; remove it");
    if (is_word(text, length, "segment"))
        return start_segment(self, text + length);
    if (is_word(text, length, "end")) {
        self->ended = true;
        return finish_segment(self);
    }
    for (sl_opcode op = 0; op < SL_OP_COUNT; op++)
        if (is_word(text, length, sl_command_forms[op].name))
            return read_command(self, op, text + length);
    return FAIL(self, "\"%.*s\" is no command; check its spelling", shown_length(text), text);
}

static sl_status read_lines(reader *self, char *text, size_t size) {
    sl_status status = SL_OK;
    for (char *end = text + size; text < end && status == SL_OK;) {
        char *stop = memchr(text, '\n', (size_t)(end - text));
        stop = stop ? stop : end;
        *stop = '\0';
        self->line++;
        status = read_line(self, text, (size_t)(stop - text));
        text = stop + 1;
    }
    if (status == SL_OK && !self->ended)
        status = FAIL(self, "the file stops before its end line; copy all of it again");
    if (status == SL_OK || status == SL_ERROR_MEMORY)
        return status;
    sl_error_prefix(&self->error, "line %zu", SL_MAX(self->line, 1));
    /* What would be a caller's mistake is damage in a file. */
    if (status == SL_ERROR_ARGUMENT || status == SL_ERROR_NOT_FOUND || status == SL_ERROR_IN_USE)
        self->error.status = SL_ERROR_DATA;
    return self->error.status;
}

sl_picture *sl_picture_decode(sl_context *context, const void *bytes, size_t size,
                              sl_error *error) {
    if (size > SL_MAX_PICTURE_FILE_SIZE) {
        sl_error_set(error, SL_ERROR_LIMIT, "a picture file may have %d MiB; divide the picture",
                     SL_MAX_PICTURE_FILE_SIZE >> 20);
        return NULL;
    }
    reader self = {sl_picture_create(context, NULL),
                   .content = sl_display_file_create(context, NULL)};
    char *text = sl_text_normalize(context, bytes, &size);
    sl_status status = self.picture && self.content && text ? read_lines(&self, text, size)
                                                            : sl_error_no_memory(&self.error);
    sl_context_free(context, text);
    sl_display_file_destroy(self.content);
    SL_ARRAY_FINISH(context, &self.numbers);
    if (status == SL_OK)
        return self.picture;
    sl_picture_destroy(self.picture);
    if (error)
        *error = self.error;
    return NULL;
}

sl_picture *sl_picture_load(sl_context *context, const char *path, sl_error *error) {
    size_t size;
    void *bytes = sl_file_read(context, path, SL_MAX_PICTURE_FILE_SIZE, &size, error);
    if (!bytes)
        return NULL;
    sl_picture *picture = sl_picture_decode(context, bytes, size, error);
    sl_context_free(context, bytes);
    if (!picture)
        sl_error_prefix(error, "%s", path);
    return picture;
}
