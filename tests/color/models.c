/* Color models, CSS text and gamma. */
#include <math.h>

#include <scanlight/color.h>
#include <scanlight/gamma.h>

#include "raster/color/light.h"
#include "tests/surface/pictures.h"

static void assert_converts(sl_vec3 rgb, sl_color_model model, sl_vec3 expected) {
    sl_vec3 converted = sl_color_convert(rgb, SL_COLOR_RGB, model);
    assert_vec3_near(converted, expected.x, expected.y, expected.z, 1e-4);
    assert_vec3_near(sl_color_convert(converted, model, SL_COLOR_RGB), rgb.x, rgb.y, rgb.z, 1e-12);
}

TEST(worked_examples_of_the_models) {
    static const struct {
        sl_vec3 rgb, hsv, hls, yiq;
        sl_vec4 cmyk;
    } cases[] = {
        {{1, 0, 0}, {0, 1, 1}, {0, 0.5, 1}, {0.299, 0.596, 0.212}, {0, 1, 1, 0}},
        {{1, 1, 0}, {60, 1, 1}, {60, 0.5, 1}, {0.886, 0.321, -0.311}, {0, 0, 1, 0}},
        {{0.2, 0.4, 0.6},
         {210, 0.66667, 0.6},
         {210, 0.4, 0.5},
         {0.363, -0.1834, 0.0198},
         {0.4, 0.2, 0, 0.4}},
        {{0.9, 0.6, 0.7},
         {340, 0.33333, 0.9},
         {340, 0.75, 0.6},
         {0.7011, 0.1467, 0.0947},
         {0, 0.3, 0.2, 0.1}},
        {{0.1, 0.5, 0.2},
         {135, 0.8, 0.5},
         {135, 0.3, 0.66667},
         {0.3462, -0.1421, -0.1781},
         {0.4, 0, 0.3, 0.5}},
        {{0.5, 0.5, 0.5}, {0, 0, 0.5}, {0, 0.5, 0}, {0.5, 0, 0}, {0, 0, 0, 0.5}},
    };
    for (size_t i = 0; i < SL_COUNT(cases); i++) {
        sl_vec3 rgb = cases[i].rgb;
        assert_converts(rgb, SL_COLOR_HSV, cases[i].hsv);
        assert_converts(rgb, SL_COLOR_HLS, cases[i].hls);
        assert_converts(rgb, SL_COLOR_YIQ, cases[i].yiq);
        sl_vec4 gap = sl_vec4_sub(sl_rgb_to_cmyk(rgb), cases[i].cmyk);
        assert_near(sl_vec4_dot(gap, gap), 0, 1e-12);
        assert_vec3_near(sl_rgb_from_cmyk(cases[i].cmyk), rgb.x, rgb.y, rgb.z, 1e-12);
    }
    assert_converts(sl_vec3_make(0.2, 1, 0.5), SL_COLOR_CMY, sl_vec3_make(0.8, 0, 0.5));
    assert_converts(sl_vec3_make(0.85, 0.25, 1), SL_COLOR_CMY, sl_vec3_make(0.15, 0.75, 0));
    assert_converts(sl_vec3_make(0.2, 1, 0.5), SL_COLOR_YIQ,
                    sl_vec3_make(0.7038, -0.3163, -0.3251));
    assert_converts(sl_vec3_make(0, 1, 0), SL_COLOR_YIQ, sl_vec3_make(0.587, -0.275, -0.523));
    assert_converts(sl_vec3_make(0, 0, 1), SL_COLOR_YIQ, sl_vec3_make(0.114, -0.321, 0.311));
    assert_converts(sl_vec3_make(1, 1, 1), SL_COLOR_YIQ, sl_vec3_make(1, 0, 0));
    assert_converts(sl_vec3_make(1, 0, 0), SL_COLOR_OKLAB, sl_vec3_make(0.62796, 0.22486, 0.12585));
    assert_converts(sl_vec3_make(1, 0, 0), SL_COLOR_XYY, sl_vec3_make(0.64, 0.33, 0.21264));
    assert_vec3_near(sl_color_to_model(0xffff0000, SL_COLOR_LCH), 53.24, 104.55, 40, 0.01);
    assert_vec3_near(sl_color_interpolate(sl_vec3_make(0.5, 0.5, 0), sl_vec3_make(1, 0, 0), 7.0 / 9,
                                          SL_COLOR_RGB),
                     0.888888889, 0.111111111, 0, 1e-5);
}

TEST(every_model_round_trips_through_every_other) {
    sl_random random = {4};
    for (int round = 0; round < 200; round++) {
        sl_color color = sl_random_bits(&random) | BLACK;
        if (round < 27)
            color = SL_RGB(round % 3 * 255 / 2, round / 3 % 3 * 255 / 2, round / 9 * 255 / 2);
        for (sl_color_model from = SL_COLOR_RGB; from <= SL_COLOR_OKLAB; from++) {
            sl_color_model to = (sl_color_model)sl_random_int(&random, 0, SL_COLOR_OKLAB);
            sl_vec3 converted = sl_color_convert(sl_color_to_model(color, from), from, to);
            assert_int_equal(sl_color_from_model(converted, to), color);
        }
    }
    for (sl_color_model model = SL_COLOR_RGB; model <= SL_COLOR_OKLAB; model++)
        assert_int_equal(sl_color_from_model(sl_vec3_make(NAN, INFINITY, -1e300), model) >> 24,
                         255);
}

TEST(hue_goes_the_short_way_and_grays_have_none) {
    assert_vec3_near(
        sl_color_interpolate(sl_vec3_make(350, 1, 1), sl_vec3_make(30, 1, 0.5), 0.5, SL_COLOR_HSV),
        10, 1, 0.75, 1e-9);
    assert_int_equal(sl_color_mix(0xffff0000, 0xff0000ff, 0.5, SL_COLOR_HLS), 0xffff00ff);
    assert_int_equal(sl_color_mix(WHITE, 0xff0000ff, 0.5, SL_COLOR_HSV), 0xff8080ff);
    assert_near(
        sl_color_interpolate(sl_vec3_make(50, 0, 0), sl_vec3_make(50, 40, 200), 0.3, SL_COLOR_LCH)
            .z,
        200, 1e-9);
    assert_int_equal(sl_color_mix(0, WHITE, 0.5, SL_COLOR_LINEAR_RGB), 0x80bcbcbc);
}

TEST(tints_shades_tones_and_contrast) {
    assert_int_equal(sl_color_tint(0x80ff0000, 0.2), 0x80ff3333);
    assert_int_equal(sl_color_shade(0x80ff0000, 0.2), 0x80cc0000);
    assert_int_equal(sl_color_tone(0xffff0000, 1), GRAY(128));
    assert_near(sl_color_luma(0xff00ff00), 0.587, 1e-9);
    assert_near(sl_color_contrast(BLACK, WHITE), 21, 1e-9);
    assert_near(sl_color_contrast(WHITE, GRAY(0x76)), 4.54, 0.005);
    assert_int_equal(sl_color_readable_on(0xff0000ff), WHITE);
    assert_int_equal(sl_color_readable_on(0xffffff00), BLACK);
}

TEST(css_colors_parse) {
    static const struct {
        const char *text;
        sl_color color;
    } cases[] = {
        {"#1aB", 0xff11aabb},
        {"#1ab8", 0x8811aabb},
        {"#102030", 0xff102030},
        {" #10203040\r\n", 0x40102030},
        {"Teal", 0xff008080},
        {"green", 0xff008000},
        {"grey", 0xff808080},
        {"rebeccapurple", 0xff663399},
        {"lightgoldenrodyellow", 0xfffafad2},
        {"transparent", 0},
        {"rgb(1, 2, 3)", 0xff010203},
        {"RGBA(300,-2,3,.5)", 0x80ff0003},
        {"rgb(100% 50% 0% / 25%)", 0x40ff8000},
        {"hsl(120, 100%, 25%)", 0xff008000},
        {"hsl(-0.5turn 100% 50%)", 0xff00ffff},
    };
    for (size_t i = 0; i < SL_COUNT(cases); i++) {
        char text[SL_COLOR_TEXT_SIZE];
        sl_color color, again;
        assert_ok(sl_color_parse(cases[i].text, &color, &test_error));
        assert_int_equal(color, cases[i].color);
        assert_ok(sl_color_parse(sl_color_format(color, text), &again, &test_error));
        assert_int_equal(again, color);
    }
    assert_string_equal(sl_color_name(0xffff6347), "tomato");
    assert_null(sl_color_name(0xff010203));
}

TEST(other_text_is_no_color) {
    static const char *const bad[] = {
        "",          "#",           "#12345",       "#12g",         "#123 4",
        "re",        "redd",        "12",           "rgb(1,2)",     "rgb(1,2 3)",
        "rgb(1,2,3", "rgb(1,2,3)x", "rgb(nan,2,3)", "rgb(0x1,2,3)", "hsl(1e999 1% 1%)"};
    for (size_t i = 0; i < SL_COUNT(bad); i++) {
        sl_color color = 7;
        assert_fails(sl_color_parse(bad[i], &color, &test_error), SL_ERROR_DATA, "#rrggbb");
        assert_int_equal(color, 7);
    }
}

TEST(worked_example_of_intensity_levels) {
    static const struct {
        int index, drive;
        double intensity;
    } levels[] = {{0, 43, 0.02},          {1, 43, 0.02030919},    {2, 44, 0.02062316},
                  {3, 44, 0.02094199},    {4, 44, 0.02126574},    {5, 45, 0.0215945},
                  {128, 105, 0.14251032}, {254, 253, 0.98477581}, {255, 255, 1}};
    for (size_t i = 0; i < SL_COUNT(levels); i++) {
        double intensity = sl_intensity_level(0.02, levels[i].index, 256);
        assert_near(intensity, levels[i].intensity, 1e-7);
        assert_int_equal(lround(255 * sl_gamma_correct(intensity, 2.2)), levels[i].drive);
    }
    assert_near(sl_intensity_level(0.02, 1, 256) / 0.02, 1.01545955, 1e-7);
    static const double steps[][2] = {
        {10, 231.40789}, {50, 393.15507}, {100, 462.81579}, {200, 532.4765}, {1000, 694.22368}};
    for (size_t i = 0; i < SL_COUNT(steps); i++)
        assert_near(sl_intensity_steps(steps[i][0]), steps[i][1], 1e-4);
}

TEST(the_srgb_curve_and_its_table_agree) {
    assert_near(sl_srgb_to_linear(0.5), 0.214041, 1e-6);
    for (uint32_t value = 0; value < 256; value++) {
        double light = sl_srgb_to_linear(value / 255.0);
        assert_near(sl_srgb_from_linear(light), value / 255.0, 1e-12);
        assert_near(sl_light_of_value[value], 65535 * light, 0.5);
        assert_int_equal(sl_value_of_light(sl_light_of_value[value]), value);
    }
}

TEST(gamma_tables_correct_and_scale) {
    sl_gamma_table table;
    assert_ok(sl_gamma_table_set_power(&table, 1, 2, 0.5, &test_error));
    assert_true(table.red[51] == 13107 && table.green[51] == 29308 && table.blue[51] == 2621);
    sl_gamma_table_scale(&table, 10, 0.5, NAN);
    assert_true(table.red[51] == 65535 && table.green[51] == 14654 && table.blue[51] == 0);
    assert_ok(sl_gamma_table_set_panel(&table, 1, &test_error));
    assert_memory_equal(table.green, sl_light_of_value, sizeof table.green);
    assert_fails(sl_gamma_table_set_power(&table, 1, 0, 1, &test_error), SL_ERROR_ARGUMENT,
                 "gamma");
}
