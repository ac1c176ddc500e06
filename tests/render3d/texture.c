/* Textures, their coordinates and their filters. Figures with many digits are worked examples. */
#include "pipeline/scene/shading/shading.h"
#include "tests/render3d/rig.h"

static const sl_color quarters[4] = {RED, GREEN, BLUE, WHITE};

static sl_color at(const sl_texture *texture, double u, double v) {
    return sl_texture_sample(texture, sl_vec3_make(u, v, 0));
}

TEST(texels_are_found_mixed_and_wrapped) {
    sl_texture *nearest = texture_of(
        test_context(), quarters, 2, 2,
        SL_TEXTURE_OPTIONS(.filter = SL_TEXTURE_FILTER_NEAREST, .wrap_v = SL_WRAP_MIRROR));
    assert_int_equal(at(nearest, 0.1, 0.9), RED);
    assert_int_equal(at(nearest, 0.6, 0.4), WHITE);
    assert_int_equal(at(nearest, -0.1, 1.1), GREEN);
    assert_int_equal(at(nearest, 7.2, -1.9), BLUE);
    sl_texture *smooth =
        texture_of(test_context(), quarters, 2, 2, SL_TEXTURE_OPTIONS(.wrap_v = SL_WRAP_CLAMP));
    assert_int_equal(at(smooth, 0.25, 0.75), RED);
    assert_color_near(at(smooth, 0.375, 9), SL_RGB(191, 64, 0), 0);
    assert_color_near(at(smooth, 0, 1), SL_RGB(128, 128, 0), 1);
    assert_color_near(at(smooth, 0.5, 0.5), SL_RGB(128, 128, 128), 1);
    const double wild[] = {NAN, INFINITY, -INFINITY, 1e30, -1e-30};
    for (size_t i = 0; i < SL_COUNT(wild); i++)
        assert_int_equal((at(smooth, wild[i], wild[i]) & at(nearest, wild[i], wild[i])) >> 24, 255);
    sl_texture_destroy(nearest);
    sl_texture_destroy(smooth);
}

TEST(texels_combine_with_the_color_beneath) {
    static const struct {
        sl_combine mode;
        sl_color base, expected;
    } cases[] = {
        {SL_COMBINE_AND, WHITE, SL_RGB(155, 0, 155)},
        {SL_COMBINE_AND, SL_RGB(255, 255, 0), SL_RGB(155, 0, 0)},
        {SL_COMBINE_AND, SL_RGB(0x0f, 9, 0xf0), SL_RGB(0x0b, 0, 0x90)},
        {SL_COMBINE_BLEND, WHITE, SL_RGB(235, 204, 235)},
        {SL_COMBINE_BLEND, SL_RGB(255, 255, 0), SL_RGB(235, 204, 31)},
        {SL_COMBINE_MODULATE, SL_RGB(51, 99, 255), SL_RGB(31, 0, 155)},
        {SL_COMBINE_REPLACE, GREEN, SL_RGB(155, 0, 155)},
        {SL_COMBINE_ADD, SL_RGB(200, 7, 10), SL_RGB(255, 7, 165)},
        {SL_COMBINE_DECAL, GREEN, SL_RGB(31, 204, 31)},
    };
    for (size_t i = 0; i < SL_COUNT(cases); i++) {
        struct rig rig = rig_plain(8, 8);
        sl_color texel = SL_RGBA(155, 0, 155, cases[i].mode == SL_COMBINE_DECAL ? 51 : 255);
        sl_texture *texture = texture_of(rig.context, &texel, 1, 1, SL_TEXTURE_OPTIONS());
        rig_add_square(&rig, (sl_vec3){0, 0, 0}, 9,
                       SL_MATERIAL(.color = cases[i].base, .texture = texture,
                                   .combine = cases[i].mode, .texture_blend = 0.2));
        sl_texture_destroy(texture);
        rig_render(&rig, SL_RENDER_OPTIONS(.shading = SL_SHADING_UNLIT));
        assert_color_near(rig_pixel(&rig, 3, 3), cases[i].expected, 0);
        rig_close(&rig);
    }
}

TEST(coordinates_on_a_sphere_and_a_cylinder) {
    static const sl_vec3 sphere[] = {{0.38268343, 0, 0.92387953},
                                     {0.37533028, 0.19509032, 0.90612745},
                                     {0.35355339, 0.38268343, 0.85355339},
                                     {0.31818965, 0.55557023, 0.76817776},
                                     {0.27059805, 0.70710678, 0.65328148}};
    for (int i = 0; i < 5; i++) {
        sl_vec3 point; /* The example's patch is a quarter turn wide and an eighth of one high. */
        assert_ok(sl_mapping_invert(SL_MAPPING_SPHERICAL, sl_mat4_identity(),
                                    (sl_vec2){0.25 / 4, 0.5 + i / 16.0}, &point, &test_error));
        assert_point_near(point, sphere[i], 1e-7);
    }
    sl_mat4 upright = sl_mat4_from_frame((sl_vec3){0, 0, 0}, (sl_vec3){0, 0, 0.5},
                                         (sl_vec3){0.5, 0, 0}, (sl_vec3){0, 0.25, 0});
    assert_vec2_near(sl_mapping_apply(SL_MAPPING_CYLINDRICAL, upright, (sl_vec3){0, 2, 1}), 0.25,
                     0.25, 1e-7);
    assert_vec2_near(sl_mapping_apply(SL_MAPPING_CYLINDRICAL, upright, (sl_vec3){-1.2, -1.6, 3}),
                     0.64758362, 0.75, 1e-7);
}

TEST(pixel_corners_map_back_to_a_turned_sphere) {
    static const sl_vec2 corners[] = {{21, 15}, {22, 15}, {22, 16}, {21, 16}};
    static const sl_vec3 points[] = {{0.7953463, 0.49247283, 0.35340456},
                                     {0.82625072, 0.47931275, 0.29592064},
                                     {0.80212374, 0.53171959, 0.27179365},
                                     {0.7711898, 0.54485044, 0.32924806}};
    static const sl_vec2 uvs[] = {{0.73380539, 0.65562764},
                                  {0.78105644, 0.63645615},
                                  {0.79201592, 0.71381587},
                                  {0.74311843, 0.73365431}};
    sl_mat4 back = sl_mat4_transpose(
        sl_mat4_multiply(sl_mat4_rotation_x(35 * DEGREES), sl_mat4_rotation_y(-45 * DEGREES)));
    for (int i = 0; i < 4; i++) {
        double x = corners[i].x / 16 - 1, y = corners[i].y / 16 - 1;
        sl_vec3 seen = {x, y, sqrt(1 - x * x - y * y)};
        sl_vec2 uv = sl_mapping_apply(SL_MAPPING_SPHERICAL, back, seen);
        assert_point_near(sl_mat4_apply_point(back, seen), points[i], 1e-6);
        assert_vec2_near(sl_vec2_make(4 * uv.x, 4 * (uv.y - 0.5)), uvs[i].x, uvs[i].y, 1e-6);
    }
}

TEST(every_mapping_undoes_its_inverse) {
    sl_mat4 projector;
    assert_ok(sl_mat4_perspective(1, 2, 1, 9, &projector, &test_error));
    for (sl_mapping mapping = 0; mapping <= SL_MAPPING_PROJECTED; mapping++) {
        sl_mat4 placement = sl_mat4_multiply(
            mapping == SL_MAPPING_PROJECTED ? projector : sl_mat4_translation(1, 2, 3),
            sl_mat4_rotation_x(1));
        sl_vec3 point;
        assert_ok(sl_mapping_invert(mapping, placement, (sl_vec2){0.8, 0.3}, &point, &test_error));
        assert_vec2_near(sl_mapping_apply(mapping, placement, point), 0.8, 0.3, 1e-9);
    }
}

TEST(no_face_is_stretched_across_the_seam_or_at_a_pole) {
    sl_mesh *mesh = MADE(sl_mesh_create_sphere(test_context(), 1, 16, &test_error));
    assert_ok(
        sl_mesh_map_texture(mesh, SL_MAPPING_SPHERICAL, sl_mat4_rotation_y(0.1), &test_error));
    const uint32_t *corners = sl_mesh_triangles(mesh);
    for (size_t i = 0; i < 3 * sl_mesh_triangle_count(mesh); i++)
        assert_near(sl_mesh_uvs(mesh)[2 * corners[i]], sl_mesh_uvs(mesh)[2 * corners[i - i % 3]],
                    1.01 / 16);
    sl_mesh_destroy(mesh);
}

TEST(bumps_lean_the_normal_against_the_slope) {
    const sl_color heights[] = {SL_RGB(25, 25, 25), SL_RGB(125, 125, 125), BLACK,
                                SL_RGB(50, 50, 50)}; /* In 250ths. */
    sl_texture *bump = texture_of(test_context(), heights, 2, 2,
                                  SL_TEXTURE_OPTIONS(.filter = SL_TEXTURE_FILTER_BILINEAR));
    sl_ready_material material;
    sl_material_prepare(&material, &SL_MATERIAL(.bump = bump, .bump_height = 255 / 250.0), false, 0,
                        NULL);
    sl_surface_point point = {.normal = {0, 0, 1},
                              .uv = {0.5, 0.5},
                              .steps = {{1, 0, 0}, {0, 1, 0}},
                              .uv_steps = {{0.5, 0}, {0, 0.5}}};
    assert_vec3_near(sl_shade_normal(&material, &point), -0.28221626, -0.18814417, 0.94072087,
                     1e-6);
    sl_texture_destroy(bump);
}

TEST(displacement_moves_vertices_along_their_normals) {
    sl_mesh *mesh = MADE(sl_mesh_create_sphere(test_context(), 1, 16, &test_error));
    sl_texture *gray =
        texture_of(test_context(), &(sl_color){SL_RGB(51, 51, 51)}, 1, 1, SL_TEXTURE_OPTIONS());
    assert_ok(sl_mesh_displace(mesh, gray, 2, &test_error));
    for (size_t i = 0; i < sl_mesh_vertex_count(mesh); i++)
        assert_near(sl_vec3_length(sl_mesh_position(mesh, i)), 1.4, 1e-5);
    sl_texture_destroy(gray);
    sl_mesh_destroy(mesh);
}

static void stripes(void *data, int count, const float *x, const float *y, const float *z,
                    sl_color *colors) {
    for (int i = 0; i < count; i++)
        colors[i] = x[i] + y[i] + z[i] > 1 ? *(sl_color *)data : BLUE;
}

TEST(solid_patterns_fill_space) {
    sl_texture *checker = MADE(sl_texture_create_solid(
        test_context(), &SL_SOLID_TEXTURE_OPTIONS(.size = 2, .light = RED), &test_error));
    assert_int_equal(sl_texture_sample(checker, (sl_vec3){1, 1, 1}), RED);
    assert_int_equal(sl_texture_sample(checker, (sl_vec3){1, -1, 1}), BLACK);
    assert_int_equal(sl_texture_sample(checker, (sl_vec3){3, -1e-7, 3}), RED);
    sl_texture_destroy(checker);
    sl_texture *own = MADE(sl_texture_create_solid(
        test_context(),
        &SL_SOLID_TEXTURE_OPTIONS(.size = 2, .function = stripes, .data = &(sl_color){GREEN}),
        &test_error));
    assert_int_equal(sl_texture_sample(own, (sl_vec3){1, 1, 1}), GREEN);
    assert_int_equal(sl_texture_sample(own, (sl_vec3){1, 0.5, 0}), BLUE);
    sl_texture_destroy(own);
    for (sl_solid_pattern pattern = SL_SOLID_WOOD; pattern <= SL_SOLID_MARBLE; pattern++) {
        sl_texture *even = MADE(
            sl_texture_create_solid(test_context(),
                                    &SL_SOLID_TEXTURE_OPTIONS(.pattern = pattern, .light = WHITE,
                                                              .dark = BLACK, .turbulence = -1),
                                    &test_error));
        assert_int_equal(sl_texture_sample(even, (sl_vec3){3, 0.3, 4}), WHITE);
        assert_int_equal(
            sl_texture_sample(even, (sl_vec3){pattern == SL_SOLID_WOOD ? sqrt(0.5) : 0.5, 7, 0}),
            BLACK);
        sl_texture_destroy(even);
    }
}

/* Each face is a picture of the directions that its camera sees, as colors. */
static sl_color color_of_direction(sl_vec3 direction) {
    sl_vec3 unit = sl_vec3_normalize(direction);
    return SL_RGB(lround(128 + 120 * unit.x), lround(128 + 120 * unit.y),
                  lround(128 + 120 * unit.z));
}

static sl_texture *make_surroundings(int kind) {
    static const sl_vec3 aheads[] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},
                                     {0, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    const int size = 48;
    sl_surface *faces[6];
    for (int face = 0; face < 6; face++) {
        sl_vec3 ahead = aheads[face],
                up = ahead.y == 0 ? (sl_vec3){0, 1, 0} : (sl_vec3){0, 0, ahead.y};
        faces[face] =
            MADE(sl_surface_create(test_context(), size, size, SL_FORMAT_XRGB8888, &test_error));
        for (int i = 0; i < size * size; i++) {
            int column = i % size, row = i / size;
            double x = (2 * column + 1.0) / size - 1, y = 1 - (2 * row + 1.0) / size;
            sl_vec3 on_cube =
                sl_vec3_add(ahead, sl_vec3_add(sl_vec3_scale(sl_vec3_cross(ahead, up), x),
                                               sl_vec3_scale(up, y)));
            sl_vec3 around = {sin(SL_PI * x), kind == SL_MAPPING_SPHERICAL ? tan(SL_PI / 2 * y) : y,
                              -cos(SL_PI * x)};
            sl_surface_set_color(faces[face], column, row,
                                 color_of_direction(kind ? around : on_cube));
        }
    }
    sl_texture *texture =
        kind
            ? sl_texture_create_panorama(test_context(), faces[0], (sl_mapping)kind, &test_error)
            : sl_texture_create_cube(test_context(), (const sl_surface *const *)faces, &test_error);
    for (int face = 0; face < 6; face++)
        sl_surface_destroy(faces[face]);
    return MADE(texture);
}

TEST(cube_cylinder_and_sphere_show_each_direction_and_are_mirrored) {
    sl_random random = {1};
    for (int kind = 0; kind <= SL_MAPPING_SPHERICAL; kind++) {
        sl_texture *around = make_surroundings(kind);
        for (int i = 0; i < 300; i++) {
            sl_vec3 direction = random_point(&random, 5);
            if (kind != SL_MAPPING_CYLINDRICAL ||
                fabs(direction.y) < hypot(direction.x, direction.z))
                assert_color_near(sl_texture_sample(around, direction),
                                  color_of_direction(direction), 4);
        }
        struct rig rig = rig_plain(41, 41);
        assert_ok(sl_scene_set_options(
            rig.scene, &SL_SCENE_OPTIONS(.environment = around, .show_environment = true),
            &test_error));
        assert_ok(sl_scene_set_camera(
            rig.scene, &SL_CAMERA(.eye = {3, 1, 4}, .field_of_view = SL_PI / 2), &test_error));
        rig_add_square(&rig, (sl_vec3){0, 0, 0}, 2, SL_MATERIAL(.reflection = 1));
        rig_render(&rig, SL_RENDER_OPTIONS());
        assert_color_near(rig_pixel(&rig, 20, 20), color_of_direction((sl_vec3){-3, -1, 4}), 3);
        assert_color_near(rig_pixel_of(&rig, (sl_vec3){3, 0, -2}),
                          color_of_direction((sl_vec3){0, -1, -6}), 5);
        sl_texture_destroy(around);
        rig_close(&rig);
    }
}

/* The contrast left of stripes one texel wide, squeezed to so many texels a pixel across and along
 * them. */
static int contrast(sl_texture_filter filter, double across, double along) {
    sl_color texels[16 * 16];
    for (size_t i = 0; i < SL_COUNT(texels); i++)
        texels[i] = i / 4 % 2 ? WHITE : BLACK;
    struct rig rig = rig_plain(16, 16);
    sl_texture *texture =
        texture_of(rig.context, texels, 16, 16, SL_TEXTURE_OPTIONS(.filter = filter));
    assert_ok(sl_scene_set_camera(
        rig.scene, &SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {0, 0, 5}, .height = 2),
        &test_error));
    rig_add_square(&rig, (sl_vec3){0, 0, 0}, 2,
                   SL_MATERIAL(.texture = texture, .texture_repeat = {across, along}));
    rig_render(&rig, SL_RENDER_OPTIONS(.shading = SL_SHADING_UNLIT));
    int most = 0;
    for (int x = 0; x < 16; x++)
        most = SL_MAX(most, color_distance(rig_pixel(&rig, x, 8), SL_RGB(128, 128, 128)));
    sl_texture_destroy(texture);
    rig_close(&rig);
    return most;
}

TEST(mipmaps_stop_aliasing_and_the_elliptical_filter_keeps_detail_at_a_slant) {
    assert_true(contrast(SL_TEXTURE_FILTER_BILINEAR, 9, 9) > 120);
    for (sl_texture_filter filter = SL_TEXTURE_FILTER_MIPMAP;
         filter <= SL_TEXTURE_FILTER_ELLIPTICAL; filter++) {
        assert_true(contrast(filter, 9, 9) <= 1);
        assert_true(contrast(filter, 1, 1) > 120);
        assert_int_equal(contrast(filter, 1, 9) > 120, filter == SL_TEXTURE_FILTER_ELLIPTICAL);
    }
    assert_in_range(contrast(SL_TEXTURE_FILTER_TRILINEAR, 4, sqrt(32)), 62, 66);
}

TEST(textures_are_in_true_perspective) {
    struct rig rig = rig_plain(64, 64);
    sl_texture *texture = texture_of(rig.context, quarters, 2, 2,
                                     SL_TEXTURE_OPTIONS(.filter = SL_TEXTURE_FILTER_NEAREST));
    assert_ok(sl_scene_set_camera(rig.scene, &SL_CAMERA(.eye = {0, 1.5, 4}), &test_error));
    rig_add(&rig, sl_mesh_create_grid(rig.context, 20, 20, 1, &test_error),
            SL_MATERIAL(.texture = texture), sl_mat4_identity());
    rig_render(&rig, SL_RENDER_OPTIONS(.shading = SL_SHADING_UNLIT));
    for (int i = 0; i < 4; i++)
        assert_int_equal(rig_pixel_of(&rig, (sl_vec3){i % 2 ? 0.1 : -0.1, 0, i / 2 ? 0.2 : -0.2}),
                         quarters[i]);
    sl_texture_destroy(texture);
    rig_close(&rig);
}

TEST(bad_textures_are_named_errors) {
    sl_context *context = test_context();
    sl_surface *picture = smooth_picture(context, 2, false);
    assert_refused(sl_texture_create(context, NULL, NULL, &test_error), SL_ERROR_ARGUMENT,
                   "missing");
    assert_refused(
        sl_texture_create(context, picture, &SL_TEXTURE_OPTIONS(.wrap_u = 9), &test_error),
        SL_ERROR_ARGUMENT, "wrap");
    assert_refused(sl_texture_create_panorama(context, picture, SL_MAPPING_PLANAR, &test_error),
                   SL_ERROR_ARGUMENT, "all around");
    assert_refused(
        sl_texture_create_solid(context, &SL_SOLID_TEXTURE_OPTIONS(.size = NAN), &test_error),
        SL_ERROR_ARGUMENT, "size");
    sl_surface_destroy(picture);
}
