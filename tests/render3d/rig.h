/* What the 3D tests share: a canvas with a pipeline and a scene on it, and ways to read it. */
#ifndef TESTS_RENDER3D_RIG_H
#define TESTS_RENDER3D_RIG_H

#include <scanlight/pipeline.h>
#include <scanlight/render.h>
#include <scanlight/shapes.h>

#include "tests/support/support.h"

#define DEGREES (SL_PI / 180)
#define BLACK SL_RGB(0, 0, 0)
#define WHITE SL_RGB(255, 255, 255)
#define RED SL_RGB(255, 0, 0)
#define GREEN SL_RGB(0, 255, 0)
#define BLUE SL_RGB(0, 0, 255)

struct rig {
    sl_context *context;
    int width, height;
    sl_surface *surface;
    sl_canvas *canvas;
    sl_pipeline *pipeline;
    sl_scene *scene;
    sl_renderer *renderer;
};

/* The scene has a black background, and its camera is 5 units up the z axis. */
struct rig rig_open(sl_context *context, int width, int height, sl_format format);
struct rig rig_plain(int width, int height);
void rig_close(struct rig *rig);

/* Begins a pass on black in which x and y are pixels of the canvas, z is depth, and nothing is
 * culled. */
void rig_begin_flat(struct rig *rig);
void rig_set_state(struct rig *rig, sl_draw_state state);
void rig_fill(struct rig *rig, sl_rect rect, double depth, sl_color color);
void rig_draw(struct rig *rig, sl_primitive primitive, const sl_vec3 *points, size_t count);
void rig_end(struct rig *rig);

/* Takes over the mesh. */
sl_node *rig_add(struct rig *rig, sl_mesh *mesh, sl_material material, sl_mat4 place);
/* A square of that side around a point, facing +z. */
sl_node *rig_add_square(struct rig *rig, sl_vec3 middle, double side, sl_material material);
sl_node *rig_light(struct rig *rig, sl_light light);
void rig_render(struct rig *rig, sl_render_options options);

sl_color rig_pixel(const struct rig *rig, int x, int y);
/* The pixel where the scene's camera shows a point. */
sl_color rig_pixel_of(const struct rig *rig, sl_vec3 point);
int rig_count(const struct rig *rig, sl_color color);

/* The largest difference in any channel. */
int color_distance(sl_color a, sl_color b);
/* How many pixels differ by more than `levels`. */
int pictures_differ(const sl_surface *a, const sl_surface *b, int levels);

#define assert_color_near(color, expected, levels)                                                 \
    check_color(color, expected, levels, __FILE__, __LINE__)
void check_color(sl_color color, sl_color expected, int levels, const char *file, int line);

#define assert_point_near(value, expected, tolerance)                                              \
    test_check_vec3(value, expected, tolerance, __FILE__, __LINE__)

sl_vec3 random_point(sl_random *random, double reach);
sl_color random_color(sl_random *random);

/* From rows of colors, the top one first. */
sl_texture *texture_of(sl_context *context, const sl_color *colors, int width, int height,
                       sl_texture_options options);
/* Smooth and seamless, so that a tiny change of coordinates is a tiny change of color. */
sl_surface *smooth_picture(sl_context *context, int size, bool holes);

/* Fills the scene with shapes, materials and lights that between them use every feature. */
void rig_random_scene(struct rig *rig, uint64_t seed, bool see_through);

#endif
