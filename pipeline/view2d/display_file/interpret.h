/* What commands mean, for all that reads them: drawing, measuring, picking and export. */
#ifndef SL_PIPELINE_VIEW2D_DISPLAY_FILE_INTERPRET_H
#define SL_PIPELINE_VIEW2D_DISPLAY_FILE_INTERPRET_H

#include "pipeline/view2d/display_file/command.h"
#include "raster/surface/surface.h"
#include "raster/text/boxed.h"

/* The attributes in force. The pointers are into the commands. */
typedef struct sl_attributes {
    const sl_command *line; /* The command that last set the paint of lines; NULL if none has. */
    const sl_command *fill; /* The same for fills. */
    sl_stroke_options pen;
    bool pen_in_pixels;
    sl_fill_rule rule;
    sl_extend extend;
    const char *font, *language;
    double opacity;
    sl_operator op;
    sl_antialias antialias;
    int raster_op; /* -1 leaves it to the canvas. */
    uint32_t plane_mask;
    sl_dither dither;
    struct {
        const sl_command *path; /* Or NULL. */
        sl_fill_rule rule;
        sl_antialias antialias;
    } clip;
} sl_attributes;

sl_attributes sl_attributes_default(void);
void sl_attributes_apply(sl_attributes *attributes, const sl_command *attribute);

/* Whether a primitive is drawn by filling and stroking what sl_shape_trace() gives. */
static inline bool sl_command_is_shape(const sl_command *command) {
    return command->op >= SL_OP_POLYLINE && command->op <= SL_OP_PATH;
}

/* Whether a shape has an inside to fill. */
static inline bool sl_shape_is_closed(const sl_command *shape) {
    return shape->op != SL_OP_POLYLINE &&
           !(shape->op == SL_OP_ARC && shape->numbers[6] == SL_ARC_OPEN);
}

/* Adds a shape, triangle, clip or image box under `map`. Arcs stay true at `pixels_per_unit`. */
void sl_shape_trace(sl_path *path, const sl_command *shape, sl_affine map, double pixels_per_unit);

sl_text_options sl_text_command_options(const sl_command *text, const sl_attributes *attributes,
                                        sl_font *font);

static inline bool sl_text_command_is_boxed(const sl_command *text) {
    return text->count > 11;
}

/* The box that it is set in, around its position; a point if it has none. */
sl_box2 sl_text_command_frame(const sl_command *text);

/* `listener` may be NULL. */
sl_status sl_text_command_measure(sl_context *context, const sl_command *text,
                                  const sl_text_options *options, const sl_line_listener *listener,
                                  sl_text_metrics *size, sl_error *error);

/* The box of its lines around its position, with y down. */
sl_box2 sl_text_lines_box(const sl_command *text, const sl_text_options *options,
                          const sl_text_metrics *size);
sl_status sl_text_command_box(sl_context *context, const sl_command *text,
                              const sl_attributes *attributes, sl_font *font, sl_box2 *box,
                              sl_error *error);

/* `map` for text or an image: with its origin at the text's position or the image's center, and
 * with y reversed if it would mirror. */
sl_affine sl_upright_map(const sl_command *command, sl_affine map);

/* The box of an image under that map, and a surface over the pixels of any command. */
sl_box2 sl_image_command_box(const sl_command *image);
sl_surface sl_image_command_surface(sl_context *context, const sl_command *image);

#endif
