/*
 * Makes a mesh of a solid. Normals come from the solid's faces rather than from triangles, whose
 * slivers have none worth the name. Each run of faces between creases at a vertex shares one.
 */
#include "base/error.h"
#include "pipeline/model/box_tree.h"
#include "pipeline/model/mesh/builder.h"
#include "pipeline/model/solid/solid.h"

#define BOOLEAN_CREASE_ANGLE (SL_PI / 6)

static sl_vec3 normal_at(const sl_solid *solid, int half) {
    return solid->faces.items[sl_solid_half_face(solid, half)].normal;
}

static bool is_crease(const sl_solid *solid, int half, double crease_angle) {
    return !(sl_vec3_angle(normal_at(solid, half), normal_at(solid, half ^ 1)) < crease_angle);
}

static double corner_angle(const sl_solid *solid, int half) {
    sl_vec3 at = sl_solid_half_start(solid, half);
    sl_vec3 out = sl_vec3_sub(sl_solid_half_start(solid, half ^ 1), at);
    sl_vec3 back = sl_vec3_sub(sl_solid_half_start(solid, solid->halves.items[half].previous), at);
    double angle = sl_vec3_angle(out, back);
    return sl_vec3_dot(sl_vec3_cross(out, back), normal_at(solid, half)) < 0 &&
                   angle > SL_SOLID_TOLERANCE
               ? 2 * SL_PI - angle
               : angle;
}

/* Fills `corners`, the mesh vertex of each half that leaves `vertex`. */
static void add_vertex(sl_mesh_builder *builder, const sl_solid *solid, int vertex,
                       double crease_angle, uint32_t *corners) {
    int first = solid->vertices.items[vertex].half;
    if (first < 0)
        return;
    SL_FOR_EACH_SPOKE (half, solid, vertex) {
        if (is_crease(solid, half, crease_angle))
            first = half;
    }
    sl_vec3 sum = {0};
    int half = first;
    do {
        corners[half] = (uint32_t)builder->points.count;
        sum = sl_vec3_add(sum, sl_vec3_scale(normal_at(solid, half), corner_angle(solid, half)));
        half = solid->halves.items[half].previous ^ 1;
        if (half == first || is_crease(solid, half, crease_angle)) {
            sl_vec3 normal = sl_vec3_normalize(sum);
            sl_mesh_builder_add_vertex(builder, solid->vertices.items[vertex].position, &normal,
                                       NULL);
            sum = (sl_vec3){0};
        }
    } while (half != first);
}

static void add_faces(sl_mesh_builder *builder, const sl_solid *solid,
                      const sl_solid_triangles *triangles, const uint32_t *corners,
                      uint32_t *outline) {
    double tolerance = SL_SOLID_TOLERANCE * sl_bounds_size(sl_solid_bounds(solid));
    for (size_t t = 0; t < triangles->count;) {
        int face = triangles->items[t].face;
        bool whole =
            solid->faces.items[face].warp <= tolerance && sl_solid_face_is_convex(solid, face);
        if (whole) {
            size_t count = 0;
            SL_FOR_EACH_HALF (half, solid, solid->faces.items[face].loop) {
                outline[count++] = corners[half];
            }
            sl_mesh_builder_add_face(builder, outline, count);
        }
        for (; t < triangles->count && triangles->items[t].face == face; t++) {
            const int *halves = triangles->items[t].halves;
            if (!whole)
                sl_mesh_builder_add_face(
                    builder,
                    (uint32_t[]){corners[halves[0]], corners[halves[1]], corners[halves[2]]}, 3);
        }
    }
}

sl_mesh *sl_mesh_create_from_solid(const sl_solid *solid, double crease_angle, sl_error *error) {
    sl_mesh_builder builder = {.context = solid->context};
    sl_solid_triangles triangles = {0};
    uint32_t *corners = SL_NEW_ARRAY(solid->context, uint32_t, 2 * solid->halves.count);
    if (corners && sl_solid_triangulate(solid, &triangles)) {
        for (size_t vertex = 0; vertex < solid->vertices.count; vertex++)
            add_vertex(&builder, solid, (int)vertex, crease_angle, corners);
        add_faces(&builder, solid, &triangles, corners, corners + solid->halves.count);
    } else {
        builder.failed = true;
    }
    sl_context_free(solid->context, corners);
    SL_ARRAY_FINISH(solid->context, &triangles);
    return sl_mesh_builder_build(&builder, error);
}

static sl_solid *read_operand(const sl_mesh *mesh, const char *name,
                              const sl_solid_options *options, sl_error *error) {
    sl_solid *solid = sl_solid_create_from_mesh(mesh, options, error);
    if (!solid)
        sl_error_prefix(error, "%s operand", name);
    return solid;
}

sl_mesh *sl_mesh_create_boolean(const sl_mesh *a, sl_boolean operation, const sl_mesh *b,
                                const sl_solid_options *options, sl_error *error) {
    sl_solid *first = read_operand(a, "first", options, error);
    sl_solid *second = first ? read_operand(b, "second", options, error) : NULL;
    sl_solid *result = second ? sl_solid_create_boolean(first, operation, second, error) : NULL;
    sl_mesh *mesh = result ? sl_mesh_create_from_solid(result, BOOLEAN_CREASE_ANGLE, error) : NULL;
    sl_solid_destroy(first);
    sl_solid_destroy(second);
    sl_solid_destroy(result);
    return mesh;
}
