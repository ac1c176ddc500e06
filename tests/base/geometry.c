#include "tests/support/support.h"

#include <scanlight/geometry.h>

TEST(rectangles_at_the_limits_of_int_do_not_overflow) {
    sl_rect huge = {5, INT_MIN, INT_MAX, INT_MAX}, screen = {0, -10, 100, 100};
    sl_rect both = sl_rect_intersect(huge, screen), either = sl_rect_union(huge, screen);
    assert_memory_equal(&both, (&(sl_rect){5, -10, 95, 9}), sizeof both);
    assert_memory_equal(&either, (&(sl_rect){0, INT_MIN, INT_MAX, INT_MAX}), sizeof either);
    assert_true(sl_rect_contains(huge, INT_MAX, -2));
}

TEST(product_applies_its_right_factor_first_and_inverts) {
    sl_affine map = sl_affine_multiply(sl_affine_translation(10, 0), sl_affine_rotation(SL_PI / 2));
    assert_vec2_near(sl_affine_apply(map, sl_vec2_make(1, 0)), 10, 1, 1e-12);
    assert_ok(sl_affine_invert(map, &map, &test_error));
    assert_vec2_near(sl_affine_apply(map, sl_vec2_make(10, 1)), 1, 0, 1e-12);
}

TEST(singular_maps_have_no_inverse_but_tiny_ones_do) {
    sl_affine inverse;
    assert_fails(sl_affine_invert((sl_affine){0.1, 0.3, 0, 0.3, 0.9, 0}, &inverse, &test_error),
                 SL_ERROR_GEOMETRY, "singular");
    assert_fails(sl_affine_invert(sl_affine_scaling(NAN, 1), &inverse, &test_error),
                 SL_ERROR_GEOMETRY, "finite");
    assert_ok(sl_affine_invert(sl_affine_scaling(1e-30, 1e-30), &inverse, &test_error));
}
