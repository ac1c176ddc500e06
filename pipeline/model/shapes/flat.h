/* The shapes with flat faces, as lists for meshes and solids alike. */
#ifndef SL_MODEL_FLAT_H
#define SL_MODEL_FLAT_H

#include <scanlight/shapes.h>

typedef struct sl_flat_shape {
    size_t point_count, face_count, index_count;
    sl_vec3 points[20];
    uint32_t indices[60], sizes[20];
} sl_flat_shape;

/* These check their arguments, and give false with `error` set if one is bad. */
bool sl_flat_shape_init_box(sl_flat_shape *shape, double width, double height, double depth,
                            sl_error *error);
bool sl_flat_shape_init_polyhedron(sl_flat_shape *shape, sl_polyhedron kind, double radius,
                                   sl_error *error);

/* Points into the shape. */
sl_mesh_data sl_flat_shape_data(const sl_flat_shape *shape);

#endif
