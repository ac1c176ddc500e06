#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "pipeline/view2d/files/format.h"
#include "pipeline/view2d/picture/replay.h"

static void write_color(FILE *stream, uint32_t argb) {
    fprintf(stream, "%06" PRIx32 "%02" PRIx32, argb & 0xffffff, argb >> 24);
}

static void write_number(FILE *stream, double value, char kind) {
    char text[SL_NUMBER_SIZE];
    fputs(kind == 'c' ? " #" : " ", stream);
    if (kind == 'c')
        write_color(stream, (uint32_t)value);
    else
        fputs(sl_number_format(value, text), stream);
}

/* Control characters and bytes that are not UTF-8 are escaped, so that no editor changes them. */
static void write_text(FILE *stream, const char *text, size_t size) {
    for (const char *end = text + size, *next = text; text < end; text = next) {
        uint32_t character = sl_utf8_next(&next, end);
        if (character == '"' || character == '\\')
            fprintf(stream, "\\%c", *text);
        else if (character == '\n')
            fputs("\\n", stream);
        else if (next == text + 1 && (character < ' ' || character > '~'))
            fprintf(stream, "\\x%02x", (unsigned char)*text);
        else
            fwrite(text, 1, (size_t)(next - text), stream);
    }
}

static void write_command(FILE *stream, const sl_command *command) {
    const sl_command_form *form = &sl_command_forms[command->op];
    const char *bytes = sl_command_bytes(command);
    fprintf(stream, "  %s", form->name);
    for (size_t i = 0; i < command->count; i++)
        write_number(stream, command->numbers[i], sl_number_kind(form, i));
    if (form->payload != SL_PAYLOAD_NONE)
        fputs(" \"", stream);
    if (form->payload == SL_PAYLOAD_TEXT)
        write_text(stream, bytes, command->byte_count);
    for (size_t i = 0; form->payload == SL_PAYLOAD_PIXELS && i < command->byte_count; i += 4) {
        uint32_t pixel;
        memcpy(&pixel, bytes + i, sizeof pixel);
        write_color(stream, pixel);
    }
    fputs(form->payload != SL_PAYLOAD_NONE ? "\"\n" : "\n", stream);
}

static void write_segment(FILE *stream, const sl_segment *segment) {
    sl_affine map = segment->transform;
    double numbers[] = {segment->name,
                        (double)segment->serial,
                        segment->priority,
                        segment->flags,
                        segment->color,
                        map.xx,
                        map.xy,
                        map.tx,
                        map.yx,
                        map.yy,
                        map.ty};
    fputs("segment", stream);
    for (size_t i = 0; i < SL_COUNT(numbers); i++)
        write_number(stream, numbers[i], SL_SEGMENT_LINE_KINDS[i]);
    fputc('\n', stream);
    const sl_commands *commands = &segment->commands;
    for (const sl_command *c = sl_command_at(commands, 0); c; c = sl_command_after(commands, c))
        write_command(stream, c);
}

typedef struct listing {
    const sl_picture *picture;
    sl_segment_list order;
} listing;

static sl_status write_picture(void *data, FILE *stream, sl_error *error) {
    const listing *self = data;
    fprintf(stream, "%s %d\n", SL_PICTURE_FILE_WORD, SL_PICTURE_FILE_VERSION);
    for (size_t i = 0; i < self->order.count; i++)
        write_segment(stream, &self->picture->slots.items[self->order.items[i].slot]);
    fputs("end\n", stream);
    if (ftell(stream) > SL_MAX_PICTURE_FILE_SIZE)
        return sl_error_set(
            error, SL_ERROR_LIMIT,
            "the file would be too large to load, at over %d MiB; divide the picture",
            SL_MAX_PICTURE_FILE_SIZE >> 20);
    return SL_OK;
}

sl_status sl_picture_save(const sl_picture *picture, const char *path, sl_error *error) {
    listing self = {picture};
    bool listed = true;
    /* With depth in the place of priority, every segment sorts after those that it calls. */
    for (uint32_t slot = 0; slot < picture->slots.count && listed; slot++) {
        const sl_segment *segment = &picture->slots.items[slot];
        listed = segment->name < 0 || SL_ARRAY_PUSH(picture->context, &self.order,
                                                    (sl_ranked_segment){(int)segment->bulk.depth,
                                                                        slot, segment->serial});
    }
    sl_status status = listed && sl_segment_list_sort(picture->context, &self.order)
                           ? sl_file_replace(path, write_picture, &self, error)
                           : sl_error_no_memory(error);
    SL_ARRAY_FINISH(picture->context, &self.order);
    return status;
}
