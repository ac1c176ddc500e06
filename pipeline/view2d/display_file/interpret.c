#include "pipeline/view2d/display_file/interpret.h"

#include <scanlight/transform2d.h>

sl_attributes sl_attributes_default(void) {
    return (sl_attributes){.pen = SL_STROKE_OPTIONS(.width = 1, .miter_limit = 10),
                           .pen_in_pixels = true,
                           .font = "",
                           .opacity = 1,
                           .raster_op = -1,
                           .plane_mask = UINT32_MAX};
}

void sl_attributes_apply(sl_attributes *attributes, const sl_command *attribute) {
    const double *n = attribute->numbers;
    switch (attribute->op) {
    case SL_OP_RESET:
        *attributes = sl_attributes_default();
        break;
    case SL_OP_LINE_COLOR:
    case SL_OP_LINE_INDEX:
        attributes->line = attribute;
        break;
    case SL_OP_FILL_FOR_LINES:
        attributes->line = attributes->fill ? attributes->fill : attribute;
        break;
    case SL_OP_EXTEND:
        attributes->extend = (sl_extend)n[0];
        break;
    case SL_OP_SEGMENT_COLOR:
        attributes->line = n[0] != 0 ? NULL : attributes->line;
        attributes->fill = n[1] != 0 ? attribute : attributes->fill;
        break;
    case SL_OP_FILL_RULE:
        attributes->rule = (sl_fill_rule)n[0];
        break;
    case SL_OP_STROKE:
        attributes->pen_in_pixels = n[0] != 0;
        attributes->pen = SL_STROKE_OPTIONS(.width = n[1], .cap = (sl_line_cap)n[2],
                                            .join = (sl_line_join)n[3], .miter_limit = n[4],
                                            .dash_offset = n[5], .dash_count = attribute->count - 6,
                                            .dashes = attribute->count > 6 ? n + 6 : NULL);
        break;
    case SL_OP_FONT:
        attributes->font = sl_command_bytes(attribute);
        break;
    case SL_OP_LANGUAGE:
        attributes->language = attribute->byte_count > 0 ? sl_command_bytes(attribute) : NULL;
        break;
    case SL_OP_OPACITY:
        attributes->opacity = n[0];
        break;
    case SL_OP_OPERATOR:
        attributes->op = (sl_operator)n[0];
        break;
    case SL_OP_ANTIALIAS:
        attributes->antialias = (sl_antialias)n[0];
        break;
    case SL_OP_RASTER_OP:
        attributes->raster_op = (int)n[0];
        break;
    case SL_OP_PLANE_MASK:
        attributes->plane_mask = (uint32_t)n[0];
        break;
    case SL_OP_DITHER:
        attributes->dither = (sl_dither)n[0];
        break;
    case SL_OP_CLIP:
        attributes->clip.path = attribute;
        attributes->clip.rule = attributes->rule;
        attributes->clip.antialias = attributes->antialias;
        break;
    case SL_OP_NO_CLIP:
        attributes->clip.path = NULL;
        break;
    default:
        attributes->fill = attribute;
    }
}

sl_text_options sl_text_command_options(const sl_command *text, const sl_attributes *attributes,
                                        sl_font *font) {
    const double *n = text->numbers;
    bool boxed = sl_text_command_is_boxed(text);
    sl_text_anchor anchor =
        boxed && n[7] == SL_ANCHOR_BASELINE ? SL_ANCHOR_TOP : (sl_text_anchor)n[7];
    return SL_TEXT_OPTIONS(.font = font, .size = n[2], .bold = n[3] != 0, .italic = n[4] != 0,
                           .monospace = n[5] != 0, .align = (sl_text_align)n[6], .anchor = anchor,
                           .direction = (sl_text_direction)n[8], .letter_spacing = n[9],
                           .line_spacing = n[10], .wrap = boxed && n[13] != 0,
                           .ellipsize = boxed && n[14] != 0, .language = attributes->language);
}

sl_box2 sl_text_command_frame(const sl_command *text) {
    if (!sl_text_command_is_boxed(text))
        return (sl_box2){0};
    double across = text->numbers[11] / 2, down = text->numbers[12] / 2;
    return sl_box2_make(-across, -down, across, down);
}

sl_status sl_text_command_measure(sl_context *context, const sl_command *text,
                                  const sl_text_options *options, const sl_line_listener *listener,
                                  sl_text_metrics *size, sl_error *error) {
    sl_vec2 room = {INFINITY, INFINITY};
    if (sl_text_command_is_boxed(text))
        room = sl_vec2_make(text->numbers[11], text->numbers[12]);
    return sl_boxed_text_measure(context, sl_command_bytes(text), room, options, listener, size,
                                 error);
}

sl_box2 sl_text_lines_box(const sl_command *text, const sl_text_options *options,
                          const sl_text_metrics *size) {
    sl_box2 frame = sl_text_command_frame(text);
    double capitals = size->cap_height + (size->lines - 1) * size->line_height;
    double tops[] = {
        [SL_ANCHOR_BASELINE] = -size->ascent,
        [SL_ANCHOR_TOP] = frame.min.y,
        [SL_ANCHOR_MIDDLE] = size->cap_height - size->ascent - capitals / 2,
        [SL_ANCHOR_BOTTOM] = frame.max.y - size->height,
    };
    double top = tops[options->anchor], width = fabs(size->width);
    /* Text aligned to its start may run either way. */
    double lefts[] = {frame.min.x, -width / 2, frame.max.x - width,
                      fmin(frame.min.x, frame.max.x - width)};
    double rights[] = {frame.min.x + width, width / 2, frame.max.x,
                       fmax(frame.min.x + width, frame.max.x)};
    return sl_box2_make(lefts[options->align], top, rights[options->align], top + size->height);
}

sl_status sl_text_command_box(sl_context *context, const sl_command *text,
                              const sl_attributes *attributes, sl_font *font, sl_box2 *box,
                              sl_error *error) {
    sl_text_options options = sl_text_command_options(text, attributes, font);
    sl_text_metrics size = SL_TEXT_METRICS();
    sl_status status = sl_text_command_measure(context, text, &options, NULL, &size, error);
    if (status == SL_OK)
        *box = sl_text_lines_box(text, &options, &size);
    return status;
}

sl_affine sl_upright_map(const sl_command *command, sl_affine map) {
    sl_vec2 origin = sl_command_point(command, 0);
    if (command->op == SL_OP_IMAGE)
        origin = sl_vec2_lerp(origin, sl_command_point(command, 1), 0.5);
    double flip = sl_affine_determinant(map) < 0 ? -1 : 1;
    return sl_affine_multiply(map, (sl_affine){1, 0, origin.x, 0, flip, origin.y});
}

sl_box2 sl_image_command_box(const sl_command *image) {
    sl_vec2 half =
        sl_vec2_scale(sl_vec2_sub(sl_command_point(image, 1), sl_command_point(image, 0)), 0.5);
    return sl_box2_make(-half.x, -half.y, half.x, half.y);
}

sl_surface sl_image_command_surface(sl_context *context, const sl_command *image) {
    int width = (int)image->numbers[image->count - 2];
    return (sl_surface){.context = context,
                        .pixels = (uint8_t *)sl_command_bytes(image),
                        .width = width,
                        .height = (int)image->numbers[image->count - 1],
                        .stride = 4 * (ptrdiff_t)width,
                        .format = SL_FORMAT_ARGB8888};
}
