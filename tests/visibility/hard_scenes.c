#include "tests/visibility/hard_scenes.h"

struct maker {
    sl_context *context;
    sl_scene *scene;
    sl_random random;
    int shapes;
};

sl_node *add_shape(sl_scene *scene, sl_mesh *mesh, sl_material material, sl_mat4 place) {
    sl_node *node =
        MADE(sl_node_add_mesh(sl_scene_root(scene), MADE(mesh), &material, &test_error));
    sl_node_set_transform(node, place);
    sl_mesh_destroy(mesh);
    return node;
}

sl_mesh *one_face(sl_context *context, const sl_vec3 *corners, size_t count) {
    uint32_t size = (uint32_t)count;
    sl_mesh_data data = SL_MESH_DATA(.vertex_count = count, .points = corners, .face_count = 1,
                                     .face_sizes = &size);
    return MADE(sl_mesh_create(context, &data, &test_error));
}

static void add(struct maker *maker, sl_mesh *mesh, bool two_sided, sl_mat4 place) {
    int n = ++maker->shapes;
    sl_color color = SL_RGB(55 + n % 5 * 50, 55 + n / 5 % 5 * 50, 255 - n / 25 % 5 * 50);
    add_shape(maker->scene, mesh,
              SL_MATERIAL(.color = color, .shading = SL_SHADING_UNLIT, .two_sided = two_sided),
              place);
}

static sl_vec3 anywhere(struct maker *maker, double reach) {
    double xyz[3];
    for (int i = 0; i < 3; i++)
        xyz[i] = sl_random_real(&maker->random, -reach, reach);
    return sl_vec3_make(xyz[0], xyz[1], xyz[2]);
}

static sl_vec3 on_lattice(struct maker *maker, int reach) {
    sl_vec3 point = anywhere(maker, reach + 0.5);
    return sl_vec3_make(round(point.x), round(point.y), round(point.z));
}

static sl_mat4 any_place(struct maker *maker, double reach) {
    sl_vec3 at = anywhere(maker, reach), turn = anywhere(maker, SL_PI);
    return sl_mat4_multiply(sl_mat4_translation(at.x, at.y, at.z),
                            sl_mat4_roll_pitch_yaw(turn.x, turn.y, turn.z));
}

static void add_triangles(struct maker *maker, enum hard_case kind) {
    for (int i = 0; i < 24; i++) {
        sl_vec3 corners[3];
        for (int k = 0; k < 3; k++) {
            corners[k] = kind == HARD_PIERCING  ? anywhere(maker, 2.5)
                         : kind == HARD_LATTICE ? sl_vec3_scale(on_lattice(maker, 1), 2)
                                                : on_lattice(maker, 2);
            if (kind == HARD_COPLANAR)
                corners[k].z = i % 3 == 0 ? 0 : i % 3 == 1 ? corners[k].x / 2 : -corners[k].y;
        }
        for (int copy = 0; copy <= (kind == HARD_COPLANAR && i % 7 == 0); copy++)
            add(maker, one_face(maker->context, corners, 3), i % 4 != 0, sl_mat4_identity());
    }
}

static void add_cycles(struct maker *maker) {
    static const sl_vec3 stick[] = {{-2, 0.6, -0.4}, {2, 0.6, 0.4}, {2, 1, 0.4}, {-2, 1, -0.4}};
    for (int sticks = 3; sticks <= 5; sticks++) {
        sl_mat4 place = sticks == 4 ? sl_mat4_identity() : any_place(maker, 1);
        for (int i = 0; i < sticks; i++)
            add(maker, one_face(maker->context, stick, 4), true,
                sl_mat4_multiply(place, sl_mat4_rotation_z(2 * SL_PI * i / sticks)));
    }
}

static void add_boxes(struct maker *maker) {
    for (int i = 0; i < 10; i++) {
        sl_vec3 low = on_lattice(maker, 1), size = on_lattice(maker, 1);
        size = sl_vec3_make(1 + fabs(size.x), 1 + fabs(size.y), 1 + fabs(size.z));
        add(maker, sl_mesh_create_box(maker->context, size.x, size.y, size.z, &test_error), false,
            sl_mat4_translation(low.x + size.x / 2 - 1, low.y + size.y / 2 - 1,
                                low.z + size.z / 2 - 1));
    }
}

static void add_solids(struct maker *maker) {
    for (int i = 0; i < 8; i++) {
        sl_mesh *mesh =
            i < 5 ? sl_mesh_create_polyhedron(maker->context, (sl_polyhedron)i, 1.3, &test_error)
                  : sl_mesh_create_cone(maker->context, 0.7, 0.35 * (i - 5), 3, 10, &test_error);
        add(maker, mesh, false,
            sl_mat4_multiply(any_place(maker, 1.5), sl_mat4_scaling(i % 3 ? 1 : -1, 1, 1)));
    }
}

static sl_camera any_camera(struct maker *maker, int seed) {
    sl_vec3 direction = sl_vec3_normalize(anywhere(maker, 1));
    switch (seed % 4) {
    case 0:
        return SL_CAMERA(.eye = sl_vec3_scale(direction, 8));
    case 1:
        return SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {0, 0, 8}, .height = 6);
    case 2:
        return SL_CAMERA(.eye = {2, 0, 8}, .target = {2, 0, 0}, .shift = {-0.4, 0});
    default:
        return SL_CAMERA(.eye = sl_vec3_scale(direction, 2.5), .field_of_view = 1.4,
                         .near_distance = 0.8, .far_distance = 4.3);
    }
}

sl_scene *hard_scene(sl_context *context, enum hard_case kind, int seed) {
    sl_scene_options options = SL_SCENE_OPTIONS(.background = SL_RGB(0, 0, 0));
    struct maker maker = {.context = context,
                          .scene = MADE(sl_scene_create(context, &options, &test_error)),
                          .random = {(uint64_t)seed * HARD_CASES + kind}};
    if (kind == HARD_CYCLES)
        add_cycles(&maker);
    else if (kind == HARD_BOXES)
        add_boxes(&maker);
    else if (kind == HARD_SOLIDS)
        add_solids(&maker);
    else
        add_triangles(&maker, kind);
    sl_camera camera = any_camera(&maker, seed);
    assert_ok(sl_scene_set_camera(maker.scene, &camera, &test_error));
    return maker.scene;
}
