/* The display file as an object, and the pen. Relative commands are stored as absolute ones. */
#include <string.h>

#include "base/error.h"
#include "pipeline/math/coordinates.h"
#include "pipeline/view2d/display_file/command.h"

sl_display_file *sl_display_file_create(sl_context *context, sl_error *error) {
    sl_display_file *file = SL_NEW(context, sl_display_file);
    if (!file) {
        sl_error_no_memory(error);
        return NULL;
    }
    file->context = context;
    return file;
}

void sl_display_file_destroy(sl_display_file *file) {
    if (!file)
        return;
    SL_ARRAY_FINISH(file->context, &file->commands);
    sl_context_free(file->context, file);
}

void sl_display_file_clear(sl_display_file *file) {
    file->commands.count = file->primitives = file->open_line = 0;
    file->pen = (sl_vec2){0};
    file->has_language = false;
    file->failure.status = SL_OK;
}

sl_status sl_display_file_status(const sl_display_file *file, sl_error *error) {
    if (error && file->failure.status != SL_OK)
        *error = file->failure;
    return file->failure.status;
}

size_t sl_display_file_primitive_count(const sl_display_file *file) {
    return file->primitives;
}

sl_vec2 sl_display_file_pen(const sl_display_file *file) {
    return file->pen;
}

static bool make_room(sl_display_file *file, double bytes) {
    if (file->failure.status != SL_OK)
        return false;
    if ((double)file->commands.count + bytes > SL_MAX_DISPLAY_FILE_SIZE)
        sl_error_set(&file->failure, SL_ERROR_LIMIT,
                     "a display file may take %d MiB; divide the drawing into segments",
                     SL_MAX_DISPLAY_FILE_SIZE >> 20);
    else if (!SL_ARRAY_RESERVE(file->context, &file->commands,
                               file->commands.count + (size_t)bytes))
        sl_error_no_memory(&file->failure);
    return file->failure.status == SL_OK;
}

sl_command *sl_display_file_begin(sl_display_file *file, sl_opcode op, size_t count,
                                  size_t byte_count) {
    /* In floating point, so that no count can overflow the size. */
    size_t words_of_bytes = byte_count / sizeof(double) + 1;
    double size = sizeof(sl_command) + ((double)count + (double)words_of_bytes) * sizeof(double) +
                  (op >= SL_OP_POLYLINE ? sizeof(sl_extent) : 0);
    if (!make_room(file, size))
        return NULL;
    sl_command *command = memset(file->commands.items + file->commands.count, 0, (size_t)size);
    *command = (sl_command){op, (uint32_t)count, (uint32_t)byte_count, (uint32_t)size};
    return command;
}

void sl_display_file_end(sl_display_file *file, const sl_command *command) {
    if (sl_command_check(command, &file->failure) != SL_OK)
        return;
    file->commands.count += command->size;
    file->primitives += sl_command_is_primitive(command);
    file->open_line = 0;
}

void sl_display_file_record(sl_display_file *file, sl_opcode op, const double *numbers,
                            size_t count, const void *bytes, size_t byte_count) {
    sl_command *command = sl_display_file_begin(file, op, count, byte_count);
    if (!command)
        return;
    if (count > 0)
        memcpy(command->numbers, numbers, count * sizeof *numbers);
    if (byte_count > 0)
        memcpy(sl_command_bytes(command), bytes, byte_count);
    sl_display_file_end(file, command);
}

static bool move_pen(sl_display_file *file, double x, double y) {
    if (sl_check_numbers((double[]){x, y}, 2, "pen coordinate", sl_display_file_failure(file)))
        return false;
    file->pen = sl_vec2_make(x, y);
    return true;
}

void sl_display_file_move_to(sl_display_file *file, double x, double y) {
    move_pen(file, x, y);
    file->open_line = 0;
}

void sl_display_file_move_by(sl_display_file *file, double dx, double dy) {
    sl_display_file_move_to(file, file->pen.x + dx, file->pen.y + dy);
}

void sl_display_file_line_to(sl_display_file *file, double x, double y) {
    double ends[] = {file->pen.x, file->pen.y, x, y};
    size_t offset = file->commands.count;
    if (!move_pen(file, x, y))
        return;
    if (!file->open_line) {
        sl_display_file_record(file, SL_OP_POLYLINE, ends, 4, NULL, 0);
        file->open_line = offset + 1;
    } else if (make_room(file, sizeof(sl_vec2))) {
        /* All that follows the numbers is zero, so it moves by growing at its end. */
        memset(file->commands.items + offset, 0, sizeof(sl_vec2));
        sl_command *line = sl_command_at(&file->commands, file->open_line - 1);
        line->numbers[line->count++] = x;
        line->numbers[line->count++] = y;
        line->size += sizeof(sl_vec2);
        file->commands.count += sizeof(sl_vec2);
    }
}

void sl_display_file_line_by(sl_display_file *file, double dx, double dy) {
    sl_display_file_line_to(file, file->pen.x + dx, file->pen.y + dy);
}

static void record_polygon(sl_display_file *file, const sl_vec2 *points, size_t count,
                           bool relative) {
    sl_command *command =
        sl_display_file_begin(file, SL_OP_POLYGON, count > SIZE_MAX / 2 ? count : 2 * count, 0);
    if (!command)
        return;
    sl_vec2 point = file->pen;
    for (size_t i = 0; i < count; i++) {
        point = relative ? sl_vec2_add(point, points[i]) : points[i];
        command->numbers[2 * i] = point.x;
        command->numbers[2 * i + 1] = point.y;
    }
    sl_display_file_end(file, command);
    if (file->failure.status == SL_OK)
        file->pen = sl_command_point(command, 0);
}

void sl_display_file_polygon(sl_display_file *file, const sl_vec2 *points, size_t count) {
    record_polygon(file, points, count, false);
}

void sl_display_file_polygon_by(sl_display_file *file, const sl_vec2 *steps, size_t count) {
    record_polygon(file, steps, count, true);
}
