/* The z-buffer beside llvmpipe on one thread and on two, and how it grows with the mesh. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <scanlight/shapes.h>

#include "base/context.h"
#include "base/random.h"
#include "bench/3d/work.h"
#include "bench/harness.h"

struct race {
    struct work work;
    sl_surface *ours, *theirs;
    sl_canvas *canvas;
    sl_scene *scene;
    sl_node *node;
    sl_renderer *renderer;
};

static void check(sl_status status) {
    if (status)
        bench_need(NULL);
}

static void start(struct race *race, sl_context *context) {
    const struct work *work = &race->work;
    sl_material material = SL_MATERIAL(.color = MESH_COLOR, .specular = SPECULAR,
                                       .shininess = SHININESS, .shading = work->shading);
    sl_texture *texture = NULL;
    if (work->picture) {
        texture = bench_need(sl_texture_create(
            context, work->picture, &SL_TEXTURE_OPTIONS(.filter = SL_TEXTURE_FILTER_BILINEAR),
            &bench_error));
        material = SL_MATERIAL(.texture = texture, .combine = SL_COMBINE_REPLACE,
                               .shading = work->shading);
    }
    race->ours = bench_need(
        sl_surface_create(context, VIEW_WIDTH, VIEW_HEIGHT, SL_FORMAT_XRGB8888, &bench_error));
    race->canvas = bench_need(sl_canvas_create(race->ours, &bench_error));
    race->renderer = bench_need(sl_renderer_create(context, &bench_error));
    race->scene = bench_need(
        sl_scene_create(context, &SL_SCENE_OPTIONS(.background = BACKGROUND), &bench_error));
    sl_node *root = sl_scene_root(race->scene);
    race->node = bench_need(sl_node_add_mesh(root, work->mesh, &material, &bench_error));
    bench_need(sl_node_add_light(
        root, &SL_LIGHT(.direction = sl_vec3_scale(sl_vec3_make(TO_LIGHT), -1)), &bench_error));
    bench_need(sl_node_add_light(root, &SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .intensity = AMBIENT),
                                 &bench_error));
    check(sl_scene_set_camera(race->scene, &BUNNY_CAMERA, &bench_error));
    sl_texture_destroy(texture);
}

static void stop(struct race *race) {
    sl_scene_destroy(race->scene);
    sl_renderer_destroy(race->renderer);
    sl_canvas_destroy(race->canvas);
    sl_surface_destroy(race->ours);
    sl_surface_destroy(race->theirs);
}

static void draw_ours(void *data) {
    struct race *race = data;
    for (int frame = 0; frame < FRAMES; frame++) {
        sl_node_set_transform(race->node,
                              sl_mat4_rotation_y(frame * race->work.degrees_a_frame * SL_PI / 180));
        check(sl_renderer_draw(race->renderer, race->canvas, race->scene, NULL, &bench_error));
    }
}

static void draw_theirs(void *data) {
    struct race *race = data;
    for (int frame = 0; frame < FRAMES; frame++)
        llvmpipe_draw(&race->work, frame);
}

static bool agree(void *data) {
    struct race *race = data;
    return bench_pictures_agree(race->ours, race->theirs, 4, 0.002);
}

/* Four walls that each fill the screen, leaning left and right in turn, from far to near. */
static sl_mesh *make_walls(sl_context *context) {
    sl_vec3 points[16];
    float uvs[16][2];
    for (int i = 0; i < 16; i++) {
        int wall = i / 4, u = i % 4 == 1 || i % 4 == 2, v = i % 4 >= 2;
        double distance = (16 >> wall) * (u == wall % 2 ? 0.75 : 1.25);
        points[i] = sl_vec3_make((2 * u - 1) * 0.8 * distance, (2 * v - 1) * 0.55 * (16 >> wall),
                                 3 - distance);
        uvs[i][0] = (float)(4 * u);
        uvs[i][1] = (float)(4 * v);
    }
    sl_mesh_data data = SL_MESH_DATA(.vertex_count = 16, .points = points, .uvs = uvs[0],
                                     .face_count = 4, .face_sizes = (uint32_t[]){4, 4, 4, 4});
    return bench_need(sl_mesh_create(context, &data, &bench_error));
}

static sl_surface *make_picture(sl_context *context) {
    sl_surface *picture = bench_need(
        sl_surface_create(context, TEXTURE_SIZE, TEXTURE_SIZE, SL_FORMAT_ARGB8888, &bench_error));
    sl_random random = {1};
    for (int y = 0; y < TEXTURE_SIZE; y++)
        for (int x = 0; x < TEXTURE_SIZE; x++)
            sl_surface_set_color(picture, x, y, SL_RGB(x, y, sl_random_int(&random, 0, 255)));
    return picture;
}

static void run_races(int threads) {
    static const struct {
        const char *name;
        sl_shading shading;
        double reach;
    } cases[] = {{"bunny-gouraud", SL_SHADING_GOURAUD, 3},
                 {"bunny-phong", SL_SHADING_PHONG, 2.5},
                 {"walls-textured", SL_SHADING_UNLIT, 1.5}};
    sl_context *context =
        bench_need(sl_context_create(&SL_CONTEXT_OPTIONS(.threads = threads), &bench_error));
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char name[64];
        snprintf(name, sizeof name, "3d/%s/%d", cases[i].name, threads);
        if (!bench_wants(name))
            continue;
        bool walls = cases[i].shading == SL_SHADING_UNLIT;
        sl_mesh *mesh = walls ? make_walls(context) : bunny_load(context);
        sl_surface *picture = walls ? make_picture(context) : NULL;
        struct race race = {.work = {mesh, cases[i].shading, walls ? 0 : 36, picture}};
        start(&race, context);
        race.theirs = bench_need(
            sl_surface_create(context, VIEW_WIDTH, VIEW_HEIGHT, SL_FORMAT_XRGB8888, &bench_error));
        llvmpipe_start(&race.work, threads, race.theirs);
        bench_run(&(struct bench_case){name, "llvmpipe", &race, draw_ours, draw_theirs, FRAMES,
                                       agree, cases[i].reach});
        llvmpipe_stop();
        stop(&race);
        sl_surface_destroy(picture);
        sl_mesh_destroy(mesh);
    }
    sl_context_destroy(context);
}

/* Keeps each block's size before it, to count the bytes in use. */
static void *count_bytes(void *data, void *block, size_t size) {
    size_t *in_use = data, *header = block ? (size_t *)block - 4 : NULL;
    size_t old_size = header ? *header : 0;
    if (!size) {
        free(header);
        *in_use -= old_size;
        return NULL;
    }
    size_t *moved = realloc(header, size + 4 * sizeof *header);
    if (!moved)
        return NULL;
    *in_use += size - old_size;
    *moved = size;
    return moved + 4;
}

/* Spheres of about 100,000 and 1,000,000 triangles. Memory is the mesh's and the renderer's. */
static void report_growth(void) {
    double seconds[2], bytes[2], triangles[2];
    for (int i = 0; i < 2; i++) {
        size_t in_use = 0;
        sl_context *context = bench_need(sl_context_create(
            &SL_CONTEXT_OPTIONS(.threads = 1, .allocator = {count_bytes, &in_use}), &bench_error));
        sl_mesh *mesh = bench_need(sl_mesh_create_sphere(context, 1, i ? 1000 : 316, &bench_error));
        struct race race = {.work = {mesh, SL_SHADING_GOURAUD, 36}};
        start(&race, context);
        seconds[i] = INFINITY;
        for (int run = 0; run < 3; run++) {
            sl_time began = sl_monotonic_now();
            draw_ours(&race);
            seconds[i] = fmin(seconds[i], (double)(sl_monotonic_now() - began));
        }
        bytes[i] = (double)in_use - 4.0 * VIEW_WIDTH * VIEW_HEIGHT;
        triangles[i] = (double)sl_mesh_triangle_count(mesh);
        stop(&race);
        sl_mesh_destroy(mesh);
        sl_context_destroy(context);
    }
    bench_report("3d/growth/triangles", triangles[1] / triangles[0], "times");
    bench_report("3d/growth/time", seconds[1] / seconds[0], "times");
    bench_report("3d/growth/memory", bytes[1] / bytes[0], "times");
}

int main(int count, char **arguments) {
    bench_start(count, arguments);
    int failed = 0;
    for (int threads = 1; threads <= 2; threads++) {
        int status = 1;
        fflush(stdout);
        pid_t child = fork();
        if (child == 0) {
            run_races(threads);
            return bench_finish();
        }
        failed |= child < 0 || waitpid(child, &status, 0) < 0 || status != 0;
    }
    if (bench_wants("3d/growth/"))
        report_growth();
    return bench_finish() | failed;
}
