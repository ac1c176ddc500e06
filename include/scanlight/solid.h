/** @file
 * Solids bounded by flat faces, kept as winged edges in double precision, and their booleans.
 *
 * A solid is always a closed, oriented manifold. Where two of its parts touch along an edge or at a
 * point, each has its own edge or vertex there. Vertices, edges and faces are numbered from 0.
 * A call that fails leaves the solid as it was. Several threads may read a solid that none changes.
 */
#ifndef SCANLIGHT_SOLID_H
#define SCANLIGHT_SOLID_H

#include <scanlight/linear.h>
#include <scanlight/shapes.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_solid sl_solid;

/** The part of a model's size below which a gap or a bump counts as none. */
#define SL_SOLID_TOLERANCE 1e-6

/** In the place of a vertex, edge or face that does not exist or does not matter. */
#define SL_SOLID_NONE (-1)

/** A way to combine two sets. */
typedef enum sl_boolean {
    SL_BOOLEAN_UNION,        /**< What is in either. */
    SL_BOOLEAN_INTERSECTION, /**< What is in both. */
    SL_BOOLEAN_DIFFERENCE,   /**< What is in the first and not in the second. */
} sl_boolean;

/** Where a point is, as to a solid. */
typedef enum sl_containment {
    SL_CONTAINMENT_OUTSIDE,  /**< Also a point that is not finite. */
    SL_CONTAINMENT_BOUNDARY, /**< On the surface, within SL_SOLID_TOLERANCE. */
    SL_CONTAINMENT_INSIDE,   /**< In the material. */
} sl_containment;

/** Makes the solid that holds nothing. */
SL_API sl_solid *sl_solid_create(sl_context *context, sl_error *error);

/** How a mesh is read as a solid. */
typedef struct sl_solid_options {
    size_t struct_size;  /**< Set by SL_SOLID_OPTIONS(). */
    bool merge_faces;    /**< Joins neighbors in one plane, such as the halves of a square. */
    bool allow_touching; /**< Accepts closed parts that share an edge or a vertex. */
} sl_solid_options;

/** Initializes an sl_solid_options. */
#define SL_SOLID_OPTIONS(...) SL_OPTIONS(sl_solid_options, __VA_ARGS__)

/**
 * Makes the solid that a mesh encloses. Vertices at one position are joined where that closes it.
 * SL_ERROR_GEOMETRY says where a mesh is open, is not a manifold, or has a face the wrong way
 * round.
 */
SL_API sl_solid *sl_solid_create_from_mesh(const sl_mesh *mesh, const sl_solid_options *options,
                                           sl_error *error);

/** The same from lists of vertices and faces. Their `points` keep double precision. */
SL_API sl_solid *sl_solid_create_from_data(sl_context *context, const sl_mesh_data *data,
                                           const sl_solid_options *options, sl_error *error);

/** The manifold test: SL_OK if the mesh bounds a solid, else as sl_solid_create_from_mesh(). */
SL_API sl_status sl_mesh_check_manifold(const sl_mesh *mesh, sl_error *error);

/** The solid of sl_mesh_create_box(). */
SL_API sl_solid *sl_solid_create_box(sl_context *context, double width, double height, double depth,
                                     sl_error *error);

/** The solid of sl_mesh_create_sphere(). */
SL_API sl_solid *sl_solid_create_sphere(sl_context *context, double radius, int segments,
                                        sl_error *error);

/** The solid of sl_mesh_create_cylinder(). */
SL_API sl_solid *sl_solid_create_cylinder(sl_context *context, double radius, double height,
                                          int segments, sl_error *error);

/** The solid of sl_mesh_create_cone(). */
SL_API sl_solid *sl_solid_create_cone(sl_context *context, double bottom_radius, double top_radius,
                                      double height, int segments, sl_error *error);

/** The solid of sl_mesh_create_torus(). */
SL_API sl_solid *sl_solid_create_torus(sl_context *context, double radius, double tube_radius,
                                       int segments, sl_error *error);

/** The solid of sl_mesh_create_polyhedron(). */
SL_API sl_solid *sl_solid_create_polyhedron(sl_context *context, sl_polyhedron kind, double radius,
                                            sl_error *error);

/** Makes a solid with the same numbering. */
SL_API sl_solid *sl_solid_copy(const sl_solid *solid, sl_error *error);

/** Frees the solid. */
SL_API void sl_solid_destroy(sl_solid *solid);

/** Moves it by an affine map that has an inverse. Faces keep facing outward under a mirror. */
SL_API sl_status sl_solid_transform(sl_solid *solid, sl_mat4 map, sl_error *error);

/**
 * Makes a watertight mesh, shaded smooth across edges that bend less than `crease_angle`. Convex
 * faces stay whole, and the others become triangles.
 */
SL_API sl_mesh *sl_mesh_create_from_solid(const sl_solid *solid, double crease_angle,
                                          sl_error *error);

/**
 * Makes the regularized union, intersection or difference: with no dangling faces, and none between
 * parts that touch. Faces in one plane come out as one. A solid may cross itself; it holds the
 * points that it winds around. Details below SL_SOLID_TOLERANCE of the size of both may be lost.
 */
SL_API sl_solid *sl_solid_create_boolean(const sl_solid *a, sl_boolean operation, const sl_solid *b,
                                         sl_error *error);

/**
 * The same for two closed meshes, read with `options`. The result is smooth where it bends less
 * than 30 degrees. Its parts may touch, so allow that when it becomes an operand in turn.
 */
SL_API sl_mesh *sl_mesh_create_boolean(const sl_mesh *a, sl_boolean operation, const sl_mesh *b,
                                       const sl_solid_options *options, sl_error *error);

/** The measures of a solid of even density. All are 0 for an empty one. */
typedef struct sl_solid_measures {
    double volume;    /**< Of the material. */
    double area;      /**< Of the surface. */
    sl_vec3 centroid; /**< The center of mass. */
} sl_solid_measures;

/** Measures the solid. */
SL_API sl_solid_measures sl_solid_measure(const sl_solid *solid);

/** The smallest box around it; sl_box3_empty() if it is empty. */
SL_API sl_box3 sl_solid_bounds(const sl_solid *solid);

/** Looks at every face. For many points, a CSG tree or a BSP tree of the solid is faster. */
SL_API sl_containment sl_solid_classify(const sl_solid *solid, sl_vec3 point);

/** The terms of Euler's formula: vertices - edges + faces - rings = 2 (shells - genus). */
typedef struct sl_solid_counts {
    int vertices, edges, faces; /**< How many it has. */
    int rings;                  /**< The holes in its faces. */
    int shells;                 /**< Its connected surfaces, those of cavities too. */
    int genus;                  /**< Its handles, or holes that pass through. */
} sl_solid_counts;

/** Counts the parts of the solid. */
SL_API sl_status sl_solid_count(const sl_solid *solid, sl_solid_counts *counts, sl_error *error);

/** An edge and its wings. Seen from outside, `faces[i]` is on the left going from `vertices[i]`. */
typedef struct sl_winged_edge {
    int vertices[2]; /**< Its ends. */
    int faces[2];    /**< Its sides. */
    int previous[2]; /**< The edge before it, counterclockwise around each face. */
    int next[2];     /**< The edge after it. */
} sl_winged_edge;

/** An edge; all SL_SOLID_NONE if there is no such edge. */
SL_API sl_winged_edge sl_solid_edge(const sl_solid *solid, int edge);

/** Where a vertex is; the origin if there is no such vertex. */
SL_API sl_vec3 sl_solid_vertex(const sl_solid *solid, int vertex);

/** The plane of a face, with an outward unit normal; all zero if it has no area or is no face. */
SL_API sl_plane sl_solid_face_plane(const sl_solid *solid, int face);

/** A kind of part. */
typedef enum sl_solid_part {
    SL_SOLID_VERTICES, /**< Points. */
    SL_SOLID_EDGES,    /**< Lines between two vertices. */
    SL_SOLID_FACES,    /**< Polygons, which may have holes. */
} sl_solid_part;

/**
 * The parts of one kind around a vertex, one for each of its edges, counterclockwise. Like the next
 * call, it writes at most `capacity` and returns how many there are.
 */
SL_API size_t sl_solid_around_vertex(const sl_solid *solid, int vertex, sl_solid_part kind,
                                     int *parts, size_t capacity);

/** How many outlines a face has: 1, and one more for each ring. 0 if there is no such face. */
SL_API int sl_solid_loop_count(const sl_solid *solid, int face);

/** The parts along outline `loop` of a face, with the face on the left. Loop 0 is the outer one. */
SL_API size_t sl_solid_around_face(const sl_solid *solid, int face, int loop, sl_solid_part kind,
                                   int *parts, size_t capacity);

/**
 * Moves a vertex, an edge or a face, and stretches the faces around it. These may cease to be flat,
 * and then count as triangles.
 */
SL_API sl_status sl_solid_move(sl_solid *solid, sl_solid_part kind, int index, sl_vec3 offset,
                               sl_error *error);

SL_END_DECLS

#endif
