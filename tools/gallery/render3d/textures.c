/* Pictures, solid patterns, bumps and a mirrored sky, over a floor that shows each filter. */
#include "base/numeric.h"
#include "tools/gallery/render3d/show.h"

static const char *const filters[] = {"Trilinear", "Elliptical", "Bilinear", "Nearest"};

struct textures {
    struct show show;
    sl_node *floors[SL_COUNT(filters)];
};

static sl_color mix(sl_color a, sl_color b, double t) {
    uint32_t share = (uint32_t)(256 * SL_CLAMP(t, 0, 1)), color = 0;
    for (int shift = 0; shift < 32; shift += 8)
        color |= ((a >> shift & 0xff) * (256 - share) + (b >> shift & 0xff) * share) >> 8 << shift;
    return color;
}

/* An evening sky with a low sun, over hills. */
static sl_color sky(double u, double v) {
    double height = v - 0.5, turn = 2 * SL_PI * u;
    double hills =
        0.014 + 0.008 * sin(3 * turn) + 0.005 * sin(8 * turn + 1) + 0.002 * sin(19 * turn);
    sl_color air = mix(mix(SL_RGB(255, 196, 140), SL_RGB(126, 166, 222), height * 9),
                       SL_RGB(30, 58, 130), height * 3.2 - 0.25);
    air = mix(air, SL_RGB(255, 250, 225), 0.012 / hypot(2 * (u - 0.13), height - 0.14) - 0.04);
    return mix(air, mix(SL_RGB(84, 84, 116), SL_RGB(36, 40, 52), -height * 6),
               (hills - height) * 250 + 0.5);
}

/* How far a point is inside its brick: 0 in the mortar, and 1 on the face. */
static double brick_depth(double u, double v) {
    double across = fmod(2 * u + 0.5 * floor(4 * v), 1), up = fmod(4 * v, 1);
    return fmin(2 * fmin(across, 1 - across), fmin(up, 1 - up)) * 9 - 0.45;
}

static sl_color brick(double u, double v) {
    double row = floor(4 * v), column = fmod(floor(2 * u + 0.5 * row), 2);
    sl_color clay =
        mix(SL_RGB(206, 98, 70), SL_RGB(160, 66, 52), fmod(0.37 * row + 0.55 * column, 1));
    return mix(SL_RGB(205, 198, 186), clay, brick_depth(u, v) * 3);
}

static sl_color brick_height(double u, double v) {
    return mix(SL_RGB(0, 0, 0), SL_RGB(255, 255, 255), brick_depth(u, v));
}

static sl_color tiles(double u, double v) {
    return (u < 0.5) == (v < 0.5) ? SL_RGB(226, 222, 214) : SL_RGB(58, 70, 92);
}

static sl_surface *paint(struct show *show, int width, int height,
                         sl_color (*color_at)(double u, double v)) {
    sl_surface *picture =
        sl_surface_create(show->context, width, height, SL_FORMAT_XRGB8888, &show->error);
    for (int y = 0; picture && y < height; y++)
        for (int x = 0; x < width; x++)
            sl_surface_set_color(picture, x, y,
                                 color_at((x + 0.5) / width, 1 - (y + 0.5) / height));
    return picture;
}

static sl_texture *painted_texture(struct show *show, sl_color (*color_at)(double u, double v),
                                   sl_texture_filter filter) {
    sl_surface *picture = paint(show, 128, 128, color_at);
    sl_texture *texture =
        picture ? sl_texture_create(show->context, picture, &SL_TEXTURE_OPTIONS(.filter = filter),
                                    &show->error)
                : NULL;
    sl_surface_destroy(picture);
    return texture;
}

/* Adds an object, and lets go of the material's textures. */
static sl_node *add(struct show *show, sl_mesh *mesh, sl_material material, sl_mat4 place) {
    sl_node *node = show_add(show, mesh, material, place);
    sl_texture_destroy((sl_texture *)material.texture);
    sl_texture_destroy((sl_texture *)material.bump);
    return node;
}

static sl_texture *solid(struct show *show, sl_solid_pattern pattern, double size) {
    return sl_texture_create_solid(
        show->context, &SL_SOLID_TEXTURE_OPTIONS(.pattern = pattern, .size = size), &show->error);
}

static void add_objects(struct textures *demo) {
    static const sl_texture_filter kinds[] = {
        SL_TEXTURE_FILTER_TRILINEAR, SL_TEXTURE_FILTER_ELLIPTICAL, SL_TEXTURE_FILTER_BILINEAR,
        SL_TEXTURE_FILTER_NEAREST};
    struct show *show = &demo->show;
    sl_context *context = show->context;
    sl_error *error = &show->error;
    for (size_t i = 0; i < SL_COUNT(kinds); i++)
        demo->floors[i] = add(show, sl_mesh_create_grid(context, 160, 160, 1, error),
                              SL_MATERIAL(.texture = painted_texture(show, tiles, kinds[i]),
                                          .texture_repeat = {100, 100}, .casts_no_shadow = true),
                              sl_mat4_translation(0, -0.7, 0));
    add(show, sl_mesh_create_sphere(context, 0.7, 48, error),
        SL_MATERIAL(.texture = painted_texture(show, brick, 0),
                    .bump = painted_texture(show, brick_height, 0), .bump_height = 0.022,
                    .texture_repeat = {5, 3}, .specular = 0.15),
        sl_mat4_translation(-2.4, 0, 0));
    add(show, sl_mesh_create_box(context, 1.1, 1.1, 1.1, error),
        SL_MATERIAL(.texture = solid(show, SL_SOLID_WOOD, 0.075), .specular = 0.3),
        sl_mat4_multiply(sl_mat4_translation(-0.85, -0.15, -0.5),
                         sl_mat4_roll_pitch_yaw(SL_PI / 2, 0, 0.9)));
    add(show, sl_mesh_create_sphere(context, 0.7, 48, error),
        SL_MATERIAL(.reflection = 0.92, .specular = 1, .shininess = 200),
        sl_mat4_translation(0.6, 0, 0.6));
    add(show, sl_mesh_create_torus(context, 0.55, 0.26, 48, error),
        SL_MATERIAL(.texture = solid(show, SL_SOLID_MARBLE, 0.3), .specular = 0.6, .shininess = 90,
                    .reflection = 0.08),
        sl_mat4_multiply(sl_mat4_translation(2.35, 0.11, -0.1),
                         sl_mat4_roll_pitch_yaw(0, SL_PI / 2, -0.2)));
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct show *show = state;
    if (show_start(show, stage, NULL, SL_CAMERA(.eye = {0, 1.05, 4.4}, .target = {0, 0.15, 0}))) {
        sl_surface *picture = paint(show, 512, 256, sky);
        sl_texture *around = picture
                                 ? sl_texture_create_panorama(show->context, picture,
                                                              SL_MAPPING_SPHERICAL, &show->error)
                                 : NULL;
        sl_fog haze = {SL_FOG_LINEAR, SL_RGB(84, 84, 116), .start = 10, .end = 70};
        sl_scene_set_options(
            show->scene,
            &SL_SCENE_OPTIONS(.environment = around, .show_environment = true, .fog = haze),
            &show->error);
        sl_texture_destroy(around);
        sl_surface_destroy(picture);
        add_objects(state);
        show_light(show, SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .color = SL_RGB(190, 205, 255),
                                  .intensity = 0.42));
        show_light(show, SL_LIGHT(.direction = {0.66, -0.5, -0.62}, .color = SL_RGB(255, 236, 208),
                                  .intensity = 0.9));
    }
    return show_status(show, error);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    return show_handle(state, stage, SL_COUNT(filters), event);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct textures *demo = state;
    for (int i = 0; i < (int)SL_COUNT(filters); i++)
        sl_node_set_visible(demo->floors[i], i == demo->show.selected);
    bool turning = orbit_drift(&demo->show.orbit, stage->seconds, 0.08);
    sl_rect area = show_draw_buttons(&demo->show, stage, canvas, filters, SL_COUNT(filters));
    show_draw(&demo->show, canvas, area, SL_RENDER_OPTIONS(.shadows = SL_SHADOWS_MAPS));
    return turning;
}

const struct demo demo_textures = {
    .name = "textures",
    .title = "Textures, bumps and reflections",
    .hint = "The buttons choose the floor's filter: compare them near the horizon. Drag to orbit",
    .state_size = sizeof(struct textures),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = show_stop,
};
