/* Lighting, fog and transparency. Figures with many digits are worked examples. */
#include <scanlight/palette.h>

#include "pipeline/scene/view.h"
#include "tests/render3d/rig.h"

static sl_vec3 shade(sl_material material, const sl_light lights[2], sl_vec3 normal, sl_vec3 eye) {
    sl_vec3 rgb;
    assert_ok(sl_material_shade(&material, lights, 2, (sl_vec3){0, 0, 0}, normal, eye, &rgb,
                                &test_error));
    return rgb;
}

TEST(phongs_model_by_reflection_and_by_the_halfway_vector) {
    const sl_light lights[] = {SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .intensity = 0.1),
                               SL_LIGHT(.direction = {0.6, -0.8, 0}, .intensity = 0.8)};
    sl_material material = SL_MATERIAL(.color = SL_RGB(238, 238, 102), .diffuse = 0.75,
                                       .specular = 0.4, .shininess = 5);
    assert_vec3_near(shade(material, lights, (sl_vec3){0, 1, 0}, (sl_vec3){0.8, 0.6, 0}),
                     0.822239198, 0.822239198, 0.526239198, 1e-8);
    material.highlight = SL_HIGHLIGHT_REFLECTION;
    assert_vec3_near(shade(material, lights, (sl_vec3){0, 1, 0}, (sl_vec3){0.8, 0.6, 0}),
                     0.778919263, 0.778919263, 0.482919263, 1e-8);
    assert_vec3_near(shade(material, lights, (sl_vec3){0, -1, 0}, (sl_vec3){0.6, 0.8, 0}), 0.07,
                     0.07, 0.03, 1e-12);
}

TEST(lamps_fade_with_distance_and_spots_off_their_axis) {
    sl_light lights[] = {SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .intensity = 0.2),
                         SL_LIGHT(.kind = SL_LIGHT_POINT, .position = {3, 0, 4},
                                  .attenuation = {1, 0.1, 0.02}, .spot_exponent = 4)};
    sl_material material =
        SL_MATERIAL(.ambient = 0.5, .diffuse = 0.6, .specular = 0.4, .shininess = 10);
    const sl_vec3 normal = {0, 0, 1}, eye = {-1, 1, 2};
    assert_near(shade(material, lights, normal, eye).x, 0.47747754, 1e-7);
    material.highlight = SL_HIGHLIGHT_REFLECTION;
    assert_near(shade(material, lights, normal, eye).x, 0.40831256, 1e-7);
    lights[1].kind = SL_LIGHT_SPOT;
    assert_near(shade(material, lights, normal, eye).x, 0.22628482, 1e-7);
    lights[1].spot_angle = 36 * DEGREES;
    assert_near(shade(material, lights, normal, eye).x, 0.1, 1e-12);
}

static void keep_middle(void *data, const sl_pixel_block *block) {
    for (int i = 0; i < block->count; i++)
        if (block->mask[i] && block->x[i] == 4.5f && block->y[i] == 8.5f)
            for (int k = 0; k < 3; k++) {
                ((float *)data)[k] = block->color[k][i];
                ((float *)data)[3 + k] = block->normal[k][i];
            }
}

TEST(colors_and_normals_are_interpolated) {
    const float h = 0.707106781f, positions[] = {0, 5.5f, 0, 0, 15.5f, 0, 9, 15.5f, 0, 9, 5.5f, 0};
    const float normals[] = {-h, h, 0, -h, h, 0, -h, 0, h, -h, 0, h};
    const sl_color top = SL_RGB(255, 255, 0), bottom = SL_RGB(51, 255, 153),
                   colors[] = {top, bottom, bottom, top};
    float seen[6] = {0};
    struct rig rig = rig_plain(16, 16);
    rig_begin_flat(&rig);
    rig_set_state(&rig, SL_DRAW_STATE(.shader = keep_middle, .shader_data = seen));
    sl_pipeline_set_material(rig.pipeline, &SL_MATERIAL(.color = SL_RGB(255, 128, 255)));
    sl_pipeline_draw_arrays(rig.pipeline, SL_PRIMITIVE_QUADS,
                            &SL_VERTEX_ARRAYS(.vertex_count = 4, .positions = positions,
                                              .normals = normals, .colors = colors));
    rig_end(&rig);
    assert_vec3_near(sl_vec3_make(seen[0], seen[1] * 127.5 / 128, seen[2]), 0.76, 0.5, 0.18, 1e-5);
    assert_vec3_near(sl_vec3_make(seen[3], seen[4], seen[5]), -0.816496581, 0.40824829, 0.40824829,
                     1e-5);
    rig_close(&rig);
}

TEST(layers_are_sorted_whatever_their_order_in_the_scene) {
    const sl_material layers[] = {SL_MATERIAL(.color = RED, .transmission = 0.5),
                                  SL_MATERIAL(.color = GREEN, .transmission = 0.75),
                                  SL_MATERIAL(.color = BLUE)};
    for (int order = 0; order < 6; order++) {
        struct rig rig = rig_plain(8, 8);
        for (int i = 0; i < 3; i++) {
            int layer = (order + (order < 3 ? i : 2 - i)) % 3;
            rig_add_square(&rig, (sl_vec3){0, 0, -layer}, 9, layers[layer]);
        }
        rig_render(&rig, SL_RENDER_OPTIONS(.shading = SL_SHADING_UNLIT));
        assert_color_near(rig_pixel(&rig, 2, 5), SL_RGB(128, 32, 96), 1);
        rig_close(&rig);
    }
}

TEST(a_solid_absorbs_on_the_way_in_and_out) {
    struct rig rig = rig_plain(9, 9);
    rig_add_square(&rig, (sl_vec3){0, 0, -2}, 9, SL_MATERIAL());
    rig_add(&rig, sl_mesh_create_box(rig.context, 2, 2, 1, &test_error),
            SL_MATERIAL(.transmission = 1, .absorption = SL_RGB(200, 100, 25)), sl_mat4_identity());
    rig_render(&rig, SL_RENDER_OPTIONS(.shading = SL_SHADING_UNLIT));
    assert_color_near(rig_pixel(&rig, 4, 4), SL_RGB(200, 100, 25), 1);
    rig_close(&rig);
}

TEST(each_fog_keeps_its_share_of_the_color) {
    const sl_fog cue = {SL_FOG_DEPTH_CUE, WHITE, 2, 10, 1, 0.2};
    const struct {
        sl_fog fog;
        double depth, share;
    } cases[] = {
        {cue, 1, 1},
        {cue, 4, 0.8},
        {cue, 20, 0.2},
        {{SL_FOG_LINEAR, WHITE, 2, 10}, 8, 0.25},
        {{SL_FOG_EXPONENTIAL, WHITE, .density = 0.5}, 4, 0.135335283},
        {{SL_FOG_EXPONENTIAL_SQUARED, WHITE, .density = 0.25}, 2, 0.778800783},
        {{SL_FOG_SLICE, WHITE, 2, 3, 0.4}, 2.5, 0.4},
        {{SL_FOG_SLICE, WHITE, 2, 3, 0.4}, 3.5, 1},
    };
    for (size_t i = 0; i < SL_COUNT(cases); i++) {
        assert_near(sl_fog_share(&cases[i].fog, cases[i].depth), cases[i].share, 1e-8);
        struct rig rig = rig_plain(8, 8);
        assert_ok(
            sl_scene_set_options(rig.scene, &SL_SCENE_OPTIONS(.fog = cases[i].fog), &test_error));
        rig_add_square(&rig, (sl_vec3){0, 0, 5 - cases[i].depth}, 99,
                       SL_MATERIAL(.color = RED, .shading = SL_SHADING_UNLIT));
        rig_render(&rig, SL_RENDER_OPTIONS());
        long rest = lround(255 * (1 - cases[i].share));
        assert_color_near(rig_pixel(&rig, 1, 2), SL_RGB(255, rest, rest), 0);
        rig_close(&rig);
    }
}

TEST(each_shading_lights_where_its_name_says) {
    /* A lamp 1 above the middle of a square whose corners are 3 from it: cosines of 1 and 1/3. */
    const sl_color middles[] = {[SL_SHADING_FLAT] = WHITE,
                                [SL_SHADING_GOURAUD] = SL_RGB(85, 85, 85),
                                [SL_SHADING_PHONG] = WHITE};
    const sl_color sides[] = {[SL_SHADING_FLAT] = WHITE,
                              [SL_SHADING_GOURAUD] = SL_RGB(85, 85, 85),
                              [SL_SHADING_PHONG] = SL_RGB(180, 180, 180)};
    struct rig rig = rig_plain(41, 41);
    assert_ok(
        sl_scene_set_camera(rig.scene, &SL_CAMERA(.eye = {0, 0, 5}, .height = 4.1), &test_error));
    rig_add_square(&rig, (sl_vec3){0, 0, 0}, 4, SL_MATERIAL());
    rig_light(&rig, SL_LIGHT(.kind = SL_LIGHT_POINT, .position = {0, 0, 1}));
    for (sl_shading shading = SL_SHADING_FLAT; shading <= SL_SHADING_PHONG; shading++) {
        rig_render(&rig, SL_RENDER_OPTIONS(.shading = shading));
        assert_color_near(rig_pixel(&rig, 20, 20), middles[shading], 0);
        assert_color_near(rig_pixel(&rig, 30, 20), sides[shading], 0);
    }
    rig_close(&rig);
}

TEST(linear_light_is_summed_before_it_is_encoded) {
    struct rig rig = rig_plain(8, 8);
    assert_ok(sl_scene_set_options(
        rig.scene, &SL_SCENE_OPTIONS(.linear_light = true, .background = BLACK), &test_error));
    sl_node *square = rig_add_square(&rig, (sl_vec3){0, 0, 0}, 9, SL_MATERIAL());
    rig_light(&rig, SL_LIGHT(.intensity = 0.5));
    rig_render(&rig, SL_RENDER_OPTIONS());
    assert_color_near(rig_pixel(&rig, 3, 3), SL_RGB(188, 188, 188), 1);
    assert_ok(sl_node_set_material(square, &SL_MATERIAL(.transmission = 0.5), &test_error));
    rig_render(&rig, SL_RENDER_OPTIONS());
    assert_color_near(rig_pixel(&rig, 3, 3), SL_RGB(137, 137, 137), 1);
    rig_close(&rig);
}

TEST(a_ramp_turns_brightness_into_indices_and_leaves_other_indices_alone) {
    struct rig rig = rig_open(test_context(), 16, 16, SL_FORMAT_INDEXED8);
    for (int i = 0; i < 256; i++)
        sl_palette_set(sl_surface_palette(rig.surface), i, i == 7 ? RED : BLACK);
    sl_canvas_set_index(rig.canvas, 200);
    sl_canvas_fill_rect(rig.canvas, sl_rect_make(0, 0, 16, 16));
    assert_ok(sl_scene_set_options(rig.scene, NULL, &test_error));
    rig_add_square(&rig, (sl_vec3){0, 0, 0}, 3,
                   SL_MATERIAL(.ramp_first = 100, .ramp_count = 41, .shading = SL_SHADING_GOURAUD));
    rig_add_square(&rig, (sl_vec3){0, 0, 1}, 1,
                   SL_MATERIAL(.color = RED, .shading = SL_SHADING_UNLIT));
    rig_light(&rig, SL_LIGHT(.direction = {0.8, 0, -0.6}));
    for (int antialias = 0; antialias < 2; antialias++) {
        rig_render(&rig, SL_RENDER_OPTIONS(.antialias = antialias));
        assert_int_equal(sl_surface_get_value(rig.surface, 4, 4), 124);
        assert_int_equal(sl_surface_get_value(rig.surface, 8, 8), 7);
        assert_int_equal(sl_surface_get_value(rig.surface, 0, 0), 200);
    }
    rig_close(&rig);
}

/* By brute force in doubles: the nearest triangle along the line of sight, and its scalar shading.
 */
static sl_color reference_pixel(const sl_scene_view *view, sl_vec2 pixel) {
    sl_vec3 from, to;
    sl_view_ray(view, pixel, &from, &to);
    sl_vec3 along = sl_vec3_sub(to, from);
    const sl_instance *nearest = NULL;
    size_t nearest_triangle = 0;
    sl_vec2 nearest_at = {0, 0};
    double best = 1;
    for (const sl_instance *instance = view->instances.items;
         instance < view->instances.items + view->instances.count; instance++) {
        for (size_t triangle = 0; triangle < sl_mesh_triangle_count(instance->mesh); triangle++) {
            sl_vec3 corners[3];
            sl_instance_corners(instance, triangle, corners);
            sl_vec3 a = sl_vec3_sub(corners[1], corners[0]),
                    b = sl_vec3_sub(corners[2], corners[0]), s = sl_vec3_sub(from, corners[0]);
            sl_vec3 p = sl_vec3_cross(along, b), q = sl_vec3_cross(s, a);
            double area = sl_vec3_dot(a, p), t = sl_vec3_dot(b, q) / area;
            sl_vec2 at = {sl_vec3_dot(s, p) / area, sl_vec3_dot(along, q) / area};
            if (at.x >= 0 && at.y >= 0 && at.x + at.y <= 1 && t >= 0 && t < best &&
                (instance->material.fields.two_sided ||
                 sl_instance_faces_viewer(view, instance, corners))) {
                best = t;
                nearest = instance;
                nearest_triangle = triangle;
                nearest_at = at;
            }
        }
    }
    return nearest ? sl_working_to_pixel(
                         sl_view_shade(view, nearest, nearest_triangle, nearest_at, NULL),
                         view->lighting.linear)
                   : view->background;
}

TEST(the_kernels_match_the_scalar_shading_on_random_scenes) {
    int compared = 0, covered = 0, wrong = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        struct rig rig = rig_plain(96, 80);
        sl_scene_view view = {.context = rig.context};
        sl_random random = {seed};
        rig_random_scene(&rig, seed, false);
        rig_render(&rig, SL_RENDER_OPTIONS());
        assert_ok(sl_scene_view_build(
            &view, &(sl_view_request){.scene = rig.scene, .viewport = {0, 0, 96, 80}},
            &test_error));
        for (int i = 0; i < 80; i++, compared++) {
            int x = sl_random_int(&random, 10, 85), y = sl_random_int(&random, 10, 69);
            sl_color expected = reference_pixel(&view, (sl_vec2){x + 0.5, y + 0.5});
            covered += expected != view.background;
            wrong += color_distance(rig_pixel(&rig, x, y), expected) > 2;
        }
        sl_scene_view_finish(&view);
        rig_close(&rig);
    }
    assert_true(covered > compared / 2);
    assert_in_range(wrong, 0,
                    compared / 300); /* Vertices are snapped, so a few are across an edge. */
}

TEST(bad_materials_lights_and_fog_are_named_errors) {
    struct rig rig = rig_plain(8, 8);
    sl_node *root = sl_scene_root(rig.scene);
    assert_fails(sl_node_set_material(root, &SL_MATERIAL(.shininess = NAN), &test_error),
                 SL_ERROR_ARGUMENT, "NaN");
    assert_fails(sl_node_set_material(root, &SL_MATERIAL(.reflection = 2), &test_error),
                 SL_ERROR_ARGUMENT, "0 to 1");
    assert_fails(
        sl_node_set_material(root, &SL_MATERIAL(.ramp_first = 250, .ramp_count = 7), &test_error),
        SL_ERROR_ARGUMENT, "ramp");
    assert_fails(sl_node_set_light(root, &SL_LIGHT(.intensity = -1), &test_error),
                 SL_ERROR_ARGUMENT, "negative");
    assert_fails(
        sl_scene_set_options(rig.scene, &SL_SCENE_OPTIONS(.fog.kind = SL_FOG_LINEAR), &test_error),
        SL_ERROR_ARGUMENT, "start before");
    rig_add_square(&rig, (sl_vec3){0, 0, 0}, 9, SL_MATERIAL());
    for (int i = 0; i < SL_MAX_LIGHTS; i++)
        rig_light(&rig, SL_LIGHT(.color = i % 2 ? RED : BLUE, .intensity = 0.05));
    rig_render(&rig, SL_RENDER_OPTIONS());
    assert_color_near(rig_pixel(&rig, 3, 3), SL_RGB(204, 0, 204), 0);
    rig_light(&rig, SL_LIGHT());
    assert_fails(sl_renderer_draw(rig.renderer, rig.canvas, rig.scene, NULL, &test_error),
                 SL_ERROR_LIMIT, "lights");
    rig_close(&rig);
}
