/* The state of an SVG export, which svg.c and svg_paint.c share. */
#ifndef SL_PIPELINE_VIEW2D_FILES_SVG_H
#define SL_PIPELINE_VIEW2D_FILES_SVG_H

#include "pipeline/view2d/files/svg_writer.h"
#include "pipeline/view2d/picture/replay.h"

typedef struct sl_svg_exporter {
    const sl_picture *picture;
    sl_picture_window window;
    FILE *stream;
    sl_path *path;
    sl_segment_list found;
    unsigned ids; /* Given to paints and clips so far. */
    sl_status status;
    sl_error *error;
} sl_svg_exporter;

/* Defines the pattern of an ink, if it has one, for an element under `map`. Returns its id. */
unsigned sl_svg_define_ink(sl_svg_exporter *self, const sl_replayed *primitive, const sl_ink *ink,
                           sl_affine map);

/* Ends an <image> with the pixels of a surface. */
void sl_svg_end_image(sl_svg_exporter *self, const sl_surface *pixels);

/* The pixels of the view that a primitive can reach. */
sl_rect sl_svg_reach(const sl_svg_exporter *self, const sl_replayed *primitive);

/* Ends an <image> of the pixels `rect` as an ink paints them, or with NULL the shaded triangle. */
void sl_svg_end_sampled_image(sl_svg_exporter *self, const sl_replayed *primitive,
                              const sl_ink *ink, sl_rect rect);

#endif
