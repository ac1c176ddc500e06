/* Drawing scenes by the surface methods, and comparing the pictures. */
#ifndef TESTS_VISIBILITY_SURFACES_PICTURES_H
#define TESTS_VISIBILITY_SURFACES_PICTURES_H

#include <scanlight/surface.h>

#include "tests/visibility/hard_scenes.h"

#define RED SL_RGB(255, 0, 0)
#define GREEN SL_RGB(0, 255, 0)
#define BLUE SL_RGB(0, 0, 255)
#define UNLIT(rgb) SL_MATERIAL(.color = (rgb), .shading = SL_SHADING_UNLIT, .two_sided = true)

/* NOLINTBEGIN(bugprone-macro-parentheses): the argument is declared. */
#define FOR_EACH_SURFACE_METHOD(method)                                                            \
    for (sl_render_method method = SL_RENDER_PAINTER; method <= SL_RENDER_WEILER_ATHERTON; method++)
/* NOLINTEND(bugprone-macro-parentheses) */

sl_scene *empty_scene(sl_camera camera);

/* A square of that half side about a point, which faces +z. */
sl_node *add_square(sl_scene *scene, sl_vec3 middle, double half, sl_material material);

/* Gives every shape a lit material of its color, and adds a dim ambient light and `light`. */
void light_scene(sl_scene *scene, sl_light light);

sl_surface *picture_of(const sl_scene *scene, int width, int height, sl_render_options options);

/* The most that a channel differs by, alpha too. */
int color_distance(sl_color a, sl_color b);

/* How many pixels differ by more than `levels`. */
int count_differences(const sl_surface *a, const sl_surface *b, int levels);

/* Fails unless the pixels that differ are few, and each is on an edge of the expected picture. */
void assert_same_but_for_edges(const sl_surface *ours, const sl_surface *expected, int most,
                               const char *what);

#endif
