/* The door to the line methods, and the ways out of a drawing: segments, display files and SVG. */
#include <scanlight/picture.h>
#include <scanlight/pipeline.h>

#include "base/error.h"
#include "pipeline/visibility/lines/drawing.h"

#define DEFAULT_HALO_WIDTH 3 /* In line widths. */
#define DIMMED_OPACITY 0.3
#define DASHED_OPACITY 0.7

sl_line_drawing *sl_line_drawing_create(sl_context *context, sl_error *error) {
    sl_line_drawing *drawing = SL_NEW(context, sl_line_drawing);
    if (drawing)
        drawing->context = drawing->own_view.context = context;
    else
        sl_error_no_memory(error);
    return drawing;
}

void sl_line_drawing_finish(sl_line_drawing *drawing) {
    sl_context *context = drawing->context;
    SL_ARRAY_FINISH(context, &drawing->segments);
    SL_ARRAY_FINISH(context, &drawing->vertices);
    SL_ARRAY_FINISH(context, &drawing->triangles);
    SL_ARRAY_FINISH(context, &drawing->edges);
    SL_ARRAY_FINISH(context, &drawing->blockers);
    SL_ARRAY_FINISH(context, &drawing->lines);
    SL_ARRAY_FINISH(context, &drawing->changes);
    SL_ARRAY_FINISH(context, &drawing->pieces);
    SL_ARRAY_FINISH(context, &drawing->spare_pieces);
    SL_ARRAY_FINISH(context, &drawing->joints);
    SL_ARRAY_FINISH(context, &drawing->contours);
    SL_ARRAY_FINISH(context, &drawing->parts);
    SL_ARRAY_FINISH(context, &drawing->part_triangles);
    SL_ARRAY_FINISH(context, &drawing->bodies);
    SL_ARRAY_FINISH(context, &drawing->planes);
    SL_ARRAY_FINISH(context, &drawing->numbers);
    SL_ARRAY_FINISH(context, &drawing->points);
    sl_numbering_finish(&drawing->numbering, context);
    sl_box_tree_finish(&drawing->boxes.tree);
    sl_slab_tree_finish(&drawing->face_tree, context);
    sl_slab_tree_finish(&drawing->line_tree, context);
}

void sl_line_drawing_destroy(sl_line_drawing *drawing) {
    if (!drawing)
        return;
    sl_line_drawing_finish(drawing);
    sl_scene_view_finish(&drawing->own_view);
    sl_context_free(drawing->context, drawing);
}

static sl_status check_options(const sl_render_options *options, sl_error *error) {
    if ((unsigned)options->hidden_lines > SL_HIDDEN_LINES_DASHED)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "unknown style of hidden lines; use the named values");
    if (!(options->crease_angle >= 0))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a crease angle of %g; give radians, from 0 for every edge to pi for "
                            "only the outline",
                            options->crease_angle);
    const double widths[] = {options->line_width, options->halo_width};
    for (int i = 0; i < 2; i++)
        if (!(widths[i] >= 0 && widths[i] <= SL_MAX_LINE_WIDTH))
            return sl_error_set(error, SL_ERROR_LIMIT, "a %s %g pixels wide; give from 0 to %d",
                                i ? "halo" : "line", widths[i], SL_MAX_LINE_WIDTH);
    return SL_OK;
}

static bool run_method(sl_line_drawing *drawing) {
    switch (drawing->options.method) {
    case SL_RENDER_ROBERTS:
        return sl_lines_roberts(drawing);
    case SL_RENDER_APPEL:
        return sl_lines_appel(drawing);
    case SL_RENDER_HALOED:
        return sl_lines_haloed(drawing);
    default:
        return true; /* A wireframe hides nothing. */
    }
}

sl_status sl_line_drawing_build(sl_line_drawing *drawing, const sl_scene_view *view,
                                const sl_render_options *given, sl_error *error) {
    sl_render_options *options = &drawing->options;
    drawing->segments.count = 0;
    sl_status status = check_options(given, error);
    if (status)
        return status;
    *options = *given;
    options->camera = NULL;
    options->viewport = view->viewport;
    if (options->line_width == 0)
        options->line_width = 1;
    if (options->halo_width == 0)
        options->halo_width = DEFAULT_HALO_WIDTH * options->line_width;
    drawing->view = view;
    drawing->background = view->background;
    if (!sl_lines_find_edges(drawing))
        return sl_error_no_memory(error);
    if (options->method == SL_RENDER_ROBERTS &&
        (status = sl_lines_find_convex_parts(drawing, error)))
        return status;
    bool ok = sl_lines_project_edges(drawing) &&
              (!options->junctions || sl_lines_add_junctions(drawing)) && run_method(drawing) &&
              sl_lines_cut_pieces(drawing) && sl_lines_chain_pieces(drawing);
    return ok ? SL_OK : sl_error_no_memory(error);
}

sl_status sl_line_drawing_compute(sl_line_drawing *drawing, const sl_scene *scene,
                                  const sl_render_options *given, sl_error *error) {
    sl_render_options options;
    drawing->segments.count = 0;
    drawing->options.viewport = (sl_rect){0};
    sl_status status = SL_OPTIONS_READ(&options, given, error);
    if (status)
        return status;
    options.method = options.method ? options.method : SL_RENDER_APPEL;
    if (options.method < SL_RENDER_WIREFRAME || options.method > SL_RENDER_HALOED ||
        options.depth_fill)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "that method yields no lines; use \"wireframe\", \"roberts\", "
                            "\"appel\" or \"haloed\", without depth fill");
    if (sl_rect_is_empty(options.viewport))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the viewport is empty; give the size of the drawing in it");
    sl_view_request request = {
        .scene = scene, .camera = options.camera, .viewport = options.viewport};
    if ((status = sl_scene_view_build(&drawing->own_view, &request, error)) ||
        (status = sl_line_drawing_build(drawing, &drawing->own_view, &options, error)))
        drawing->options.viewport = (sl_rect){0};
    return status;
}

size_t sl_line_drawing_count(const sl_line_drawing *drawing) {
    return drawing->segments.count;
}

const sl_line_segment *sl_line_drawing_segment(const sl_line_drawing *drawing, size_t index) {
    return index < drawing->segments.count ? &drawing->segments.items[index] : NULL;
}

sl_stroke_options sl_lines_pen(const sl_line_drawing *drawing, bool hidden, double dashes[2]) {
    double width = drawing->options.line_width;
    if (!hidden || drawing->options.hidden_lines != SL_HIDDEN_LINES_DASHED)
        return SL_STROKE_OPTIONS(.width = width, .cap = SL_CAP_ROUND, .join = SL_JOIN_ROUND);
    dashes[0] = 4 * fmax(width, 1);
    dashes[1] = 3 * fmax(width, 1);
    return SL_STROKE_OPTIONS(.width = fmax(width / 2, fmin(width, 1)), .join = SL_JOIN_BEVEL,
                             .dashes = dashes, .dash_count = 2);
}

sl_color sl_lines_hidden_color(const sl_line_drawing *drawing, sl_color color) {
    bool dashed = drawing->options.hidden_lines == SL_HIDDEN_LINES_DASHED;
    double alpha = (color >> 24) * (dashed ? DASHED_OPACITY : DIMMED_OPACITY);
    return (color & 0xffffff) | (sl_color)lround(alpha) << 24;
}

void sl_display_file_line_drawing(sl_display_file *file, const sl_line_drawing *drawing) {
    const sl_line_segment *last = NULL;
    for (size_t i = 0; i < drawing->segments.count; i++) {
        const sl_line_segment *segment = &drawing->segments.items[i];
        bool hidden = segment->invisibility > 0;
        if (hidden && drawing->options.hidden_lines == SL_HIDDEN_LINES_DROPPED)
            continue;
        bool new_pen = !last || (last->invisibility > 0) != hidden;
        if (new_pen) {
            double dashes[2];
            sl_stroke_options pen = sl_lines_pen(drawing, hidden, dashes);
            sl_display_file_set_stroke(file, &pen);
        }
        if (new_pen || last->color != segment->color)
            sl_display_file_set_line_color(
                file, hidden ? sl_lines_hidden_color(drawing, segment->color) : segment->color);
        if (!segment->continues)
            sl_display_file_move_to(file, segment->ends[0].x, segment->ends[0].y);
        sl_display_file_line_to(file, segment->ends[1].x, segment->ends[1].y);
        last = segment;
    }
}

sl_status sl_line_drawing_export_svg(const sl_line_drawing *drawing, const char *path,
                                     sl_error *error) {
    sl_rect area = drawing->options.viewport;
    if (sl_rect_is_empty(area))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the drawing holds no view; call sl_line_drawing_compute() first");
    sl_viewport viewport = {.window = sl_box2_make(area.x, area.y, (double)area.x + area.width,
                                                   (double)area.y + area.height),
                            .rect = {0, 0, area.width, area.height},
                            .y_down = true};
    sl_display_file *file = sl_display_file_create(drawing->context, error);
    sl_picture *picture = file ? sl_picture_create(drawing->context, error) : NULL;
    sl_status status = SL_ERROR_MEMORY;
    if (picture) {
        sl_display_file_line_drawing(file, drawing);
        if (!(status = sl_picture_add(picture, 0, file, error)))
            status = sl_picture_export_svg(
                picture, &SL_PICTURE_VIEW(.viewport = viewport, .background = drawing->background),
                path, error);
    }
    sl_picture_destroy(picture);
    sl_display_file_destroy(file);
    return status;
}
