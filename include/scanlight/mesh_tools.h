/** @file
 * The edges of a mesh, and its files. These only read the mesh, so several threads may use one.
 */
#ifndef SCANLIGHT_MESH_TOOLS_H
#define SCANLIGHT_MESH_TOOLS_H

#include <scanlight/linear.h>
#include <scanlight/mesh.h>

SL_BEGIN_DECLS

/** In the place of a face that an edge does not have. */
#define SL_NO_FACE UINT32_MAX

/** An edge of a mesh. */
typedef struct sl_mesh_edge {
    uint32_t vertices[2]; /**< In the direction of `faces[0]`; the first vertex at each position. */
    uint32_t faces[2];    /**< The first two faces that have it. On a border, one is SL_NO_FACE. */
    uint32_t face_count;  /**< 1 on a border, 2 inside a surface, more where it branches. */
    double angle; /**< Between the faces' normals: 0 if flat. SL_PI unless there are just two. */
} sl_mesh_edge;

/**
 * Lists each edge once. Vertices at the same position count as one, so seams in normals and
 * textures are not borders. Free the array with sl_context_free().
 */
SL_API sl_mesh_edge *sl_mesh_list_edges(const sl_mesh *mesh, size_t *count, sl_error *error);

/**
 * Lists two vertex indices for each edge whose angle is at least `crease_angle`, ready to draw as
 * lines; 0 gives every edge. Free the array with sl_context_free().
 */
SL_API uint32_t *sl_mesh_list_wireframe(const sl_mesh *mesh, double crease_angle,
                                        size_t *index_count, sl_error *error);

/**
 * The plane of a polygon that may be concave or a little warped: through the mean of its corners,
 * with a unit normal on the side from which they run counterclockwise.
 */
SL_API sl_status sl_plane_fit(const sl_vec3 *corners, size_t count, sl_plane *plane,
                              sl_error *error);

/**
 * Writes binary STL or Wavefront OBJ, as `path` ends in `.stl` or `.obj`. STL holds triangles
 * alone; OBJ keeps polygons, normals and texture coordinates. After a failure an old file is whole.
 */
SL_API sl_status sl_mesh_save(const sl_mesh *mesh, const char *path, sl_error *error);

SL_END_DECLS

#endif
