/*
 * The commands that draw. Those on whole pixels map their points through the transform and round
 * them, so they stay one pixel thin and hard-edged.
 */
#include <scanlight/filter.h>
#include <scanlight/image.h>
#include <scanlight/primitives.h>

#include "base/error.h"
#include "base/numeric.h"
#include "tools/commands/draw/statement.h"

enum variant {
    OUTLINE,
    FILLED,
    OPEN
};

static int nearest_int(double value) {
    return sl_saturate_int(floor(value + 0.5));
}

static sl_point pixel_at(const struct statement *statement, double x, double y) {
    sl_vec2 point = sl_affine_apply(sl_canvas_transform(statement->canvas), sl_vec2_make(x, y));
    return (sl_point){nearest_int(point.x), nearest_int(point.y)};
}

static sl_point pixel_argument(const struct statement *statement, int index) {
    return pixel_at(statement, statement->numbers[index], statement->numbers[index + 1]);
}

static sl_status run_clear(const struct statement *statement) {
    sl_canvas *canvas = statement->canvas;
    sl_color color = SL_RGB(0, 0, 0);
    int index = -1;
    sl_status status =
        statement->count ? statement_color(statement, statement->words[0], &color, &index) : SL_OK;
    if (status != SL_OK)
        return status;
    if (index < 0) {
        sl_canvas_clear(canvas, color);
        return SL_OK;
    }
    sl_canvas_save(canvas);
    sl_canvas_set_opacity(canvas, 1);
    sl_canvas_set_operator(canvas, SL_OPERATOR_SOURCE);
    sl_canvas_set_index(canvas, index);
    sl_canvas_fill_rect(canvas, sl_canvas_clip_bounds(canvas));
    sl_canvas_restore(canvas);
    return SL_OK;
}

static sl_status run_pixel(const struct statement *statement) {
    sl_point at = pixel_argument(statement, 0);
    sl_canvas_draw_pixel(statement->canvas, at.x, at.y);
    return SL_OK;
}

static sl_status run_flood(const struct statement *statement) {
    sl_point at = pixel_argument(statement, 0);
    sl_canvas_flood_fill(statement->canvas, at.x, at.y, SL_CONNECT_4);
    return SL_OK;
}

static void paint_points(const struct statement *statement, const sl_point *points, size_t count) {
    if (statement->verb->variant == FILLED)
        sl_canvas_fill_polygon(statement->canvas, points, count, SL_FILL_EVEN_ODD);
    else if (statement->verb->variant == OPEN)
        sl_canvas_draw_polyline(statement->canvas, points, count, NULL);
    else
        sl_canvas_draw_polygon(statement->canvas, points, count, NULL);
}

static sl_status run_points(const struct statement *statement) {
    struct script *script = statement->script;
    if (statement->count % 2)
        return statement_misused(statement, "the last point has no Y");
    if (!SL_ARRAY_RESERVE(script->context, &script->points, statement->count / 2))
        return sl_error_no_memory(statement->error);
    for (int i = 0; i < statement->count / 2; i++)
        script->points.items[i] = pixel_argument(statement, 2 * i);
    paint_points(statement, script->points.items, (size_t)statement->count / 2);
    return SL_OK;
}

static sl_status run_rect(const struct statement *statement) {
    sl_rect rect = statement_rect(statement);
    if (sl_rect_is_empty(rect))
        return SL_OK;
    sl_point corners[4];
    for (int i = 0; i < 4; i++)
        corners[i] = pixel_at(statement, (double)rect.x + (i == 1 || i == 2 ? rect.width : 0),
                              (double)rect.y + (i >= 2 ? rect.height : 0));
    sl_affine map = sl_canvas_transform(statement->canvas);
    if (fabs(map.xx * map.xy) + fabs(map.yx * map.yy) > 1e-9) {
        paint_points(statement, corners, 4);
        return SL_OK;
    }
    /* Still upright. Far sides are brought in to just off the screen, so that its size fits an int.
     */
    int left = SL_MAX(SL_MIN(corners[0].x, corners[2].x), -1),
        top = SL_MAX(SL_MIN(corners[0].y, corners[2].y), -1);
    rect = (sl_rect){left, top, sl_saturate_int((double)SL_MAX(corners[0].x, corners[2].x) - left),
                     sl_saturate_int((double)SL_MAX(corners[0].y, corners[2].y) - top)};
    if (statement->verb->variant == FILLED)
        sl_canvas_fill_rect(statement->canvas, rect);
    else
        sl_canvas_draw_rect(statement->canvas, rect);
    return SL_OK;
}

static sl_status run_ellipse(const struct statement *statement) {
    sl_point center = pixel_argument(statement, 0);
    double a = statement->numbers[2], b = statement->numbers[statement->count - 1], angle = 0;
    sl_affine map = sl_canvas_transform(statement->canvas);
    sl_vec2 u = {map.xx * a, map.yx * a}, v = {map.xy * b, map.yy * b};
    a = fabs(u.x);
    b = fabs(v.y);
    if (u.y != 0 || v.x != 0) {
        /* The image of a circle is the sum of two circular motions, one each way round. */
        sl_vec2 forward = {(u.x + v.y) / 2, (u.y - v.x) / 2},
                backward = {(u.x - v.y) / 2, (u.y + v.x) / 2};
        a = sl_vec2_length(forward) + sl_vec2_length(backward);
        b = fabs(sl_vec2_length(forward) - sl_vec2_length(backward));
        angle = (atan2(forward.y, forward.x) + atan2(backward.y, backward.x)) / 2;
    }
    (statement->verb->variant == FILLED ? sl_canvas_fill_rotated_ellipse
                                        : sl_canvas_draw_rotated_ellipse)(
        statement->canvas, center.x, center.y, nearest_int(a), nearest_int(b), angle);
    return SL_OK;
}

static void paint_path(const struct statement *statement, sl_fill_rule rule) {
    struct script *script = statement->script;
    if (statement->verb->variant == FILLED) {
        sl_canvas_fill_path(statement->canvas, script->path, rule);
    } else if (script->state.pen.width > 0) {
        script->state.pen.dashes = script->state.dashes;
        sl_canvas_set_stroke(statement->canvas, &script->state.pen);
        sl_canvas_draw_path(statement->canvas, script->path);
    }
}

static sl_status run_path(const struct statement *statement) {
    sl_fill_rule rule;
    sl_status status = statement_path(statement, &rule);
    if (status == SL_OK)
        paint_path(statement, rule);
    return status;
}

static sl_status run_arc(const struct statement *statement) {
    const double *number = statement->numbers;
    sl_path *path = statement->script->path;
    sl_path_clear(path);
    if (statement->verb->variant == FILLED)
        sl_path_move_to(path, number[0], number[1]);
    sl_path_arc(path, number[0], number[1], number[2], radians_from(number[3]),
                SL_CLAMP(number[4] - number[3], -360, 360) * (SL_PI / 180));
    paint_path(statement, SL_FILL_NONZERO);
    return SL_OK;
}

static sl_status run_rounded_rect(const struct statement *statement) {
    const double *number = statement->numbers;
    sl_path_clear(statement->script->path);
    if (number[2] > 0 && number[3] > 0)
        sl_path_add_rounded_rect(statement->script->path, number[0], number[1], number[2],
                                 number[3], number[4]);
    paint_path(statement, SL_FILL_NONZERO);
    return SL_OK;
}

static sl_status run_scroll(const struct statement *statement) {
    sl_canvas_scroll(statement->canvas, statement_rect(statement),
                     nearest_int(statement->numbers[4]), nearest_int(statement->numbers[5]));
    return SL_OK;
}

/* Bilinear sampling skips pixels of an image that shrinks, so that is first reduced by a filter. */
static sl_status draw_stretched(const struct statement *statement, const sl_surface *image,
                                sl_box2 box) {
    sl_affine map = sl_canvas_transform(statement->canvas);
    int width = sl_surface_width(image), height = sl_surface_height(image);
    int across = (int)SL_CLAMP(round((box.max.x - box.min.x) * hypot(map.xx, map.yx)), 1, width);
    int down = (int)SL_CLAMP(round((box.max.y - box.min.y) * hypot(map.xy, map.yy)), 1, height);
    sl_surface *reduced = NULL;
    if ((across < width || down < height) &&
        !(reduced = sl_surface_scale(image, across, down, NULL, statement->error)))
        return statement->error->status;
    sl_canvas_draw_image(statement->canvas, reduced ? reduced : image, box, SL_SAMPLING_BILINEAR);
    sl_surface_destroy(reduced);
    return SL_OK;
}

static sl_status run_image(const struct statement *statement) {
    if (!statement->script->may_read_files)
        return sl_error_set(statement->error, SL_ERROR_PERMISSION,
                            "this script may not read files");
    sl_surface *image =
        sl_image_load(statement->script->context, statement->words[2], NULL, statement->error);
    if (!image)
        return statement->error->status;
    const double *number = statement->numbers;
    sl_vec2 corner = {number[0], number[1]},
            size = {sl_surface_width(image), sl_surface_height(image)};
    if (statement->count > 3)
        size =
            sl_vec2_make(number[3], statement->count > 4 ? number[4] : number[3] * size.y / size.x);

    sl_status status = SL_OK;
    if (statement->count == 3 && is_whole_shift(sl_canvas_transform(statement->canvas))) {
        sl_point at = pixel_argument(statement, 0);
        sl_canvas_draw_surface(statement->canvas, image, at.x, at.y);
    } else {
        status = draw_stretched(statement, image, (sl_box2){corner, sl_vec2_add(corner, size)});
    }
    sl_surface_destroy(image);
    return status;
}

const struct verb shape_verbs[] = {
    {"clear", "[COLOR]", "|w", run_clear},
    {"pixel", "X Y", "pp", run_pixel},
    {"line", "X0 Y0 X1 Y1", "pppp", run_points, OPEN},
    {"polyline", "X Y X Y ...", "pppp*", run_points, OPEN},
    {"flood", "X Y", "pp", run_flood},
    {"rect", "X Y W H", "pppp", run_rect, OUTLINE},
    {"fill-rect", "X Y W H", "pppp", run_rect, FILLED},
    {"circle", "X Y R", "ppr", run_ellipse, OUTLINE},
    {"fill-circle", "X Y R", "ppr", run_ellipse, FILLED},
    {"ellipse", "X Y A B", "pprr", run_ellipse, OUTLINE},
    {"fill-ellipse", "X Y A B", "pprr", run_ellipse, FILLED},
    {"polygon", "X Y X Y ...", "pppp*", run_points, OUTLINE},
    {"fill-polygon", "X Y X Y ...", "pppp*", run_points, FILLED},
    {"stroke-path", "\"SVG PATH\"", "w", run_path, OUTLINE},
    {"fill-path", "\"SVG PATH\" [nonzero|even-odd]", "w|w", run_path, FILLED},
    {"arc", "X Y R FROM TO", "nnrnn", run_arc, OUTLINE},
    {"fill-sector", "X Y R FROM TO", "nnrnn", run_arc, FILLED},
    {"rounded-rect", "X Y W H R", "nnnnr", run_rounded_rect, OUTLINE},
    {"fill-rounded-rect", "X Y W H R", "nnnnr", run_rounded_rect, FILLED},
    {"scroll", "X Y W H DX DY", "pppppp", run_scroll},
    {"image", "X Y FILE [W [H]]", "ppw|rr", run_image},
    {0},
};
