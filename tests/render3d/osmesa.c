/*
 * Random scenes beside OpenGL. The two snap and clip vertices a little differently, so the
 * tolerance is: of all pixels, 0.05% may differ in coverage, 0.1% in depth by more than 3e-4, and
 * 0.1% in color by more than 3 levels.
 */
#include <GL/osmesa.h>

#include "tests/render3d/rig.h"

enum {
    WIDTH = 160,
    HEIGHT = 120,
    VERTICES = 90,
    TEXTURE_SIZE = 32
};

static const double near = 0.5, far = 8;

/* Mesa fogs by the absolute depth of vertices, which is wrong behind the eye unless all are
 * positive. */
static const float fog_bias = 20;

/* Mesa keeps a few blocks after its context is gone. */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void) {
    return "leak:libOSMesa";
}

struct scene {
    float positions[VERTICES][3], normals[VERTICES][3], uvs[VERTICES][2];
    sl_color colors[VERTICES];
    sl_light lamp;
    bool lit, textured, foggy, culled, blended, cut;
};

static void put(float *to, sl_vec3 v) {
    to[0] = (float)v.x;
    to[1] = (float)v.y;
    to[2] = (float)v.z;
}

/* Many triangles reach through the near plane and past the eye, and one has a corner at the eye. */
static void make_scene(struct scene *scene, uint64_t seed) {
    sl_random random = {seed};
    *scene = (struct scene){.lit = seed % 2,
                            .textured = seed % 4 == 2,
                            .foggy = seed % 3 == 0,
                            .culled = seed % 5 < 2,
                            .blended = seed % 7 == 3,
                            .cut = seed % 6 == 5};
    sl_vec3 middle = {0, 0, 0};
    for (int i = 0; i < VERTICES; i++) {
        middle = i % 3 ? middle : sl_vec3_add(random_point(&random, 3), (sl_vec3){0, 0, -3.5});
        put(scene->positions[i],
            sl_vec3_scale(sl_vec3_add(middle, random_point(&random, i < 15 ? 6 : 1)), i > 0));
        put(scene->normals[i],
            sl_vec3_normalize(sl_vec3_add(random_point(&random, 1), (sl_vec3){0, 0, 1})));
        scene->uvs[i][0] = (float)sl_random_real(&random, -1, 1);
        scene->uvs[i][1] = (float)sl_random_real(&random, -1, 1);
        scene->colors[i] = random_color(&random) & (scene->blended ? 0x9fffffff : 0xffffffff);
    }
    scene->lamp = SL_LIGHT(.kind = (sl_light_kind)(seed / 2 % 3),
                           .position = random_point(&random, 2), .direction = {0.2, -0.1, -1},
                           .attenuation = {1, 0.05, 0.02}, .spot_angle = 1, .spot_exponent = 2);
}

static void draw_ours(struct rig *rig, const struct scene *scene, const sl_texture *texture) {
    sl_pipeline *pipeline = rig->pipeline;
    const sl_light lights[] = {SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .intensity = 0.2), scene->lamp};
    sl_pipeline_begin(pipeline, rig->canvas,
                      &SL_PASS_OPTIONS(.background = BLACK, .keep_depth = true));
    sl_pipeline_set_camera(
        pipeline,
        &SL_CAMERA(.field_of_view = SL_PI / 2, .near_distance = near, .far_distance = far),
        sl_box3_empty());
    sl_pipeline_set_lights(pipeline, lights, scene->lit ? 2 : 0);
    sl_pipeline_set_fog(pipeline, scene->foggy ? &(sl_fog){SL_FOG_LINEAR, BLUE, 1, 9} : NULL);
    sl_pipeline_set_material(pipeline, &SL_MATERIAL(.shading = SL_SHADING_GOURAUD, .specular = 0.5,
                                                    .shininess = 8,
                                                    .texture = scene->textured ? texture : NULL));
    sl_pipeline_set_state(pipeline,
                          &SL_DRAW_STATE(.cull = scene->culled ? SL_CULL_BACK : SL_CULL_NONE,
                                         .clip_plane_count = scene->cut,
                                         .clip_planes = {{{1, 1, 0.2}, 1}}));
    sl_pipeline_draw_arrays(
        pipeline, SL_PRIMITIVE_TRIANGLES,
        &SL_VERTEX_ARRAYS(.vertex_count = VERTICES, .positions = (const float *)scene->positions,
                          .normals = (const float *)scene->normals,
                          .uvs = (const float *)scene->uvs, .colors = scene->colors));
    rig_end(rig);
}

static void enable(GLenum feature, bool on) {
    (on ? glEnable : glDisable)(feature);
}

static void set_their_lamp(const sl_light *lamp) {
    GLfloat position[4] = {0, 0, 0, lamp->kind != SL_LIGHT_DIRECTIONAL}, direction[3];
    put(position,
        lamp->kind == SL_LIGHT_DIRECTIONAL ? sl_vec3_scale(lamp->direction, -1) : lamp->position);
    put(direction, lamp->direction);
    glLightfv(GL_LIGHT0, GL_POSITION, position);
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, direction);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF,
             lamp->kind == SL_LIGHT_SPOT ? (GLfloat)(lamp->spot_angle / DEGREES) : 180);
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, (GLfloat)lamp->spot_exponent);
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, (GLfloat)lamp->attenuation[1]);
    glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, (GLfloat)lamp->attenuation[2]);
}

static void set_up_theirs(const sl_surface *picture) {
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-near * WIDTH / HEIGHT, near * WIDTH / HEIGHT, -near, near, near, far);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, (GLfloat[]){0.5f, 0.5f, 0.5f, 1});
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 8);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogf(GL_FOG_START, fog_bias + 1);
    glFogf(GL_FOG_END, fog_bias + 9);
    glFogfv(GL_FOG_COLOR, (GLfloat[]){0, 0, 1, 1});
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){1, 1, 0.2, 1});
    sl_color texels[TEXTURE_SIZE * TEXTURE_SIZE];
    for (int i = 0; i < TEXTURE_SIZE * TEXTURE_SIZE; i++)
        texels[i] =
            sl_surface_get_color(picture, i % TEXTURE_SIZE, TEXTURE_SIZE - 1 - i / TEXTURE_SIZE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, TEXTURE_SIZE, TEXTURE_SIZE, 0, GL_BGRA,
                 GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

static void draw_theirs(const struct scene *scene, float *depths) {
    PFNGLFOGCOORDFPROC set_fog_depth = (PFNGLFOGCOORDFPROC)OSMesaGetProcAddress("glFogCoordf");
    enable(GL_LIGHTING, scene->lit);
    enable(GL_TEXTURE_2D, scene->textured);
    enable(GL_FOG, scene->foggy);
    enable(GL_CULL_FACE, scene->culled);
    enable(GL_BLEND, scene->blended);
    enable(GL_CLIP_PLANE0, scene->cut);
    set_their_lamp(&scene->lamp);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < VERTICES; i++) {
        sl_color color = scene->colors[i];
        glColor4ub((GLubyte)(color >> 16), (GLubyte)(color >> 8), (GLubyte)color,
                   (GLubyte)(color >> 24));
        set_fog_depth(fog_bias - scene->positions[i][2]);
        glNormal3fv(scene->normals[i]);
        glTexCoord2fv(scene->uvs[i]);
        glVertex3fv(scene->positions[i]);
    }
    glEnd();
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    glFinish();
}

TEST(random_scenes_agree_with_opengl_in_coverage_depth_and_color) {
    static float depths[HEIGHT * WIDTH];
    struct rig ours = rig_plain(WIDTH, HEIGHT), theirs = rig_plain(WIDTH, HEIGHT);
    sl_surface *picture = smooth_picture(ours.context, TEXTURE_SIZE, false);
    sl_texture *texture = MADE(
        sl_texture_create(ours.context, picture,
                          &SL_TEXTURE_OPTIONS(.filter = SL_TEXTURE_FILTER_BILINEAR), &test_error));
    OSMesaContext gl = OSMesaCreateContextExt(OSMESA_BGRA, 24, 0, 0, NULL);
    assert_true(gl && OSMesaMakeCurrent(gl, sl_surface_pixels(theirs.surface), GL_UNSIGNED_BYTE,
                                        WIDTH, HEIGHT));
    set_up_theirs(picture);
    int covered = 0, at_near_plane = 0;
    for (uint64_t seed = 0; seed < 42; seed++) {
        struct scene scene;
        make_scene(&scene, seed);
        draw_ours(&ours, &scene, texture);
        draw_theirs(&scene, depths);
        int other_coverage = 0, other_depth = 0;
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            double own = sl_pipeline_read_depth(ours.pipeline, i % WIDTH, HEIGHT - 1 - i / WIDTH);
            other_coverage += (own < 1) != (depths[i] < 1);
            other_depth += fabs(own - depths[i]) > 3e-4;
            covered += own < 1;
            at_near_plane += own < 0.02;
        }
        assert_in_range(other_coverage, 0, WIDTH * HEIGHT / 2000);
        assert_in_range(other_depth, 0, WIDTH * HEIGHT / 1000);
        assert_in_range(pictures_differ(ours.surface, theirs.surface, 3), 0, WIDTH * HEIGHT / 1000);
    }
    assert_true(covered > 10 * WIDTH * HEIGHT && at_near_plane > 200);
    OSMesaDestroyContext(gl);
    sl_texture_destroy(texture);
    sl_surface_destroy(picture);
    rig_close(&ours);
    rig_close(&theirs);
}
