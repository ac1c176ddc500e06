/* The inside of a texture, and the kernels that read it. */
#ifndef SL_PIPELINE_SCENE_TEXTURE_H
#define SL_PIPELINE_SCENE_TEXTURE_H

#include <stdatomic.h>

#include <scanlight/texture.h>

#include "base/simd/kernels.h"

enum {
    SL_MAX_LEVELS = 15,     /* From SL_MAX_SURFACE_SIZE down to 1. */
    SL_QUERY_CAPACITY = 128 /* The most lookups in one query. */
};

typedef enum sl_texture_kind {
    SL_TEXTURE_PICTURE,
    SL_TEXTURE_SOLID,
    SL_TEXTURE_SPHERE,
    SL_TEXTURE_CYLINDER,
    SL_TEXTURE_CUBE,
} sl_texture_kind;

/*
 * The levels are a picture and its reduced copies, or the faces of a cube. Each is stored bottom
 * row first with straight alpha, inside a border of one texel that holds what wrapping would find.
 * So any four neighbors are two pairs in memory, and filtering never tests for an edge.
 */
struct sl_texture {
    sl_context *context;
    atomic_int holders;
    sl_texture_kind kind;
    sl_texture_options options;
    sl_solid_texture_options solid;
    bool translucent; /* Some alpha may be less than 1. */
    int level_count;
    int32_t widths[SL_MAX_LEVELS], heights[SL_MAX_LEVELS];
    int32_t starts[SL_MAX_LEVELS]; /* Of the border's first corner. */
    sl_color *texels;
};

/* Adds a holder, who later calls sl_texture_destroy(). Accepts NULL. */
sl_texture *sl_texture_hold(const sl_texture *texture);
void sl_texture_release(const sl_texture *texture);

static inline bool sl_texture_is_environment(const sl_texture *texture) {
    return texture->kind >= SL_TEXTURE_SPHERE;
}

/* Whether its filter looks at the size of a pixel. */
static inline bool sl_texture_needs_footprint(const sl_texture *texture) {
    return texture->kind == SL_TEXTURE_PICTURE && texture->level_count > 1;
}

/* Lookups, as arrays that are padded to whole vectors. Any value is safe, NaN too. */
typedef struct sl_texture_query {
    int count;
    const float *at[3];               /* u and v, a point, or a direction. */
    const float *across[2], *down[2]; /* How u and v change over a pixel; NULL for not at all. */
    float *out[4];
} sl_texture_query;

/* Writes encoded red, green, blue and straight alpha. */
typedef void sl_texture_reader(const sl_texture *texture, const sl_texture_query *query);

struct sl_texture_kernels {
    sl_texture_reader *sample;
    /* Writes how brightness changes with each coordinate. */
    sl_texture_reader *slope;
};
SL_DECLARE_KERNELS(struct sl_texture_kernels, sl_texture_kernels);

struct sl_solid_kernels {
    sl_texture_reader *sample;
};
SL_DECLARE_KERNELS(struct sl_solid_kernels, sl_solid_kernels);

/* The elliptical filter, for one pixel. */
sl_vec4 sl_elliptical_average(const sl_texture *texture, sl_vec2 at, sl_vec2 across, sl_vec2 down);

/* One lookup by the scalar kernels; `footprint` is the change of u and v across and down. */
sl_vec4 sl_texture_read(sl_texture_reader *reader, const sl_texture *texture, sl_vec3 at,
                        const sl_vec2 footprint[2]);

#endif
