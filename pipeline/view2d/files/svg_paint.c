/*
 * Paints in SVG. Linear and radial gradients have a form there. The others are painted as the view
 * shows them, and written as a pattern of those pixels.
 */
#include <scanlight/image.h>
#include <scanlight/transform2d.h>

#include "base/error.h"
#include "config.h"
#include "pipeline/view2d/files/svg.h"

void sl_svg_end_image(sl_svg_exporter *self, const sl_surface *pixels) {
    sl_image_save_options options =
        SL_IMAGE_SAVE_OPTIONS(.type = SL_HAVE_PNG ? SL_IMAGE_PNG : SL_IMAGE_BMP);
    sl_error failure;
    size_t size;
    void *encoded = sl_image_encode(pixels, &options, &size, &failure);
    if (!encoded) {
        self->status = sl_error_set(self->error, failure.status, "%s", failure.message);
        return;
    }
    fprintf(self->stream, " preserveAspectRatio=\"none\" xlink:href=\"data:image/%s;base64,",
            SL_HAVE_PNG ? "png" : "bmp");
    sl_svg_base64(self->stream, encoded, size);
    fputs("\"/>\n", self->stream);
    sl_context_free(self->picture->context, encoded);
}

sl_rect sl_svg_reach(const sl_svg_exporter *self, const sl_replayed *primitive) {
    sl_box2 box =
        sl_extent_map(sl_command_extent(primitive->command), &primitive->instance->map, 1);
    sl_rect view = self->window.view.viewport.rect;
    sl_vec2 corner = {view.x, view.y};
    sl_rect rect =
        sl_pixels_under((sl_box2){sl_vec2_sub(box.min, corner), sl_vec2_sub(box.max, corner)});
    rect = sl_rect_intersect(rect, sl_rect_make(0, 0, view.width, view.height));
    return sl_rect_make(sl_saturate_int(corner.x + rect.x), sl_saturate_int(corner.y + rect.y),
                        SL_MAX(rect.width, 1), SL_MAX(rect.height, 1));
}

/* The canvas's top left pixel is `origin` of the view. */
static void paint_ink(sl_canvas *canvas, const sl_replayed *primitive, const sl_ink *ink,
                      sl_point origin) {
    sl_instance instance = *primitive->instance;
    instance.map = sl_affine_multiply(sl_affine_translation(-(double)origin.x, -(double)origin.y),
                                      instance.map);
    sl_replayed moved = *primitive;
    moved.instance = &instance;
    sl_surface pixels;
    sl_rect all = sl_canvas_clip_bounds(canvas);
    sl_replayed_set_ink(canvas, &moved, ink, &pixels);
    sl_canvas_fill_rect(canvas, all);
    sl_canvas_set_color(canvas, ink->color);
    sl_canvas_fill_rect(canvas, all);
}

void sl_svg_end_sampled_image(sl_svg_exporter *self, const sl_replayed *primitive,
                              const sl_ink *ink, sl_rect rect) {
    sl_error failure = {0};
    sl_surface *surface = sl_surface_create(self->picture->context, rect.width, rect.height,
                                            SL_FORMAT_ARGB8888, &failure);
    sl_canvas *canvas = surface ? sl_canvas_create(surface, &failure) : NULL;
    if (canvas && ink)
        paint_ink(canvas, primitive, ink, (sl_point){rect.x, rect.y});
    else if (canvas)
        sl_replayed_draw_triangle(canvas, primitive, (sl_point){rect.x, rect.y});
    fprintf(self->stream, " width=\"%d\" height=\"%d\"", rect.width, rect.height);
    if (canvas && sl_canvas_status(canvas, &failure) == SL_OK)
        sl_svg_end_image(self, surface);
    else
        self->status = sl_error_set(self->error, failure.status, "%s", failure.message);
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
}

/* `map` takes the gradient to the element's coordinates. */
static void write_gradient(const sl_svg_exporter *self, const sl_replayed *primitive,
                           const sl_command *gradient, sl_affine map) {
    static const char *const names[3][6] = {
        {"x1", "y1", "x2", "y2"}, {"cx", "cy", "r"}, {"cx", "cy", "fx", "fy", "r"}};
    const char *const *name = names[gradient->op - SL_OP_LINEAR_GRADIENT];
    const char *element =
        gradient->op == SL_OP_LINEAR_GRADIENT ? "linearGradient" : "radialGradient";
    fprintf(self->stream, "<%s id=\"paint%u\" gradientUnits=\"userSpaceOnUse\"", element,
            self->ids);
    for (int i = 0; name[i]; i++)
        sl_svg_number(self->stream, name[i], gradient->numbers[i]);
    if (primitive->attributes->extend != SL_EXTEND_PAD)
        fprintf(self->stream, " spreadMethod=\"%s\"",
                primitive->attributes->extend == SL_EXTEND_REPEAT ? "repeat" : "reflect");
    sl_svg_transform(self->stream, "gradientTransform", map);
    fputc('>', self->stream);
    sl_gradient_stop stops[SL_MAX_GRADIENT_STOPS];
    size_t count = sl_replayed_stops(primitive, gradient, stops);
    for (size_t i = 0; i < count; i++) {
        fputs("<stop", self->stream);
        sl_svg_number(self->stream, "offset", stops[i].offset);
        sl_svg_color(self->stream, "stop-color", "stop-opacity", stops[i].color, 1);
        fputs("/>", self->stream);
    }
    fprintf(self->stream, "</%s>\n", element);
}

/* The pixels that a pattern repeats, or failing that, all that the primitive can show of it. */
static sl_rect period_of(const sl_svg_exporter *self, const sl_replayed *primitive,
                         const sl_command *pattern) {
    const double *n = pattern->numbers;
    switch (pattern->op) {
    case SL_OP_HATCH:
        return sl_rect_make(0, 0, (int)n[1], (int)n[1]);
    case SL_OP_STIPPLE:
        return sl_rect_make(0, 0, (int)n[0], (int)pattern->count - 3);
    case SL_OP_TILE:
        return sl_rect_make(0, 0, (int)n[2], (int)n[3]);
    default:
        return sl_svg_reach(self, primitive);
    }
}

unsigned sl_svg_define_ink(sl_svg_exporter *self, const sl_replayed *primitive, const sl_ink *ink,
                           sl_affine map) {
    const sl_command *pattern = ink->pattern;
    sl_affine from_view;
    if (!pattern || sl_affine_invert(map, &from_view, NULL) != SL_OK)
        return 0;
    self->ids++;
    if (sl_command_is_gradient(pattern) && pattern->op != SL_OP_CONIC_GRADIENT &&
        primitive->attributes->extend != SL_EXTEND_NONE) {
        write_gradient(self, primitive, pattern,
                       sl_affine_multiply(from_view, primitive->instance->map));
        return self->ids;
    }
    sl_rect rect = period_of(self, primitive, pattern);
    fprintf(self->stream,
            "<pattern id=\"paint%u\" patternUnits=\"userSpaceOnUse\" x=\"%d\" y=\"%d\" "
            "width=\"%d\" height=\"%d\"",
            self->ids, rect.x, rect.y, rect.width, rect.height);
    sl_svg_transform(self->stream, "patternTransform", from_view);
    fputs("><image image-rendering=\"optimizeSpeed\"", self->stream);
    sl_svg_end_sampled_image(self, primitive, ink, rect);
    fputs("</pattern>\n", self->stream);
    return self->ids;
}
