/* Neither the number of threads nor the vector form changes a picture. */
#include "tests/rays/scenes.h"

static sl_surface *picture_on(sl_simd simd, int threads, sl_render_options options) {
    struct rig rig = rig_open(test_context_with(simd, threads), 43, 29, SL_FORMAT_XRGB8888);
    rig_blurred_scene(&rig);
    do
        rig_render(&rig, options);
    while (sl_renderer_progress(rig.renderer) < 1);
    sl_surface *picture = rig_snapshot(&rig);
    rig_close(&rig);
    return picture;
}

static int differences(const sl_surface *expected, sl_surface *picture) {
    int count = pictures_differ(expected, picture, 0);
    sl_surface_destroy(picture);
    return count;
}

TEST(same_seed_gives_the_same_picture_on_any_number_of_threads) {
    for (sl_render_method method = SL_RENDER_RAYTRACE; method <= SL_RENDER_PATHTRACE; method++) {
        sl_render_options options = SL_RENDER_OPTIONS(.method = method, .samples = 3, .seed = 42);
        sl_surface *alone = picture_on(SL_SIMD_SCALAR, 1, options);
        FOR_EACH_SIMD (simd)
            assert_int_equal(differences(alone, picture_on(simd, 2, options)), 0);
        options.time_budget = SL_MILLISECOND / 10;
        assert_int_equal(differences(alone, picture_on(SL_SIMD_SCALAR, 5, options)), 0);
        options.seed++;
        assert_true(differences(alone, picture_on(SL_SIMD_SCALAR, 2, options)) > 100);
        sl_surface_destroy(alone);
    }
}
