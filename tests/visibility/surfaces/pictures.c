#include "tests/visibility/surfaces/pictures.h"

#include <stdlib.h>

enum {
    SHADING_LEVELS = 3 /* The z-buffer shades in floats, and rounds after each pass. */
};

sl_scene *empty_scene(sl_camera camera) {
    sl_scene *scene = MADE(sl_scene_create(test_context(), NULL, &test_error));
    assert_ok(sl_scene_set_camera(scene, &camera, &test_error));
    return scene;
}

sl_node *add_square(sl_scene *scene, sl_vec3 middle, double half, sl_material material) {
    const sl_vec3 corners[] = {
        {-half, -half, 0}, {half, -half, 0}, {half, half, 0}, {-half, half, 0}};
    return add_shape(scene, one_face(test_context(), corners, 4), material,
                     sl_mat4_translation(middle.x, middle.y, middle.z));
}

void light_scene(sl_scene *scene, sl_light light) {
    sl_node *root = sl_scene_root(scene);
    for (sl_node *node = sl_node_first_child(root); node; node = sl_node_next_sibling(node)) {
        sl_material material = SL_MATERIAL();
        sl_node_get_material(node, &material);
        material.shading = SL_SHADING_DEFAULT;
        assert_ok(sl_node_set_material(node, &material, &test_error));
    }
    MADE(sl_node_add_light(root, &SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .intensity = 0.2),
                           &test_error));
    MADE(sl_node_add_light(root, &light, &test_error));
}

sl_surface *picture_of(const sl_scene *scene, int width, int height, sl_render_options options) {
    sl_surface *surface =
        MADE(sl_surface_create(test_context(), width, height, SL_FORMAT_ARGB8888, &test_error));
    sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
    sl_renderer *renderer = MADE(sl_renderer_create(test_context(), &test_error));
    assert_ok(sl_renderer_draw(renderer, canvas, scene, &options, &test_error));
    sl_renderer_destroy(renderer);
    sl_canvas_destroy(canvas);
    return surface;
}

int color_distance(sl_color a, sl_color b) {
    int most = 0;
    for (int shift = 0; shift < 32; shift += 8)
        most = SL_MAX(most, abs((int)(a >> shift & 255) - (int)(b >> shift & 255)));
    return most;
}

static int distance_at(const sl_surface *a, const sl_surface *b, int x, int y) {
    return color_distance(sl_surface_get_value(a, x, y), sl_surface_get_value(b, x, y));
}

int count_differences(const sl_surface *a, const sl_surface *b, int levels) {
    int count = 0;
    for (int y = 0; y < sl_surface_height(a); y++)
        for (int x = 0; x < sl_surface_width(a); x++)
            count += distance_at(a, b, x, y) > levels;
    return count;
}

static bool is_on_edge(const sl_surface *picture, int x, int y) {
    for (int i = 0; i < 9; i++)
        if (color_distance(sl_surface_get_value(picture, x, y),
                           sl_surface_get_value(picture, x + i % 3 - 1, y + i / 3 - 1)) >
            SHADING_LEVELS)
            return true;
    return false;
}

void assert_same_but_for_edges(const sl_surface *ours, const sl_surface *expected, int most,
                               const char *what) {
    int count = count_differences(ours, expected, SHADING_LEVELS);
    if (count > most)
        fail_msg("%s: %d pixels differ", what, count);
    for (int y = 0; count > 0 && y < sl_surface_height(ours); y++)
        for (int x = 0; x < sl_surface_width(ours); x++)
            if (distance_at(ours, expected, x, y) > SHADING_LEVELS && !is_on_edge(expected, x, y))
                fail_msg("%s: pixel %d, %d differs, away from any edge", what, x, y);
}
