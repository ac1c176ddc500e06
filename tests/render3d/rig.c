#include "tests/render3d/rig.h"

#include <stdlib.h>

struct rig rig_open(sl_context *context, int width, int height, sl_format format) {
    struct rig rig = {context, width, height};
    rig.surface = MADE(sl_surface_create(context, width, height, format, &test_error));
    rig.canvas = MADE(sl_canvas_create(rig.surface, &test_error));
    rig.pipeline = MADE(sl_pipeline_create(context, &test_error));
    rig.scene = MADE(sl_scene_create(context, &SL_SCENE_OPTIONS(.background = BLACK), &test_error));
    rig.renderer = MADE(sl_renderer_create(context, &test_error));
    assert_ok(sl_scene_set_camera(rig.scene, &SL_CAMERA(.eye = {0, 0, 5}), &test_error));
    return rig;
}

struct rig rig_plain(int width, int height) {
    return rig_open(test_context(), width, height, SL_FORMAT_XRGB8888);
}

void rig_close(struct rig *rig) {
    sl_renderer_destroy(rig->renderer);
    sl_scene_destroy(rig->scene);
    sl_pipeline_destroy(rig->pipeline);
    sl_canvas_destroy(rig->canvas);
    sl_surface_destroy(rig->surface);
}

void rig_set_state(struct rig *rig, sl_draw_state state) {
    state.cull = state.cull ? state.cull : SL_CULL_NONE;
    sl_pipeline_set_state(rig->pipeline, &state);
}

void rig_begin_flat(struct rig *rig) {
    sl_pipeline_begin(rig->pipeline, rig->canvas,
                      &SL_PASS_OPTIONS(.background = BLACK, .keep_depth = true));
    sl_pipeline_set_matrix(
        rig->pipeline, SL_MATRIX_PROJECTION,
        sl_mat4_multiply(sl_mat4_translation(-1, 1, 0),
                         sl_mat4_scaling(2.0 / rig->width, -2.0 / rig->height, 1)));
    rig_set_state(rig, SL_DRAW_STATE());
    sl_pipeline_set_material(rig->pipeline, NULL);
}

void rig_draw(struct rig *rig, sl_primitive primitive, const sl_vec3 *points, size_t count) {
    sl_pipeline_begin_vertices(rig->pipeline, primitive);
    for (size_t i = 0; i < count; i++)
        sl_pipeline_add_vertex(rig->pipeline, points[i]);
    sl_pipeline_end_vertices(rig->pipeline);
}

void rig_fill(struct rig *rig, sl_rect rect, double depth, sl_color color) {
    double right = rect.x + rect.width, bottom = rect.y + rect.height;
    const sl_vec3 corners[] = {{rect.x, rect.y, depth},
                               {rect.x, bottom, depth},
                               {right, bottom, depth},
                               {right, rect.y, depth}};
    sl_pipeline_set_material(rig->pipeline, &SL_MATERIAL(.color = color));
    rig_draw(rig, SL_PRIMITIVE_QUADS, corners, 4);
}

void rig_end(struct rig *rig) {
    assert_ok(sl_pipeline_end(rig->pipeline, &test_error));
}

sl_node *rig_add(struct rig *rig, sl_mesh *mesh, sl_material material, sl_mat4 place) {
    sl_node *node =
        MADE(sl_node_add_mesh(sl_scene_root(rig->scene), MADE(mesh), &material, &test_error));
    sl_node_set_transform(node, place);
    sl_mesh_destroy(mesh);
    return node;
}

sl_node *rig_add_square(struct rig *rig, sl_vec3 middle, double side, sl_material material) {
    return rig_add(rig, sl_mesh_create_grid(rig->context, side, side, 1, &test_error), material,
                   sl_mat4_multiply(sl_mat4_translation(middle.x, middle.y, middle.z),
                                    sl_mat4_rotation_x(SL_PI / 2)));
}

sl_node *rig_light(struct rig *rig, sl_light light) {
    return MADE(sl_node_add_light(sl_scene_root(rig->scene), &light, &test_error));
}

void rig_render(struct rig *rig, sl_render_options options) {
    assert_ok(sl_renderer_draw(rig->renderer, rig->canvas, rig->scene, &options, &test_error));
}

sl_color rig_pixel(const struct rig *rig, int x, int y) {
    return sl_surface_get_color(rig->surface, x, y);
}

sl_color rig_pixel_of(const struct rig *rig, sl_vec3 point) {
    sl_camera camera = SL_CAMERA();
    sl_mat4 view, projection;
    sl_vec3 pixel = {0};
    sl_rect viewport = {0, 0, rig->width, rig->height};
    sl_scene_get_camera(rig->scene, &camera);
    assert_ok(sl_camera_matrices(&camera, (double)rig->width / rig->height, sl_box3_empty(), &view,
                                 &projection, &test_error));
    assert_true(sl_mat4_project(sl_mat4_multiply(projection, view), viewport, point, &pixel));
    assert_true(sl_rect_contains(viewport, (int)pixel.x, (int)pixel.y));
    return rig_pixel(rig, (int)pixel.x, (int)pixel.y);
}

int rig_count(const struct rig *rig, sl_color color) {
    int count = 0;
    for (int i = 0; i < rig->width * rig->height; i++)
        count += rig_pixel(rig, i % rig->width, i / rig->width) == color;
    return count;
}

int color_distance(sl_color a, sl_color b) {
    int most = 0;
    for (int shift = 0; shift < 32; shift += 8)
        most = SL_MAX(most, abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)));
    return most;
}

int pictures_differ(const sl_surface *a, const sl_surface *b, int levels) {
    int count = 0;
    for (int y = 0; y < sl_surface_height(a); y++)
        for (int x = 0; x < sl_surface_width(a); x++)
            count += color_distance(sl_surface_get_color(a, x, y), sl_surface_get_color(b, x, y)) >
                     levels;
    return count;
}

void check_color(sl_color color, sl_color expected, int levels, const char *file, int line) {
    if (color_distance(color, expected) > levels) {
        print_error("%08x is not within %d of %08x\n", color, levels, expected);
        _fail(file, line);
    }
}

sl_vec3 random_point(sl_random *random, double reach) {
    double x = sl_random_real(random, -reach, reach), y = sl_random_real(random, -reach, reach);
    return sl_vec3_make(x, y, sl_random_real(random, -reach, reach));
}

sl_color random_color(sl_random *random) {
    return sl_random_bits(random) | BLACK;
}

sl_texture *texture_of(sl_context *context, const sl_color *colors, int width, int height,
                       sl_texture_options options) {
    sl_surface *picture =
        MADE(sl_surface_wrap(context, (void *)colors, width, height, 4 * (ptrdiff_t)width,
                             SL_FORMAT_ARGB8888_STRAIGHT, &test_error));
    sl_texture *texture = MADE(sl_texture_create(context, picture, &options, &test_error));
    sl_surface_destroy(picture);
    return texture;
}

sl_surface *smooth_picture(sl_context *context, int size, bool holes) {
    sl_surface *picture =
        MADE(sl_surface_create(context, size, size, SL_FORMAT_ARGB8888_STRAIGHT, &test_error));
    for (int i = 0; i < size * size; i++) {
        int x = i % size, y = i / size;
        double u = 2 * SL_PI * x / size, v = 2 * SL_PI * y / size;
        sl_surface_set_color(picture, x, y,
                             SL_RGBA(lround(128 + 120 * sin(u)), lround(128 + 120 * cos(v)),
                                     lround(128 + 120 * sin(u + v)),
                                     holes ? lround(128 + 120 * cos(u - v)) : 255));
    }
    return picture;
}

static bool one_in(sl_random *random, int count) {
    return sl_random_int(random, 1, count) == 1;
}

static sl_texture *random_texture(sl_context *context, sl_random *random, bool holes) {
    if (one_in(random, 3)) {
        sl_solid_pattern pattern =
            (sl_solid_pattern)sl_random_int(random, SL_SOLID_WOOD, SL_SOLID_NOISE);
        return MADE(sl_texture_create_solid(context, &SL_SOLID_TEXTURE_OPTIONS(.pattern = pattern),
                                            &test_error));
    }
    sl_texture_options options = SL_TEXTURE_OPTIONS();
    options.filter = (sl_texture_filter)sl_random_int(random, SL_TEXTURE_FILTER_BILINEAR,
                                                      SL_TEXTURE_FILTER_ELLIPTICAL);
    options.wrap_u = (sl_wrap)sl_random_int(random, 0, SL_WRAP_MIRROR);
    sl_surface *picture = smooth_picture(context, sl_random_int(random, 24, 40), holes);
    sl_texture *texture = MADE(sl_texture_create(context, picture, &options, &test_error));
    sl_surface_destroy(picture);
    return texture;
}

static sl_material random_material(sl_context *context, sl_random *random, bool see_through) {
    sl_material material = SL_MATERIAL(.color = random_color(random));
    material.shading = (sl_shading)sl_random_int(random, SL_SHADING_DEFAULT, SL_SHADING_UNLIT);
    material.specular = one_in(random, 3) ? 0 : sl_random_real(random, 0.2, 1);
    material.shininess = sl_random_real(random, 4, 60);
    material.highlight = (sl_highlight)sl_random_int(random, 0, 1);
    material.emission = one_in(random, 4) ? random_color(random) & 0xff3f3f3f : 0;
    material.two_sided = one_in(random, 2);
    material.reflection = one_in(random, 4) ? 0.5 : 0;
    material.combine = (sl_combine)sl_random_int(random, 0, SL_COMBINE_ADD);
    material.texture_repeat.x = sl_random_int(random, 1, 2);
    material.texture = one_in(random, 2) ? random_texture(context, random, see_through) : NULL;
    material.bump = one_in(random, 5) ? random_texture(context, random, false) : NULL;
    material.bump_height = 0.05;
    if (see_through) {
        material.alpha_cutoff = one_in(random, 3) ? 0.4 : 0;
        material.transmission = one_in(random, 4) ? 0.5 : 0;
        material.absorption = random_color(random);
    }
    return material;
}

static sl_mesh *random_mesh(sl_context *context, sl_random *random) {
    sl_color colors[4];
    sl_vec3 points[4];
    switch (sl_random_int(random, 0, 4)) {
    case 0:
        return sl_mesh_create_sphere(context, 1, 12, &test_error);
    case 1:
        return sl_mesh_create_torus(context, 1, 0.4, 12, &test_error);
    case 2:
        return sl_mesh_create_polyhedron(context, SL_POLYHEDRON_DODECAHEDRON, 1, &test_error);
    case 3:
        return sl_mesh_create_grid(context, 4, 4, 2, &test_error);
    default:
        for (int i = 0; i < 4; i++) {
            colors[i] = random_color(random);
            points[i] = random_point(random, 3);
        }
        return sl_mesh_create(context,
                              &SL_MESH_DATA(.vertex_count = 4, .points = points, .colors = colors,
                                            .index_count = 6,
                                            .indices = (uint32_t[]){0, 1, 2, 0, 2, 3}),
                              &test_error);
    }
}

static void random_surroundings(struct rig *rig, sl_random *random) {
    sl_surface *picture = smooth_picture(rig->context, 16, false);
    sl_scene_options options =
        SL_SCENE_OPTIONS(.background = SL_RGB(10, 20, 30), .linear_light = one_in(random, 3));
    options.environment =
        MADE(sl_texture_create_panorama(rig->context, picture, SL_MAPPING_SPHERICAL, &test_error));
    if (one_in(random, 2))
        options.fog = (sl_fog){(sl_fog_kind)sl_random_int(random, SL_FOG_LINEAR, SL_FOG_SLICE),
                               SL_RGB(90, 90, 120),
                               4,
                               7,
                               0.8,
                               0.2,
                               0.1};
    assert_ok(sl_scene_set_options(rig->scene, &options, &test_error));
    sl_texture_destroy((sl_texture *)options.environment);
    sl_surface_destroy(picture);
    sl_camera camera =
        SL_CAMERA(.eye = sl_vec3_scale(sl_vec3_normalize(random_point(random, 1)), 6),
                  .near_distance = 3.5, .far_distance = 9);
    camera.projection = one_in(random, 3) ? SL_PROJECTION_PARALLEL : SL_PROJECTION_PERSPECTIVE;
    camera.shift.x = camera.oblique.y = one_in(random, 2) ? 0.2 : 0;
    assert_ok(sl_scene_set_camera(rig->scene, &camera, &test_error));
    rig_light(rig, SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .intensity = 0.2));
    for (int i = sl_random_int(random, 1, 3); i > 0; i--) {
        sl_light light =
            SL_LIGHT(.color = random_color(random) | 0x404040, .attenuation = {1, 0.02, 0.01},
                     .spot_angle = 0.5, .spot_exponent = 3);
        light.kind = (sl_light_kind)sl_random_int(random, SL_LIGHT_DIRECTIONAL, SL_LIGHT_SPOT);
        light.position = sl_vec3_add(camera.eye, random_point(random, 4));
        light.direction = sl_vec3_scale(light.position, -1);
        rig_light(rig, light);
    }
}

void rig_random_scene(struct rig *rig, uint64_t seed, bool see_through) {
    sl_random random = {seed};
    random_surroundings(rig, &random);
    for (int i = 0; i < 6; i++) {
        sl_vec3 place = random_point(&random, 1.6), axis = random_point(&random, 3);
        double stretch = sl_random_real(&random, 0.6, 1.4);
        sl_mat4 shape = sl_mat4_multiply(sl_mat4_rotation(axis, sl_vec3_length(axis)),
                                         sl_mat4_scaling(stretch, one_in(&random, 4) ? -1 : 1, 1));
        sl_material material = random_material(rig->context, &random, see_through);
        rig_add(rig, random_mesh(rig->context, &random), material,
                sl_mat4_multiply(sl_mat4_translation(place.x, place.y, place.z), shape));
        sl_texture_destroy((sl_texture *)material.texture);
        sl_texture_destroy((sl_texture *)material.bump);
    }
}
