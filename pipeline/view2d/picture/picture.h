/* The inside of a picture. */
#ifndef SL_PIPELINE_VIEW2D_PICTURE_PICTURE_H
#define SL_PIPELINE_VIEW2D_PICTURE_PICTURE_H

#include <scanlight/picture.h>

#include "pipeline/view2d/display_file/interpret.h"
#include "pipeline/view2d/picture/spatial_index.h"

#define SL_NO_SLOT UINT32_MAX
#define SL_ALL_SEGMENT_FLAGS 15u

/* How much a segment stands for, with all that it calls. */
typedef struct sl_bulk {
    uint32_t depth, primitives;
} sl_bulk;

/* A segment stays in its slot of the picture's array for life. */
typedef struct sl_segment {
    int name; /* -1 in a free slot. */
    int priority;
    uint64_t serial; /* Orders those of equal priority. */
    unsigned flags;
    sl_color color;
    sl_affine transform;
    sl_commands commands;
    sl_extent extent; /* Of the commands, before the transform. */

    uint32_t primitives;
    uint32_t leaf;              /* In the spatial index, while it is shown; otherwise 0. */
    uint32_t next;              /* The next slot in its bucket of names, or the next free one. */
    SL_ARRAY(uint32_t) callers; /* A slot for each call of it. */
    sl_bulk bulk, trial_bulk;   /* As it is, and as an edit would make it. */
    uint64_t edit;              /* The last edit that affected it. */
} sl_segment;

typedef struct sl_picture_window {
    sl_picture_view view; /* Its `struct_size` is 0 while it is not set. */
    sl_affine map;
} sl_picture_window;

typedef struct sl_font_binding {
    char *name;
    sl_font *font;
} sl_font_binding;

/* Segments in the order in which they are drawn. */
typedef struct sl_ranked_segment {
    int priority;
    uint32_t slot;
    uint64_t serial;
} sl_ranked_segment;

typedef SL_ARRAY(sl_ranked_segment) sl_segment_list;

/* What one thread redraws with. */
typedef struct sl_band_painter {
    sl_canvas *canvas;
    sl_segment_list found;
} sl_band_painter;

struct sl_picture {
    sl_context *context;
    SL_ARRAY(sl_segment) slots;
    SL_ARRAY(uint32_t) buckets; /* The first slot for each hash of a name; a power of two. */
    uint32_t first_free;
    size_t segment_count;
    uint64_t next_serial;
    sl_spatial_index index;
    SL_ARRAY(sl_font_binding) fonts;

    sl_picture_window windows[SL_MAX_PICTURE_VIEWS];
    int window_count; /* One past the highest that was ever set. */
    sl_region damage;

    /* The segment being edited, last, after all that call it, directly or not. Each comes before
     * those that it calls. There is always room for every segment. */
    SL_ARRAY(uint32_t) affected;
    uint64_t edit;
    sl_display_file *staged; /* New content, while it is checked. */

    sl_band_painter painters[SL_MAX_THREADS];
    sl_path *pick_paths[2];
};

/* segments.c. The error is for a NULL result. */
sl_segment *sl_picture_find(const sl_picture *picture, int name, sl_error *error);

static inline sl_segment *sl_picture_callee(const sl_picture *picture, const sl_command *call) {
    return sl_picture_find(picture, (int)call->numbers[0], NULL);
}

static inline uint32_t sl_picture_slot(const sl_picture *picture, const sl_segment *segment) {
    return (uint32_t)(segment - picture->slots.items);
}

/* nesting.c */
void sl_picture_find_affected(sl_picture *picture, sl_segment *segment);
sl_status sl_picture_set_content(sl_picture *picture, sl_segment *segment,
                                 const sl_display_file *content, bool append, sl_error *error);
void sl_picture_drop_content(sl_picture *picture, sl_segment *segment);

/* extent.c */
sl_status sl_picture_measure(const sl_picture *picture, const sl_commands *commands, bool keep,
                             sl_error *error);
/* Works out the extents of its calls and its own, from the command at `offset` on. */
void sl_picture_gather(const sl_picture *picture, sl_segment *segment, size_t offset);
sl_extent sl_extent_transform(sl_extent extent, sl_affine map);
/* Puts the segment in the spatial index, or takes it out, as it now is. */
void sl_picture_place(sl_picture *picture, sl_segment *segment);

/*
 * damage.c. Every change of how a segment looks lies between a begin and an end. What changes are
 * the commands from `offset` on; `moves` says whether that can change any extent.
 */
void sl_picture_begin_edit(sl_picture *picture, sl_segment *segment, size_t offset);
void sl_picture_end_edit(sl_picture *picture, sl_segment *segment, size_t offset, bool moves);
void sl_picture_damage_views(sl_picture *picture);

/* views.c */
sl_status sl_picture_window_make(sl_picture_window *window, const sl_picture_view *view,
                                 sl_error *error);

/* fonts.c */
sl_font *sl_picture_font(const sl_picture *picture, const char *name);

#endif
