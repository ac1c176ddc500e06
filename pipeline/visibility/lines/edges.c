/*
 * The scene as vertices, triangles and edges in the world. Vertices of one instance that have the
 * same position are welded, so that seams in normals and textures are no borders. The diagonals of
 * polygons are edges here too: a warped polygon can have its silhouette on one.
 */
#include "pipeline/view3d/view3d.h"
#include "pipeline/visibility/facets.h"
#include "pipeline/visibility/lines/drawing.h"

/* A triangle whose height is fewer thicknesses than this has no plane to rely on. */
#define THIN 1000

/* Leaves in `numbers` the welded vertex for each one of the mesh. */
static bool weld(sl_line_drawing *drawing, const sl_instance *instance) {
    const sl_mesh_arrays *arrays = &instance->mesh->arrays;
    sl_sides sides = sl_sides_of_clip_space();
    size_t first = drawing->vertices.count, count = arrays->vertex_count;
    if (first + count > INT32_MAX ||
        !sl_numbering_start(&drawing->numbering, drawing->context, count) ||
        !SL_ARRAY_RESERVE(drawing->context, &drawing->numbers, count) ||
        !SL_ARRAY_RESERVE(drawing->context, &drawing->vertices, first + count))
        return false;
    for (size_t i = 0; i < count; i++) {
        sl_vec3 position = sl_vec3_from_floats(&arrays->positions[3 * i]);
        size_t number = first + sl_numbering_of(&drawing->numbering, sl_vec4_from_point(position));
        drawing->numbers.items[i] = (uint32_t)number;
        if (number < drawing->vertices.count)
            continue;
        sl_vec3 world = sl_mat4_apply_point(instance->world, position);
        sl_vec4 clip = sl_mat4_apply(drawing->view->to_clip, sl_vec4_from_point(world));
        drawing->vertices.items[drawing->vertices.count++] =
            (sl_drawn_vertex){world, clip, sl_sides_outcode(&sides, clip), SL_NO_INDEX, -1};
    }
    return true;
}

static void find_plane(sl_line_drawing *drawing, const sl_instance *instance,
                       sl_drawn_triangle *triangle) {
    sl_vec3 corners[3];
    for (int i = 0; i < 3; i++)
        corners[i] = sl_lines_corner(drawing, triangle, i);
    sl_vec3 area = sl_plane_through(corners[0], corners[1], corners[2]).normal;
    double size = sl_bounds_size(sl_bounds_of(corners, 3));
    triangle->thickness = sl_triangle_thickness(instance, corners);
    triangle->thin = !(sl_vec3_length(area) > THIN * triangle->thickness * size);
    triangle->normal = triangle->thin ? triangle->face_normal : sl_vec3_normalize(area);
    triangle->front = sl_vec3_dot(triangle->normal, sl_view_to_eye(drawing->view, corners[0])) > 0;
    drawing->thickness = fmax(drawing->thickness, triangle->thickness);
}

static void add_triangles(sl_line_drawing *drawing, size_t index) {
    const sl_instance *instance = &drawing->view->instances.items[index];
    const sl_mesh_arrays *arrays = &instance->mesh->arrays;
    sl_drawn_triangle triangle = {
        .instance = (uint32_t)index, .face = SL_NO_INDEX, .part = SL_NO_INDEX};
    uint32_t *vertices = triangle.vertices;
    for (size_t i = 0; i < arrays->triangle_count; i++) {
        uint32_t face = (uint32_t)sl_mesh_triangle_face(instance->mesh, i);
        if (face != triangle.face)
            triangle.face_normal = sl_vec3_normalize(sl_mat4_apply_direction(
                instance->normal_matrix, sl_mesh_face_normal(instance->mesh, face)));
        triangle.face = face;
        for (size_t k = 0; k < 3; k++)
            vertices[instance->mirrored ? 2 - k : k] =
                drawing->numbers.items[arrays->triangles[3 * i + k]];
        if (vertices[0] == vertices[1] || vertices[1] == vertices[2] || vertices[2] == vertices[0])
            continue;
        find_plane(drawing, instance, &triangle);
        drawing->triangles.items[drawing->triangles.count++] = triangle;
    }
}

/* Of the triangles from `first` on. */
static bool add_edges(sl_line_drawing *drawing, size_t first) {
    size_t first_edge = drawing->edges.count, sides = 3 * (drawing->triangles.count - first);
    if (!sl_numbering_start(&drawing->numbering, drawing->context, sides))
        return false;
    for (size_t side = 0; side < sides; side++) {
        uint32_t index = (uint32_t)(first + side / 3);
        sl_drawn_triangle *triangle = &drawing->triangles.items[index];
        uint32_t from = triangle->vertices[side % 3], to = triangle->vertices[(side + 1) % 3];
        sl_vec4 key = {SL_MIN(from, to), SL_MAX(from, to), 0, 0};
        size_t number = first_edge + sl_numbering_of(&drawing->numbering, key);
        triangle->edges[side % 3] = (uint32_t)number;
        if (number < drawing->edges.count) {
            sl_drawn_edge *edge = &drawing->edges.items[number];
            if (edge->triangle_count++ == 1) {
                edge->triangles[1] = index;
                edge->twisted = edge->vertices[0] == from;
            }
        } else if (!SL_ARRAY_PUSH(drawing->context, &drawing->edges,
                                  (sl_drawn_edge){{from, to}, {index, index}, 1, false, 0})) {
            return false;
        }
    }
    return true;
}

bool sl_lines_find_edges(sl_line_drawing *drawing) {
    const sl_scene_view *view = drawing->view;
    drawing->vertices.count = drawing->triangles.count = drawing->edges.count = 0;
    drawing->thickness = 0;
    for (size_t i = 0; i < view->instances.count; i++) {
        const sl_instance *instance = &view->instances.items[i];
        if (!instance->mesh || sl_box3_is_out_of_view(instance->bounds, view->to_clip, true))
            continue;
        size_t first = drawing->triangles.count;
        size_t most = first + instance->mesh->arrays.triangle_count;
        if (most > INT32_MAX / 8 || !weld(drawing, instance) ||
            !SL_ARRAY_RESERVE(drawing->context, &drawing->triangles, most))
            return false;
        add_triangles(drawing, i);
        if (!add_edges(drawing, first))
            return false;
    }
    return true;
}
