#include "tools/gallery/rays/traced.h"

#include "base/numeric.h"

sl_node *traced_add(struct show *show, sl_shape *shape, sl_material material, sl_vec3 at) {
    sl_node *node =
        shape ? sl_node_add_shape(sl_scene_root(show->scene), shape, &material, &show->error)
              : NULL;
    if (node)
        sl_node_set_transform(node, sl_mat4_translation(at.x, at.y, at.z));
    sl_shape_destroy(shape);
    return node;
}

sl_node *traced_add_ball(struct show *show, double radius, sl_material material, double x,
                         double z) {
    return traced_add(show, sl_shape_create_sphere(show->context, radius, &show->error), material,
                      sl_vec3_make(x, radius, z));
}

void traced_set_sky(struct show *show, const sl_color *colors, int count, sl_fog fog) {
    sl_surface *strip =
        sl_surface_create(show->context, 1, count, SL_FORMAT_ARGB8888, &show->error);
    if (!strip)
        return;
    for (int y = 0; y < count; y++)
        sl_surface_set_color(strip, 0, y, colors[y]);
    sl_texture *sky =
        sl_texture_create_panorama(show->context, strip, SL_MAPPING_SPHERICAL, &show->error);
    sl_scene_set_options(show->scene,
                         &SL_SCENE_OPTIONS(.environment = sky, .show_environment = true,
                                           .linear_light = true, .fog = fog),
                         &show->error);
    sl_texture_destroy(sky);
    sl_surface_destroy(strip);
}

bool traced_draw(struct show *show, const struct stage *stage, sl_canvas *canvas, sl_rect area,
                 sl_render_options options) {
    /* With no real frame to fill, a small picture takes as many frames as a large one. */
    double size = (double)area.width * area.height / (800 * 480);
    double share = sl_context_clock_is_virtual(stage->context) ? SL_CLAMP(size, 0.01, 1) : 1;
    options.time_budget = (sl_time)(share * 20 * SL_MILLISECOND);
    show_draw(show, canvas, area, options);
    double progress = sl_renderer_progress(show->renderer);
    if (sl_rect_is_empty(area) || progress >= 1)
        return false;
    int height = SL_MIN(look_pixels(stage, 3), area.height);
    sl_canvas_set_color(canvas, LOOK_TEAL);
    sl_canvas_fill_rect(canvas, sl_rect_make(area.x, area.y + area.height - height,
                                             (int)(progress * area.width), height));
    return true;
}
