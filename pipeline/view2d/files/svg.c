/*
 * SVG export: a replay that writes elements where drawing would paint. Instances are written out in
 * full, since each can have its own colors, and lines that are as wide in pixels at any scale.
 */
#include <string.h>

#include <scanlight/image.h>
#include <scanlight/transform2d.h>

#include "base/error.h"
#include "base/file.h"
#include "config.h"
#include "pipeline/view2d/files/svg_writer.h"
#include "pipeline/view2d/picture/replay.h"

typedef struct exporter {
    const sl_picture *picture;
    sl_picture_window window;
    FILE *stream;
    sl_path *path;
    sl_segment_list found;
    unsigned patterns; /* Written so far; the last one's number is its id. */
    sl_status status;
    sl_error *error;
} exporter;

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

static void write_gradient(const exporter *self, const sl_replayed *primitive, sl_affine map) {
    static const char *const names[2][4] = {{"x1", "y1", "x2", "y2"}, {"cx", "cy", "r"}};
    bool radial = primitive->pattern->op == SL_OP_RADIAL_GRADIENT;
    const char *element = radial ? "radialGradient" : "linearGradient";
    fprintf(self->stream, "<%s id=\"fill%u\" gradientUnits=\"userSpaceOnUse\"", element,
            self->patterns);
    for (int i = 0; i < (radial ? 3 : 4); i++)
        sl_svg_number(self->stream, names[radial][i], primitive->pattern->numbers[i]);
    sl_svg_transform(self->stream, "gradientTransform", map);
    fputc('>', self->stream);
    sl_gradient_stop stops[SL_MAX_GRADIENT_STOPS];
    size_t count = sl_replayed_stops(primitive, stops);
    for (size_t i = 0; i < count; i++) {
        fputs("<stop", self->stream);
        sl_svg_number(self->stream, "offset", stops[i].offset);
        sl_svg_color(self->stream, "stop-color", "stop-opacity", stops[i].color, 1);
        fputs("/>", self->stream);
    }
    fprintf(self->stream, "</%s>\n", element);
}

static bool is_on_hatch(sl_hatch hatch, int spacing, int x, int y) {
    bool rising = (x + y) % spacing == 0, falling = x == y;
    bool on[] = {y == 0, x == 0, rising, falling, x == 0 || y == 0, rising || falling};
    return on[hatch];
}

/* A hatch is fixed to the pixels, so its tile is made of them, and undoes the element's `map`. */
static void write_hatch(const exporter *self, const sl_replayed *primitive, sl_affine map) {
    const double *n = primitive->pattern->numbers;
    int spacing = (int)n[1];
    fprintf(self->stream,
            "<pattern id=\"fill%u\" patternUnits=\"userSpaceOnUse\" width=\"%d\" height=\"%d\"",
            self->patterns, spacing, spacing);
    if (sl_affine_invert(map, &map, NULL) == SL_OK)
        sl_svg_transform(self->stream, "patternTransform", map);
    fprintf(self->stream, "><rect width=\"%d\" height=\"%d\"", spacing, spacing);
    sl_svg_color(self->stream, "fill", "fill-opacity", sl_replayed_tint(primitive, (sl_color)n[3]),
                 1);
    fputs("/><path", self->stream);
    sl_svg_color(self->stream, "fill", "fill-opacity", sl_replayed_tint(primitive, (sl_color)n[2]),
                 1);
    fputs(" d=\"", self->stream);
    for (int y = 0; y < spacing; y++)
        for (int x = 0; x < spacing; x++)
            if (is_on_hatch((sl_hatch)n[0], spacing, x, y))
                fprintf(self->stream, "M%d %dh1v1h-1z", x, y);
    fputs("\"/></pattern>\n", self->stream);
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
    open_element(self, "path", attributes);
    sl_svg_transform(self->stream, "transform", map);
    sl_svg_path_data(self->stream, self->path);
    if (primitive->pattern) {
        fprintf(self->stream, " fill=\"url(#fill%u)\"", self->patterns);
        sl_svg_number(self->stream, "fill-opacity", attributes->opacity);
    } else if (primitive->filled) {
        sl_svg_color(self->stream, "fill", "fill-opacity", primitive->fill, attributes->opacity);
    } else {
        fputs(" fill=\"none\"", self->stream);
    }
    if (primitive->filled && attributes->rule == SL_FILL_EVEN_ODD)
        fputs(" fill-rule=\"evenodd\"", self->stream);
    if (primitive->stroked) {
        sl_svg_color(self->stream, "stroke", "stroke-opacity", primitive->line,
                     attributes->opacity);
        write_pen(self->stream, &attributes->pen);
    }
    fputs("/>\n", self->stream);
}

static void write_shape(exporter *self, const sl_replayed *primitive) {
    bool in_pixels = primitive->attributes->pen_in_pixels;
    sl_affine inner = primitive->instance->map, outer = sl_affine_identity();
    if (!in_pixels)
        SL_SWAP(inner, outer);
    self->patterns += primitive->pattern != NULL;
    if (primitive->pattern && primitive->pattern->op == SL_OP_HATCH)
        write_hatch(self, primitive, outer);
    else if (primitive->pattern)
        write_gradient(self, primitive, inner);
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

static void write_text(exporter *self, const sl_replayed *primitive) {
    const sl_attributes *attributes = primitive->attributes;
    const char *text = sl_command_bytes(primitive->command);
    sl_context *context = self->picture->context;
    sl_text_options options = sl_text_command_options(
        primitive->command, sl_picture_font(self->picture, attributes->font));
    sl_text_metrics metrics = SL_TEXT_METRICS();
    self->status = sl_text_measure(context, text, 0, &options, &metrics, self->error);
    if (self->status != SL_OK)
        return;
    open_element(self, "text", attributes);
    sl_svg_transform(self->stream, "transform",
                     sl_upright_map(primitive->command, primitive->instance->map));
    sl_svg_color(self->stream, "fill", "fill-opacity", primitive->line, attributes->opacity);
    write_font(self->stream, attributes->font, &options, &metrics);
    fputs(" xml:space=\"preserve\">", self->stream);
    double first_baseline = sl_text_lines_box(&options, &metrics).min.y + metrics.ascent;
    for (int line = 0; *text; line++) {
        size_t length = strcspn(text, "\n");
        fputs("<tspan x=\"0\"", self->stream);
        sl_svg_number(self->stream, "y", first_baseline + line * metrics.line_height);
        fputc('>', self->stream);
        sl_svg_text(self->stream, text, length - (length > 0 && text[length - 1] == '\r'));
        fputs("</tspan>", self->stream);
        text += length + (text[length] == '\n');
    }
    fputs("</text>\n", self->stream);
}

static void write_image(exporter *self, const sl_replayed *primitive) {
    const sl_command *image = primitive->command;
    sl_surface pixels = sl_image_command_surface(self->picture->context, image);
    sl_image_save_options options =
        SL_IMAGE_SAVE_OPTIONS(.type = SL_HAVE_PNG ? SL_IMAGE_PNG : SL_IMAGE_BMP);
    sl_error failure;
    size_t size;
    void *encoded = sl_image_encode(&pixels, &options, &size, &failure);
    if (!encoded) {
        self->status = sl_error_set(self->error, failure.status, "%s", failure.message);
        return;
    }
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
    fprintf(self->stream, " preserveAspectRatio=\"none\" xlink:href=\"data:image/%s;base64,",
            SL_HAVE_PNG ? "png" : "bmp");
    sl_svg_base64(self->stream, encoded, size);
    fputs("\"/>\n", self->stream);
    sl_context_free(self->picture->context, encoded);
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
    else
        write_shape(self, primitive);
}

static sl_status write_document(void *data, FILE *stream, sl_error *error) {
    exporter *self = data;
    const sl_picture_view *view = &self->window.view;
    sl_rect rect = view->viewport.rect;
    sl_replay replay = {self->picture, sl_box_of_pixels(rect), view->highlight,
                        .visit = write_primitive, .data = self};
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
