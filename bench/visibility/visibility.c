/*
 * The time and memory of every render method, for 1,000 and 10,000 faces at 1280x720. Each picture
 * is the first of a new renderer, so building a tree or an index counts.
 */
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

#include <scanlight/render.h>
#include <scanlight/shapes.h>
#include <scanlight/visible_polygons.h>

#include "base/numeric.h"
#include "base/random.h"
#include "bench/harness.h"

enum {
    WIDTH = 1280,
    HEIGHT = 720
};

struct meter {
    size_t used, most;
    bool locked;
};

struct work {
    sl_context *context;
    struct meter meter;
    sl_canvas *canvas;
    sl_scene *scene;
    sl_render_options options;
    sl_renderer *kept; /* Or NULL, for a new one each time. */
    sl_status status;
};

static void *reallocate(void *data, void *block, size_t size) {
    struct meter *meter = data;
    size_t before = malloc_usable_size(block);
    void *moved = NULL;
    if (size == 0)
        free(block);
    else if (!(moved = realloc(block, size)))
        return NULL;
    while (__atomic_test_and_set(&meter->locked, __ATOMIC_ACQUIRE))
        continue;
    meter->used += malloc_usable_size(moved) - before;
    meter->most = SL_MAX(meter->most, meter->used);
    __atomic_clear(&meter->locked, __ATOMIC_RELEASE);
    return moved;
}

static void add(sl_scene *scene, sl_mesh *mesh, sl_color color, bool two_sided, sl_vec3 at) {
    sl_material material = SL_MATERIAL(.color = color, .specular = 0.4, .two_sided = two_sided);
    sl_node *node =
        sl_node_add_mesh(sl_scene_root(scene), bench_need(mesh), &material, &bench_error);
    sl_node_set_transform(bench_need(node), sl_mat4_translation(at.x, at.y, at.z));
    sl_mesh_destroy(mesh);
}

/* Balls on a rising spiral, which hide each other but do not touch: every method takes them. */
static void add_balls(sl_context *context, sl_scene *scene, int faces) {
    int segments = faces < 10000 ? 10 : 20, count = faces / (segments * segments / 2);
    for (int i = 0; i < count; i++) {
        double angle = 2.39996 * i, reach = 3.6 * sqrt((i + 0.5) / count);
        add(scene, sl_mesh_create_sphere(context, 2.7 / sqrt(count), segments, &bench_error),
            SL_RGB(90 + i * 53 % 160, 90 + i * 97 % 160, 200), false,
            sl_vec3_make(reach * cos(angle), 0.5 * (i % 3) - 0.5, reach * sin(angle)));
    }
}

/* Random triangles, about eight deep, most of which pierce several others. */
static void add_tangle(sl_context *context, sl_scene *scene, int faces) {
    sl_vec3 *points = bench_need(calloc((size_t)faces * 3, sizeof *points));
    sl_random random = {1};
    double middle[3], size = 35 / sqrt(faces);
    for (int i = 0; i < 3 * faces; i++) {
        double xyz[3];
        for (int k = 0; k < 3; k++) {
            middle[k] = i % 3 ? middle[k] : sl_random_real(&random, -2, 2);
            xyz[k] = middle[k] + sl_random_real(&random, -size, size);
        }
        points[i] = sl_vec3_make(xyz[0], xyz[1], xyz[2]);
    }
    sl_mesh_data data = SL_MESH_DATA(.vertex_count = (size_t)faces * 3, .points = points);
    add(scene, sl_mesh_create(context, &data, &bench_error), SL_RGB(240, 170, 90), true,
        sl_vec3_make(0, 0, 0));
    free(points);
}

/* Three rods through each other, aslant: every long thin face crosses a third of the others. */
static void add_cylinders(sl_context *context, sl_scene *scene, int faces) {
    static const sl_vec3 axes[] = {{1, 0, 0.3}, {0.2, 0.1, 1}, {1, 1, -1}};
    static const double angles[] = {1.2, 1.1, 0.4};
    sl_mesh *mesh = bench_need(
        sl_mesh_create_cylinder(context, 0.8, 5, faces < 10000 ? 102 : 1024, &bench_error));
    for (int i = 0; i < 3; i++) {
        sl_material material = SL_MATERIAL(.color = SL_RGB(220 - 60 * i, 100 + 60 * i, 120));
        sl_node *node = sl_node_add_mesh(sl_scene_root(scene), mesh, &material, &bench_error);
        sl_node_set_transform(bench_need(node), sl_mat4_rotation(axes[i], angles[i]));
    }
    sl_mesh_destroy(mesh);
}

/* Large triangles in close parallel planes, in no order: each overlaps nearly all the others. */
static void add_stack(sl_context *context, sl_scene *scene, int faces) {
    sl_vec3 *points = bench_need(calloc((size_t)faces * 3, sizeof *points));
    sl_random random = {1};
    for (int i = 0; i < 3 * faces; i++) {
        double angle = 2 * SL_PI / 3 * (i % 3) + sl_random_real(&random, 0, 1);
        double reach = sl_random_real(&random, 2, 3);
        points[i] = sl_vec3_make(reach * cos(angle), reach * sin(angle),
                                 0.5 * (i / 3 * 7919 % faces) / faces);
    }
    sl_mesh_data data = SL_MESH_DATA(.vertex_count = (size_t)faces * 3, .points = points);
    add(scene, sl_mesh_create(context, &data, &bench_error), SL_RGB(120, 200, 160), true,
        sl_vec3_make(0, 0, 0));
    free(points);
}

static void draw(void *data) {
    struct work *work = data;
    sl_renderer *renderer =
        work->kept ? work->kept : bench_need(sl_renderer_create(work->context, &bench_error));
    work->status =
        sl_renderer_draw(renderer, work->canvas, work->scene, &work->options, &bench_error);
    if (!work->kept)
        sl_renderer_destroy(renderer);
}

static void find_polygons(void *data) {
    struct work *work = data;
    sl_visible_polygons *polygons =
        bench_need(sl_visible_polygons_create(work->context, &bench_error));
    sl_visible_polygon_options options =
        SL_VISIBLE_POLYGON_OPTIONS(.viewport = {0, 0, WIDTH, HEIGHT},
                                   .shadows = work->options.shadows > SL_SHADOWS_NONE);
    work->status = sl_visible_polygons_compute(polygons, work->scene, &options, &bench_error);
    sl_visible_polygons_destroy(polygons);
}

static bool succeeded(void *data) {
    if (((const struct work *)data)->status)
        fprintf(stderr, "%s\n", bench_error.message);
    return ((const struct work *)data)->status == SL_OK;
}

static void measure(struct work *work, const char *scene, const char *method, void (*run)(void *)) {
    char name[100];
    size_t before = work->meter.most = work->meter.used;
    snprintf(name, sizeof name, "%s/%s", scene, method);
    bench_run(&(struct bench_case){.name = name, .data = work, .ours = run, .agree = succeeded});
    snprintf(name, sizeof name, "%s/%s/memory", scene, method);
    if (work->meter.most > before && !work->status)
        bench_report(name, (double)(work->meter.most - before) / (1 << 20), "MiB");
}

static const struct scene {
    const char *name;
    void (*add)(sl_context *context, sl_scene *scene, int faces);
    bool shadows, floor;
} scenes[] = {
    {"balls", add_balls, false, false},
    {"tangle", add_tangle, false, false},
    {"shadows", add_balls, true, true},
    {"cylinders", add_cylinders, false, false},
    {"cylinder-shadows", add_cylinders, true, false},
    {"stack", add_stack, false, false},
};

static bool takes_part(const struct scene *kind, sl_render_method method) {
    if (kind->shadows)
        return method == SL_RENDER_ZBUFFER || method == SL_RENDER_SCANLINE ||
               method == SL_RENDER_WEILER_ATHERTON;
    return kind->add == add_balls || method <= SL_RENDER_WEILER_ATHERTON;
}

static void measure_scene(struct work *work, const struct scene *kind, int faces) {
    char name[50];
    snprintf(name, sizeof name, "visibility/%s/%dk", kind->name, faces / 1000);
    if (!bench_wants(name))
        return;
    work->scene = bench_need(sl_scene_create(
        work->context, &SL_SCENE_OPTIONS(.background = SL_RGB(16, 20, 28)), &bench_error));
    sl_scene_set_camera(work->scene, &SL_CAMERA(.eye = {0, 3.2, 7}), NULL);
    bench_need(sl_scene_add_studio_lights(work->scene, &bench_error));
    kind->add(work->context, work->scene, faces);
    if (kind->floor)
        add(work->scene, sl_mesh_create_grid(work->context, 12, 12, 1, &bench_error),
            SL_RGB(200, 200, 200), false, sl_vec3_make(0, -1.2, 0));
    work->options = SL_RENDER_OPTIONS(.samples = 1, .shadows = kind->shadows ? SL_SHADOWS_VOLUMES
                                                                             : SL_SHADOWS_NONE);
    for (sl_render_method method = SL_RENDER_ZBUFFER; sl_render_method_name(method); method++) {
        work->options.method = method;
        if (takes_part(kind, method))
            measure(work, name, sl_render_method_name(method), draw);
    }
    measure(work, name, "polygons", find_polygons);
    if (takes_part(kind, SL_RENDER_BSP)) {
        work->options.method = SL_RENDER_BSP;
        work->kept = bench_need(sl_renderer_create(work->context, &bench_error));
        measure(work, name, "bsp-again", draw);
        sl_renderer_destroy(work->kept);
        work->kept = NULL;
    }
    sl_scene_destroy(work->scene);
}

int main(int count, char **arguments) {
    struct work work = {0};
    bench_start(count, arguments);
    work.context = bench_need(sl_context_create(
        &SL_CONTEXT_OPTIONS(.allocator = {reallocate, &work.meter}), &bench_error));
    sl_surface *surface = bench_need(
        sl_surface_create(work.context, WIDTH, HEIGHT, SL_FORMAT_XRGB8888, &bench_error));
    work.canvas = bench_need(sl_canvas_create(surface, &bench_error));
    for (size_t i = 0; i < SL_COUNT(scenes); i++)
        for (int faces = 1000; faces <= 10000; faces *= 10)
            measure_scene(&work, &scenes[i], faces);
    sl_canvas_destroy(work.canvas);
    sl_surface_destroy(surface);
    sl_context_destroy(work.context);
    return bench_finish();
}
