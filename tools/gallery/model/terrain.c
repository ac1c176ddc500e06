/* A flight over one tile of fractal land, repeated without end. */
#include <linux/input-event-codes.h>

#include <scanlight/height_field.h>

#include "base/memory.h"
#include "base/numeric.h"
#include "tools/gallery/render3d/show.h"

enum {
    POINTS = 129,
    TILE = 100,
    TILES_ACROSS = 3
};
#define SEA_LEVEL (-2.0)
#define UPLIFT 10.0
#define SPEED 7.0
#define CLEARANCE 6.0
#define SKY SL_RGB(178, 204, 230)

struct flight {
    struct show show;
    sl_height_field *land;
    sl_vec3 position;
    double heading, bank, steering, seconds;
};

static sl_color ground_color(double height, double flatness) {
    if (height <= SEA_LEVEL)
        return SL_RGB(52, 108, 160);
    if (height < SEA_LEVEL + 0.5)
        return SL_RGB(200, 186, 140);
    if (height > 9 * (2 - flatness) - 3)
        return SL_RGB(240, 243, 248);
    int rock = (int)SL_CLAMP(400 * (0.92 - flatness) + 8 * height, 0, 100);
    return SL_RGB(78 + rock * 56 / 100, 128 - rock * 6 / 100, 66 + rock * 44 / 100);
}

/* The land's mesh again, with a color for each vertex. */
static sl_mesh *paint(struct show *show, const sl_mesh *plain) {
    size_t count = sl_mesh_vertex_count(plain);
    sl_color *colors = SL_NEW_ARRAY(show->context, sl_color, count);
    for (size_t i = 0; colors && i < count; i++)
        colors[i] = ground_color(sl_mesh_position(plain, i).y, sl_mesh_normals(plain)[3 * i + 1]);
    sl_mesh *mesh =
        sl_mesh_create(show->context,
                       &SL_MESH_DATA(.vertex_count = count, .positions = sl_mesh_positions(plain),
                                     .normals = sl_mesh_normals(plain), .colors = colors,
                                     .index_count = 3 * sl_mesh_triangle_count(plain),
                                     .indices = sl_mesh_triangles(plain)),
                       &show->error);
    sl_context_free(show->context, colors);
    return mesh;
}

static double flood(void *land, double x, double z) {
    return fmax(sl_height_field_height(land, x, z) + UPLIFT, SEA_LEVEL);
}

static void lay_tiles(struct flight *demo) {
    struct show *show = &demo->show;
    sl_midpoint_options options = SL_MIDPOINT_OPTIONS(.seed = 11, .steepness = 0.5, .wrap = true);
    demo->land = sl_height_field_create(show->context, POINTS, POINTS,
                                        sl_box2_make(0, 0, TILE, TILE), &show->error);
    if (!demo->land ||
        sl_height_field_displace_midpoints(demo->land, &options, &show->error) != SL_OK ||
        sl_height_field_sample(demo->land, flood, demo->land, &show->error) != SL_OK)
        return;
    sl_mesh *plain = sl_mesh_create_from_height_field(demo->land, &show->error),
            *mesh = plain ? paint(show, plain) : NULL;
    for (int x = 0; mesh && x < TILES_ACROSS; x++)
        for (int z = 0; z < TILES_ACROSS; z++) {
            sl_node *node =
                sl_node_add_mesh(sl_scene_root(show->scene), mesh,
                                 &SL_MATERIAL(.shading = SL_SHADING_GOURAUD), &show->error);
            if (node)
                sl_node_set_transform(node, sl_mat4_translation((x - 1) * TILE, 0, (z - 1) * TILE));
        }
    sl_mesh_destroy(mesh);
    sl_mesh_destroy(plain);
}

static double within_tile(double coordinate) {
    return coordinate - TILE * floor(coordinate / TILE);
}

static sl_vec3 forward(const struct flight *demo) {
    return sl_vec3_make(sin(demo->heading), 0, -cos(demo->heading));
}

static double safe_altitude(const struct flight *demo) {
    double highest = SEA_LEVEL;
    for (int ahead = 0; ahead < 24; ahead += 2) {
        sl_vec3 at = sl_vec3_add(demo->position, sl_vec3_scale(forward(demo), ahead));
        highest =
            fmax(highest, sl_height_field_height(demo->land, within_tile(at.x), within_tile(at.z)));
    }
    return highest + CLEARANCE;
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct flight *demo = state;
    struct show *show = &demo->show;
    sl_fog haze = {.kind = SL_FOG_LINEAR, .color = SKY, .start = 15, .end = 0.75 * TILE};
    if (show_start(show, stage, &SL_SCENE_OPTIONS(.background = SKY, .fog = haze),
                   SL_CAMERA(.eye = {0, 0, 1}))) {
        show_light(show, SL_LIGHT(.direction = {0.7, -0.6, 0.2}, .color = SL_RGB(255, 240, 215),
                                  .intensity = 0.9));
        show_light(show, SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .color = SKY, .intensity = 0.45));
        lay_tiles(demo);
    }
    demo->heading = 0.6;
    demo->position = sl_vec3_make(20, 0, 80);
    demo->position.y = demo->land ? safe_altitude(demo) : 0;
    return show_status(show, error);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    struct flight *demo = state;
    bool pointing =
        (event->type == SL_EVENT_POINTER_DOWN || event->type == SL_EVENT_POINTER_MOVE) &&
        event->pointer.buttons;
    if (pointing)
        demo->steering = SL_CLAMP(2 * event->pointer.position.x / stage->screen.width - 1, -1, 1);
    else if (event->type == SL_EVENT_KEY_DOWN)
        demo->steering = (event->key.code == KEY_RIGHT) - (event->key.code == KEY_LEFT);
    else if (event->type == SL_EVENT_KEY_UP || event->type == SL_EVENT_POINTER_UP)
        demo->steering = 0;
    return false;
}

static void fly(struct flight *demo, double seconds) {
    double elapsed = SL_CLAMP(seconds - demo->seconds, 0, 0.1);
    demo->seconds = seconds;
    demo->bank += (demo->steering - demo->bank) * 3 * elapsed;
    demo->heading += 0.7 * demo->bank * elapsed;
    sl_vec3 at = sl_vec3_add(demo->position, sl_vec3_scale(forward(demo), SPEED * elapsed));
    demo->position = sl_vec3_make(within_tile(at.x), at.y + (safe_altitude(demo) - at.y) * elapsed,
                                  within_tile(at.z));
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct flight *demo = state;
    fly(demo, stage->seconds);
    sl_vec3 ahead = forward(demo),
            lean = sl_vec3_scale(sl_vec3_make(-ahead.z, 0, ahead.x), 0.35 * demo->bank);
    sl_camera camera =
        SL_CAMERA(.eye = demo->position,
                  .target = sl_vec3_add(demo->position, sl_vec3_make(ahead.x, -0.22, ahead.z)),
                  .up = {lean.x, 1, lean.z}, .near_distance = 0.5, .far_distance = 0.75 * TILE);
    show_draw(&demo->show, canvas, stage->area, SL_RENDER_OPTIONS(.camera = &camera));
    return true;
}

static void stop(void *state) {
    sl_height_field_destroy(((struct flight *)state)->land);
    show_stop(state);
}

const struct demo demo_terrain = {
    .name = "terrain",
    .title = "Terrain flight",
    .hint = "Steer with the arrow keys, or press to the left or right",
    .state_size = sizeof(struct flight),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
