#include <math.h>

#include <scanlight/cie.h>
#include <scanlight/color.h>

#include "tests/surface/pictures.h"

static void assert_matrix(const sl_gamut *gamut, sl_mat3 expected) {
    sl_mat3 matrix;
    assert_ok(sl_gamut_to_xyz(gamut, &matrix, &test_error));
    for (int i = 0; i < 9; i++)
        assert_near(matrix.m[i / 3][i % 3], expected.m[i / 3][i % 3], 1e-7);
}

TEST(worked_examples_of_matrices_from_primaries) {
    assert_matrix(&(sl_gamut){{0.62, 0.34}, {0.29, 0.59}, {0.15, 0.06}, {0.313, 0.329}},
                  (sl_mat3){{{0.43750172, 0.339271415, 0.174594647},
                             {0.239920298, 0.690241843, 0.069837859},
                             {0.028225917, 0.140388172, 0.919531808}}});
    assert_vec3_near(sl_xyz_from_xyy(sl_vec3_make(0.313, 0.329, 1)), 0.951367781, 1, 1.088145897,
                     1e-7);

    sl_gamut first = {{0.67, 0.33}, {0.21, 0.71}, {0.14, 0.08}, {0.31, 0.316}};
    sl_gamut second = {{0.61, 0.35}, {0.29, 0.59}, {0.15, 0.063}, {0.31, 0.316}};
    sl_mat3 matrix = {{{0.60699283, 0.17344853, 0.2005713},
                       {0.29896662, 0.58642121, 0.11461217},
                       {0, 0.06607563, 1.11746867}}};
    sl_vec3 rgb = {0.6, 0.4, 0.2};
    assert_matrix(&first, matrix);
    assert_vec3_near(sl_xyz_to_xyy(sl_mat3_apply(matrix, rgb)), 0.40818251, 0.37645568, 0.43687089,
                     1e-7);
    assert_ok(sl_gamut_to_gamut(&first, &second, false, &matrix, &test_error));
    assert_vec3_near(sl_mat3_apply(matrix, rgb), 0.69126819, 0.36479376, 0.17685399, 1e-7);
}

TEST(worked_example_of_lab_and_luv) {
    sl_vec3 xyz = {41.24, 21.26, 1.93}, white = {95.047, 100, 108.883};
    assert_vec3_near(sl_xyz_to_lab(xyz, white), 53.23288179, 80.10930953, 67.22006831, 1e-6);
    assert_vec3_near(sl_xyz_to_luv(xyz, white), 53.23288179, 175.05303574, 37.75050503, 1e-6);
    assert_near(sl_xyz_to_lab(sl_vec3_make(0.1, 0.1, 0.1), white).x, 0.9033, 1e-4);
}

TEST(the_srgb_model_uses_the_srgb_gamut) {
    sl_gamut srgb = sl_gamut_make(SL_GAMUT_SRGB);
    assert_matrix(&srgb, sl_mat3_from_columns(sl_color_to_model(0xffff0000, SL_COLOR_XYZ),
                                              sl_color_to_model(0xff00ff00, SL_COLOR_XYZ),
                                              sl_color_to_model(0xff0000ff, SL_COLOR_XYZ)));
}

TEST(color_differences_match_the_formulas_test_pairs) {
    static const struct {
        sl_vec3 a, b;
        double difference;
    } pairs[] = {
        {{50, 2.6772, -79.7751}, {50, 0, -82.7485}, 2.0425},
        {{50, 0, 0}, {50, -1, 2}, 2.3669},
        {{50, 2.49, -0.001}, {50, -2.49, 0.0009}, 7.1792},
        {{50, 2.49, -0.001}, {50, -2.49, 0.0011}, 7.2195},
        {{50, 2.5, 0}, {73, 25, -18}, 27.1492},
        {{60.2574, -34.0099, 36.2677}, {60.4626, -34.1751, 39.4387}, 1.2644},
    };
    for (size_t i = 0; i < SL_COUNT(pairs); i++) {
        assert_near(sl_lab_difference(pairs[i].a, pairs[i].b, 0), pairs[i].difference, 1e-4);
        assert_near(sl_lab_difference(pairs[i].b, pairs[i].a, 0), pairs[i].difference, 1e-4);
    }
    assert_near(sl_lab_difference(pairs[1].a, pairs[1].b, SL_DIFFERENCE_CIE76), sqrt(5), 1e-12);
}

TEST(spectra_have_their_standard_colors) {
    double flat[401];
    for (size_t i = 0; i < SL_COUNT(flat); i++)
        flat[i] = 1;
    assert_vec3_near(sl_spectrum_to_xyz(flat, 401, 380, 1), 106.857, 106.857, 106.857, 0.02);
    assert_near(sl_spectrum_luminous_flux(flat, 1, 555, 1), 683, 1e-9);
    assert_vec2_near(sl_xyz_chromaticity(sl_wavelength_to_xyz(520)), 0.0743, 0.8338, 1e-4);
    assert_vec3_near(sl_wavelength_to_xyz(NAN), 0, 0, 0, 0);

    sl_vec2 lamp = sl_illuminant_white(SL_ILLUMINANT_A);
    assert_vec2_near(sl_xyz_chromaticity(sl_black_body_to_xyz(2855.5)), lamp.x, lamp.y, 1e-4);
    assert_vec2_near(sl_xyz_chromaticity(sl_black_body_to_xyz(6500)), 0.3135, 0.3237, 2e-4);
    assert_true(sl_vec3_is_finite(sl_black_body_to_xyz(0)));
    assert_near(sl_black_body_radiance(5000, 579.55), 12799, 5);
}

TEST(dominant_wavelengths_of_the_srgb_primaries) {
    sl_gamut srgb = sl_gamut_make(SL_GAMUT_SRGB);
    sl_dominance found;
    assert_ok(sl_chromaticity_dominance(srgb.red, srgb.white, &found, &test_error));
    assert_near(found.wavelength, 611.3, 0.3);
    assert_near(found.complement, 491.4, 0.5);
    assert_ok(sl_chromaticity_dominance(srgb.blue, srgb.white, &found, &test_error));
    assert_near(found.wavelength, 464.3, 0.3);
    assert_ok(sl_chromaticity_dominance(srgb.green, srgb.white, &found, &test_error));
    assert_near(found.wavelength, 549.1, 0.3);
    assert_true(!found.purple && found.complement == 0);

    sl_vec2 magenta = sl_xyz_chromaticity(sl_color_to_model(0xffff00ff, SL_COLOR_XYZ));
    assert_ok(sl_chromaticity_dominance(magenta, srgb.white, &found, &test_error));
    assert_true(found.purple);
    assert_near(found.wavelength, 549.1, 0.3);

    sl_vec2 pale = sl_vec2_lerp(srgb.white, sl_xyz_chromaticity(sl_wavelength_to_xyz(580)), 0.25);
    assert_ok(sl_chromaticity_dominance(pale, srgb.white, &found, &test_error));
    assert_near(found.wavelength, 580, 1e-6);
    assert_near(found.purity, 0.25, 1e-9);
    assert_fails(sl_chromaticity_dominance(srgb.white, srgb.white, &found, &test_error),
                 SL_ERROR_GEOMETRY, "white");
    assert_fails(sl_chromaticity_dominance(sl_vec2_make(NAN, 0), srgb.white, &found, &test_error),
                 SL_ERROR_GEOMETRY, "white");
}

TEST(gamut_mapping_keeps_luminance_and_hue) {
    sl_gamut srgb = sl_gamut_make(SL_GAMUT_SRGB), wide = sl_gamut_make(SL_GAMUT_REC2020);
    assert_true(sl_gamut_contains(&wide, srgb.green) && sl_gamut_contains(&srgb, srgb.green));
    assert_false(sl_gamut_contains(&srgb, wide.green));

    sl_mat3 matrix;
    assert_ok(sl_gamut_to_gamut(&wide, &srgb, true, &matrix, &test_error));
    sl_vec3 outside = sl_mat3_apply(matrix, sl_vec3_make(0, 1, 0));
    assert_vec3_near(outside, -0.5876, 1.1329, -0.1006, 1e-4);
    assert_vec3_near(sl_gamut_map(&srgb, outside, SL_GAMUT_CLAMP), 0, 1, 0, 0);
    sl_vec3 xyy = sl_color_convert(sl_gamut_map(&srgb, outside, SL_GAMUT_DESATURATE),
                                   SL_COLOR_LINEAR_RGB, SL_COLOR_XYY);
    assert_near(xyy.z, 0.6780, 1e-4);
    assert_near(sl_vec2_cross(sl_vec2_sub(sl_vec2_make(xyy.x, xyy.y), srgb.white),
                              sl_vec2_sub(wide.green, srgb.white)),
                0, 1e-9);

    wide.blue = wide.red;
    assert_fails(sl_gamut_to_xyz(&wide, &matrix, &test_error), SL_ERROR_GEOMETRY, "primaries");
}

TEST(a_picture_moves_between_monitors) {
    sl_gamut srgb = sl_gamut_make(SL_GAMUT_SRGB), p3 = sl_gamut_make(SL_GAMUT_DISPLAY_P3);
    sl_gamut ntsc = sl_gamut_make(SL_GAMUT_NTSC);
    scoped_surface *red = flat_picture(1, 1, SL_FORMAT_XRGB8888, 0xffff0000);
    assert_ok(sl_surface_change_gamut(red, &srgb, &p3, SL_GAMUT_DESATURATE, &test_error));
    assert_int_equal(sl_surface_get_color(red, 0, 0), SL_RGB(234, 51, 35));
    scoped_surface *gray = flat_picture(1, 1, SL_FORMAT_INDEXED8, GRAY(153));
    assert_ok(sl_surface_change_gamut(gray, &ntsc, &srgb, SL_GAMUT_CLAMP, &test_error));
    assert_int_equal(sl_surface_get_color(gray, 0, 0), GRAY(153));
}
