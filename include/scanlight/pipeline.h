/** @file
 * Direct 3D drawing: matrix stacks, primitives, depth and stencil tests, and custom shaders. This
 * is the z-buffer beneath render.h.
 *
 * Drawing between sl_pipeline_begin() and sl_pipeline_end() is queued, and reaches the canvas at
 * the end, composited as an image would be. Calls that return nothing keep their first failure for
 * sl_pipeline_end() to report, and later calls go on working. State and matrices last from frame to
 * frame. One thread at a time may use a pipeline; it shares its work among the context's threads,
 * and their number changes no pixel.
 */
#ifndef SCANLIGHT_PIPELINE_H
#define SCANLIGHT_PIPELINE_H

#include <scanlight/camera.h>
#include <scanlight/canvas.h>
#include <scanlight/clip3d.h>
#include <scanlight/material.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_pipeline sl_pipeline;

/** Recorded drawing, to be repeated anywhere. It never changes, so any thread may use it. */
typedef struct sl_draw_list sl_draw_list;

/** The most pushes on one matrix stack that may wait for their pop. */
#define SL_MAX_MATRIX_DEPTH 64
/** The widest line and the largest point, in pixels. */
#define SL_MAX_LINE_WIDTH 512

/** Makes a pipeline whose matrices are the identity, with a white material and no lights. */
SL_API sl_pipeline *sl_pipeline_create(sl_context *context, sl_error *error);

/** Frees the pipeline, and drops a frame that was not ended. */
SL_API void sl_pipeline_destroy(sl_pipeline *pipeline);

/** Options of sl_pipeline_begin(). */
typedef struct sl_pass_options {
    size_t struct_size;  /**< Set by SL_PASS_OPTIONS(). */
    sl_rect viewport;    /**< At most SL_MAX_SURFACE_SIZE a side. Default: the whole canvas. */
    sl_color background; /**< Default: none, so what is on the canvas shows. */
    bool antialias;      /**< Four samples a pixel; halves the largest viewport. */
    bool linear_light;   /**< Lights and blends in linear light, not in encoded values. */
    bool keep_depth;     /**< Keeps depth and stencil after the end, to read or to go on with. */
    bool reuse_depth;    /**< Starts with those that the last pass, of the same size, kept. */
} sl_pass_options;

/** Initializes an sl_pass_options. */
#define SL_PASS_OPTIONS(...) SL_OPTIONS(sl_pass_options, __VA_ARGS__)

/** Starts a pass, with depth 1 and stencil 0. Leave the canvas alone until it ends. */
SL_API void sl_pipeline_begin(sl_pipeline *pipeline, sl_canvas *canvas,
                              const sl_pass_options *options);

/** Draws the pass on the canvas, and returns the first failure since the last end. */
SL_API sl_status sl_pipeline_end(sl_pipeline *pipeline, sl_error *error);

/** The depth that the last pass kept at a pixel of the canvas; 1 if there is none. */
SL_API double sl_pipeline_read_depth(const sl_pipeline *pipeline, int x, int y);

/** The stencil value that the last pass kept at a pixel of the canvas; 0 if there is none. */
SL_API int sl_pipeline_read_stencil(const sl_pipeline *pipeline, int x, int y);

/** Sets the depth of the whole viewport, for what is drawn next. */
SL_API void sl_pipeline_clear_depth(sl_pipeline *pipeline, double depth);

/** Sets the stencil of the whole viewport, for what is drawn next. */
SL_API void sl_pipeline_clear_stencil(sl_pipeline *pipeline, uint8_t value);

/** The matrices that a vertex goes through, in this order. Each has a stack. */
typedef enum sl_matrix_stack {
    SL_MATRIX_MODEL,      /**< To the world; affine. */
    SL_MATRIX_VIEW,       /**< To eye space; rigid. */
    SL_MATRIX_PROJECTION, /**< To clip space. */
} sl_matrix_stack;

/** Replaces the top of a stack. */
SL_API void sl_pipeline_set_matrix(sl_pipeline *pipeline, sl_matrix_stack stack, sl_mat4 matrix);

/** Multiplies the top of a stack, so that `matrix` applies first. */
SL_API void sl_pipeline_concat(sl_pipeline *pipeline, sl_matrix_stack stack, sl_mat4 matrix);

/** The top of a stack. */
SL_API sl_mat4 sl_pipeline_matrix(const sl_pipeline *pipeline, sl_matrix_stack stack);

/** Remembers the top of a stack. */
SL_API void sl_pipeline_push(sl_pipeline *pipeline, sl_matrix_stack stack);

/** Brings back what the matching push remembered. */
SL_API void sl_pipeline_pop(sl_pipeline *pipeline, sl_matrix_stack stack);

/** Sets the view and projection for this pass's viewport, as sl_camera_matrices() gives them. */
SL_API void sl_pipeline_set_camera(sl_pipeline *pipeline, const sl_camera *camera, sl_box3 bounds);

/** Sets the material of what is drawn next. */
SL_API void sl_pipeline_set_material(sl_pipeline *pipeline, const sl_material *material);

/** Sets the lights, in world space. With none, nothing is lit and base colors show as they are. */
SL_API void sl_pipeline_set_lights(sl_pipeline *pipeline, const sl_light *lights, size_t count);

/** Sets the fog; NULL for none. */
SL_API void sl_pipeline_set_fog(sl_pipeline *pipeline, const sl_fog *fog);

/** When a new value passes against a stored one. */
typedef enum sl_test {
    SL_TEST_DEFAULT,       /**< Less for depth, and always for the stencil. */
    SL_TEST_NEVER,         /**< Never. */
    SL_TEST_LESS,          /**< new < stored. */
    SL_TEST_EQUAL,         /**< new = stored. */
    SL_TEST_LESS_EQUAL,    /**< new <= stored. */
    SL_TEST_GREATER,       /**< new > stored. */
    SL_TEST_NOT_EQUAL,     /**< They differ. */
    SL_TEST_GREATER_EQUAL, /**< new >= stored. */
    SL_TEST_ALWAYS,        /**< Always. */
} sl_test;

/** What becomes of a stencil value. */
typedef enum sl_stencil_op {
    SL_STENCIL_KEEP,           /**< Nothing. */
    SL_STENCIL_ZERO,           /**< 0. */
    SL_STENCIL_REPLACE,        /**< The reference. */
    SL_STENCIL_INCREMENT,      /**< One more, stopping at 255. */
    SL_STENCIL_DECREMENT,      /**< One less, stopping at 0. */
    SL_STENCIL_INCREMENT_WRAP, /**< One more, and 0 after 255. */
    SL_STENCIL_DECREMENT_WRAP, /**< One less, and 255 before 0. */
    SL_STENCIL_INVERT,         /**< Every bit flipped. */
} sl_stencil_op;

/** A stencil test and its effects, which come before any pixel is discarded. */
typedef struct sl_stencil {
    sl_test test;                /**< The reference is the new value. */
    uint8_t reference;           /**< What is compared and written. */
    uint8_t ignored_bits;        /**< Left out of the comparison. */
    uint8_t protected_bits;      /**< Never changed. */
    sl_stencil_op on_fail;       /**< Where the test fails. */
    sl_stencil_op on_depth_fail; /**< Where it passes and the depth test fails. */
    sl_stencil_op on_pass;       /**< Where both pass. */
} sl_stencil;

/** Which faces are dropped. Fronts are counterclockwise, unless the model matrix mirrors. */
typedef enum sl_cull {
    SL_CULL_DEFAULT, /**< Backs, unless the material is two-sided. */
    SL_CULL_BACK,    /**< Backs. */
    SL_CULL_FRONT,   /**< Fronts. */
    SL_CULL_NONE,    /**< None. */
} sl_cull;

/** How a pixel's color meets the one below. */
typedef enum sl_blend {
    SL_BLEND_DEFAULT,  /**< Over if the material or a vertex lets light through; else opaque. */
    SL_BLEND_OPAQUE,   /**< Replaces it, whatever its alpha. */
    SL_BLEND_OVER,     /**< Covers it by its alpha. */
    SL_BLEND_ADD,      /**< Adds to it, times its alpha. */
    SL_BLEND_MULTIPLY, /**< Tints it. */
    SL_BLEND_KEEP,     /**< Leaves it: only depth and stencil change. */
} sl_blend;

/** A run of pixels for a custom shader, as one array for each quantity. */
typedef struct sl_pixel_block {
    int count;                  /**< The length of every array. */
    int32_t *mask;              /**< -1 for a pixel of the primitive; the rest are ignored. */
    const float *x, *y;         /**< In pixels, from the viewport's top left. */
    const float *position[3];   /**< In eye space. */
    const float *normal[3];     /**< In eye space, of length 1. */
    const float *uv[2];         /**< Texture coordinates. */
    const float *attributes[4]; /**< The vertices' own values. */
    float *color[4];            /**< Red, green, blue and straight alpha, from 0 to 1. */
} sl_pixel_block;

/**
 * Changes `color`, which holds what the material and lights gave, before fog. It is called from
 * several threads at once, in no fixed order, at the latest from sl_pipeline_end().
 */
typedef void sl_shader(void *data, const sl_pixel_block *block);

/** How primitives are tested and written. All zero is ordinary solid drawing. */
typedef struct sl_draw_state {
    size_t struct_size;        /**< Set by SL_DRAW_STATE(). */
    sl_cull cull;              /**< Which faces are dropped. */
    sl_blend blend;            /**< How colors are written. */
    sl_test depth_test;        /**< Against the z-buffer. */
    bool depth_read_only;      /**< Tests depth, but does not write it. */
    bool no_far_clip;          /**< What is beyond the far plane is drawn, with a depth over 1. */
    double depth_offset;       /**< Added to depth, in steps of 2^-23. Negative for a decal. */
    double depth_slope_offset; /**< Added too, times the change of depth over one pixel. */
    sl_stencil stencil;        /**< For fronts, lines and points. */
    sl_stencil back_stencil;   /**< For backs, if `separate_stencil`. */
    bool separate_stencil;     /**< Otherwise `stencil` is for both. */
    double point_size;         /**< In pixels. Default: 1. */
    double line_width;         /**< In pixels. Default: 1. */
    int clip_plane_count;      /**< How many of `clip_planes` apply. */
    sl_plane clip_planes[SL_MAX_CLIP_PLANES]; /**< In world space; their fronts are kept. */
    sl_shader *shader;                        /**< Optional. */
    void *shader_data;                        /**< Passed to it. */
    /** It may set `mask` to 0 to drop pixels. Otherwise it sees only those that stay visible. */
    bool shader_discards;
} sl_draw_state;

/** Initializes an sl_draw_state. */
#define SL_DRAW_STATE(...) SL_OPTIONS(sl_draw_state, __VA_ARGS__)

/** Sets the state of what is drawn next. */
SL_API void sl_pipeline_set_state(sl_pipeline *pipeline, const sl_draw_state *state);

/** How vertices are joined. Those left over at the end are ignored. */
typedef enum sl_primitive {
    SL_PRIMITIVE_TRIANGLES,      /**< Every three. */
    SL_PRIMITIVE_TRIANGLE_STRIP, /**< Each with the two before it. */
    SL_PRIMITIVE_TRIANGLE_FAN,   /**< Each with the one before it and the first. */
    SL_PRIMITIVE_QUADS,          /**< Every four, convex. */
    SL_PRIMITIVE_QUAD_STRIP,     /**< Each pair with the pair before it. */
    SL_PRIMITIVE_POLYGON,        /**< All, as one convex polygon. Meshes take concave ones. */
    SL_PRIMITIVE_LINES,          /**< Every two. Lines and points without normals are not lit. */
    SL_PRIMITIVE_LINE_STRIP,     /**< Each with the one before it. */
    SL_PRIMITIVE_LINE_LOOP,      /**< The same, and the last with the first. */
    SL_PRIMITIVE_POINTS,         /**< Each alone, as a square. */
} sl_primitive;

/** Vertices for sl_pipeline_draw_arrays(). Only the positions are needed. */
typedef struct sl_vertex_arrays {
    size_t struct_size;      /**< Set by SL_VERTEX_ARRAYS(). */
    size_t vertex_count;     /**< The length of each array of vertex data. */
    const float *positions;  /**< x, y and z of each vertex. */
    const float *normals;    /**< x, y and z. Default: those of the faces. */
    const float *uvs;        /**< u and v. */
    const sl_color *colors;  /**< Multiplies the material's color. */
    const float *attributes; /**< Four values, interpolated for a custom shader. */
    size_t index_count;      /**< The length of `indices`. */
    const uint32_t *indices; /**< Default: 0, 1, 2, ... */
} sl_vertex_arrays;

/** Initializes an sl_vertex_arrays. */
#define SL_VERTEX_ARRAYS(...) SL_OPTIONS(sl_vertex_arrays, __VA_ARGS__)

/** Draws a mesh, which must not change until the pass ends. One out of sight costs nothing. */
SL_API void sl_pipeline_draw_mesh(sl_pipeline *pipeline, const sl_mesh *mesh);

/**
 * Draws from copies of the arrays. An index out of range fails the call; a primitive with a
 * position that is not finite is dropped.
 */
SL_API void sl_pipeline_draw_arrays(sl_pipeline *pipeline, sl_primitive primitive,
                                    const sl_vertex_arrays *arrays);

/** Starts primitives that are given vertex by vertex. */
SL_API void sl_pipeline_begin_vertices(sl_pipeline *pipeline, sl_primitive primitive);

/** The normal of the vertices that follow, until sl_pipeline_end_vertices(). */
SL_API void sl_pipeline_set_normal(sl_pipeline *pipeline, sl_vec3 normal);

/** Their texture coordinates, likewise. */
SL_API void sl_pipeline_set_uv(sl_pipeline *pipeline, sl_vec2 uv);

/** Their color, likewise. */
SL_API void sl_pipeline_set_color(sl_pipeline *pipeline, sl_color color);

/** Adds a vertex. */
SL_API void sl_pipeline_add_vertex(sl_pipeline *pipeline, sl_vec3 position);

/** Draws the vertices, with the matrices, material and state of this moment. */
SL_API void sl_pipeline_end_vertices(sl_pipeline *pipeline);

/**
 * Records in place of drawing, within a pass or not: geometry, each with its material, state and
 * model matrix. That matrix starts as the identity.
 */
SL_API void sl_pipeline_begin_list(sl_pipeline *pipeline);

/** Stops recording and brings the model matrix back. NULL if a recorded call failed. */
SL_API sl_draw_list *sl_pipeline_end_list(sl_pipeline *pipeline, sl_error *error);

/** Draws a list within the model matrix, under the present camera, lights and fog. */
SL_API void sl_pipeline_draw_list(sl_pipeline *pipeline, const sl_draw_list *list);

/** Frees a list, which may be done as soon as it has been drawn. */
SL_API void sl_draw_list_destroy(sl_draw_list *list);

SL_END_DECLS

#endif
