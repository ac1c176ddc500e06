/** @file
 * Meshes: vertices, and the flat polygons between them. Every renderer draws these.
 *
 * Several threads may read or draw a mesh that none changes. Scenes and recorded lists keep the
 * meshes that they use alive, so the caller may destroy its own at once.
 */
#ifndef SCANLIGHT_MESH_H
#define SCANLIGHT_MESH_H

#include <scanlight/context.h>
#include <scanlight/format.h>
#include <scanlight/transform3d.h>

SL_BEGIN_DECLS

/** A list of vertices and a list of faces, with the triangles that cover the faces. */
typedef struct sl_mesh sl_mesh;

/** The most vertices, and the most triangles, in a mesh or in one drawing call. */
#define SL_MAX_MESH_SIZE (1 << 26)

/** Arrays that describe a mesh. Only one of `positions` and `points` is needed. */
typedef struct sl_mesh_data {
    size_t struct_size;      /**< Set by SL_MESH_DATA(). */
    size_t vertex_count;     /**< The length of each array of vertex data. */
    const float *positions;  /**< x, y and z of each vertex. */
    const sl_vec3 *points;   /**< The same as doubles, used if `positions` is NULL. */
    const float *normals;    /**< x, y and z of each vertex. Default: faces are shaded flat. */
    const float *uvs;        /**< u and v of each vertex; (0, 0) is a texture's bottom left. */
    const sl_color *colors;  /**< One for each vertex, which multiplies the material's color. */
    size_t index_count;      /**< The length of `indices`. */
    const uint32_t *indices; /**< Face after face, counterclockwise. Default: 0, 1, 2, ... */
    size_t face_count;       /**< The length of `face_sizes`. */
    /** Corners of each face, 3 or more; a face may be concave. Default: all are triangles. */
    const uint32_t *face_sizes;
} sl_mesh_data;

/** Initializes an sl_mesh_data. */
#define SL_MESH_DATA(...) SL_OPTIONS(sl_mesh_data, __VA_ARGS__)

/**
 * Makes a mesh from copies of the arrays; NULL gives an empty one. An index out of range or a
 * number that is not finite is SL_ERROR_ARGUMENT. Faces without area are kept, and never drawn.
 */
SL_API sl_mesh *sl_mesh_create(sl_context *context, const sl_mesh_data *data, sl_error *error);

/** Makes a mesh that can be changed without changing `mesh`. */
SL_API sl_mesh *sl_mesh_copy(const sl_mesh *mesh, sl_error *error);

/** Gives up the caller's hold. The memory goes when nothing else uses the mesh. */
SL_API void sl_mesh_destroy(sl_mesh *mesh);

/** Replaces all of the mesh, in every scene that shows it. On failure it stays as it was. */
SL_API sl_status sl_mesh_set_data(sl_mesh *mesh, const sl_mesh_data *data, sl_error *error);

/** The context that it was made from. */
SL_API sl_context *sl_mesh_context(const sl_mesh *mesh);

/** How many vertices it has. */
SL_API size_t sl_mesh_vertex_count(const sl_mesh *mesh);

/** Where vertex `index` is; the origin if there is no such vertex. */
SL_API sl_vec3 sl_mesh_position(const sl_mesh *mesh, size_t index);

/** Three floats a vertex. This and the other arrays last until the mesh changes. */
SL_API const float *sl_mesh_positions(const sl_mesh *mesh);

/** Three floats a vertex, of length 1 or 0; or NULL. */
SL_API const float *sl_mesh_normals(const sl_mesh *mesh);

/** Two floats a vertex, or NULL. */
SL_API const float *sl_mesh_uvs(const sl_mesh *mesh);

/** A color a vertex, or NULL. */
SL_API const sl_color *sl_mesh_colors(const sl_mesh *mesh);

/** How many polygons it has. */
SL_API size_t sl_mesh_face_count(const sl_mesh *mesh);

/** The vertex indices of a face, and their number; NULL and 0 if there is no such face. */
SL_API const uint32_t *sl_mesh_face(const sl_mesh *mesh, size_t face, size_t *corner_count);

/** The unit normal of a face, by Newell's method; zero if it has no area. */
SL_API sl_vec3 sl_mesh_face_normal(const sl_mesh *mesh, size_t face);

/** How many triangles cover the faces: n - 2 for a face of n corners. */
SL_API size_t sl_mesh_triangle_count(const sl_mesh *mesh);

/** Three vertex indices a triangle, in the order of the faces. */
SL_API const uint32_t *sl_mesh_triangles(const sl_mesh *mesh);

/** The face that a triangle is part of. */
SL_API size_t sl_mesh_triangle_face(const sl_mesh *mesh, size_t triangle);

/** The smallest box around the vertices; sl_box3_empty() if there are none. */
SL_API sl_box3 sl_mesh_bounds(const sl_mesh *mesh);

/** Moves the vertices and normals by an affine map. Faces keep facing outward under a mirror. */
SL_API sl_status sl_mesh_transform(sl_mesh *mesh, sl_mat4 map, sl_error *error);

/** Turns every face, and every normal, the other way. */
SL_API void sl_mesh_reverse(sl_mesh *mesh);

/**
 * Adds the vertices and faces of `other`. Where only one of the two has normals, texture
 * coordinates or colors, the rest of the vertices get averaged normals, (0, 0) or white.
 */
SL_API sl_status sl_mesh_append(sl_mesh *mesh, const sl_mesh *other, sl_error *error);

/**
 * Gives each vertex the average normal of the faces around its position, weighted by their angles
 * there. Faces that meet at more than `crease_angle` are not averaged, and their vertices are
 * split: 0 shades every face flat, and SL_PI smooths all.
 */
SL_API sl_status sl_mesh_compute_normals(sl_mesh *mesh, double crease_angle, sl_error *error);

SL_END_DECLS

#endif
