/* Glass and mirror spheres over a checkered floor, with each way to sample a pixel. */
#include "base/numeric.h"
#include "tools/gallery/rays/traced.h"

static const char *const ways[] = {"Adaptive", "One ray a pixel", "Regular 4 × 4", "Stochastic 16"};

static void add_floor(struct show *show) {
    sl_texture *checker =
        sl_texture_create_solid(show->context,
                                &SL_SOLID_TEXTURE_OPTIONS(.light = SL_RGB(244, 226, 170),
                                                          .dark = SL_RGB(176, 48, 40), .size = 0.9),
                                &show->error);
    traced_add(show, sl_shape_create_plane(show->context, (sl_plane){{0, 1, 0}, 0}, &show->error),
               SL_MATERIAL(.texture = checker, .reflection = 0.06), sl_vec3_make(0, 0, 0));
    sl_texture_destroy(checker);
}

static void add_spheres(struct show *show) {
    sl_material glass = SL_MATERIAL(.transmission = 1, .specular = 2, .shininess = 600,
                                    .absorption = SL_RGB(240, 247, 246), .thickness = 3);
    sl_material mirror = SL_MATERIAL(.color = SL_RGB(40, 44, 52), .reflection = 0.9, .specular = 2,
                                     .shininess = 600);
    traced_add_ball(show, 1.15, mirror, 1.05, -1.1);
    traced_add_ball(show, 0.85, glass, -0.95, 0.75);
    glass.absorption = SL_RGB(90, 200, 235);
    glass.absorption_distance = 0.7;
    glass.thickness = 0.45;
    traced_add_ball(show, 0.45, glass, 1.2, 1.55);
    mirror.specular_color = SL_RGB(255, 208, 110);
    traced_add_ball(show, 0.55, mirror, -2.75, -1.2);
    traced_add_ball(show, 0.4,
                    SL_MATERIAL(.color = SL_RGB(40, 96, 220), .reflection = 0.08, .specular = 0.8,
                                .shininess = 200),
                    2.75, 0.45);
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    const sl_color haze = SL_RGB(214, 226, 240);
    const sl_color sky[] = {SL_RGB(38, 84, 178),
                            SL_RGB(46, 98, 194),
                            SL_RGB(60, 118, 210),
                            SL_RGB(84, 144, 224),
                            SL_RGB(132, 180, 236),
                            haze,
                            haze,
                            haze,
                            haze,
                            haze,
                            haze};
    struct show *show = state;
    if (!show_start(
            show, stage, NULL,
            SL_CAMERA(.eye = {0.2, 2.1, 6.4}, .target = {0, 0.85, 0}, .field_of_view = 0.6)))
        return show_status(show, error);
    traced_set_sky(show, sky, SL_COUNT(sky),
                   (sl_fog){SL_FOG_EXPONENTIAL_SQUARED, haze, .density = 0.028});
    add_floor(show);
    add_spheres(show);
    show_light(show, SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .color = SL_RGB(190, 210, 255),
                              .intensity = 0.26));
    show_light(show, SL_LIGHT(.direction = {0.6, -1, -0.35}, .color = SL_RGB(255, 246, 228),
                              .intensity = 0.95));
    return show_status(show, error);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    return show_handle(state, stage, SL_COUNT(ways), event);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    static const sl_supersampling kinds[] = {SL_SUPERSAMPLING_ADAPTIVE, SL_SUPERSAMPLING_DEFAULT,
                                             SL_SUPERSAMPLING_REGULAR, SL_SUPERSAMPLING_STOCHASTIC};
    struct show *show = state;
    return traced_draw(
        show, stage, canvas, show_draw_buttons(show, stage, canvas, ways, SL_COUNT(ways)),
        SL_RENDER_OPTIONS(.method = SL_RENDER_RAYTRACE, .supersampling = kinds[show->selected]));
}

const struct demo demo_spheres = {
    .name = "spheres",
    .title = "Glass and mirrors",
    .hint = ORBIT_HINT,
    .state_size = sizeof(struct show),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = show_stop,
};
