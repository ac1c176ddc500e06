#include "tests/canvas/sheet.h"

TEST(region_covers_all_that_was_added_once_and_stays_in_its_bounds) {
    sl_random random = {1};
    for (int round = 0; round < 60; round++) {
        sl_region region = {0};
        sl_rect added[40], bounds = {0};
        for (size_t i = 0; i < SL_COUNT(added); i++) {
            added[i] =
                sl_rect_make(sl_random_int(&random, -99, 99), sl_random_int(&random, -99, 99),
                             sl_random_int(&random, 1, 9), sl_random_int(&random, 1, 9));
            sl_region_add(&region, added[i]);
            bounds = sl_rect_union(bounds, added[i]);
        }
        assert_in_range(region.count, 1, SL_MAX_REGION_RECTS);
        sl_rect found = sl_region_bounds(&region);
        assert_memory_equal(&found, &bounds, sizeof bounds);
        for (size_t i = 0; i < SL_COUNT(added); i++) {
            int covered = 0;
            for (size_t j = 0; j < region.count; j++) {
                sl_rect shared = sl_rect_intersect(added[i], region.rects[j]);
                covered += shared.width * shared.height;
            }
            assert_int_equal(covered, added[i].width * added[i].height);
        }
        for (size_t i = 0; i < region.count; i++)
            for (size_t j = 0; j < i; j++)
                assert_true(sl_rect_is_empty(sl_rect_intersect(region.rects[i], region.rects[j])));
    }
}

TEST(distant_changes_stay_apart_and_adjoining_rows_merge) {
    sl_region region = {0}, copy = {0};
    for (int y = 0; y < 50; y++)
        sl_region_add(&region, sl_rect_make(0, y, 10, 1));
    sl_region_add(&region, sl_rect_make(500, 500, 4, 4));
    sl_region_add_region(&copy, &region);
    sl_region_add_region(&copy, &copy);
    assert_int_equal(copy.count, 2);
    assert_false(sl_region_intersects(&copy, sl_rect_make(10, 0, 490, 500)));
    assert_true(sl_region_intersects(&copy, sl_rect_make(10, 0, 491, 501)));
}

TEST(region_takes_empty_and_enormous_rectangles) {
    sl_region region = {0};
    sl_region_add(&region, sl_rect_make(5, 5, -1, 9));
    sl_region_add(&region, sl_rect_make(INT_MAX, INT_MAX, INT_MAX, INT_MAX));
    assert_int_equal(region.count, 0);
    sl_region_add(&region, sl_rect_make(INT_MIN, INT_MIN, INT_MAX, INT_MAX));
    sl_region_add(&region, sl_rect_make(-5, -5, INT_MAX, INT_MAX));
    assert_int_equal(sl_region_bounds(&region).width, 2000000000);
}
