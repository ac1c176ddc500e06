/* Meshes and their normals. */
#include "tests/render3d/rig.h"

static sl_vec3 normal_of(const sl_mesh *mesh, size_t vertex) {
    const float *normal = &sl_mesh_normals(mesh)[3 * vertex];
    return sl_vec3_make(normal[0], normal[1], normal[2]);
}

static sl_vec3 triangle_area(const sl_mesh *mesh, size_t triangle) {
    const uint32_t *corners = &sl_mesh_triangles(mesh)[3 * triangle];
    sl_vec3 first = sl_mesh_position(mesh, corners[0]);
    return sl_vec3_scale(sl_vec3_cross(sl_vec3_sub(sl_mesh_position(mesh, corners[1]), first),
                                       sl_vec3_sub(sl_mesh_position(mesh, corners[2]), first)),
                         0.5);
}

static double volume_of(const sl_mesh *mesh) {
    double volume = 0;
    for (size_t i = 0; i < sl_mesh_triangle_count(mesh); i++)
        volume += sl_vec3_dot(triangle_area(mesh, i),
                              sl_mesh_position(mesh, sl_mesh_triangles(mesh)[3 * i])) /
                  3;
    return volume;
}

static sl_mesh *unit_cube(sl_context *context) {
    return sl_mesh_create_polyhedron(context, SL_POLYHEDRON_CUBE, sqrt(3) / 2, &test_error);
}

TEST(a_concave_face_is_covered_exactly_from_any_corner_in_any_plane) {
    static const sl_vec2 comb[] = {{0, 0}, {2, 0}, {5, 0}, {5, 3}, {4, 3}, {4, 1}, {3, 1},
                                   {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}};
    for (size_t start = 0; start < SL_COUNT(comb); start++) {
        sl_mat4 turn = sl_mat4_roll_pitch_yaw(0, (double)start, 2.0 * (double)start);
        sl_vec3 points[SL_COUNT(comb)], normal = sl_mat4_apply_direction(turn, (sl_vec3){0, 0, 1});
        for (size_t i = 0; i < SL_COUNT(comb); i++)
            points[(i + start) % SL_COUNT(comb)] =
                sl_mat4_apply_point(turn, (sl_vec3){comb[i].x, comb[i].y, 0});
        sl_mesh_data data =
            SL_MESH_DATA(.vertex_count = SL_COUNT(comb), .points = points, .face_count = 1,
                         .face_sizes = (uint32_t[]){SL_COUNT(comb)});
        sl_mesh *mesh = MADE(sl_mesh_create(test_context(), &data, &test_error));
        double area = 0;
        assert_int_equal(sl_mesh_triangle_count(mesh), SL_COUNT(comb) - 2);
        for (size_t i = 0; i < sl_mesh_triangle_count(mesh); i++) {
            assert_true(sl_vec3_dot(triangle_area(mesh, i), normal) > -1e-5);
            assert_int_equal(sl_mesh_triangle_face(mesh, i), 0);
            area += sl_vec3_length(triangle_area(mesh, i));
        }
        assert_near(area, 11, 1e-4);
        assert_point_near(sl_mesh_face_normal(mesh, 0), normal, 1e-6);
        sl_mesh_destroy(mesh);
    }
}

TEST(normals_are_averaged_except_across_creases) {
    sl_mesh *mesh = MADE(unit_cube(test_context()));
    assert_ok(sl_mesh_compute_normals(mesh, 91 * DEGREES, &test_error));
    assert_int_equal(sl_mesh_vertex_count(mesh), 8);
    for (size_t i = 0; i < 8; i++)
        assert_point_near(normal_of(mesh, i), sl_vec3_normalize(sl_mesh_position(mesh, i)), 1e-6);
    assert_ok(sl_mesh_compute_normals(mesh, 89 * DEGREES, &test_error));
    assert_int_equal(sl_mesh_vertex_count(mesh), 24);
    for (size_t face = 0, count; face < 6; face++)
        assert_point_near(normal_of(mesh, sl_mesh_face(mesh, face, &count)[face % 4]),
                          sl_mesh_face_normal(mesh, face), 1e-6);
    /* Split vertices still count as one point, and the cut into triangles does not show. */
    assert_ok(
        sl_mesh_set_data(mesh,
                         &SL_MESH_DATA(.vertex_count = 24, .positions = sl_mesh_positions(mesh),
                                       .index_count = 36, .indices = sl_mesh_triangles(mesh)),
                         &test_error));
    assert_ok(sl_mesh_compute_normals(mesh, SL_PI, &test_error));
    for (size_t i = 0; i < sl_mesh_vertex_count(mesh); i++)
        assert_point_near(normal_of(mesh, i), sl_vec3_normalize(sl_mesh_position(mesh, i)), 1e-6);
    sl_mesh_destroy(mesh);
}

TEST(meshes_are_mirrored_reversed_and_joined) {
    sl_mesh *mesh = MADE(unit_cube(test_context())),
            *box = MADE(sl_mesh_create_box(test_context(), 1, 2, 3, &test_error));
    assert_ok(sl_mesh_transform(mesh, sl_mat4_scaling(-2, 1, 1), &test_error));
    assert_near(volume_of(mesh), 2, 1e-5);
    assert_ok(sl_mesh_append(mesh, box, &test_error));
    assert_ok(sl_mesh_append(mesh, mesh, &test_error));
    assert_near(volume_of(mesh), 16, 1e-5);
    assert_true(sl_vec3_dot(normal_of(mesh, 0), sl_mesh_position(mesh, 0)) > 1);
    sl_mesh_reverse(box);
    assert_near(volume_of(box), -6, 1e-5);
    assert_point_near(normal_of(box, sl_mesh_face(box, 0, &(size_t){0})[0]),
                      sl_mesh_face_normal(box, 0), 1e-6);
    assert_vec3_near(sl_mesh_bounds(box).max, 0.5, 1, 1.5, 0);
    assert_fails(sl_mesh_transform(mesh, sl_mat4_scaling(1e300, 1, 1), &test_error),
                 SL_ERROR_ARGUMENT, "finite");
    sl_mesh_destroy(mesh);
    sl_mesh_destroy(box);
}

TEST(bad_meshes_are_named_errors_and_change_nothing) {
    sl_mesh *mesh = MADE(unit_cube(test_context()));
    sl_vec3 points[3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
    sl_mesh_data data = SL_MESH_DATA(.vertex_count = 3, .points = points, .index_count = 3,
                                     .indices = (uint32_t[]){0, 1, 3});
    assert_fails(sl_mesh_set_data(mesh, &data, &test_error), SL_ERROR_ARGUMENT,
                 "index 2 is 3, out of range");
    data.index_count = 2;
    assert_fails(sl_mesh_set_data(mesh, &data, &test_error), SL_ERROR_ARGUMENT, "whole faces");
    data.indices = NULL;
    points[1].y = NAN;
    assert_fails(sl_mesh_set_data(mesh, &data, &test_error), SL_ERROR_ARGUMENT,
                 "position of vertex 1");
    points[1].y = 1e60;
    assert_fails(sl_mesh_set_data(mesh, &data, &test_error), SL_ERROR_ARGUMENT,
                 "position of vertex 1");
    assert_fails(
        sl_mesh_set_data(mesh, &SL_MESH_DATA(.vertex_count = SL_MAX_MESH_SIZE), &test_error),
        SL_ERROR_ARGUMENT, "no positions");
    assert_fails(
        sl_mesh_set_data(mesh, &SL_MESH_DATA(.vertex_count = SL_MAX_MESH_SIZE + 1), &test_error),
        SL_ERROR_LIMIT, "at most");
    assert_near(volume_of(mesh), 1, 1e-5);
    sl_mesh_destroy(mesh);
}

TEST(editing_survives_running_out_of_memory) {
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_mesh *mesh = unit_cube(context);
        sl_texture *noise = mesh ? sl_texture_create_solid(context, NULL, &test_error) : NULL;
        bool failed =
            !noise || sl_mesh_compute_normals(mesh, 0, &test_error) ||
            sl_mesh_append(mesh, mesh, &test_error) ||
            sl_mesh_map_texture(mesh, SL_MAPPING_SPHERICAL, sl_mat4_identity(), &test_error) ||
            sl_mesh_displace(mesh, noise, 1, &test_error);
        assert_int_equal(failed, test_allocation_failed());
        sl_texture_destroy(noise);
        sl_mesh_destroy(mesh);
    }
}
