/*
 * The tiled z-buffer. Draws are queued, and then go through three steps, each on all threads:
 *
 *   1. Vertices are transformed, and lit if that is where the lighting is (vertices.c).
 *   2. Chunks of primitives are culled, clipped and sorted into the tiles that they touch
 *      (binning.c, clipping.c).
 *   3. Each tile, which fits in the cache, is rasterized to depths and triangle numbers
 *      (rasterize.c). Only the pixels that are still visible are then shaded (interpolate.c,
 *      shade.c, blend.c), and the tile is written to the canvas once (tile.c).
 *
 * A tile sees its triangles in the order of drawing, so threads cannot change a pixel.
 */
#ifndef SL_PIPELINE_RENDER3D_FRAME_H
#define SL_PIPELINE_RENDER3D_FRAME_H

#include "base/memory.h"
#include "pipeline/render3d/zbuffer/draw.h"

enum {
    SL_TILE_BITS = 6,
    SL_TILE_SIZE = 1 << SL_TILE_BITS,
    SL_TILE_STRIDE = SL_TILE_SIZE + SL_MAX_LANES, /* A vector may start at any pixel. */
    SL_TILE_AREA = SL_TILE_STRIDE * SL_TILE_SIZE,
    SL_CHUNK_SIZE = 4096, /* Primitives; each gives at most 13 triangles, so 16 bits count them. */
    SL_GRADIENT_QUADS = 6144, /* The room in a tile for triangles that wait to be shaded. */
    SL_MAX_RUNS = 256,        /* And for the draws that they belong to. */
    SL_GUARD_BAND = 16000,    /* How far from the viewport's middle a vertex may be, in samples. */
    /* A triangle that spans fewer subpixels than this has edge functions that fit in 32 bits. */
    SL_SMALL_EXTENT = 1 << 14
};

/* What is kept for each sample, in 32 bits each. */
enum sl_layer {
    SL_LAYER_COLOR,
    SL_LAYER_DEPTH,
    SL_LAYER_STENCIL,
    SL_LAYER_INDEX, /* 1 + the entry of a palette ramp, or 0. */
    SL_LAYER_COUNT
};

/* A triangle on the screen, whose area is positive. */
typedef struct sl_triangle {
    uint32_t corners[3]; /* Records, counted in quads. */
    uint16_t draw;
    bool back;
    bool clipped; /* Its records are the chunk's, not the frame's. */
} sl_triangle;

typedef struct sl_chunk {
    SL_ARRAY(sl_triangle) triangles;
    SL_ARRAY(uint32_t)
    spans; /* For each: bytes of the first column and row of tiles, and the last. */
    SL_ARRAY(float) records;
    SL_ARRAY(uint16_t) sorted; /* Triangles, tile by tile. */
    SL_ARRAY(uint32_t) starts; /* Where each tile's are in `sorted`. */
    bool failed;
} sl_chunk;

/* The triangles of one draw that wait in a tile: their numbers, and the pixels around them. */
typedef struct sl_run {
    const sl_draw *draw;
    int32_t first, end;
    int left, top, right, bottom; /* Included. */
} sl_run;

/* A worker's tile. */
typedef struct sl_tile {
    uint32_t layers[SL_LAYER_COUNT][SL_TILE_AREA];
    float new_depths[SL_TILE_AREA]; /* Of pixels that may yet be discarded. */
    /*
     * The triangle that each pixel shows. Numbers only grow, so old ones need no clearing. Number n
     * has its gradients at quad `n - first_number`: for each quad of values, its change across, its
     * change down, and its value at the tile's corner, all over w.
     */
    int32_t numbers[SL_TILE_AREA];
    float gradients[SL_GRADIENT_QUADS][4];
    sl_shading_block block;
    uint16_t places[SL_BLOCK_SIZE]; /* Where in the tile each vector of the block is. */
    const sl_draw *block_draw;
    int32_t first_number, next_number;
    sl_run runs[SL_MAX_RUNS];
    int run_count;
    sl_rect area;   /* In samples. It starts at the tile's corner, and ends where the clip does. */
    float farthest; /* No depth in the area is more. */
    bool ramps;
} sl_tile;

/* How finished tiles reach the canvas. */
typedef enum sl_output {
    SL_OUTPUT_NONE,    /* They do not: there is more to draw, or only depth is wanted. */
    SL_OUTPUT_COPY,    /* Opaque, and in the canvas's own format. */
    SL_OUTPUT_OVER,    /* In the canvas's own format. */
    SL_OUTPUT_CONVERT, /* Opaque. */
    SL_OUTPUT_SPANS,   /* Anything else: kept, and then composited on the caller's thread. */
} sl_output;

typedef SL_ARRAY(uint32_t) sl_kept_layer;

typedef struct sl_frame {
    sl_context *context;
    sl_error error; /* The first failure. */
    bool drawing;

    sl_canvas *canvas; /* NULL when only depth is wanted. */
    sl_pass_options options;
    sl_rect visible;     /* In the canvas's pixels. */
    int scale;           /* Samples a pixel, on each side. */
    sl_rect area;        /* `visible` in samples, from the viewport's corner. */
    sl_rect tiles;       /* Those that it touches. */
    float screen[2][2];  /* For x and y: the factor and the term from clip space to subpixels. */
    float guard[2];      /* The guard band in clip space: powers of two, so that tests are exact. */
    uint32_t background; /* Premultiplied. */

    sl_arena arena; /* Lasts for the pass. */
    SL_ARRAY(sl_draw) draws;
    uint32_t vertex_count, primitive_count, record_quads;
    SL_ARRAY(float) record_memory;
    float *records;
    SL_ARRAY(sl_chunk) chunks;
    size_t chunk_count;
    sl_arena worker_memory;
    sl_tile *workers[SL_MAX_THREADS];

    /* Sets of layers, as bits: those in use, those that `kept` holds, and those to put there. */
    unsigned used_layers, kept_layers, layers_to_keep;
    sl_kept_layer kept[SL_LAYER_COUNT]; /* Rows that reach across all of `tiles`. */
    sl_output output;
} sl_frame;

void sl_frame_init(sl_frame *frame, sl_context *context);

/* The viewport is resolved. Failures here and below are kept for sl_frame_end(). */
void sl_frame_begin(sl_frame *frame, sl_canvas *canvas, const sl_pass_options *options);
void sl_frame_draw(sl_frame *frame, const sl_geometry *geometry, const sl_draw_setup *setup);
sl_status sl_frame_end(sl_frame *frame, sl_error *error);
void sl_frame_finish(sl_frame *frame);

/* Where to put a failure: NULL if there is one already. */
static inline sl_error *sl_frame_error(sl_frame *frame) {
    return frame->error.status ? NULL : &frame->error;
}

/* Memory for the pass, with room after it for a vector load. NULL is a failure of the frame. */
void *sl_frame_allocate(sl_frame *frame, size_t count, size_t size);

/* Takes lights into eye space. `lighting` may be NULL for none. NULL when memory runs out. */
sl_eye_lighting *sl_frame_lighting(sl_frame *frame, const sl_lighting *lighting, sl_mat4 view);

/* Draws a triangle over all of the viewport. `setup` needs no matrices; `normals` may be NULL. */
void sl_frame_cover(sl_frame *frame, sl_draw_setup *setup, double depth, const sl_vec3 normals[3]);

/* Draws no color, with this state, over all of the viewport. */
void sl_frame_clear(sl_frame *frame, sl_draw_state state, double depth);
void sl_frame_clear_stencil(sl_frame *frame, uint8_t value);

/* Where the sample (x, y) of the viewport is in a kept layer. */
static inline size_t sl_frame_kept_index(const sl_frame *frame, int x, int y) {
    return (size_t)(y - frame->tiles.y * SL_TILE_SIZE) * frame->tiles.width * SL_TILE_SIZE +
           (size_t)(x - frame->tiles.x * SL_TILE_SIZE);
}

/* Between the files of the z-buffer. */

void sl_draw_prepare(sl_draw *draw, const sl_frame *frame, const sl_geometry *geometry,
                     const sl_draw_setup *setup);

/* Empties a chunk, and makes room for what it can get without clipping. */
void sl_chunk_start(const sl_frame *frame, sl_chunk *chunk);
/* Adds a triangle of any size whose corners are projected, unless it is culled. */
void sl_chunk_add(const sl_frame *frame, sl_chunk *chunk, sl_triangle triangle);
/* Clips a triangle, or clips a line or point and widens it into two triangles. */
void sl_chunk_clip(const sl_frame *frame, sl_chunk *chunk, const sl_draw *draw, uint32_t primitive);
void sl_chunk_sort(const sl_frame *frame, sl_chunk *chunk);
void sl_chunk_finish(sl_context *context, sl_chunk *chunk);

/* For SL_OUTPUT_SPANS. */
void sl_frame_composite(sl_frame *frame);

struct sl_vertex_kernels {
    void (*run)(const sl_frame *frame, const sl_draw *draw, uint32_t first, uint32_t end,
                sl_shading_block *block);
};
struct sl_binning_kernels {
    void (*run)(const sl_frame *frame, const sl_draw *draw, uint32_t first, uint32_t end,
                sl_chunk *chunk);
};
struct sl_tile_kernels {
    void (*run)(const sl_frame *frame, size_t index, sl_tile *tile);
};
struct sl_rasterize_kernels {
    void (*run)(const sl_frame *frame, size_t index, sl_tile *tile);
};
struct sl_interpolate_kernels {
    /* Puts the pixels of the waiting triangles into blocks, and shades those that fill up. */
    void (*resolve)(sl_tile *tile);
    /* Shades and writes what is in the block. */
    void (*flush)(sl_tile *tile);
};
struct sl_lighting_kernels {
    /* Normalizes the normals, and works out SL_ROW_TO_EYE if `to_eye`. */
    void (*orient)(const sl_draw *draw, sl_shading_block *block, bool to_eye);
    /* Lights SL_ROW_COLOR in place, or if `apart` writes SL_ROW_DIFFUSE and SL_ROW_ADDED. */
    void (*light)(const sl_draw *draw, sl_shading_block *block, bool apart);
};
struct sl_shade_kernels {
    void (*run)(const sl_draw *draw, sl_shading_block *block);
};
struct sl_merge_kernels {
    void (*run)(const sl_draw *draw, sl_tile *tile);
};
SL_DECLARE_KERNELS(struct sl_vertex_kernels, sl_vertex_kernels);
SL_DECLARE_KERNELS(struct sl_binning_kernels, sl_binning_kernels);
SL_DECLARE_KERNELS(struct sl_tile_kernels, sl_tile_kernels);
SL_DECLARE_KERNELS(struct sl_rasterize_kernels, sl_rasterize_kernels);
SL_DECLARE_KERNELS(struct sl_interpolate_kernels, sl_interpolate_kernels);
SL_DECLARE_KERNELS(struct sl_lighting_kernels, sl_lighting_kernels);
SL_DECLARE_KERNELS(struct sl_shade_kernels, sl_shade_kernels);
SL_DECLARE_KERNELS(struct sl_merge_kernels, sl_merge_kernels);

#endif
