/* Model files, and the Targa pictures that they name. */
#include <string.h>
#include <sys/stat.h>

#include <scanlight/model_file.h>

#include "pipeline/scene/import/targa.h"
#include "tests/render3d/rig.h"

/* Two by two, in runs, from the bottom: a run of three reds and one blue. */
static const uint8_t targa[] = {0,    0, 10, [12] = 2, 0,    2,   0, 24, 0,
                                0x82, 0, 0,  255,      0x00, 255, 0, 0};

TEST(targa_pictures_decode_and_cut_ones_are_refused) {
    const uint8_t indexed[] = {1, 1, 1,    4,   0,    2,    0,    16, [12] = 2, 0, 1,
                               0, 8, 0x10, 'x', 0xe0, 0x03, 0x1f, 0,  4,        5};
    sl_surface *picture = MADE(sl_targa_decode(test_context(), targa, sizeof targa, &test_error));
    for (int i = 0; i < 4; i++)
        assert_int_equal(sl_surface_get_color(picture, i % 2, i / 2), i == 1 ? BLUE : RED);
    sl_surface_destroy(picture);
    picture = MADE(sl_targa_decode(test_context(), indexed, sizeof indexed, &test_error));
    assert_int_equal(sl_surface_get_color(picture, 0, 0), BLUE);
    assert_int_equal(sl_surface_get_color(picture, 1, 0), GREEN);
    sl_surface_destroy(picture);
    for (size_t size = 0; size < sizeof targa; size++)
        assert_refused(sl_targa_decode(test_context(), targa, size, &test_error), SL_ERROR_DATA,
                       "Targa");
}

#if SL_HAVE_ASSIMP

static const char square[] =
    "mtllib paint.mtl\nusemtl paint\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n"
    "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";

static const char *write_text(const char *name, const char *text) {
    return test_write_file(name, text, strlen(text));
}

static void count_warnings(void *data, sl_log_level level, const char *message) {
    *(int *)data += level == SL_LOG_WARNING && strstr(message, "gone.png");
}

TEST(a_texture_is_found_by_a_foreign_path_and_shown_upright) {
    struct rig rig = rig_plain(40, 40);
    test_write_file("skin.tga", targa, sizeof targa);
    write_text("paint.mtl", "newmtl paint\nKd 0.5 0.5 0.5\nmap_Kd C:\\work\\SKIN.TGA\n");
    sl_node *model = MADE(sl_node_add_model(sl_scene_root(rig.scene),
                                            write_text("square.obj", square), NULL, &test_error));
    assert_int_equal(sl_mesh_face_count(sl_node_mesh(sl_node_first_child(model))), 1);
    rig_render(&rig, SL_RENDER_OPTIONS(.shading = SL_SHADING_UNLIT));
    assert_color_near(rig_pixel_of(&rig, (sl_vec3){0.5, 0.5, 0}), BLUE, 30);
    assert_color_near(rig_pixel_of(&rig, (sl_vec3){0.5, -0.5, 0}), RED, 30);
    rig_close(&rig);
}

TEST(a_missing_texture_is_a_warning_and_a_plain_material) {
    int warnings = 0;
    sl_context *context = MADE(sl_context_create(
        &SL_CONTEXT_OPTIONS(.log = count_warnings, .log_data = &warnings), &test_error));
    sl_scene *scene = MADE(sl_scene_create(context, NULL, &test_error));
    write_text("paint.mtl", "newmtl paint\nKd 1 0.2 0\nmap_Kd gone.png\n");
    for (int i = 1; i <= 2; i++) {
        sl_material material = SL_MATERIAL();
        sl_node_get_material(
            sl_node_first_child(MADE(sl_node_add_model(
                sl_scene_root(scene), write_text("square.obj", square), NULL, &test_error))),
            &material);
        assert_null(material.texture);
        assert_int_equal(material.color, SL_RGB(255, 51, 0));
        assert_int_equal(warnings, i);
        assert_int_equal(i == 1 ? mkfifo(test_path("gone.png"), 0600) : 0,
                         0); /* Opening that would hang. */
    }
    sl_scene_destroy(scene);
    sl_context_destroy(context);
}

static bool stop_at(void *data, double fraction) {
    return fraction < *(double *)data;
}

TEST(a_failed_or_canceled_load_leaves_the_scene_as_it_was) {
    struct rig rig = rig_plain(1, 1);
    sl_node *root = sl_scene_root(rig.scene);
    assert_refused(sl_node_add_model(root, test_path("none.obj"), NULL, &test_error),
                   SL_ERROR_NOT_FOUND, "none.obj");
    assert_refused(sl_node_add_model(root, "/", NULL, &test_error), SL_ERROR_ARGUMENT,
                   "regular file");
    assert_refused(sl_node_add_model(root,
                                     write_text("bad.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n"),
                                     NULL, &test_error),
                   SL_ERROR_DATA, "out of range");
    for (int i = 0; i <= 2; i++) {
        sl_model_options options =
            SL_MODEL_OPTIONS(.progress = stop_at, .progress_data = &(double){i / 2.0});
        assert_refused(
            sl_node_add_model(root, write_text("square.obj", square), &options, &test_error),
            SL_ERROR_CANCELED, "canceled");
    }
    assert_null(sl_node_first_child(root));
    rig_close(&rig);
}

TEST(loading_survives_running_out_of_memory) {
    test_write_file("skin.tga", targa, sizeof targa);
    write_text("paint.mtl", "\xef\xbb\xbfnewmtl paint\nmap_Kd skin.tga\n");
    const char *path = write_text("square.obj", square);
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_scene *scene = sl_scene_create(context, NULL, &test_error);
        bool loaded = scene && sl_node_add_model(sl_scene_root(scene), path, NULL, &test_error);
        assert_true(test_allocation_failed() ? !loaded && test_error.status == SL_ERROR_MEMORY
                                             : loaded);
        sl_scene_destroy(scene);
    }
}

#else

TEST(a_build_without_assimp_says_so) {
    struct rig rig = rig_plain(1, 1);
    assert_refused(sl_node_add_model(sl_scene_root(rig.scene), "a.obj", NULL, &test_error),
                   SL_ERROR_UNSUPPORTED, "assimp");
    rig_close(&rig);
}

#endif
