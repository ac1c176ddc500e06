/* Walking display files and the segments that they call, for drawing, picking and export alike. */
#ifndef SL_PIPELINE_VIEW2D_PICTURE_REPLAY_H
#define SL_PIPELINE_VIEW2D_PICTURE_REPLAY_H

#include "pipeline/view2d/picture/picture.h"

#define SL_DEFAULT_HIGHLIGHT SL_RGB(255, 190, 84)

/* What a segment passes down to those that it calls. */
typedef struct sl_instance {
    sl_affine map; /* To the device. */
    sl_color color;
    sl_color highlight; /* 0 unless it is highlighted. */
    int segment;        /* -1 for a file that is in no picture, and has no extents. */
} sl_instance;

/* What a line or a fill is painted with. */
typedef struct sl_ink {
    const sl_command *pattern; /* A gradient, image, tile, stipple or hatch; or NULL. */
    sl_color color;            /* In place of a pattern, or as a wash over it. */
    const double *index;       /* Of a palette entry to prefer to the color; or NULL. */
} sl_ink;

/* A primitive other than a call, with all that decides how it looks. */
typedef struct sl_replayed {
    const sl_command *command;
    const sl_attributes *attributes;
    const sl_instance *instance;
    int index;       /* Among the primitives of its segment. */
    int outer_index; /* Of the primitive of the outermost segment that led here. */
    sl_ink line, fill;
    bool stroked, filled;
} sl_replayed;

typedef struct sl_replay {
    const sl_picture *picture; /* May be NULL for a file with no calls. */
    sl_box2 area;              /* On the device. What cannot reach it is skipped. */
    sl_color highlight;
    unsigned skipped_flags; /* Besides hidden segments. */
    void (*visit)(const struct sl_replay *replay, const sl_replayed *primitive);
    /* Comes before the primitives under the clip of `attributes`; false skips them. */
    bool (*enter_clip)(const struct sl_replay *replay, const sl_attributes *attributes,
                       sl_affine map);
    void (*leave_clip)(const struct sl_replay *replay); /* After them; may be NULL. */
    void *data;
} sl_replay;

void sl_replay_file(const sl_replay *replay, const sl_display_file *file, sl_affine map,
                    sl_color color);
void sl_replay_segment(const sl_replay *replay, uint32_t slot, sl_affine map);

/* Lists the shown segments that can reach the area, back to front. False when memory runs out. */
bool sl_replay_find(const sl_replay *replay, sl_affine map, sl_segment_list *found);

/* Replays all of those. */
bool sl_replay_picture(const sl_replay *replay, sl_affine map, sl_segment_list *found);

/* Sorts a list by priority, then by serial. False when memory runs out. */
bool sl_segment_list_sort(sl_context *context, sl_segment_list *list);

/* A color of a fill, as the primitive's highlight changes it. */
sl_color sl_replayed_tint(const sl_replayed *primitive, sl_color color);

/* Returns how many stops the gradient has. */
size_t sl_replayed_stops(const sl_replayed *primitive, const sl_command *gradient,
                         sl_gradient_stop *stops);

/* Makes an ink the canvas's paint, and changes its transform. The paint may borrow `pixels`. */
void sl_replayed_set_ink(sl_canvas *canvas, const sl_replayed *primitive, const sl_ink *ink,
                         sl_surface *pixels);

/* Draws a shaded triangle, with its corners rounded to pixels and then moved by -`origin`. */
void sl_replayed_draw_triangle(sl_canvas *canvas, const sl_replayed *primitive, sl_point origin);

/* Draws the picture under `map`, inside the canvas's clip. */
void sl_picture_paint(const sl_picture *picture, sl_canvas *canvas, sl_affine map,
                      sl_color highlight, sl_segment_list *found);

static inline sl_box2 sl_box_of_pixels(sl_rect rect) {
    return sl_box2_make(rect.x, rect.y, (double)rect.x + rect.width, (double)rect.y + rect.height);
}

/* The pixels that a box touches, as far as any surface goes. */
static inline sl_rect sl_pixels_under(sl_box2 box) {
    const double far = SL_MAX_SURFACE_SIZE;
    int left = (int)SL_CLAMP(box.min.x, 0, far), top = (int)SL_CLAMP(box.min.y, 0, far);
    return sl_rect_make(left, top, (int)ceil(SL_CLAMP(box.max.x, 0, far)) - left,
                        (int)ceil(SL_CLAMP(box.max.y, 0, far)) - top);
}

#endif
