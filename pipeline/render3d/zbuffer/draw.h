/* One queued drawing call, with all that the kernels need to know about it. */
#ifndef SL_PIPELINE_RENDER3D_DRAW_H
#define SL_PIPELINE_RENDER3D_DRAW_H

#include <scanlight/pipeline.h>

#include "pipeline/scene/mesh/mesh.h"
#include "pipeline/scene/shading/shading.h"
#include "pipeline/scene/texture/texture.h"

/* The quantities that a vertex or pixel can have. Most take several rows, one for each component.
 */
enum sl_row {
    SL_ROW_W,                              /* 1 at vertices, and clip space's w at pixels. */
    SL_ROW_UV,                             /* 2 */
    SL_ROW_LOCAL = SL_ROW_UV + 2,          /* 3: the position in the mesh's space. */
    SL_ROW_POSITION = SL_ROW_LOCAL + 3,    /* 3: in eye space, as are all that follow. */
    SL_ROW_NORMAL = SL_ROW_POSITION + 3,   /* 3 */
    SL_ROW_COLOR = SL_ROW_NORMAL + 3,      /* 4 */
    SL_ROW_DIFFUSE = SL_ROW_COLOR + 4,     /* 3: as in sl_illumination. */
    SL_ROW_ADDED = SL_ROW_DIFFUSE + 3,     /* 3 */
    SL_ROW_ATTRIBUTES = SL_ROW_ADDED + 3,  /* 4 */
    SL_ROW_UNUSED = SL_ROW_ATTRIBUTES + 4, /* Fills up the last quad of a vertex. */
    SL_ROW_TO_EYE,                         /* 3 */
    SL_ROW_TEXEL = SL_ROW_TO_EYE + 3,      /* 4 */
    SL_ROW_X = SL_ROW_TEXEL + 4,           /* In samples, from the viewport's corner. */
    SL_ROW_Y,
    SL_ROW_DEPTH,
    SL_ROW_COUNT
};

enum {
    SL_MAX_QUADS = (SL_ROW_UNUSED + 3) / 4, /* Of values that are interpolated. */
    SL_BLOCK_SIZE = SL_QUERY_CAPACITY,
    SL_SNAP_BITS = 8,
    SL_SNAP_STEPS = 1 << SL_SNAP_BITS
};

/* Vertices or pixels of one draw, which go through each stage of shading together. */
typedef struct sl_shading_block {
    float rows[SL_ROW_COUNT][SL_BLOCK_SIZE];
    /* How the interpolated rows change over a pixel, where the draw asks for it. */
    float across[SL_ROW_UNUSED + 1][SL_BLOCK_SIZE], down[SL_ROW_UNUSED + 1][SL_BLOCK_SIZE];
    int32_t mask[SL_BLOCK_SIZE];
    int count; /* Whole vectors. */
} sl_shading_block;

/* What to draw. Its arrays are padded as a mesh's are, and last until the pass ends. */
typedef struct sl_geometry {
    sl_mesh_arrays arrays; /* `triangles` holds lines or points if `corners` says so. */
    const float *attributes;
    int corners; /* Of each primitive: 3, 2 or 1. */

    const sl_mesh *mesh; /* Whose arrays these are, or NULL. */
} sl_geometry;

/* Depth as a light sees it. */
typedef struct sl_shadow_map {
    const void *depths; /* Floats. */
    int size, stride;
    float from_eye[4][4]; /* To its own pixels and depth, times w. */
    float texel_size;     /* In the world, where w is 1. */
} sl_shadow_map;

typedef struct sl_eye_light {
    sl_light_kind kind;
    float color[3], position[3], toward[3]; /* `toward` is against the direction. */
    float attenuation[3], spot_cosine, spot_exponent;
    const sl_shadow_map *maps;
    int map_count;
} sl_eye_light;

/* An sl_lighting in eye space and in floats, which many draws share. */
typedef struct sl_eye_lighting {
    float ambient[3], fog_color[3];
    float to_world[3][3]; /* Turns directions. */
    sl_fog fog;
    bool adds;     /* It goes on top of an earlier draw: no emission, fog color or reflection. */
    bool shadowed; /* Some light has maps. */
    int count;
    sl_eye_light lights[];
} sl_eye_lighting;

/* What geometry is drawn with. */
typedef struct sl_draw_setup {
    sl_mat4 model, view, projection;
    const sl_ready_material *material;
    const sl_eye_lighting *lighting; /* From sl_frame_lighting(), in this pass. */
    const sl_draw_state *state;      /* A whole struct, checked. */
    bool unlit;                      /* Whatever the material says. */
    bool sky;                        /* Shows the environment in the direction of the normals. */
} sl_draw_setup;

typedef enum sl_lit_at {
    SL_LIT_NOWHERE,
    SL_LIT_AT_FACES,
    SL_LIT_AT_VERTICES,
    SL_LIT_AT_PIXELS,
} sl_lit_at;

/*
 * Each vertex becomes a record of quads: its x and y in subpixels, depth and 1 / w; then `quads` of
 * values to interpolate; then, if backs are lit, the same again for them. A vertex that needs
 * clipping has SL_CLIPPED as x, and its outcode as y.
 */
#define SL_CLIPPED INT32_MIN

typedef struct sl_draw {
    /* Rasterizing. */
    int quads, back_quads; /* `back_quads` is how far on the values of backs are: 0 or `quads`. */
    bool plain;            /* Nearer wins and writes its depth; no stencil or discard. */
    bool usual;            /* Also it has colors, and no depth offset. */
    bool shades;           /* Some pixel of it needs a color. */
    bool immediate;        /* Its colors depend on order, so it is shaded triangle by triangle. */
    bool discards, uses_stencil;
    bool keeps_positive, keeps_negative; /* By the sign of a triangle's area on the screen. */
    bool mirrored;                       /* Positive is the front. */

    /* Transforming. */
    uint32_t first_vertex, first_primitive,
        first_record; /* Among those queued; the last in quads. */
    uint32_t vertex_count, record_quads;
    bool unwelded; /* Every corner of every primitive is a vertex of its own. */
    bool face_normals;
    float to_clip[4][4], to_eye[3][4], normal_to_eye[3][4], planes[SL_MAX_CLIP_PLANES][4];
    uint64_t mesh_revision;
    sl_geometry geometry;

    /* Shading. */
    uint8_t rows[4 * SL_MAX_QUADS]; /* Where each interpolated value belongs. */
    uint64_t interpolated;          /* The same, as a bit for each row. */
    int derived_quads;              /* How many of the first quads need `across` and `down`. */
    sl_lit_at lit_at;
    bool needs_position, needs_to_eye, needs_xy; /* At pixels. */
    bool lit_into_color; /* Vertices have their final color, since no texture comes between. */
    bool reflects, sky, ramp, linear;
    float center[4];          /* Of projection, in eye space; a direction if w is 0. */
    float unproject[3][3];    /* From a pixel's x, y and 1 to its position over w. */
    float faintest_highlight; /* Where the closeness is less, a highlight would not show. */
    float sample_size;        /* In pixels. */
    const sl_eye_lighting *lighting;
    sl_ready_material material;
    sl_draw_state state; /* With every default filled in. */
} sl_draw;

static inline bool sl_draw_interpolates(const sl_draw *draw, enum sl_row row) {
    return draw->interpolated >> row & 1;
}

/* Which of the geometry's vertices a vertex of the draw is. */
static inline uint32_t sl_draw_source(const sl_draw *draw, uint32_t vertex) {
    return draw->unwelded ? draw->geometry.arrays.triangles[vertex] : vertex;
}

sl_geometry sl_geometry_of_mesh(const sl_mesh *mesh);

#endif
