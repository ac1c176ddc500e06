/* The inside of a mesh. */
#ifndef SL_PIPELINE_SCENE_MESH_H
#define SL_PIPELINE_SCENE_MESH_H

#include <stdatomic.h>

#include <scanlight/mesh.h>

/* Arrays of floats end with this many spare ones, so that a vector load at any vertex is safe. */
enum {
    SL_MESH_PADDING = 8
};

/* What sl_mesh_set_data() replaces. */
typedef struct sl_mesh_arrays {
    size_t vertex_count, face_count, corner_count, triangle_count;
    float *positions, *normals, *uvs;
    sl_color *colors;
    uint32_t *triangles;
    /* When every face is a triangle, `corners` is `triangles` and the other two are NULL. */
    uint32_t *corners, *face_starts, *triangle_faces;
    sl_box3 bounds;
    bool translucent; /* Some color is. */
} sl_mesh_arrays;

struct sl_mesh {
    sl_context *context;
    atomic_int holders;
    uint64_t revision; /* Grows with every change, for those who keep something derived. */
    sl_mesh_arrays arrays;
};

/* Adds a holder, who later calls sl_mesh_destroy(). Accepts NULL. */
sl_mesh *sl_mesh_hold(const sl_mesh *mesh);

/* Where a face starts in `corners`; `face` may be the face count. */
static inline size_t sl_mesh_face_start(const sl_mesh_arrays *arrays, size_t face) {
    return arrays->face_starts ? arrays->face_starts[face] : 3 * face;
}

static inline sl_vec3 sl_vec3_from_floats(const float *xyz) {
    return sl_vec3_make(xyz[0], xyz[1], xyz[2]);
}

static inline void sl_vec3_to_floats(sl_vec3 v, float *xyz) {
    xyz[0] = (float)v.x;
    xyz[1] = (float)v.y;
    xyz[2] = (float)v.z;
}

/* Zeroed, padded room for `width` floats a vertex. */
float *sl_mesh_allocate_floats(sl_context *context, size_t vertex_count, size_t width);

/* Updates the bounds and the revision, after a change in place. */
void sl_mesh_changed(sl_mesh *mesh);

/* Newell's normal of a polygon, whose length is twice the area. */
sl_vec3 sl_polygon_area_vector(const float *positions, const uint32_t *corners, size_t count);

/* The average of its corners. */
sl_vec3 sl_polygon_middle(const float *positions, const uint32_t *corners, size_t count);

/* Covers a polygon with `count - 2` triangles that turn as it does. */
sl_status sl_polygon_cover(sl_context *context, const float *positions, const uint32_t *corners,
                           size_t count, uint32_t *triangles, sl_error *error);

/* For each vertex, the first that has exactly its position. NULL when memory runs out. */
uint32_t *sl_mesh_find_twins(const sl_mesh *mesh);

/*
 * Makes a vertex for each different pair of old vertex and value, where `values` holds `width`
 * floats for each corner: 3 to become the normals, or 2 the texture coordinates.
 */
sl_status sl_mesh_split_corners(sl_mesh *mesh, const float *values, size_t width, sl_error *error);

#endif
