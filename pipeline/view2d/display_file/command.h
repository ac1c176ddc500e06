/*
 * The inside of a display file: commands, packed one after another. Each is a code, some numbers,
 * and perhaps some bytes. One table gives the form of every command, and recording, saving and
 * loading all go by it, so whatever can be recorded can be saved, and nothing else can be loaded.
 */
#ifndef SL_PIPELINE_VIEW2D_DISPLAY_FILE_COMMAND_H
#define SL_PIPELINE_VIEW2D_DISPLAY_FILE_COMMAND_H

#include <scanlight/display_file.h>
#include <scanlight/linear.h>

#include "base/memory.h"

/* The comments list the numbers, and after a semicolon the bytes. */
typedef enum sl_opcode {
    SL_OP_RESET,
    SL_OP_LINE_COLOR, /* color */
    SL_OP_FILL_COLOR, /* color */
    SL_OP_LINE_INDEX, /* color, index */
    SL_OP_FILL_INDEX, /* color, index */
    SL_OP_FILL_FOR_LINES,
    SL_OP_SEGMENT_COLOR,   /* lines, fills */
    SL_OP_LINEAR_GRADIENT, /* x0, y0, x1, y1, (offset, color)... */
    SL_OP_RADIAL_GRADIENT, /* x, y, radius, (offset, color)... */
    SL_OP_FOCAL_GRADIENT,  /* x, y, focus x, focus y, radius, (offset, color)... */
    SL_OP_CONIC_GRADIENT,  /* x, y, angle, (offset, color)... */
    SL_OP_IMAGE_FILL,      /* xx, xy, tx, yx, yy, ty, sampling, width, height; pixels */
    SL_OP_TILE,            /* x, y, width, height; pixels */
    SL_OP_STIPPLE,         /* width, foreground, background, row... */
    SL_OP_HATCH,           /* hatch, spacing, foreground, background */
    SL_OP_EXTEND,          /* extend */
    SL_OP_FILL_RULE,       /* rule */
    SL_OP_STROKE,          /* in pixels, width, cap, join, miter limit, dash offset, dash... */
    SL_OP_FONT,            /* ; name */
    SL_OP_LANGUAGE,        /* ; tag */
    SL_OP_OPACITY,         /* opacity */
    SL_OP_OPERATOR,        /* operator */
    SL_OP_ANTIALIAS,       /* antialias */
    SL_OP_RASTER_OP,       /* operation */
    SL_OP_PLANE_MASK,      /* mask */
    SL_OP_DITHER,          /* method */
    SL_OP_CLIP,            /* As a path. */
    SL_OP_NO_CLIP,

    SL_OP_POLYLINE,      /* (x, y)... This is the first of the primitives. */
    SL_OP_POLYGON,       /* (x, y)... */
    SL_OP_BOX,           /* x0, y0, x1, y1, radius */
    SL_OP_ELLIPSE,       /* x, y, x radius, y radius */
    SL_OP_ARC,           /* x, y, x radius, y radius, start, sweep, closure */
    SL_OP_PATH,          /* (x, y)...; a letter of SL_VERB_LETTERS for each verb */
    SL_OP_TRIANGLE,      /* x0, y0, x1, y1, x2, y2, three colors */
    SL_OP_FLOOD_FILL,    /* x, y, connectivity */
    SL_OP_BOUNDARY_FILL, /* x, y, connectivity, color */
    SL_OP_MARKER,        /* x, y, marker, radius */
    /* x, y, size, bold, italic, monospace, align, anchor, direction, letter spacing, line spacing,
     * and if it is in a box around (x, y): width, height, wrap, ellipsize; text */
    SL_OP_TEXT,
    SL_OP_IMAGE, /* x0, y0, x1, y1, sampling, width, height; premultiplied 32-bit pixels */
    SL_OP_CALL,  /* segment, xx, xy, tx, yx, yy, ty */
    SL_OP_COUNT
} sl_opcode;

#define SL_VERB_LETTERS "MLQCZ"

/* Where something can draw: in a box, and up to `reach` pixels around it. */
typedef struct sl_extent {
    sl_box2 box;
    double reach;
} sl_extent;

/* After the numbers come the bytes, a NUL, padding, and for a primitive its extent. */
typedef struct sl_command {
    uint32_t op, count, byte_count;
    uint32_t size; /* Of it all. */
    double numbers[];
} sl_command;

typedef SL_ARRAY(uint8_t) sl_commands;

struct sl_display_file {
    sl_context *context;
    sl_commands commands;
    size_t primitives;
    sl_vec2 pen;
    size_t open_line;  /* One more than the offset of a last command that lines may extend; or 0. */
    bool has_language; /* The last text had one. */
    sl_error failure;
};

typedef enum sl_payload {
    SL_PAYLOAD_NONE,
    SL_PAYLOAD_TEXT,
    SL_PAYLOAD_PIXELS
} sl_payload;

typedef struct sl_command_form {
    const char *name;
    const char *fixed, *repeated; /* A letter for the kind of each number; 'c' is a color. */
    uint32_t least, most;         /* Repeats. */
    sl_payload payload;
} sl_command_form;

extern const sl_command_form sl_command_forms[SL_OP_COUNT];

/* The letter for number `index` of a command; 0 if it can have no such number. */
char sl_number_kind(const sl_command_form *form, size_t index);

/* Says what is wrong with a number of that kind, if anything is. `name` is whose it is. */
sl_status sl_check_number(double value, char kind, const char *name, size_t index, sl_error *error);

sl_status sl_command_check(const sl_command *command, sl_error *error);

/*
 * Recording takes two steps. The first makes room after the last command, for the caller to fill,
 * and the second checks and keeps it. On failure, which marks the file, the first gives NULL.
 */
sl_command *sl_display_file_begin(sl_display_file *file, sl_opcode op, size_t count,
                                  size_t byte_count);
void sl_display_file_end(sl_display_file *file, const sl_command *command);

/* Both steps. */
void sl_display_file_record(sl_display_file *file, sl_opcode op, const double *numbers,
                            size_t count, const void *bytes, size_t byte_count);

/* Where a failure is to be written: in the file, unless that has one already. */
static inline sl_error *sl_display_file_failure(sl_display_file *file) {
    return file->failure.status == SL_OK ? &file->failure : NULL;
}

/* Like strchr(), these give the caller back what it may change. */
static inline sl_command *sl_command_at(const sl_commands *commands, size_t offset) {
    return offset < commands->count ? (sl_command *)(void *)(commands->items + offset) : NULL;
}

static inline sl_command *sl_command_after(const sl_commands *commands, const sl_command *command) {
    return sl_command_at(commands,
                         (size_t)((const uint8_t *)command - commands->items) + command->size);
}

static inline char *sl_command_bytes(const sl_command *command) {
    return (char *)(command->numbers + command->count);
}

static inline sl_extent *sl_command_extent(const sl_command *primitive) {
    return (sl_extent *)(void *)((char *)primitive + primitive->size) - 1;
}

static inline bool sl_command_is_primitive(const sl_command *command) {
    return command->op >= SL_OP_POLYLINE;
}

static inline bool sl_command_is_gradient(const sl_command *command) {
    return command->op >= SL_OP_LINEAR_GRADIENT && command->op <= SL_OP_CONIC_GRADIENT;
}

static inline bool sl_command_is_seed_fill(const sl_command *command) {
    return command->op == SL_OP_FLOOD_FILL || command->op == SL_OP_BOUNDARY_FILL;
}

static inline sl_vec2 sl_command_point(const sl_command *command, size_t index) {
    return sl_vec2_make(command->numbers[2 * index], command->numbers[2 * index + 1]);
}

static inline sl_affine sl_affine_from_numbers(const double *n) {
    return (sl_affine){n[0], n[1], n[2], n[3], n[4], n[5]};
}

#endif
