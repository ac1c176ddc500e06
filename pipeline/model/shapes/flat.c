/*
 * Boxes, grids and the regular solids. A regular solid has a face toward each corner of its dual,
 * so the corners of both are all that need be known.
 */
#include "pipeline/model/shapes/flat.h"

#include "base/numeric.h"
#include "pipeline/model/check.h"
#include "pipeline/model/mesh/builder.h"

#define GOLDEN_RATIO 1.6180339887498948482

bool sl_flat_shape_init_box(sl_flat_shape *shape, double width, double height, double depth,
                            sl_error *error) {
    /* Each face starts at its bottom left, as seen from outside. */
    *shape = (sl_flat_shape){8, 6, 24, .indices = {5, 1, 3, 7, 0, 4, 6, 2, 6, 7, 3, 2,
                                                   0, 1, 5, 4, 4, 5, 7, 6, 1, 0, 2, 3},
                             .sizes = {4, 4, 4, 4, 4, 4}};
    sl_vec3 half = {width / 2, height / 2, depth / 2};
    for (int i = 0; i < 8; i++)
        shape->points[i] = sl_box3_corner((sl_box3){sl_vec3_scale(half, -1), half}, i);
    return sl_check_length(width, "width", error) && sl_check_length(height, "height", error) &&
           sl_check_length(depth, "depth", error);
}

/* Adds (0, +-a, +-b) and its two cyclic shifts. */
static size_t add_rectangles(sl_vec3 *corners, size_t count, double a, double b) {
    for (int signs = 0; signs < (a == 0 ? 2 : 4); signs++) {
        double y = signs & 2 ? -a : a, z = signs & 1 ? -b : b;
        corners[count++] = sl_vec3_make(0, y, z);
        corners[count++] = sl_vec3_make(y, z, 0);
        corners[count++] = sl_vec3_make(z, 0, y);
    }
    return count;
}

static size_t list_corners(sl_polyhedron kind, sl_vec3 corners[20]) {
    if (kind == SL_POLYHEDRON_OCTAHEDRON)
        return add_rectangles(corners, 0, 0, 1);
    if (kind == SL_POLYHEDRON_ICOSAHEDRON)
        return add_rectangles(corners, 0, GOLDEN_RATIO, 1);
    size_t count = 0;
    for (int i = 0; i < 8; i++) {
        sl_vec3 corner = sl_box3_corner((sl_box3){{-1, -1, -1}, {1, 1, 1}}, i);
        if (kind != SL_POLYHEDRON_TETRAHEDRON || corner.x * corner.y * corner.z > 0)
            corners[count++] = corner;
    }
    if (kind == SL_POLYHEDRON_DODECAHEDRON)
        count = add_rectangles(corners, count, 1 / GOLDEN_RATIO, GOLDEN_RATIO);
    return count;
}

/* The corners that reach farthest along `normal`, counterclockwise. */
static void add_face_toward(sl_flat_shape *shape, sl_vec3 normal) {
    double reach = 0, angles[20];
    for (size_t i = 0; i < shape->point_count; i++)
        reach = fmax(reach, sl_vec3_dot(normal, shape->points[i]));
    sl_vec3 right = sl_vec3_perpendicular(normal), up = sl_vec3_cross(normal, right);
    uint32_t *face = shape->indices + shape->index_count, size = 0;
    for (uint32_t i = 0; i < shape->point_count; i++) {
        if (sl_vec3_dot(normal, shape->points[i]) < 0.999 * reach)
            continue;
        angles[i] = atan2(sl_vec3_dot(up, shape->points[i]), sl_vec3_dot(right, shape->points[i]));
        face[size] = i;
        for (uint32_t j = size++; j > 0 && angles[face[j - 1]] > angles[face[j]]; j--)
            SL_SWAP(face[j - 1], face[j]);
    }
    shape->sizes[shape->face_count++] = size;
    shape->index_count += size;
}

bool sl_flat_shape_init_polyhedron(sl_flat_shape *shape, sl_polyhedron kind, double radius,
                                   sl_error *error) {
    static const sl_polyhedron duals[] = {SL_POLYHEDRON_TETRAHEDRON, SL_POLYHEDRON_OCTAHEDRON,
                                          SL_POLYHEDRON_CUBE, SL_POLYHEDRON_ICOSAHEDRON,
                                          SL_POLYHEDRON_DODECAHEDRON};
    if ((size_t)kind >= SL_COUNT(duals)) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "there is no polyhedron %d; use an SL_POLYHEDRON_ value", kind);
        return false;
    }
    *shape = (sl_flat_shape){0};
    shape->point_count = list_corners(kind, shape->points);
    sl_vec3 normals[20];
    size_t face_count = list_corners(duals[kind], normals);
    for (size_t i = 0; i < face_count; i++) /* The tetrahedron's dual is its opposite. */
        add_face_toward(shape, sl_vec3_scale(sl_vec3_normalize(normals[i]), -1));
    double scale = radius / sl_vec3_length(shape->points[0]);
    for (size_t i = 0; i < shape->point_count; i++)
        shape->points[i] = sl_vec3_scale(shape->points[i], scale);
    return sl_check_length(radius, "radius", error);
}

sl_mesh_data sl_flat_shape_data(const sl_flat_shape *shape) {
    return SL_MESH_DATA(.vertex_count = shape->point_count, .points = shape->points,
                        .index_count = shape->index_count, .indices = shape->indices,
                        .face_count = shape->face_count, .face_sizes = shape->sizes);
}

sl_mesh *sl_mesh_create_polyhedron(sl_context *context, sl_polyhedron kind, double radius,
                                   sl_error *error) {
    sl_flat_shape shape;
    if (!sl_flat_shape_init_polyhedron(&shape, kind, radius, error))
        return NULL;
    sl_mesh_data data = sl_flat_shape_data(&shape);
    return sl_mesh_create(context, &data, error);
}

sl_mesh *sl_mesh_create_box(sl_context *context, double width, double height, double depth,
                            sl_error *error) {
    static const sl_vec3 normals[] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},
                                      {0, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    static const sl_vec2 uvs[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    sl_flat_shape box;
    if (!sl_flat_shape_init_box(&box, width, height, depth, error))
        return NULL;
    sl_mesh_builder builder = {.context = context};
    for (size_t face = 0; face < 6; face++) {
        uint32_t corners[4];
        for (size_t i = 0; i < 4; i++)
            corners[i] = sl_mesh_builder_add_vertex(&builder, box.points[box.indices[4 * face + i]],
                                                    &normals[face], &uvs[i]);
        sl_mesh_builder_add_face(&builder, corners, 4);
    }
    return sl_mesh_builder_build(&builder, error);
}

sl_mesh *sl_mesh_create_grid(sl_context *context, double width, double depth, int cells,
                             sl_error *error) {
    if (!sl_check_length(width, "width", error) || !sl_check_length(depth, "depth", error) ||
        !sl_check_count(cells, 0, SL_MAX_DIVISIONS, "number of cells", error))
        return NULL;
    uint32_t steps = cells ? (uint32_t)cells : 1;
    sl_mesh_builder builder = {.context = context};
    for (uint32_t row = 0; row <= steps; row++)
        for (uint32_t column = 0; column <= steps; column++) {
            sl_vec2 uv = {(double)column / steps, (double)row / steps};
            sl_vec3 point = {(uv.x - 0.5) * width, 0, (0.5 - uv.y) * depth};
            uint32_t at = sl_mesh_builder_add_vertex(&builder, point, &(sl_vec3){0, 1, 0}, &uv);
            if (row > 0 && column > 0)
                sl_mesh_builder_add_face(
                    &builder, (uint32_t[]){at - steps - 2, at - steps - 1, at, at - 1}, 4);
        }
    return sl_mesh_builder_build(&builder, error);
}
