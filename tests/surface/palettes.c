#include <math.h>

#include <scanlight/color.h>

#include "raster/surface/palette.h"
#include "tests/surface/pictures.h"

static sl_palette *preset(sl_palette_preset which) {
    sl_palette *palette = MADE(sl_palette_create(test_context(), 1, &test_error));
    assert_ok(sl_palette_set_preset(palette, which, &test_error));
    return palette;
}

TEST(presets_hold_the_adapters_colors) {
    scoped_palette *cga = preset(SL_PALETTE_CGA);
    scoped_palette *ega = preset(SL_PALETTE_EGA);
    scoped_palette *vga = preset(SL_PALETTE_VGA);
    static const sl_color text_mode[] = {0xff000000, 0xff0000aa, 0xff00aa00, 0xff00aaaa,
                                         0xffaa0000, 0xffaa00aa, 0xffaa5500, 0xffaaaaaa,
                                         0xff555555, 0xff5555ff, 0xff55ff55, 0xff55ffff,
                                         0xffff5555, 0xffff55ff, 0xffffff55, 0xffffffff};
    assert_int_equal(sl_palette_size(cga), 16);
    assert_memory_equal(sl_palette_colors(cga), text_mode, sizeof text_mode);
    assert_memory_equal(sl_palette_colors(vga), text_mode, sizeof text_mode);
    assert_int_equal(sl_palette_size(ega), 64);
    assert_int_equal(sl_palette_get(ega, 6), 0xffaaaa00);
    assert_int_equal(sl_palette_get(ega, 36), 0xffff0000);
    assert_int_equal(sl_palette_get(vga, 32), 0xff0000ff);
    assert_int_equal(sl_palette_get(vga, 40), 0xffff0000);
    assert_int_equal(sl_palette_get(vga, 42), 0xffff7d00);
    assert_int_equal(sl_palette_get(vga, 48), 0xff00ff00);
    assert_int_equal(sl_palette_get(vga, 104), 0xff000071);
    assert_fails(sl_palette_set_preset(vga, 99, &test_error), SL_ERROR_ARGUMENT, "preset");
}

TEST(default_palette_has_no_entry_twice) {
    scoped_palette *palette = preset(SL_PALETTE_DEFAULT);
    for (int i = 0; i < 256; i++)
        assert_int_equal(sl_palette_nearest(palette, sl_palette_get(palette, i)), i);
    assert_memory_equal(palette->cube_levels, ((int[]){6, 6, 6}), sizeof palette->cube_levels);
}

TEST(pseudocolor_ramps_run_between_their_ends) {
    scoped_palette *heat = preset(SL_PALETTE_HEAT);
    scoped_palette *rainbow = preset(SL_PALETTE_RAINBOW);
    scoped_palette *helix = preset(SL_PALETTE_HELIX);
    assert_int_equal(sl_palette_get(heat, 85), 0xffff0000);
    assert_int_equal(sl_palette_get(heat, 170), 0xffffff00);
    assert_int_equal(sl_palette_get(rainbow, 0), 0xff0000ff);
    assert_int_equal(sl_palette_get(rainbow, 255), 0xffff0000);
    for (int i = 0; i < 256; i++)
        assert_near(sl_color_luma(sl_palette_get(helix, i)), i / 255.0, 0.01);
    sl_palette_set_ramp(heat, -1, 5, (sl_color[]){BLACK, GRAY(100), 0xff0000c8}, 3);
    assert_memory_equal(sl_palette_colors(heat),
                        ((sl_color[]){GRAY(50), GRAY(100), 0xff323296, 0xff0000c8}), 16);
}

static int brute_force_nearest(const sl_palette *palette, sl_color color) {
    int best = 0, least = INT_MAX;
    for (int i = 0; i < sl_palette_size(palette); i++) {
        int distance = 0;
        for (int channel = 0; channel < 4; channel++) {
            int gap = channel_of(sl_premultiply(color), channel) -
                      channel_of(sl_premultiply(sl_palette_get(palette, i)), channel);
            distance += gap * gap;
        }
        best = distance < least ? i : best;
        least = SL_MIN(least, distance);
    }
    return best;
}

TEST(nearest_entry_matches_brute_force_as_the_palette_changes) {
    FOR_EACH_SIMD (simd) {
        sl_random random = {simd};
        scoped_palette *palette =
            MADE(sl_palette_create(test_context_with(simd, 1), 1, &test_error));
        for (int round = 0; round < 12; round++) {
            assert_ok(sl_palette_resize(palette, sl_random_int(&random, 1, 256), &test_error));
            for (int i = 0; i < 20; i++)
                sl_palette_set(palette, sl_random_int(&random, 0, 255), sl_random_bits(&random));
            for (uint32_t i = 0; i < 200; i++) {
                sl_color color = i % 100 * 0x9e3779b9u;
                assert_int_equal(sl_palette_nearest(palette, color),
                                 brute_force_nearest(palette, color));
            }
        }
    }
}

TEST(cycling_wraps_within_its_range) {
    scoped_palette *palette = preset(SL_PALETTE_GRAY);
    sl_palette_cycle(palette, 1, 3, 1);
    assert_memory_equal(sl_palette_colors(palette),
                        ((sl_color[]){GRAY(0), GRAY(3), GRAY(1), GRAY(2), GRAY(4)}), 20);
    sl_palette_cycle(palette, 1, 3, -4);
    sl_palette_cycle(palette, INT_MAX, INT_MAX, 1);
    sl_palette_cycle(palette, -5, INT_MAX, INT_MIN);
    assert_true(palette->gray_ramp);
}

TEST(fades_recolor_a_picture_without_touching_its_pixels) {
    scoped_surface *picture = flat_picture(1, 1, SL_FORMAT_INDEXED8, 0xffcc6600);
    sl_palette *palette = sl_surface_palette(picture);
    scoped_palette *start = MADE(sl_palette_copy(palette, &test_error));
    scoped_palette *grays = preset(SL_PALETTE_GRAY);
    uint32_t version = sl_palette_version(palette);
    sl_palette_fade(palette, start, BLACK, NAN);
    assert_int_equal(sl_palette_version(palette), version);
    sl_palette_fade(palette, start, BLACK, 0.5);
    assert_int_not_equal(sl_palette_version(palette), version);
    assert_int_equal(sl_surface_get_color(picture, 0, 0), 0xff663300);
    sl_palette_complement(palette);
    assert_int_equal(sl_surface_get_color(picture, 0, 0), 0xff99ccff);
    sl_palette_cross_fade(palette, start, grays, 0.5);
    assert_int_equal(sl_surface_get_color(picture, 0, 0), SL_RGB(180, 129, 78));
    assert_int_equal(sl_surface_get_value(picture, 0, 0), 156);
}

TEST(a_palette_is_no_larger_than_its_pixels_can_name) {
    scoped_surface *picture = flat_picture(1, 1, SL_FORMAT_INDEXED2, 0);
    sl_palette *palette = sl_surface_palette(picture);
    assert_int_equal(sl_palette_get(palette, 1), GRAY(85));
    assert_fails(sl_palette_resize(palette, 5, &test_error), SL_ERROR_LIMIT, "1 to 4");
    assert_fails(sl_palette_set_uniform(palette, 2, 2, 2, &test_error), SL_ERROR_ARGUMENT,
                 "at most 4");
    sl_palette_set_range(palette, -1, 6, (sl_color[]){1, 2, 3, 4, 5, 6});
    assert_memory_equal(sl_palette_colors(palette), ((sl_color[]){2, 3, 4, 5}), 16);
    assert_int_equal(sl_palette_get(palette, 4), BLACK);
    scoped_palette *largest = MADE(sl_palette_create(test_context(), 256, &test_error));
    assert_refused(sl_palette_create(test_context(), 257, &test_error), SL_ERROR_LIMIT, "1 to 256");
    sl_palette_assign(palette, largest);
    assert_int_equal(sl_palette_size(palette), 4);
}
