/* Neither threads nor the instruction set may change the picture. */
#include "tests/render3d/rig.h"

static struct rig draw_scene(sl_simd simd, int threads, uint64_t seed) {
    struct rig rig = rig_open(test_context_with(simd, threads), 140, 100,
                              seed % 4 ? SL_FORMAT_XRGB8888 : SL_FORMAT_RGB888);
    rig_random_scene(&rig, seed, true);
    if (seed % 8 == 1) /* More than one task of vertices, and more than one chunk. */
        rig_add(&rig, sl_mesh_create_torus(rig.context, 1.5, 0.3, 130, &test_error),
                SL_MATERIAL(.specular = 1), sl_mat4_identity());
    rig_render(&rig, SL_RENDER_OPTIONS(.shadows = (sl_shadows)(seed % 5), .shadow_map_size = 100,
                                       .antialias = seed % 7 == 0));
    return rig;
}

TEST(threads_change_no_pixel) {
    for (uint64_t seed = 0; seed < 16; seed++) {
        struct rig one = draw_scene(SL_SIMD_AUTO, 1, seed),
                   many = draw_scene(SL_SIMD_AUTO, 2 + seed % 2 * 3, seed);
        assert_int_equal(pictures_differ(one.surface, many.surface, 0), 0);
        rig_close(&one);
        rig_close(&many);
    }
}

TEST(vector_forms_match_the_scalar_one_within_a_level) {
    for (uint64_t seed = 100; seed < 124; seed++) {
        struct rig scalar = draw_scene(SL_SIMD_SCALAR, 1, seed);
        FOR_EACH_SIMD (simd) {
            if (simd == SL_SIMD_SCALAR)
                continue;
            struct rig vector = draw_scene(simd, 1, seed);
            assert_int_equal(pictures_differ(scalar.surface, vector.surface, 1), 0);
            rig_close(&vector);
        }
        rig_close(&scalar);
    }
}

static struct rig draw_depths(sl_simd simd, uint64_t seed) {
    struct rig rig = rig_open(test_context_with(simd, 1), 130, 70, SL_FORMAT_XRGB8888);
    sl_random random = {seed};
    sl_vec3 points[300];
    for (size_t i = 0; i < SL_COUNT(points); i++)
        points[i] = i % 3 && i > 30 ? sl_vec3_add(points[i - 1], random_point(&random, 0.4))
                                    : random_point(&random, 3);
    sl_pipeline_begin(rig.pipeline, rig.canvas, &SL_PASS_OPTIONS(.keep_depth = true));
    sl_pipeline_set_camera(
        rig.pipeline, &SL_CAMERA(.eye = {0.3, 0.2, 2}, .near_distance = 0.2, .far_distance = 4),
        sl_box3_empty());
    rig_draw(&rig, SL_PRIMITIVE_TRIANGLES, points, SL_COUNT(points));
    rig_draw(&rig, SL_PRIMITIVE_LINES, points, 40);
    rig_end(&rig);
    return rig;
}

TEST(depth_is_the_same_to_the_bit_in_every_form) {
    for (uint64_t seed = 0; seed < 10; seed++) {
        struct rig scalar = draw_depths(SL_SIMD_SCALAR, seed);
        FOR_EACH_SIMD (simd) {
            struct rig vector = draw_depths(simd, seed);
            for (int i = 0; i < 130 * 70; i++)
                assert_true(sl_pipeline_read_depth(scalar.pipeline, i % 130, i / 130) ==
                            sl_pipeline_read_depth(vector.pipeline, i % 130, i / 130));
            rig_close(&vector);
        }
        rig_close(&scalar);
    }
}
