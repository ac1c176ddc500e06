/*
 * SVG export: a replay that writes elements where drawing would paint. Instances are written out in
 * full, since each can have its own colors, and lines that are as wide in pixels at any scale.
 */
#include <string.h>

#include <scanlight/transform2d.h>

#include "base/error.h"
#include "base/file.h"
#include "pipeline/view2d/files/svg.h"

typedef sl_svg_exporter exporter;

static void open_element(const exporter *self, const char *name, const sl_attributes *attributes) {
    /* From SL_OPERATOR_ADD on. SVG has no form for the Porter-Duff operators before it. */
    static const char *const blend_modes[] = {
        "plus-lighter", "multiply",   "screen",     "overlay",    "darken",     "lighten",
        "color-dodge",  "color-burn", "hard-light", "soft-light", "difference", "exclusion",
        "hue",          "saturation", "color",      "luminosity"};
    fprintf(self->stream, "<%s", name);
    if (attributes->op >= SL_OPERATOR_ADD)
        fprintf(self->stream, " style=\"mix-blend-mode:%s\"",
                blend_modes[attributes->op - SL_OPERATOR_ADD]);
    if (attributes->antialias == SL_ANTIALIAS_NONE)
        fputs(" shape-rendering=\"crispEdges\"", self->stream);
}

/* `id` is that of the ink's pattern, or 0. */
static void write_ink(FILE *stream, bool is_stroke, const sl_ink *ink, unsigned id,
                      double opacity) {
    const char *name = is_stroke ? "stroke" : "fill";
    const char *opacity_name = is_stroke ? "stroke-opacity" : "fill-opacity";
    if (id) {
        fprintf(stream, " %s=\"url(#paint%u)\"", name, id);
        sl_svg_number(stream, opacity_name, opacity);
    } else {
        sl_svg_color(stream, name, opacity_name, ink->color, opacity);
    }
}

static void write_pen(FILE *stream, const sl_stroke_options *pen) {
    static const char *const caps[] = {"butt", "round", "square"};
    static const char *const joins[] = {"miter", "round", "bevel"};
    sl_svg_number(stream, "stroke-width", pen->width);
    if (pen->cap != SL_CAP_BUTT)
        fprintf(stream, " stroke-linecap=\"%s\"", caps[pen->cap]);
    if (pen->join != SL_JOIN_MITER)
        fprintf(stream, " stroke-linejoin=\"%s\"", joins[pen->join]);
    else
        sl_svg_number(stream, "stroke-miterlimit", pen->miter_limit);
    if (pen->dash_count > 0) {
        sl_svg_numbers(stream, "stroke-dasharray", pen->dashes, pen->dash_count);
        sl_svg_number(stream, "stroke-dashoffset", pen->dash_offset);
    }
}

/* Writes the exporter's path, which `map` takes to the device. */
static void write_path(exporter *self, const sl_replayed *primitive, sl_affine map) {
    const sl_attributes *attributes = primitive->attributes;
    self->status = sl_path_status(self->path, self->error);
    unsigned fill_id =
        primitive->filled ? sl_svg_define_ink(self, primitive, &primitive->fill, map) : 0;
    unsigned line_id =
        primitive->stroked ? sl_svg_define_ink(self, primitive, &primitive->line, map) : 0;
    open_element(self, "path", attributes);
    sl_svg_transform(self->stream, "transform", map);
    sl_svg_path_data(self->stream, self->path);
    if (primitive->filled)
        write_ink(self->stream, false, &primitive->fill, fill_id, attributes->opacity);
    else
        fputs(" fill=\"none\"", self->stream);
    if (primitive->filled && attributes->rule == SL_FILL_EVEN_ODD)
        fputs(" fill-rule=\"evenodd\"", self->stream);
    if (primitive->stroked) {
        write_ink(self->stream, true, &primitive->line, line_id, attributes->opacity);
        write_pen(self->stream, &attributes->pen);
    }
    fputs("/>\n", self->stream);
}

static void write_shape(exporter *self, const sl_replayed *primitive) {
    bool in_pixels = primitive->attributes->pen_in_pixels;
    sl_affine inner = primitive->instance->map, outer = sl_affine_identity();
    if (!in_pixels)
        SL_SWAP(inner, outer);
    sl_path_clear(self->path);
    sl_shape_trace(self->path, primitive->command, inner,
                   sl_affine_stretch(primitive->instance->map));
    write_path(self, primitive, outer);
}

static void write_marker(exporter *self, const sl_replayed *primitive) {
    static const char *const outlines[] = {
        [SL_MARKER_DOT] = "M1 0A1 1 0 0 0-1 0A1 1 0 0 0 1 0z",
        [SL_MARKER_PLUS] = "M-1 0H1M0-1V1",
        [SL_MARKER_CROSS] = "M-1-1L1 1M-1 1L1-1",
        [SL_MARKER_ASTERISK] = "M-1 0H1M0-1V1M-.7-.7L.7.7M-.7.7L.7-.7",
        [SL_MARKER_CIRCLE] = "M1 0A1 1 0 0 0-1 0A1 1 0 0 0 1 0z",
        [SL_MARKER_SQUARE] = "M-1-1H1V1H-1z",
        [SL_MARKER_DIAMOND] = "M0-1L1 0L0 1L-1 0z",
        [SL_MARKER_TRIANGLE] = "M0-1L1 1H-1z",
    };
    const double *n = primitive->command->numbers;
    sl_vec2 at = sl_affine_apply(primitive->instance->map, sl_vec2_make(n[0], n[1]));
    double radius = SL_MAX(n[3], 0.5);
    sl_attributes attributes = *primitive->attributes;
    attributes.pen = SL_STROKE_OPTIONS(.width = 1 / radius, .join = SL_JOIN_BEVEL);
    sl_replayed marker = *primitive;
    marker.attributes = &attributes;
    marker.filled = n[2] == SL_MARKER_DOT;
    marker.fill = marker.line;
    sl_path_clear(self->path);
    self->status = sl_path_add_svg(self->path, outlines[(int)n[2]], self->error);
    if (self->status == SL_OK)
        write_path(self, &marker,
                   (sl_affine){radius, 0, floor(at.x) + 0.5, 0, radius, floor(at.y) + 0.5});
}

static void write_font(FILE *stream, const char *name, const sl_text_options *options,
                       const sl_text_metrics *metrics) {
    fputs(" font-family=\"", stream);
    if (*name) {
        sl_svg_css_string(stream, name);
        fputc(',', stream);
    }
    fputs(options->monospace ? "monospace\"" : "sans-serif\"", stream);
    sl_svg_number(stream, "font-size",
                  options->size > 0 ? options->size
                  : options->font   ? metrics->line_height
                                    : 16);
    if (options->bold)
        fputs(" font-weight=\"bold\"", stream);
    if (options->italic)
        fputs(" font-style=\"italic\"", stream);
    if (options->letter_spacing != 0)
        sl_svg_number(stream, "letter-spacing", options->letter_spacing);
    /* SVG anchors by reading order, where the options go by side. */
    bool backward = options->direction == SL_DIRECTION_RIGHT_TO_LEFT;
    if (backward)
        fputs(" direction=\"rtl\"", stream);
    if (options->align == SL_ALIGN_CENTER)
        fputs(" text-anchor=\"middle\"", stream);
    else if (options->align == (backward ? SL_ALIGN_LEFT : SL_ALIGN_RIGHT))
        fputs(" text-anchor=\"end\"", stream);
}

typedef struct line_writer {
    FILE *stream;
    const sl_text_options *options;
    sl_box2 frame;
    double baseline, line_height;
} line_writer;

static void write_line(void *data, const uint32_t *characters, int count, bool right_to_left) {
    line_writer *self = data;
    sl_text_align align = self->options->align;
    bool starts_right = align == SL_ALIGN_START && right_to_left;
    fputs("<tspan", self->stream);
    sl_svg_number(self->stream, "x",
                  align == SL_ALIGN_CENTER                  ? 0
                  : align == SL_ALIGN_RIGHT || starts_right ? self->frame.max.x
                                                            : self->frame.min.x);
    sl_svg_number(self->stream, "y", self->baseline);
    fputs(starts_right ? " direction=\"rtl\">" : ">", self->stream);
    count -= count > 0 && characters[count - 1] == '\r';
    for (int i = 0; i < count; i++)
        sl_svg_character(self->stream, characters[i]);
    fputs("</tspan>", self->stream);
    self->baseline += self->line_height;
}

static void write_text(exporter *self, const sl_replayed *primitive) {
    const sl_attributes *attributes = primitive->attributes;
    const sl_command *text = primitive->command;
    sl_context *context = self->picture->context;
    sl_text_options options = sl_text_command_options(
        primitive->command, attributes, sl_picture_font(self->picture, attributes->font));
    sl_text_metrics metrics = SL_TEXT_METRICS();
    self->status = sl_text_command_measure(context, text, &options, NULL, &metrics, self->error);
    if (self->status != SL_OK)
        return;
    sl_affine map = sl_upright_map(primitive->command, primitive->instance->map);
    unsigned id = sl_svg_define_ink(self, primitive, &primitive->line, map);
    open_element(self, "text", attributes);
    sl_svg_transform(self->stream, "transform", map);
    write_ink(self->stream, false, &primitive->line, id, attributes->opacity);
    if (options.language) {
        fputs(" xml:lang=\"", self->stream);
        sl_svg_text(self->stream, options.language, strlen(options.language));
        fputc('"', self->stream);
    }
    write_font(self->stream, attributes->font, &options, &metrics);
    fputs(" xml:space=\"preserve\">", self->stream);
    line_writer lines = {self->stream, &options, sl_text_command_frame(text),
                         sl_text_lines_box(text, &options, &metrics).min.y + metrics.ascent,
                         metrics.line_height};
    if (self->status == SL_OK)
        self->status =
            sl_text_command_measure(context, text, &options,
                                    &(sl_line_listener){write_line, &lines}, &metrics, self->error);
    fputs("</text>\n", self->stream);
}

static void write_image(exporter *self, const sl_replayed *primitive) {
    const sl_command *image = primitive->command;
    sl_surface pixels = sl_image_command_surface(self->picture->context, image);
    sl_box2 box = sl_image_command_box(image);
    open_element(self, "image", primitive->attributes);
    sl_svg_transform(self->stream, "transform", sl_upright_map(image, primitive->instance->map));
    sl_svg_number(self->stream, "x", box.min.x);
    sl_svg_number(self->stream, "y", box.min.y);
    sl_svg_number(self->stream, "width", box.max.x - box.min.x);
    sl_svg_number(self->stream, "height", box.max.y - box.min.y);
    sl_svg_number(self->stream, "opacity", primitive->attributes->opacity);
    if (image->numbers[4] == SL_SAMPLING_NEAREST)
        fputs(" image-rendering=\"optimizeSpeed\"", self->stream);
    sl_svg_end_image(self, &pixels);
}

/* SVG cannot blend three colors, so the triangle is written as the view shows it. */
static void write_triangle(exporter *self, const sl_replayed *primitive) {
    sl_rect rect = sl_svg_reach(self, primitive);
    open_element(self, "image", primitive->attributes);
    sl_svg_number(self->stream, "x", rect.x);
    sl_svg_number(self->stream, "y", rect.y);
    sl_svg_number(self->stream, "opacity", primitive->attributes->opacity);
    sl_svg_end_sampled_image(self, primitive, NULL, rect);
}

static void write_primitive(const sl_replay *replay, const sl_replayed *primitive) {
    exporter *self = replay->data;
    sl_opcode op = primitive->command->op;
    if (self->status == SL_OK && op == SL_OP_IMAGE)
        write_image(self, primitive);
    if (self->status != SL_OK || (!primitive->filled && !primitive->stroked))
        return;
    if (op == SL_OP_MARKER)
        write_marker(self, primitive);
    else if (op == SL_OP_TEXT)
        write_text(self, primitive);
    else if (op == SL_OP_TRIANGLE)
        write_triangle(self, primitive);
    else
        write_shape(self, primitive);
}

static bool enter_clip(const sl_replay *replay, const sl_attributes *attributes, sl_affine map) {
    exporter *self = replay->data;
    sl_path_clear(self->path);
    sl_shape_trace(self->path, attributes->clip.path, map, 1);
    if (self->status == SL_OK)
        self->status = sl_path_status(self->path, self->error);
    fprintf(self->stream, "<clipPath id=\"clip%u\"><path", ++self->ids);
    sl_svg_path_data(self->stream, self->path);
    if (attributes->clip.rule == SL_FILL_EVEN_ODD)
        fputs(" clip-rule=\"evenodd\"", self->stream);
    fprintf(self->stream, "/></clipPath>\n<g clip-path=\"url(#clip%u)\">\n", self->ids);
    return true;
}

static void leave_clip(const sl_replay *replay) {
    fputs("</g>\n", ((const exporter *)replay->data)->stream);
}

static sl_status write_document(void *data, FILE *stream, sl_error *error) {
    exporter *self = data;
    const sl_picture_view *view = &self->window.view;
    sl_rect rect = view->viewport.rect;
    sl_replay replay = {self->picture,
                        sl_box_of_pixels(rect),
                        view->highlight,
                        .visit = write_primitive,
                        .enter_clip = enter_clip,
                        .leave_clip = leave_clip,
                        .data = self};
    self->stream = stream;
    self->error = error;
    if (!sl_replay_find(&replay, self->window.map, &self->found))
        return sl_error_no_memory(error);
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
            " width=\"%d\" height=\"%d\" viewBox=\"%d %d %d %d\">\n",
            rect.width, rect.height, rect.x, rect.y, rect.width, rect.height);
    if (view->background >> 24) {
        fprintf(stream, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"", rect.x, rect.y,
                rect.width, rect.height);
        sl_svg_color(stream, "fill", "fill-opacity", view->background, 1);
        fputs("/>\n", stream);
    }
    for (size_t i = 0; i < self->found.count && self->status == SL_OK; i++) {
        uint32_t slot = self->found.items[i].slot;
        fprintf(stream, "<g id=\"segment%d\">\n", self->picture->slots.items[slot].name);
        sl_replay_segment(&replay, slot, self->window.map);
        fputs("</g>\n", stream);
    }
    fputs("</svg>\n", stream);
    return self->status;
}

sl_status sl_picture_export_svg(const sl_picture *picture, const sl_picture_view *view,
                                const char *path, sl_error *error) {
    exporter self = {picture};
    sl_status status = sl_picture_window_make(&self.window, view, error);
    if (status != SL_OK)
        return status;
    self.path = sl_path_create(picture->context, error);
    status = self.path ? sl_file_replace(path, write_document, &self, error) : SL_ERROR_MEMORY;
    sl_path_destroy(self.path);
    SL_ARRAY_FINISH(picture->context, &self.found);
    return status;
}
