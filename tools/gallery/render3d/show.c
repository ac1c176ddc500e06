#include "tools/gallery/render3d/show.h"

#include "base/error.h"
#include "base/memory.h"

bool show_start(struct show *show, const struct stage *stage, const sl_scene_options *options,
                sl_camera camera) {
    show->context = stage->context;
    orbit_start(&show->orbit, camera);
    return (show->scene = sl_scene_create(stage->context, options, &show->error)) &&
           (show->renderer = sl_renderer_create(stage->context, &show->error));
}

sl_status show_status(const struct show *show, sl_error *error) {
    return show->error.status ? sl_error_set(error, show->error.status, "%s", show->error.message)
                              : SL_OK;
}

void show_stop(void *state) {
    struct show *show = state;
    sl_renderer_destroy(show->renderer);
    sl_scene_destroy(show->scene);
}

sl_node *show_add(struct show *show, sl_mesh *mesh, sl_material material, sl_mat4 place) {
    sl_node *node =
        mesh ? sl_node_add_mesh(sl_scene_root(show->scene), mesh, &material, &show->error) : NULL;
    if (node)
        sl_node_set_transform(node, place);
    sl_mesh_destroy(mesh);
    return node;
}

sl_node *show_light(struct show *show, sl_light light) {
    return sl_node_add_light(sl_scene_root(show->scene), &light, &show->error);
}

static sl_vec3 knot_point(double angle) {
    double radius = 0.62 + 0.27 * cos(3 * angle);
    return sl_vec3_make(radius * sin(2 * angle), radius * cos(2 * angle), 0.32 * sin(3 * angle));
}

static sl_color knot_color(double angle) {
    return SL_RGB(lround(160 + 92 * cos(angle)), lround(165 + 45 * cos(angle - 2.4)),
                  lround(175 - 78 * cos(angle - 0.5)));
}

sl_mesh *show_knot(struct show *show, int steps, int sides) {
    size_t count = (size_t)steps * sides;
    sl_arena arena = {.context = show->context};
    sl_vec3 *points = sl_arena_allocate(&arena, count, sizeof *points);
    sl_color *colors = sl_arena_allocate(&arena, count, sizeof *colors);
    uint32_t *corners = sl_arena_allocate(&arena, count, 4 * sizeof *corners);
    uint32_t *sizes = sl_arena_allocate(&arena, count, sizeof *sizes);
    float *normals = sl_arena_allocate(&arena, count, 3 * sizeof *normals);
    bool whole = points && colors && corners && sizes && normals;
    for (size_t i = 0; whole && i < count; i++) {
        int step = (int)i / sides, side = (int)i % sides;
        double angle = 2 * SL_PI * step / steps;
        sl_vec3 middle = knot_point(angle), along = sl_vec3_sub(knot_point(angle + 1e-4), middle);
        sl_vec3 out = sl_vec3_normalize(sl_vec3_cross(along, sl_vec3_make(0, 0, 1)));
        out = sl_quat_apply(sl_quat_from_axis(along, 2 * SL_PI * side / sides), out);
        points[i] = sl_vec3_add(middle, sl_vec3_scale(out, 0.19));
        colors[i] = knot_color(angle);
        normals[3 * i] = (float)out.x;
        normals[3 * i + 1] = (float)out.y;
        normals[3 * i + 2] = (float)out.z;
        sizes[i] = 4;
        for (int k = 0; k < 4; k++)
            corners[4 * i + k] =
                (uint32_t)((step + k / 2) % steps * sides + (side + (k == 1 || k == 2)) % sides);
    }
    sl_mesh_data data = SL_MESH_DATA(.vertex_count = count, .points = points, .normals = normals,
                                     .colors = colors, .index_count = 4 * count, .indices = corners,
                                     .face_count = count, .face_sizes = sizes);
    sl_mesh *mesh = whole ? sl_mesh_create(show->context, &data, &show->error) : NULL;
    if (!whole)
        sl_error_no_memory(&show->error);
    sl_arena_finish(&arena);
    return mesh;
}

void show_draw(struct show *show, sl_canvas *canvas, sl_rect viewport, sl_render_options options) {
    options.viewport = viewport;
    options.camera = options.camera ? options.camera : &show->orbit.camera;
    if (!sl_rect_is_empty(viewport))
        sl_renderer_draw(show->renderer, canvas, show->scene, &options, &show->error);
}

bool show_handle(struct show *show, const struct stage *stage, int count, const sl_event *event) {
    sl_rect area = stage->area, row = look_take_button_row(stage, &area);
    return look_buttons_handle(stage, row, count, event, &show->selected) ||
           orbit_handle(&show->orbit, area, event);
}

sl_rect show_draw_buttons(const struct show *show, const struct stage *stage, sl_canvas *canvas,
                          const char *const *labels, int count) {
    sl_rect area = stage->area;
    look_buttons(stage, canvas, look_take_button_row(stage, &area), labels, count, show->selected);
    return area;
}
