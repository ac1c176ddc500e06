/* Recording the primitives that do not use the pen, and the attributes. */
#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/view2d/display_file/command.h"
#include "raster/surface/surface.h"

#define NUMBERS(...) (const double[]){__VA_ARGS__}, SL_COUNT(((const double[]){__VA_ARGS__}))
#define RECORD(file, op, ...) sl_display_file_record(file, op, NUMBERS(__VA_ARGS__), NULL, 0)

static void record_name(sl_display_file *file, sl_opcode op, const char *name) {
    sl_display_file_record(file, op, NULL, 0, name, name ? strlen(name) : 0);
}

void sl_display_file_box(sl_display_file *file, sl_box2 box, double radius) {
    RECORD(file, SL_OP_BOX, box.min.x, box.min.y, box.max.x, box.max.y, radius);
}

void sl_display_file_ellipse(sl_display_file *file, sl_vec2 center, sl_vec2 radii) {
    RECORD(file, SL_OP_ELLIPSE, center.x, center.y, radii.x, radii.y);
}

void sl_display_file_arc(sl_display_file *file, sl_vec2 center, sl_vec2 radii, double start,
                         double sweep, sl_arc_closure closure) {
    RECORD(file, SL_OP_ARC, center.x, center.y, radii.x, radii.y, start, sweep, closure);
}

static void record_path(sl_display_file *file, sl_opcode op, const sl_path *path) {
    if (sl_path_status(path, sl_display_file_failure(file)) != SL_OK)
        return;
    size_t verb_count, point_count;
    const uint8_t *verbs = sl_path_verbs(path, &verb_count);
    const sl_vec2 *points = sl_path_points(path, &point_count);
    sl_command *command = sl_display_file_begin(file, op, 2 * point_count, verb_count);
    if (!command)
        return;
    if (point_count > 0)
        memcpy(command->numbers, points, point_count * sizeof *points);
    for (size_t i = 0; i < verb_count; i++)
        sl_command_bytes(command)[i] = SL_VERB_LETTERS[verbs[i]];
    sl_display_file_end(file, command);
}

void sl_display_file_path(sl_display_file *file, const sl_path *path) {
    record_path(file, SL_OP_PATH, path);
}

void sl_display_file_curve(sl_display_file *file, const sl_curve *curve, double tolerance) {
    sl_error *failure = sl_display_file_failure(file);
    sl_path *path = sl_path_create(file->context, failure);
    if (path && sl_path_add_curve(path, curve, SL_CURVE_DEFAULT, tolerance, failure) == SL_OK)
        sl_display_file_path(file, path);
    sl_path_destroy(path);
}

void sl_display_file_shaded_triangle(sl_display_file *file, const sl_vec2 corners[3],
                                     const sl_color colors[3]) {
    RECORD(file, SL_OP_TRIANGLE, corners[0].x, corners[0].y, corners[1].x, corners[1].y,
           corners[2].x, corners[2].y, colors[0], colors[1], colors[2]);
}

void sl_display_file_flood_fill(sl_display_file *file, sl_vec2 seed, sl_connectivity connectivity) {
    RECORD(file, SL_OP_FLOOD_FILL, seed.x, seed.y, connectivity);
}

void sl_display_file_boundary_fill(sl_display_file *file, sl_vec2 seed, sl_color boundary,
                                   sl_connectivity connectivity) {
    RECORD(file, SL_OP_BOUNDARY_FILL, seed.x, seed.y, connectivity, boundary);
}

void sl_display_file_marker(sl_display_file *file, sl_vec2 position, sl_marker marker, int radius) {
    RECORD(file, SL_OP_MARKER, position.x, position.y, marker, radius);
}

/* `room` is the size of the box around `position`, or NULL for none. */
static void record_text(sl_display_file *file, sl_vec2 position, const sl_vec2 *room,
                        const char *text, const sl_text_options *options) {
    sl_text_options how;
    if (SL_OPTIONS_READ(&how, options, sl_display_file_failure(file)) != SL_OK)
        return;
    if (how.font) {
        sl_error_set(sl_display_file_failure(file), SL_ERROR_ARGUMENT,
                     "a display file cannot keep a font; name it with sl_display_file_set_font()");
        return;
    }
    if (how.language || file->has_language)
        record_name(file, SL_OP_LANGUAGE, how.language);
    file->has_language = how.language != NULL;
    double numbers[] = {
        position.x,       position.y,         how.size,           how.bold,      how.italic,
        how.monospace,    how.align,          how.anchor,         how.direction, how.letter_spacing,
        how.line_spacing, room ? room->x : 0, room ? room->y : 0, how.wrap,      how.ellipsize};
    sl_display_file_record(file, SL_OP_TEXT, numbers, SL_COUNT(numbers) - (room ? 0 : 4), text,
                           text ? strlen(text) : 0);
}

void sl_display_file_text(sl_display_file *file, sl_vec2 position, const char *text,
                          const sl_text_options *options) {
    record_text(file, position, NULL, text, options);
}

void sl_display_file_text_box(sl_display_file *file, sl_box2 box, const char *text,
                              const sl_text_options *options) {
    sl_vec2 room = sl_vec2_sub(box.max, box.min);
    record_text(file, sl_vec2_lerp(box.min, box.max, 0.5), &room, text, options);
}

static void record_pixels(sl_display_file *file, sl_opcode op, const double *numbers, size_t count,
                          const sl_surface *image) {
    size_t width = (size_t)image->width;
    sl_command *command = sl_display_file_begin(file, op, count + 2, 4 * width * image->height);
    if (!command)
        return;
    memcpy(command->numbers, numbers, count * sizeof *numbers);
    command->numbers[count] = image->width;
    command->numbers[count + 1] = image->height;
    uint32_t *pixels = (uint32_t *)(void *)sl_command_bytes(command);
    for (int y = 0; y < image->height; y++)
        sl_row_load(image, 0, y, image->width, pixels + y * width);
    sl_display_file_end(file, command);
}

void sl_display_file_image(sl_display_file *file, const sl_surface *image, sl_box2 box,
                           sl_sampling sampling) {
    record_pixels(file, SL_OP_IMAGE, NUMBERS(box.min.x, box.min.y, box.max.x, box.max.y, sampling),
                  image);
}

void sl_display_file_call(sl_display_file *file, int segment, sl_affine transform) {
    RECORD(file, SL_OP_CALL, segment, transform.xx, transform.xy, transform.tx, transform.yx,
           transform.yy, transform.ty);
}

void sl_display_file_set_line_color(sl_display_file *file, sl_color color) {
    RECORD(file, SL_OP_LINE_COLOR, color);
}

void sl_display_file_set_fill_color(sl_display_file *file, sl_color color) {
    RECORD(file, SL_OP_FILL_COLOR, color);
}

void sl_display_file_set_line_index(sl_display_file *file, int index, sl_color stand_in) {
    RECORD(file, SL_OP_LINE_INDEX, stand_in, index);
}

void sl_display_file_set_fill_index(sl_display_file *file, int index, sl_color stand_in) {
    RECORD(file, SL_OP_FILL_INDEX, stand_in, index);
}

void sl_display_file_use_fill_for_lines(sl_display_file *file) {
    sl_display_file_record(file, SL_OP_FILL_FOR_LINES, NULL, 0, NULL, 0);
}

void sl_display_file_use_segment_color(sl_display_file *file, bool lines, bool fills) {
    RECORD(file, SL_OP_SEGMENT_COLOR, lines, fills);
}

static void record_gradient(sl_display_file *file, sl_opcode op, const double *shape, size_t fixed,
                            const sl_gradient_stop *stops, size_t count) {
    /* One stop too many is enough to be refused. */
    count = SL_MIN(count, SL_MAX_GRADIENT_STOPS + 1);
    double numbers[5 + 2 * (SL_MAX_GRADIENT_STOPS + 1)];
    memcpy(numbers, shape, fixed * sizeof *shape);
    for (size_t i = 0; i < count; i++) {
        numbers[fixed + 2 * i] = stops[i].offset;
        numbers[fixed + 2 * i + 1] = stops[i].color;
    }
    sl_display_file_record(file, op, numbers, fixed + 2 * count, NULL, 0);
}

void sl_display_file_set_linear_gradient(sl_display_file *file, sl_vec2 from, sl_vec2 to,
                                         const sl_gradient_stop *stops, size_t count) {
    record_gradient(file, SL_OP_LINEAR_GRADIENT, NUMBERS(from.x, from.y, to.x, to.y), stops, count);
}

void sl_display_file_set_radial_gradient(sl_display_file *file, sl_vec2 center, double radius,
                                         const sl_gradient_stop *stops, size_t count) {
    record_gradient(file, SL_OP_RADIAL_GRADIENT, NUMBERS(center.x, center.y, radius), stops, count);
}

void sl_display_file_set_focal_gradient(sl_display_file *file, sl_vec2 center, double radius,
                                        sl_vec2 focus, const sl_gradient_stop *stops,
                                        size_t count) {
    record_gradient(file, SL_OP_FOCAL_GRADIENT,
                    NUMBERS(center.x, center.y, focus.x, focus.y, radius), stops, count);
}

void sl_display_file_set_conic_gradient(sl_display_file *file, sl_vec2 center, double angle,
                                        const sl_gradient_stop *stops, size_t count) {
    record_gradient(file, SL_OP_CONIC_GRADIENT, NUMBERS(center.x, center.y, angle), stops, count);
}

void sl_display_file_set_image(sl_display_file *file, const sl_surface *image, sl_affine placement,
                               sl_sampling sampling) {
    record_pixels(file, SL_OP_IMAGE_FILL,
                  NUMBERS(placement.xx, placement.xy, placement.tx, placement.yx, placement.yy,
                          placement.ty, sampling),
                  image);
}

void sl_display_file_set_extend(sl_display_file *file, sl_extend extend) {
    RECORD(file, SL_OP_EXTEND, extend);
}

void sl_display_file_set_tile(sl_display_file *file, const sl_surface *tile, int x, int y) {
    record_pixels(file, SL_OP_TILE, NUMBERS(x, y), tile);
}

void sl_display_file_set_stipple(sl_display_file *file, const sl_stipple *stipple,
                                 sl_color foreground, sl_color background) {
    /* One row too many is enough to be refused. */
    size_t rows = (size_t)SL_CLAMP(stipple->height, 0, SL_MAX_STIPPLE_SIZE + 1);
    double numbers[3 + SL_MAX_STIPPLE_SIZE + 1] = {stipple->width, foreground, background};
    for (size_t i = 0; i < rows && i < SL_MAX_STIPPLE_SIZE; i++)
        numbers[3 + i] = stipple->rows[i];
    sl_display_file_record(file, SL_OP_STIPPLE, numbers, 3 + rows, NULL, 0);
}

void sl_display_file_set_hatch(sl_display_file *file, sl_hatch hatch, int spacing,
                               sl_color foreground, sl_color background) {
    RECORD(file, SL_OP_HATCH, hatch, spacing, foreground, background);
}

void sl_display_file_set_fill_rule(sl_display_file *file, sl_fill_rule rule) {
    RECORD(file, SL_OP_FILL_RULE, rule);
}

static void record_stroke(sl_display_file *file, const sl_stroke_options *options, bool in_pixels) {
    sl_stroke_options pen;
    if (SL_OPTIONS_READ(&pen, options, sl_display_file_failure(file)) != SL_OK)
        return;
    double numbers[6 + SL_MAX_DASH_LENGTHS + 1] = {in_pixels,
                                                   pen.width != 0 ? pen.width : 1,
                                                   pen.cap,
                                                   pen.join,
                                                   pen.miter_limit != 0 ? pen.miter_limit : 10,
                                                   pen.dash_offset};
    size_t count = 6;
    for (size_t i = 0; pen.dashes && i < pen.dash_count && count < SL_COUNT(numbers); i++)
        numbers[count++] = pen.dashes[i];
    sl_display_file_record(file, SL_OP_STROKE, numbers, count, NULL, 0);
}

void sl_display_file_set_stroke(sl_display_file *file, const sl_stroke_options *options) {
    record_stroke(file, options, false);
}

void sl_display_file_set_pixel_stroke(sl_display_file *file, const sl_stroke_options *options) {
    record_stroke(file, options, true);
}

void sl_display_file_set_font(sl_display_file *file, const char *name) {
    record_name(file, SL_OP_FONT, name);
}

void sl_display_file_set_opacity(sl_display_file *file, double opacity) {
    RECORD(file, SL_OP_OPACITY, opacity);
}

void sl_display_file_set_operator(sl_display_file *file, sl_operator op) {
    RECORD(file, SL_OP_OPERATOR, op);
}

void sl_display_file_set_antialias(sl_display_file *file, sl_antialias antialias) {
    RECORD(file, SL_OP_ANTIALIAS, antialias);
}

void sl_display_file_set_raster_op(sl_display_file *file, sl_raster_op op) {
    RECORD(file, SL_OP_RASTER_OP, op);
}

void sl_display_file_set_plane_mask(sl_display_file *file, uint32_t mask) {
    RECORD(file, SL_OP_PLANE_MASK, mask);
}

void sl_display_file_set_dither(sl_display_file *file, sl_dither method) {
    RECORD(file, SL_OP_DITHER, method);
}

void sl_display_file_set_clip(sl_display_file *file, const sl_path *path) {
    if (path)
        record_path(file, SL_OP_CLIP, path);
    else
        sl_display_file_record(file, SL_OP_NO_CLIP, NULL, 0, NULL, 0);
}
