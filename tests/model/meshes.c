/* Simple shapes, edge lists, plane fitting and files. */
#include <string.h>

#include "base/file.h"
#include "tests/model/oracle.h"

static void expect_closed(sl_mesh *mesh, double volume, double tolerance, int euler) {
    mesh_facts facts = examine_mesh(MADE(mesh));
    assert_int_equal(facts.open_edges + facts.shared_edges, 0);
    assert_int_equal(facts.euler, euler);
    assert_near(facts.volume, volume, tolerance);
    assert_ok(sl_mesh_check_manifold(mesh, &test_error));
    const float *normals = sl_mesh_normals(mesh);
    for (size_t face = 0, count; normals && face < sl_mesh_face_count(mesh); face++) {
        const float *normal = normals + 3 * sl_mesh_face(mesh, face, &count)[0];
        assert_true(sl_vec3_dot(sl_mesh_face_normal(mesh, face),
                                sl_vec3_make(normal[0], normal[1], normal[2])) > 0.8);
    }
    sl_mesh_destroy(mesh);
}

TEST(shapes_are_closed_and_have_their_textbook_volumes) {
    sl_context *context = test_context();
    expect_closed(sl_mesh_create_box(context, 1, 2, 3, &test_error), 6, 1e-6, 2);
    expect_closed(sl_mesh_create_sphere(context, 1, 64, &test_error), 4 * SL_PI / 3, 0.02, 2);
    expect_closed(sl_mesh_create_cylinder(context, 1, 2, 6, &test_error), 3 * sqrt(3), 1e-6, 2);
    expect_closed(sl_mesh_create_cone(context, 1, 0, 3, 12, &test_error), 3, 1e-6, 2);
    expect_closed(sl_mesh_create_cone(context, 0, 1, 3, 12, &test_error), 3, 1e-6, 2);
    expect_closed(sl_mesh_create_torus(context, 2, 0.5, 64, &test_error), SL_PI * SL_PI, 0.1, 0);
}

TEST(regular_solids_have_equal_edges_and_known_counts) {
    static const size_t counts[][3] = {
        {4, 6, 4}, {8, 12, 6}, {6, 12, 8}, {20, 30, 12}, {12, 30, 20}};
    static const double volumes[] = {0.513200239, 1.539600718, 1.333333333, 2.785163863,
                                     2.536150710};
    static const double dihedral_degrees[] = {70.5288, 90, 109.4712, 116.5651, 138.1897};
    for (int kind = 0; kind < 5; kind++) {
        sl_mesh *mesh = MADE(sl_mesh_create_polyhedron(test_context(), kind, 1, &test_error));
        size_t count;
        sl_mesh_edge *edges = MADE(sl_mesh_list_edges(mesh, &count, &test_error));
        assert_int_equal(sl_mesh_vertex_count(mesh), counts[kind][0]);
        assert_int_equal(count, counts[kind][1]);
        assert_int_equal(sl_mesh_face_count(mesh), counts[kind][2]);
        for (size_t i = 0; i < count; i++)
            assert_near(180 - edges[i].angle * 180 / SL_PI, dihedral_degrees[kind], 1e-3);
        sl_context_free(test_context(), edges);
        expect_closed(mesh, volumes[kind], 1e-6, 2);
    }
}

TEST(a_wireframe_has_each_edge_once_across_seams) {
    sl_mesh *meshes[] = {MADE(sl_mesh_create_cylinder(test_context(), 1, 1, 16, &test_error)),
                         MADE(sl_mesh_create_grid(test_context(), 1, 1, 3, &test_error))};
    static const size_t expected[][2] = {{5 * 16, 2 * 16},
                                         {24, 12}}; /* All, and creases or borders. */
    for (int i = 0; i < 2; i++) {
        for (int creases = 0; creases < 2; creases++) {
            size_t count;
            sl_context_free(test_context(),
                            MADE(sl_mesh_list_wireframe(meshes[i], creases, &count, &test_error)));
            assert_int_equal(count, 2 * expected[i][creases]);
        }
        sl_mesh_destroy(meshes[i]);
    }
}

TEST(a_plane_fits_a_concave_or_warped_polygon) {
    const sl_vec3 concave[] = {{0, 0, 2}, {1, 1, 2}, {2, 0, 2}, {1, 3, 2}},
                  warped[] = {{0, 0, 0}, {1, 0, 0.2}, {1, 1, 0}, {0, 1, 0.2}};
    sl_plane plane;
    assert_ok(sl_plane_fit(concave, 4, &plane, &test_error));
    assert_vec3_near(plane.normal, 0, 0, 1, 1e-15);
    assert_near(plane.offset, -2, 1e-15);
    assert_ok(sl_plane_fit(warped, 4, &plane, &test_error));
    assert_vec3_near(plane.normal, 0, 0, 1, 1e-15);
    assert_near(plane.offset, -0.1, 1e-15);
    assert_fails(sl_plane_fit(warped, 2, &plane, &test_error), SL_ERROR_GEOMETRY, "no area");
}

TEST(bad_sizes_are_refused) {
    sl_context *context = test_context();
    assert_refused(sl_mesh_create_box(context, 1, NAN, 1, &test_error), SL_ERROR_ARGUMENT,
                   "height");
    assert_refused(sl_mesh_create_sphere(context, 1.1 * SL_MAX_MODEL_COORDINATE, 0, &test_error),
                   SL_ERROR_ARGUMENT, "radius");
    sl_mesh_destroy(MADE(sl_mesh_create_sphere(context, SL_MAX_MODEL_COORDINATE, 3, &test_error)));
    assert_refused(sl_mesh_create_cone(context, 0, 0, 1, 0, &test_error), SL_ERROR_ARGUMENT,
                   "radius");
    assert_refused(sl_mesh_create_torus(context, 1, 1, 0, &test_error), SL_ERROR_ARGUMENT,
                   "tube radius");
    assert_refused(sl_mesh_create_polyhedron(context, 5, 1, &test_error), SL_ERROR_ARGUMENT,
                   "no polyhedron");
    assert_refused(sl_mesh_create_cylinder(context, 1, 1, 2, &test_error), SL_ERROR_ARGUMENT,
                   "segments");
    assert_refused(sl_mesh_create_cylinder(context, 1, 1, SL_MAX_DIVISIONS + 1, &test_error),
                   SL_ERROR_LIMIT, "segments");
    sl_mesh_destroy(MADE(sl_mesh_create_cylinder(context, 1, 1, SL_MAX_DIVISIONS, &test_error)));
}

static char *saved(const sl_mesh *mesh, const char *name, size_t *size) {
    assert_ok(sl_mesh_save(mesh, test_path(name), &test_error));
    return MADE(sl_file_read(test_context(), test_path(name), 1 << 20, size, &test_error));
}

TEST(stl_has_the_layout_that_slicers_read) {
    sl_mesh *box = MADE(sl_mesh_create_box(test_context(), 1, 2, 3, &test_error));
    size_t size;
    char *bytes = saved(box, "box.STL", &size);
    assert_int_equal(size, 84 + 50 * 12);
    assert_true(strncmp(bytes, "solid", 5) != 0); /* That would announce the text form. */
    assert_memory_equal(bytes + 80, "\x0c\0\0\0", 4);
    float positions[12 * 9], normal[3];
    for (size_t t = 0; t < 12; t++)
        memcpy(positions + 9 * t, bytes + 84 + 50 * t + 12, 36);
    memcpy(normal, bytes + 84, sizeof normal);
    assert_vec3_near(sl_vec3_make(normal[0], normal[1], normal[2]), 1, 0, 0, 0);
    expect_closed(sl_mesh_create(test_context(),
                                 &SL_MESH_DATA(.vertex_count = 36, .positions = positions),
                                 &test_error),
                  6, 1e-6, 2);
    sl_context_free(test_context(), bytes);
    assert_fails(sl_mesh_save(box, test_path("box.ply"), &test_error), SL_ERROR_ARGUMENT,
                 ".stl or .obj");
    assert_fails(sl_mesh_save(box, test_path("no/box.stl"), &test_error), SL_ERROR_NOT_FOUND,
                 "box.stl");
    sl_mesh_destroy(box);
}

TEST(obj_keeps_polygons_and_writes_each_position_once) {
    const float positions[] = {0, 0, 0, 0.1f, 0, 0, 1, 1, 0, 0, 1, 0, -0.0f, 0, 0},
                uvs[10] = {[9] = 0.5f};
    sl_mesh *mesh = MADE(
        sl_mesh_create(test_context(),
                       &SL_MESH_DATA(.vertex_count = 5, .positions = positions, .uvs = uvs,
                                     .index_count = 7, .indices = (uint32_t[]){0, 1, 2, 3, 4, 3, 2},
                                     .face_count = 2, .face_sizes = (uint32_t[]){4, 3}),
                       &test_error));
    size_t size;
    char *text = saved(mesh, "sheet.obj", &size);
    assert_string_equal(
        text, "v 0 0 0\nvt 0 0\nv 0.1 0 0\nvt 0 0\nv 1 1 0\nvt 0 0\nv 0 1 0\nvt 0 0\nvt 0 0.5\n"
              "f 1/1 2/2 3/3 4/4\nf 1/5 4/4 3/3\n");
    sl_context_free(test_context(), text);
    sl_mesh_destroy(mesh);
}
