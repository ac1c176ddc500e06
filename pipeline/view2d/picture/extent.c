/*
 * How far each primitive and segment can draw. An extent that is too large only costs time, but one
 * that is too small leaves stale pixels, so every doubt is settled on the large side.
 */
#include <scanlight/polygon.h>

#include "base/error.h"
#include "pipeline/view2d/picture/picture.h"

/* Covers anti-aliasing, and rounding that differs between the levels of a nest of transforms. */
#define FRINGE 1

static sl_box2 within_limits(sl_box2 box) {
    const double far = SL_MAX_COORDINATE;
    return sl_box2_make(SL_CLAMP(box.min.x, -far, far), SL_CLAMP(box.min.y, -far, far),
                        SL_CLAMP(box.max.x, -far, far), SL_CLAMP(box.max.y, -far, far));
}

sl_extent sl_extent_transform(sl_extent extent, sl_affine map) {
    if (!sl_extent_is_empty(extent))
        extent.box = within_limits(sl_extent_map(&extent, &map, 0));
    return extent;
}

/* The longest miter on a chain of lines, in half widths; infinite if a line has no direction. */
static double longest_miter(const sl_command *chain) {
    size_t count = chain->count / 2, corners = chain->op == SL_OP_POLYGON ? count : count - 2;
    double longest = 1;
    for (size_t i = 0; i < corners; i++) {
        sl_vec2 corner = sl_command_point(chain, (i + 1) % count);
        sl_vec2 in = sl_vec2_sub(corner, sl_command_point(chain, i));
        sl_vec2 out = sl_vec2_sub(sl_command_point(chain, (i + 2) % count), corner);
        double cosine = sl_vec2_dot(in, out) / (sl_vec2_length(in) * sl_vec2_length(out));
        if (!(cosine > -1))
            return INFINITY;
        longest = fmax(longest, sqrt(2 / (1 + cosine)));
    }
    return 1.01 * longest;
}

/* How many half widths a stroke can stand off its shape. */
static double stroke_overhang(const sl_command *shape, const sl_attributes *attributes) {
    const sl_stroke_options *pen = &attributes->pen;
    bool smooth = shape->op == SL_OP_ELLIPSE ||
                  (shape->op == SL_OP_POLYLINE && shape->count == 4) ||
                  (shape->op == SL_OP_BOX && !attributes->pen_in_pixels);
    double plain = pen->cap == SL_CAP_SQUARE ? 1.5 : 1.01;
    if (pen->join != SL_JOIN_MITER || smooth)
        return plain;
    /* A pen in pixels meets the corners as some transform has changed them. */
    bool known = shape->op <= SL_OP_POLYGON && !attributes->pen_in_pixels;
    return fmax(fmin(pen->miter_limit, known ? longest_miter(shape) : INFINITY), plain);
}

static sl_extent shape_extent(const sl_command *shape, const sl_attributes *attributes) {
    sl_extent extent = {sl_box2_empty(), FRINGE};
    if (shape->op == SL_OP_ELLIPSE || shape->op == SL_OP_ARC) {
        /* The cubics of an arc bulge a little. */
        sl_vec2 center = sl_command_point(shape, 0);
        sl_vec2 radii = sl_vec2_scale(sl_command_point(shape, 1), 1.001);
        extent.box = (sl_box2){sl_vec2_sub(center, radii), sl_vec2_add(center, radii)};
    } else {
        for (size_t i = 0; i < shape->count / 2; i++) {
            sl_vec2 point = sl_command_point(shape, i);
            extent.box = sl_box2_union(extent.box, (sl_box2){point, point});
        }
    }
    const sl_command *line = attributes->line;
    if (line && line->op == SL_OP_LINE_COLOR && (sl_color)line->numbers[0] >> 24 == 0)
        return extent;
    double overhang = attributes->pen.width / 2 * stroke_overhang(shape, attributes);
    if (attributes->pen_in_pixels)
        extent.reach += overhang;
    else
        extent.box = sl_box2_grow(extent.box, overhang);
    return extent;
}

/* Its corners are rounded to pixels. */
static sl_extent triangle_extent(const sl_command *triangle) {
    sl_vec2 corners[3];
    for (size_t i = 0; i < 3; i++)
        corners[i] = sl_command_point(triangle, i);
    return (sl_extent){sl_box2_around(corners, 3), 1 + FRINGE};
}

static sl_status text_extent(const sl_picture *picture, const sl_command *text,
                             const sl_attributes *attributes, sl_extent *extent, sl_error *error) {
    sl_box2 box;
    sl_status status = sl_text_command_box(picture->context, text, attributes,
                                           sl_picture_font(picture, attributes->font), &box, error);
    if (status != SL_OK)
        return status;
    /* Glyphs overhang their lines, hinting changes widths, and the view decides which way is up. */
    double em = text->numbers[2] > 0 ? text->numbers[2] : 16;
    double across = em / 2 + (box.max.x - box.min.x) / 16;
    double upright = fmax(-box.min.y, box.max.y) + em / 4;
    sl_vec2 at = sl_command_point(text, 0);
    *extent = (sl_extent){sl_box2_make(at.x + box.min.x - across, at.y - upright,
                                       at.x + box.max.x + across, at.y + upright),
                          2 * FRINGE};
    return SL_OK;
}

sl_status sl_picture_measure(const sl_picture *picture, const sl_commands *commands, bool keep,
                             sl_error *error) {
    sl_attributes attributes = sl_attributes_default();
    for (const sl_command *c = sl_command_at(commands, 0); c; c = sl_command_after(commands, c)) {
        const double *n = c->numbers;
        sl_extent extent = {sl_box2_empty()};
        sl_status status = SL_OK;
        if (!sl_command_is_primitive(c))
            sl_attributes_apply(&attributes, c);
        else if (sl_command_is_shape(c))
            extent = shape_extent(c, &attributes);
        else if (c->op == SL_OP_TRIANGLE)
            extent = triangle_extent(c);
        else if (sl_command_is_seed_fill(c))
            status = sl_error_set(error, SL_ERROR_UNSUPPORTED,
                                  "a segment cannot hold a seed fill, which depends on all that "
                                  "lies under it; fill a polygon or a path instead");
        else if (c->op == SL_OP_MARKER)
            extent = (sl_extent){sl_box2_make(n[0], n[1], n[0], n[1]), n[3] + 1 + FRINGE};
        else if (c->op == SL_OP_IMAGE)
            extent = (sl_extent){sl_box2_make(n[0], n[1], n[2], n[3]), FRINGE};
        else if (c->op == SL_OP_TEXT)
            status = text_extent(picture, c, &attributes, &extent, error);
        if (status != SL_OK)
            return status;
        if (keep && sl_command_is_primitive(c))
            *sl_command_extent(c) = sl_extent_transform(extent, sl_affine_identity());
    }
    return SL_OK;
}

void sl_picture_gather(const sl_picture *picture, sl_segment *segment, size_t offset) {
    const sl_commands *commands = &segment->commands;
    if (offset == 0)
        segment->extent = (sl_extent){sl_box2_empty()};
    for (const sl_command *c = sl_command_at(commands, offset); c;
         c = sl_command_after(commands, c)) {
        if (c->op == SL_OP_CALL) {
            const sl_segment *callee = sl_picture_callee(picture, c);
            *sl_command_extent(c) =
                callee->flags & SL_SEGMENT_HIDDEN
                    ? (sl_extent){sl_box2_empty()}
                    : sl_extent_transform(sl_extent_transform(callee->extent, callee->transform),
                                          sl_affine_from_numbers(c->numbers + 1));
        }
        if (sl_command_is_primitive(c))
            segment->extent = sl_extent_union(segment->extent, *sl_command_extent(c));
    }
}

void sl_picture_place(sl_picture *picture, sl_segment *segment) {
    if (segment->leaf)
        sl_spatial_index_remove(&picture->index, segment->leaf);
    segment->leaf = 0;
    if (!(segment->flags & (SL_SEGMENT_HIDDEN | SL_SEGMENT_SYMBOL)) &&
        !sl_extent_is_empty(segment->extent))
        segment->leaf =
            sl_spatial_index_insert(&picture->index, sl_picture_slot(picture, segment),
                                    sl_extent_transform(segment->extent, segment->transform));
}
