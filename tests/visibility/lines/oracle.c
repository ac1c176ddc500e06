#include "tests/visibility/lines/oracle.h"

#include <scanlight/mesh_tools.h>

#include "pipeline/scene/view.h"
#include "pipeline/view3d/view3d.h"

struct face {
    sl_vec3 corners[3];
    double clearance; /* A point nearer to it than this may count as lying in it. */
};

struct oracle {
    sl_scene_view view;
    SL_ARRAY(struct face) faces;
    sl_random random;
    const sl_line_drawing *drawing;
    bool counts_faces;
    int certain;
};

/* The least and the most faces that may be said to hide a point. */
struct verdict {
    int least, most;
};

sl_scene *crossed_rods(sl_camera *camera) {
    sl_scene *scene = MADE(sl_scene_create(test_context(), NULL, &test_error));
    for (int i = 0; i < 4; i++)
        add_shape(scene, sl_mesh_create_cylinder(test_context(), 0.6, 5, 60, &test_error),
                  SL_MATERIAL(),
                  sl_mat4_multiply(sl_mat4_translation(0.3 * i, 0, -0.2 * i),
                                   sl_mat4_roll_pitch_yaw(0.4 + i, 0.7 * i, 1.3 * i)));
    *camera = SL_CAMERA(.eye = {3, 2, 4});
    sl_camera_frame(camera, sl_scene_bounds(scene), 4.0 / 3);
    return scene;
}

sl_line_drawing *drawing_of(const sl_scene *scene, sl_render_options options) {
    sl_line_drawing *drawing = MADE(sl_line_drawing_create(test_context(), &test_error));
    if (sl_rect_is_empty(options.viewport))
        options.viewport = PAGE;
    assert_ok(sl_line_drawing_compute(drawing, scene, &options, &test_error));
    return drawing;
}

double length_of(const sl_line_drawing *drawing, bool hidden) {
    double length = 0;
    const sl_line_segment *segment;
    for (size_t i = 0; (segment = sl_line_drawing_segment(drawing, i)); i++)
        if ((segment->invisibility > 0) == hidden)
            length += sl_vec2_distance(segment->ends[0], segment->ends[1]);
    return length;
}

double distance_to(const sl_line_drawing *drawing, sl_vec2 point, bool visible) {
    double nearest = INFINITY;
    const sl_line_segment *segment;
    for (size_t i = 0; (segment = sl_line_drawing_segment(drawing, i)); i++)
        if (!visible || segment->invisibility == 0)
            nearest = fmin(nearest, sl_edge2_distance(segment->ends[0], segment->ends[1], point));
    return nearest;
}

static void list_faces(struct oracle *oracle) {
    const sl_scene_view *view = &oracle->view;
    double size = sl_vec3_distance(view->bounds.min, view->bounds.max);
    for (size_t i = 0; i < view->instances.count; i++) {
        const sl_instance *instance = &view->instances.items[i];
        for (size_t k = 0; k < sl_mesh_triangle_count(instance->mesh); k++) {
            struct face face = {.clearance = 1e-4 * size};
            sl_instance_corners(instance, k, face.corners);
            if (!instance->material.see_through &&
                (instance->material.fields.two_sided ||
                 sl_instance_faces_viewer(view, instance, face.corners)))
                assert_true(SL_ARRAY_PUSH(view->context, &oracle->faces, face));
        }
    }
}

static sl_vec4 clip_of(const struct oracle *oracle, sl_vec3 point) {
    return sl_mat4_apply(oracle->view.to_clip, sl_vec4_from_point(point));
}

static sl_vec2 pixel_of(const struct oracle *oracle, sl_vec3 point) {
    sl_vec3 pixel = sl_clip_to_pixels(clip_of(oracle, point), oracle->view.viewport);
    return sl_vec2_make(pixel.x, pixel.y);
}

static struct verdict cast_ray(const struct oracle *oracle, sl_vec3 point) {
    sl_vec3 ray = sl_view_to_eye(&oracle->view, point);
    struct verdict verdict = {0, 0};
    for (size_t i = 0; i < oracle->faces.count; i++) {
        const struct face *face = &oracle->faces.items[i];
        sl_vec3 u = sl_vec3_sub(face->corners[1], face->corners[0]);
        sl_vec3 v = sl_vec3_sub(face->corners[2], face->corners[0]);
        sl_vec3 offset = sl_vec3_sub(point, face->corners[0]), across = sl_vec3_cross(ray, v);
        double scale = sl_vec3_dot(u, across), s = sl_vec3_dot(offset, across) / scale;
        if (fabs(scale) < 1e-14 || s < -1e-6 || s > 1 + 1e-6)
            continue;
        sl_vec3 up = sl_vec3_cross(offset, u);
        double t = sl_vec3_dot(ray, up) / scale, distance = sl_vec3_dot(v, up) / scale;
        double inside = fmin(fmin(s, t), 1 - s - t);
        if (inside < -1e-6 || distance < face->clearance / 1000)
            continue;
        double past_near = clip_of(oracle, sl_vec3_add(point, sl_vec3_scale(ray, distance))).z;
        verdict.most += past_near > -1e-9;
        verdict.least += past_near > 1e-9 && inside > 1e-6 && distance > face->clearance;
    }
    return verdict;
}

static bool agrees(struct oracle *oracle, const sl_line_segment *segment, double at) {
    sl_vec3 point = sl_vec3_lerp(segment->world[0], segment->world[1], at);
    assert_near(sl_edge2_distance(segment->ends[0], segment->ends[1], pixel_of(oracle, point)), 0,
                0.002);
    struct verdict verdict = cast_ray(oracle, point);
    int count = segment->invisibility;
    oracle->certain += verdict.least == verdict.most;
    if (oracle->counts_faces)
        return verdict.least <= count && count <= verdict.most;
    return count > 0 ? verdict.most > 0 : verdict.least == 0;
}

/* A stretch of under a twentieth of a pixel is merged with its neighbor, so a miss is retried. */
static void check_segments(struct oracle *oracle, int samples) {
    size_t count = sl_line_drawing_count(oracle->drawing);
    for (size_t i = 0; count > 0 && i < (size_t)samples; i++) {
        const sl_line_segment *segment =
            sl_line_drawing_segment(oracle->drawing, i * count / (size_t)samples);
        double step = 0.1 / sl_vec2_distance(segment->ends[0], segment->ends[1]);
        if (step > 0.2)
            continue;
        double at = sl_random_real(&oracle->random, 2 * step, 1 - 2 * step);
        if (!agrees(oracle, segment, at) && !agrees(oracle, segment, at + step))
            fail_msg("invisibility %d is wrong from (%g, %g) to (%g, %g)", segment->invisibility,
                     segment->ends[0].x, segment->ends[0].y, segment->ends[1].x,
                     segment->ends[1].y);
    }
}

static void check_point_of_edge(struct oracle *oracle, const sl_vec3 ends[2]) {
    sl_vec3 point = sl_vec3_lerp(ends[0], ends[1], sl_random_real(&oracle->random, 0, 1));
    sl_vec4 clip = clip_of(oracle, point);
    if (fabs(clip.x) >= clip.w || fabs(clip.y) >= clip.w || clip.z <= 0 || clip.z >= clip.w ||
        sl_vec2_distance(pixel_of(oracle, ends[0]), pixel_of(oracle, ends[1])) < 0.5)
        return;
    sl_vec2 pixel = pixel_of(oracle, point);
    if (distance_to(oracle->drawing, pixel, cast_ray(oracle, point).most == 0) > 0.11)
        fail_msg("an edge is missing at (%g, %g)", pixel.x, pixel.y);
}

static void check_edges(struct oracle *oracle, int samples) {
    const sl_scene_view *view = &oracle->view;
    size_t each = 1 + (size_t)samples / view->instances.count;
    for (size_t i = 0; i < view->instances.count; i++) {
        const sl_instance *instance = &view->instances.items[i];
        size_t count;
        sl_mesh_edge *edges = MADE(sl_mesh_list_edges(instance->mesh, &count, &test_error));
        for (size_t k = 0; count > 0 && k < each; k++) {
            const sl_mesh_edge *edge = &edges[k * count / each];
            if (edge->faces[0] == edge->faces[1])
                continue; /* A face that has collapsed to a line. */
            sl_vec3 ends[2];
            for (int end = 0; end < 2; end++)
                ends[end] = sl_mat4_apply_point(
                    instance->world, sl_mesh_position(instance->mesh, edge->vertices[end]));
            check_point_of_edge(oracle, ends);
        }
        sl_context_free(view->context, edges);
    }
}

int check_against_rays(const sl_scene *scene, sl_render_options options, int samples) {
    sl_line_drawing *drawing = drawing_of(scene, options);
    struct oracle oracle = {.view.context = test_context(),
                            .drawing = drawing,
                            .counts_faces = options.method != SL_RENDER_ROBERTS};
    sl_view_request request = {.scene = scene, .camera = options.camera, .viewport = PAGE};
    assert_ok(sl_scene_view_build(&oracle.view, &request, &test_error));
    list_faces(&oracle);
    check_segments(&oracle, samples);
    if (options.crease_angle == 0)
        check_edges(&oracle, samples / 2);
    SL_ARRAY_FINISH(test_context(), &oracle.faces);
    sl_scene_view_finish(&oracle.view);
    sl_line_drawing_destroy(drawing);
    return oracle.certain;
}

sl_surface *picture_of(const sl_scene *scene, sl_render_options options) {
    sl_surface *surface = MADE(sl_surface_create(test_context(), PAGE.width, PAGE.height,
                                                 SL_FORMAT_XRGB8888, &test_error));
    sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
    sl_renderer *renderer = MADE(sl_renderer_create(test_context(), &test_error));
    assert_ok(sl_renderer_draw(renderer, canvas, scene, &options, &test_error));
    sl_renderer_destroy(renderer);
    sl_canvas_destroy(canvas);
    return surface;
}

static bool is_lit(const sl_surface *surface, int x, int y) {
    return (sl_surface_get_color(surface, x, y) & 0xffffff) != 0;
}

double share_unmatched(const sl_surface *a, const sl_surface *b, int reach) {
    int lit = 0, unmatched = 0, side = 2 * reach + 1;
    for (int y = 0; y < PAGE.height; y++)
        for (int x = 0; x < PAGE.width; x++) {
            if (!is_lit(a, x, y))
                continue;
            bool matched = false;
            for (int i = 0; i < side * side && !matched; i++)
                matched = is_lit(b, x - reach + i % side, y - reach + i / side);
            lit++;
            unmatched += !matched;
        }
    assert_true(lit > 0);
    return (double)unmatched / lit;
}
