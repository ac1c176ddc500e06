/* Files of every version that users may have stored. The samples never change. */
#include <scanlight/picture.h>

#include "input/calibration/file.h"
#include "tests/support/support.h"

TEST(picture_of_version_1_opens_whole) {
    sl_picture *picture =
        MADE(sl_picture_load(test_context(), SAMPLES "/picture-1.txt", &test_error));
    sl_segment_info info = SL_SEGMENT_INFO();
    assert_ok(sl_picture_describe(picture, 7, &info, &test_error));
    assert_int_equal(info.primitives, 8);
    assert_ok(sl_picture_describe(picture, 8, &info, &test_error));
    assert_int_equal(info.primitives, 1);
    assert_near(info.transform.tx, 30, 0);
    sl_picture_destroy(picture);
}

TEST(calibration_of_version_1_opens_whole) {
    sl_calibration_table table = {0};
    sl_calibration_table_load(test_context(), &table, SAMPLES "/calibration-1.txt");
    sl_input_device device = {.name = "Any", .port = "", .kinds = SL_DEVICE_TOUCH_SCREEN};
    const sl_calibration *found = sl_calibration_table_find(&table, &device);
    assert_non_null(found);
    assert_vec2_near(sl_affine_apply(found->matrix, sl_vec2_make(0.25, 0)), 1, 0.25, 0);
    device = (sl_input_device){.name = "ADS7846 Touchscreen", .port = "spi0.1/input0"};
    found = sl_calibration_table_find(&table, &device);
    assert_non_null(found);
    assert_true(found->raw && found->width == 800);
    assert_near(found->matrix.xy, 13426.0 / 65536, 0);
    SL_ARRAY_FINISH(test_context(), &table);
}
